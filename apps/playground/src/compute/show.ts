import type { Solution } from '@undula/core';
import { linesOf } from './lines.js';
import { breathe } from './open.js';
import { type PlotName, plotsOf } from './plots.js';
import type { JobContext, Message, Scene, Source, View } from './protocol.js';
import { quantitiesOf, quantityOf, type Sampled, sample } from './sampling.js';
import { solved } from './solved.js';

/** A draft comes first, so that a slider is followed closely. */
const PIXELS = { draft: 50_000, still: 700_000, film: 100_000 };

export interface Shown {
  readonly summary: string;
  readonly messages: readonly Message[];
  readonly plots: readonly PlotName[];
}

const ALIASED: Message = {
  severity: 'warning',
  text: 'The waves are finer than the pixels, so the picture shows false patterns. Download the SVG or the VTU file.',
};

function sceneOf(solution: Solution, view: View, sampled: Sampled): Scene {
  const { lower, upper, dimension } = solution.mesh;
  const names = 'ball' in solution.problem.domain ? ['r'] : ['x', 'y'].slice(0, dimension);
  return {
    axes: names.map((name, axis) => ({ name, range: [lower[axis], upper[axis]] })),
    isSlice: dimension === 3,
    quantity: quantityOf(solution, view).label,
    quantities: quantitiesOf(solution).map(({ label }) => label),
    lines: linesOf(solution, sampled),
  };
}

function summaryOf(solution: Solution): string {
  const { method, statistics, errorEstimate, problem } = solution;
  const facts = [method, `${statistics.unknowns.toLocaleString('en')} unknowns`];
  if (errorEstimate !== null) facts.push(`estimated error ${errorEstimate.toExponential(1)}`);
  if (problem.exact.has(problem.fields[0].name)) facts.push(`error ${solution.errors().relativeL2.toExponential(1)}`);
  return [...facts, `${statistics.seconds.total.toFixed(2)} s`].join(' · ');
}

/** Solves, and sends the pixels as they come. */
export async function showSolution(
  { source, view }: { source: Source; view: View },
  context: JobContext,
): Promise<Shown> {
  let frames = 0;
  let aliased = false;
  const { solution, warnings } = await solved(source, context, async (snapshot) => {
    const sampled = sample(snapshot, view, PIXELS.film);
    aliased ||= sampled.aliased;
    context.send({ frame: sampled.frame, scene: frames++ === 0 ? sceneOf(snapshot, view, sampled) : undefined });
    await breathe(context);
  });
  for (const pixels of frames > 0 ? [] : [PIXELS.draft, PIXELS.still]) {
    await breathe(context);
    const sampled = sample(solution, view, pixels);
    aliased = sampled.aliased;
    context.send({ frame: sampled.frame, scene: sceneOf(solution, view, sampled) });
  }
  return {
    summary: summaryOf(solution),
    messages: [...warnings, ...(aliased ? [ALIASED] : [])],
    plots: plotsOf(solution),
  };
}

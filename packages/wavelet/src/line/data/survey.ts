// Finds the jumps and the fine scale of a problem's data, before and apart from any mesh.
import { InputError, Phase, type WorkOptions } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import type { Data } from '@undula/core/method';
import { interleave, limitWidth, merge, midpoints, ROUNDING, sorted } from '../positions.js';
import { featuresOf, MOST_PANELS } from './features.js';
import { Line } from './line.js';
import { Resolver } from './resolve.js';
import { SeenPanels } from './seen-panels.js';

/** What the user knows about data that sampling could miss. */
export interface DataHints {
  /** Where a callback jumps or kinks. Formulas and tables show theirs, and other jumps are searched for. */
  readonly breakpoints?: readonly number[];
  /** The width of the narrowest feature, if that is under a thousandth of the domain and stands alone. */
  readonly finestScale?: number;
}

export interface SurveyOptions extends DataHints, WorkOptions {
  readonly tolerance: number | undefined;
  readonly memoryLimit: number;
}

export interface Survey {
  readonly line: Line;
  /** The ends, and where data jump or kink or a point source sits. */
  readonly breaks: Float64Array;
  /** Those, and the edges of panels on which all data are close to polynomials. */
  readonly edges: Float64Array;
  /** Whether the diffusivity falls to zero at an insulated end or the centre. */
  readonly vanishes: boolean;
  readonly seen: WeakMap<Data, SeenPanels>;
}

/** A prime, so that the first panels share no period with dyadic or decimal data. */
const FIRST_PANELS = 509;

/** The same resolution with other edges. What a finer solve changes then includes the error of the quadrature. */
export function staggered(survey: Survey): Survey {
  const { breaks, edges } = survey;
  if (edges.length === breaks.length) return survey;
  const isBreak = new Set(breaks);
  const others = midpoints(edges).filter((_, i) => !isBreak.has(edges[i]) || !isBreak.has(edges[i + 1]));
  return { ...survey, edges: merge(breaks, others) };
}

function withBreaks(survey: Survey, positions: Float64Array): Survey {
  if (positions.length === 0) return survey;
  const breaks = merge(survey.breaks, positions, ROUNDING * survey.line.length);
  return breaks.length === survey.breaks.length ? survey : { ...survey, breaks, edges: merge(breaks, survey.edges) };
}

function withEdges(survey: Survey, positions: Float64Array): Survey {
  const edges = positions.length === 0 ? survey.edges : merge(survey.edges, positions);
  return edges.length === survey.edges.length ? survey : { ...survey, edges };
}

/** Returns the same object if the datum needs nothing more. */
async function follow(start: Survey, problem: DiffusionProblem, data: Data, options: SurveyOptions): Promise<Survey> {
  const { line } = start;
  const list = line.byBlock(data);
  if (list.every(({ constant }) => constant)) return start;
  const features = list.map((datum, block) => featuresOf(datum, line.stops[block], line.stops[block + 1]));
  let survey = withBreaks(start, sorted(...features.map(({ breaks }) => breaks)));
  if (list.every(({ constant, table }) => constant || (table && !table.ramp))) return survey;

  const width = Math.min(line.length / FIRST_PANELS, 2 * (options.finestScale ?? Infinity));
  if (line.length / width > MOST_PANELS) {
    const reason = `The finest scale cannot be resolved with ${MOST_PANELS} panels.`;
    throw new InputError('unresolved', reason, { path: ['method', 'finestScale'], fix: 'Check its units.' });
  }
  survey = withEdges(survey, sorted(...features.map(({ centers }) => centers)));
  survey = withEdges(survey, limitWidth(survey.edges, width));
  const settings = {
    ...options,
    ends: line.ends(problem),
    isDiffusivity: data === problem.diffusivity,
    mayJump: features.some(({ mayJump }) => mayJump),
    seen: new SeenPanels(),
  };
  const hasCallback = list.some(({ formula, table }) => !formula && !table);
  // A prepared problem reads its source at every solve, and by then a callback may answer differently.
  if (!hasCallback || data !== problem.source) survey.seen.set(data, settings.seen);
  const phase = Phase.start('quadrature', options);
  // Nothing is known about a callback, so a second look between the first points must confirm it.
  const looks = hasCallback ? 2 : 1;
  for (let look = 0; look < looks; look++) {
    const resolver = new Resolver(line, data, settings);
    const work = resolver.run((look === 0 ? survey : staggered(survey)).edges);
    while (!work.next().done) if (phase.due) await phase.report(look / looks);
    survey = withEdges(
      withBreaks(survey, sorted(resolver.jumps)),
      resolver.edges.reduceRight(interleave, new Float64Array(0)),
    );
    if (resolver.vanishes) survey = { ...survey, vanishes: true };
  }
  phase.finish();
  return survey;
}

export async function surveyCoefficients(problem: DiffusionProblem, options: SurveyOptions): Promise<Survey> {
  const line = new Line(problem);
  const stops = Float64Array.from(line.stops);
  const bare: Survey = { line, breaks: stops, edges: stops, vanishes: false, seen: new WeakMap() };
  let survey = withBreaks(bare, sorted(options.breakpoints ?? []));
  for (const data of [problem.diffusivity, problem.velocity[0], problem.reaction])
    survey = await follow(survey, problem, data, options);
  return survey;
}

/** Extends a survey to the sources of a problem, or returns it if it serves them already. */
export async function surveyLoads(start: Survey, problem: DiffusionProblem, options: SurveyOptions): Promise<Survey> {
  const { line } = start;
  const slack = ROUNDING * (line.length + Math.abs(line.high));
  const positions = problem.pointSources.map(({ at: [x] }, i) => {
    const path = ['pointSources', i, 'at'];
    if (line.isBall && x !== 0) throw new InputError('not-radial', 'In a ball, it must be at the centre.', { path });
    if (x >= line.low - slack && x <= line.high + slack) return x;
    throw new InputError('outside-domain', `${line.place(x)} is outside the domain.`, { path, fix: 'Move it inside.' });
  });
  let survey = withBreaks(start, sorted(positions));
  if (line.power > 0 && positions.length > 0) {
    // The slope r^−α of a source at the centre is followed to rounding on these.
    const radii = Float64Array.from({ length: 470 }, (_, i) => line.high * 1.125 ** (i - 470));
    survey = withEdges(survey, radii);
  }
  return follow(survey, problem, problem.source, options);
}

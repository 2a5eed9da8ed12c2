// Solves the equations of a line: one with all threads on its stencils, or many with a thread on each.
import { Phase, type WorkOptions } from '@undula/base';
import { parallelFor, sharedArray } from '@undula/linalg';
import { cellCount, type Line } from './line.js';
import type { ModeProblem, SweepResult } from './line.worker.js';
import { fixedEnds, joinRows, ROW, type Rows } from './rows.js';
import { residualOf } from './residual.js';
import { solveByTree, type DatTreeReport, type TreeShape } from './tree.js';
import { WORKER } from './worker.js';

export interface LineResult extends SweepResult {
  /** For each problem in turn, the `state` of `SweepArrays`. */
  readonly states: Float64Array;
  readonly tree: DatTreeReport | null;
}

export interface LineWork extends WorkOptions {
  readonly threads: number;
  readonly tree?: TreeShape & { readonly conditionEstimate: boolean };
}

const NODES_PER_ITEM = 8192;

export function allocateRows({ grid }: Line): Rows {
  const entries = sharedArray(Float64Array, ROW * (cellCount(grid) + 1));
  return { entries, shares: sharedArray(Float64Array, ROW * grid.stops.length) };
}

/** With `onlyLoads`, `rows` already holds the operator. */
export async function solveOne(
  line: Line,
  problem: ModeProblem,
  rows: Rows,
  onlyLoads: boolean,
  work: LineWork,
): Promise<LineResult> {
  const { threads } = work;
  const nodes = cellCount(line.grid) + 1;
  const { entries, shares } = rows;
  const assembly = Phase.start('assembly', work);
  await parallelFor(WORKER, 'stencils', {
    count: Math.ceil(nodes / NODES_PER_ITEM),
    input: { line, mode: problem, share: NODES_PER_ITEM, onlyLoads },
    shared: { entries, shares },
    threads,
    phase: assembly,
    expectedSeconds: 2e-7 * nodes,
  });
  joinRows(line.grid, rows, problem.ends, problem.jumps);
  assembly.finish();

  const phase = Phase.start('solve', work);
  const fixed = fixedEnds(problem.ends);
  const states = sharedArray(Float64Array, 4 * nodes);
  const solveDirectly = async (): Promise<number> => {
    const [scratch, relations] = [2 * nodes, 12].map((length) => sharedArray(Float64Array, length));
    const shared = { entries, state: states, scratch, relations };
    const job = { count: 2, shared, threads, phase, expectedSeconds: 1e-7 * nodes };
    await parallelFor(WORKER, 'sweepStage', { ...job, input: { fixed, stage: 0 }, progress: () => 0 });
    return Math.min(
      ...(await parallelFor(WORKER, 'sweepStage', { ...job, input: { fixed, stage: 1 }, progress: () => 0.5 })),
    );
  };
  // Only the sweep measures the distance from a resonance, which needs ends that absorb nothing.
  const isClosed = problem.ends.every(({ coefficient }) => !coefficient?.im);
  let distance = work.tree && isClosed ? await solveDirectly() : 1;
  const byTree =
    work.tree && (await solveByTree(entries, fixed, isClosed ? states.fill(0) : states, work.tree, { threads, phase }));
  if (byTree?.residual === undefined) distance = await solveDirectly();
  const residual = byTree?.residual ?? (await residualOf(entries, fixed, states, { threads, phase }));
  phase.finish();
  return { states, tree: byTree?.report ?? null, distance, residual };
}

const CURES: readonly DatTreeReport['cure'][] = ['none', 'refined', 'moved', 'direct'];

function worseOf(a: DatTreeReport | null, b: DatTreeReport | null): DatTreeReport | null {
  if (!a || !b) return a ?? b;
  const [first, second] = [a.conditionEstimate, b.conditionEstimate];
  const conditionEstimate = first &&
    second && { local: Math.max(first.local, second.local), link: Math.max(first.link, second.link) };
  return { ...(CURES.indexOf(a.cure) >= CURES.indexOf(b.cure) ? a : b), conditionEstimate };
}

/** Neighbours in the list that have the same scale and shift share their stencils. */
export async function solveMany(line: Line, problems: readonly ModeProblem[], work: LineWork): Promise<LineResult> {
  const size = 4 * (cellCount(line.grid) + 1);
  const states = sharedArray(Float64Array, size * problems.length);
  const startsGroup = (i: number): boolean =>
    i === 0 || problems[i].shift !== problems[i - 1].shift || problems[i].scale !== problems[i - 1].scale;
  const phase = Phase.start('solve', work);
  let results: SweepResult[] = [];
  let tree: DatTreeReport | null = null;
  if (work.tree) {
    const rows = allocateRows(line);
    for (const [i, problem] of problems.entries()) {
      const one = await solveOne(line, problem, rows, !startsGroup(i), { threads: work.threads, tree: work.tree });
      states.set(one.states, i * size);
      results.push({ distance: one.distance, residual: one.residual });
      tree = worseOf(tree, one.tree);
      if (phase.due) await phase.report(i / problems.length);
    }
  } else {
    const groups = [...[...problems.keys()].filter(startsGroup), problems.length];
    const input = { line, problems, groups };
    const count = groups.length - 1;
    results = await parallelFor(WORKER, 'modes', { count, input, shared: { states }, threads: work.threads, phase });
  }
  phase.finish();
  const distance = results.reduce((least, result) => Math.min(least, result.distance), 1);
  return { states, tree, distance, residual: results.reduce((most, result) => Math.max(most, result.residual), 0) };
}

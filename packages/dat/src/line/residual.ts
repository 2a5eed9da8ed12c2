import type { Phase } from '@undula/base';
import { parallelFor, sharedArray } from '@undula/linalg';
import { type FixedEnds, relativeResidual } from './rows.js';
import { WORKER } from './worker.js';

const NODES_PER_ITEM = 65536;

/** The largest residual of a row over the largest value. `residuals`, a shared array, takes those of all rows. */
export async function residualOf(
  entries: Float64Array,
  fixed: FixedEnds,
  state: Float64Array,
  work: { readonly threads: number; readonly phase: Phase },
  residuals: Float64Array = sharedArray(Float64Array, 0),
): Promise<number> {
  const nodes = state.length / 4;
  const job = { count: Math.ceil(nodes / NODES_PER_ITEM), expectedSeconds: 3e-8 * nodes, progress: () => 0.9, ...work };
  const input = { fixed, share: NODES_PER_ITEM };
  return relativeResidual(
    await parallelFor(WORKER, 'residual', { ...job, input, shared: { entries, state, residuals } }),
  );
}

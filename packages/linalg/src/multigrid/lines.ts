import { InputError, SolverError } from '@undula/base';

// A grid line couples to the line below, to itself and to the line above. Each of these three blocks is stored as the
// arrays west, sum and east, and acts as west (x[i - 1] - x[i]) + sum x[i] + east (x[i + 1] - x[i]). The sum of the
// middle block is that of the whole row. Where coefficients differ by 1e12, a stored diagonal would lose these sums.
export const BELOW = 0;
export const OWN = 3;
export const ABOVE = 6;
export const WEST = 0;
export const SUM = 1;
export const EAST = 2;
/** Of the middle block. */
export const INVERSE_PIVOT = 9;
export const ARRAYS = 10;

/** The coefficients of a grid line. Equal lines are one object. */
export interface Line {
  readonly id: number;
  /** Where its arrays start in the kernel memory, in numbers. */
  readonly start: number;
  readonly arrays: readonly Float64Array[];
}

/** A row sum within this many roundings of its diagonal is taken to be zero. */
const ROW_SUM_NOISE = 4 * Number.EPSILON;
const ASYMMETRY = 1e-13;

/** Stores the nine-point stencils of line j, without the couplings that leave the grid. */
export function storeStencils({ arrays }: Line, stencils: Float64Array, j: number, lineCount: number): void {
  const n = stencils.length / 9;
  for (const block of [BELOW, OWN, ABOVE]) {
    if ((block === BELOW && j === 0) || (block === ABOVE && j === lineCount - 1)) continue;
    const [west, sum, east] = arrays.slice(block);
    for (let i = 0, at = block; i < n; i++, at += 9) {
      west[i] = i > 0 ? stencils[at] : 0;
      east[i] = i < n - 1 ? stencils[at + 2] : 0;
      sum[i] = west[i] + east[i] + stencils[at + 1];
    }
  }
  const [below, total, above] = [arrays[BELOW + SUM], arrays[OWN + SUM], arrays[ABOVE + SUM]];
  for (let i = 0; i < n; i++) {
    const sum = total[i] + (below[i] + above[i]);
    const centre = stencils[9 * i + 4];
    if (!Number.isFinite(sum)) {
      const fix = 'Check the data that it was computed from.';
      throw new SolverError('not-finite', `The stencil of node (${i}, ${j}) has an entry that is NaN or infinite.`, {
        fix,
      });
    }
    if (centre === 0) {
      const fix = 'Give a node with a fixed value the centre 1 and no other entry.';
      throw new InputError('invalid-value', `The stencil of node (${i}, ${j}) has a zero centre.`, { fix });
    }
    total[i] = Math.abs(sum) <= ROW_SUM_NOISE * Math.abs(centre) ? 0 : sum;
  }
}

/** Eliminates along the line through the sums of the rows, so that an M-matrix suffers no cancellation. */
export function factorLine({ arrays }: Line): void {
  const [west, total, east] = arrays.slice(OWN);
  const [below, above, inverse] = [arrays[BELOW + SUM], arrays[ABOVE + SUM], arrays[INVERSE_PIVOT]];
  for (let i = 0, share = 0; i < inverse.length; i++) {
    const excess = total[i] - below[i] - above[i] - west[i] * share;
    inverse[i] = 1 / (excess - east[i]);
    share = excess * inverse[i];
    if (Number.isFinite(share)) continue;
    const fix =
      'If no value is fixed, as with flux conditions on every side, fix one. For an indefinite matrix, use factorSparse.';
    throw new SolverError('singular-matrix', `Multigrid met a zero pivot in column ${i} of the grid.`, { fix });
  }
}

export function largestOverDiagonal({ arrays }: Line, values: Float64Array): number {
  const [, below, , west, total, east, , above] = arrays;
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const ratio = Math.abs(values[i] / (total[i] - below[i] - above[i] - west[i] - east[i]));
    if (ratio > largest) largest = ratio;
  }
  return largest;
}

function differ(a: number, b: number, size: number): boolean {
  return Math.abs(a - b) > ASYMMETRY * size;
}

/** Whether a line's own block is symmetric with positive pivots, and mirrors the coupling from the line above. */
export function suitsConjugateGradients({ arrays }: Line, above: Line | undefined): boolean {
  const [west, , east, upWest, upSum, upEast, inverse] = arrays.slice(OWN);
  const n = inverse.length;
  for (let i = 0; i < n; i++) {
    if (inverse[i] < 0 || (i > 0 && differ(west[i], east[i - 1], Math.abs(west[i])))) return false;
  }
  if (!above) return true;
  const [downWest, downSum, downEast] = above.arrays;
  for (let i = 0; i < n; i++) {
    const size = Math.abs(upSum[i]) + Math.abs(upWest[i]) + Math.abs(upEast[i]);
    if (differ(upSum[i] - upWest[i] - upEast[i], downSum[i] - downWest[i] - downEast[i], size)) return false;
    if (i > 0 && differ(upWest[i], downEast[i - 1], size)) return false;
    if (i < n - 1 && differ(upEast[i], downWest[i + 1], size)) return false;
  }
  return true;
}

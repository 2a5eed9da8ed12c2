// Singularities at the points where interfaces cross.
import type { Warning } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { nudge } from '../grid/block-axis.js';
import { largestModulus } from '../grid/numbers.js';
import { difference } from '../grid/smoothness.js';
import { describeGrid, type SquareGrid } from '../grid/square-grid.js';
import { valueJump } from './known-values.js';
import type { Layout, Segment } from './layout.js';

/** A crossing near which the solution behaves like r^exponent. */
export interface SingularCrossing {
  readonly position: readonly [number, number];
  readonly exponent: number;
}

/** Differences below this share of the solution are rounding. */
const ROUNDING = 1e-11;
/** A permeability map has a crossing at each corner of its cells; the solution lists this many. */
const MOST_LISTED = 100;

/** The least γ in u ~ r^γ at a crossing of four diffusivities, given in turn around it. It is 1 if a1 a3 = a2 a4. */
export function crossingExponent(a1: number, a2: number, a3: number, a4: number): number {
  // A solution returns to itself after one turn when tan²(γπ/2) = (4 + Σ a_i/a_j) / (√P − 1/√P)², with P = a1 a3/(a2 a4).
  const pair = (a: number, b: number): number => a / b + b / a;
  const ratios = pair(a1, a2) + pair(a1, a3) + pair(a1, a4) + pair(a2, a3) + pair(a2, a4) + pair(a3, a4);
  const root = Math.sqrt((a1 / a2) * (a3 / a4));
  return (2 / Math.PI) * Math.atan2(Math.sqrt(4 + ratios), Math.abs(root - 1 / root));
}

/**
 * The size of the part of the solution that is not smooth at a crossing, and 0 if there is none to be seen. On the
 * diagonal of a block, doubling the step multiplies a difference of order k by 2^k if u is smooth, and else by 2^γ.
 */
function singularPart(
  values: Float64Array,
  { axes: [x, y] }: Layout,
  column: number,
  row: number,
  floor: number,
): number {
  let [near, far, canTell] = [0, 0, true];
  for (let quadrant = 0; quadrant < 4; quadrant++) {
    const k = quadrant & 1;
    const l = quadrant >> 1;
    const room =
      Math.min(x.starts[column + k] - x.starts[column + k - 1], y.starts[row + l] - y.starts[row + l - 1]) - 1;
    const first = x.starts[column] + k - 1 + x.nodes.length * (y.starts[row] + l - 1);
    const stride = 2 * k - 1 + x.nodes.length * (2 * l - 1);
    const order = room >= 12 ? 6 : Math.min(room, 4);
    near = Math.max(near, Math.abs(difference(values, first, stride, order)));
    if (room < 2 * order) canTell = false;
    else far = Math.max(far, Math.abs(difference(values, first, 2 * stride, order)));
  }
  return near <= floor || (canTell && far > 4 * near) ? 0 : near;
}

/** The singular crossings, the worst first, and the relative error that they leave on this grid. */
export function findCrossings(
  values: Float64Array,
  layout: Layout,
  isConservative: boolean,
): { crossings: SingularCrossing[]; count: number; error: number } {
  const {
    axes: [x, y],
    counts,
    diffusivity: a,
    grid,
  } = layout;
  const largest = largestModulus(values);
  const cells = Math.max(...grid.cells);
  // Off the grid, the scheme's own error is rough at a crossing.
  const floor = largest * Math.max(ROUNDING, layout.isAligned ? 0 : 30 / cells ** 3);
  let crossings: SingularCrossing[] = [];
  let [count, squares, worstUnlisted] = [0, 0, 1 - 1e-6];
  const keepWorst = (): void => {
    crossings = crossings.sort((p, q) => p.exponent - q.exponent).slice(0, MOST_LISTED);
    if (crossings.length === MOST_LISTED) worstUnlisted = crossings[MOST_LISTED - 1].exponent;
  };
  for (let row = 1; row < counts[1]; row++) {
    for (let column = 1; column < counts[0]; column++) {
      const at = column + counts[0] * row;
      const exponent = crossingExponent(a[at], a[at - 1], a[at - 1 - counts[0]], a[at - counts[0]]);
      const size = exponent < 1 - 1e-6 ? singularPart(values, layout, column, row, floor) / largest : 0;
      if (!(size > 0)) continue;
      count++;
      if (
        exponent < worstUnlisted &&
        crossings.push({ position: [x.stops[column], y.stops[row]], exponent }) > 4 * MOST_LISTED
      )
        keepWorst();
      // A conservative row passes the error on with the dual singularity's factor h^γ. The others need not converge.
      const isNode = Number.isInteger(x.places[column]) && Number.isInteger(y.places[row]);
      const passed = isNode && isConservative ? 0.5 * cells ** -exponent : 1;
      // For a small exponent, most of the variation of r^γ lies within the first cell.
      squares += (size * passed * Math.min(8, 1 + 0.2 / exponent)) ** 2;
    }
  }
  keepWorst();
  return { crossings, count, error: Math.sqrt(squares) };
}

export function crossingWarning(
  [{ position, exponent }]: readonly SingularCrossing[],
  count: number,
  isConservative: boolean,
  aligned: SquareGrid | undefined,
): Warning {
  const others = count > 1 ? `, the worst of ${count},` : '';
  const order = isConservative
    ? `Expect order ${(2 * exponent).toPrecision(2)} in the L2 norm, and ${exponent.toPrecision(2)} at the crossing.`
    : `Expect order ${exponent.toPrecision(2)} at best: these stencils need not converge there.`;
  return {
    code: 'singular-crossing',
    message: `At the crossing ${formatPosition(position)}${others} the solution behaves like r^${exponent.toPrecision(3)}. ${order}`,
    fix: isConservative
      ? 'Rely on the error estimate that a tolerance gives, or use a method that grades its mesh, such as harmonic-vem.'
      : `Put the interfaces on grid lines${aligned ? `, as "${describeGrid(aligned)}" does,` : ''} and keep the default stencil, or use a method that grades its mesh.`,
    path: ['diffusivity'],
  };
}

/** Going round a crossing, the jumps of u must add up to zero. */
export function jumpWarnings(layout: Layout, segments: readonly Segment[]): Warning[] {
  const { axes, counts, grid } = layout;
  const sums = new Map<number, number>();
  let largest = 0;
  for (const segment of segments) {
    const { axis, stop, block } = segment;
    const [low, high] = axes[1 - axis].stops.subarray(block);
    const jumps = valueJump(layout, segment, [low + nudge(low, grid.h), high - nudge(high, grid.h), (low + high) / 2]);
    largest = Math.max(largest, largestModulus(jumps));
    for (const end of [0, 1]) {
      if (block + end === 0 || block + end === counts[1 - axis]) continue;
      const crossing = axis === 0 ? stop + counts[0] * (block + end) : block + end + counts[0] * stop;
      sums.set(crossing, (sums.get(crossing) ?? 0) + (end === axis ? -1 : 1) * jumps[end]);
    }
  }
  const found = [...sums].find(([, sum]) => Math.abs(sum) > 1e-7 * largest + 1e-13);
  if (!found) return [];
  const position = formatPosition([
    axes[0].stops[found[0] % counts[0]],
    axes[1].stops[Math.floor(found[0] / counts[0])],
  ]);
  const message = `Around the crossing ${position} the jumps of u add up to ${found[1].toPrecision(3)} instead of 0, so u has no limit there. Expect order 1.`;
  return [
    {
      code: 'incompatible-jumps',
      message,
      fix: 'Check their signs: each is the side "to" minus the side "from".',
      path: ['jumps'],
    },
  ];
}

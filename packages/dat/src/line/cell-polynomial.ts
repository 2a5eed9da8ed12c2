// The solution between two nodes: the Taylor polynomial about the left one that takes the values at both.
import type { Complex } from '@undula/base';
import type { Expansion } from './expansion.js';
import { tailSums } from './series.js';

const evenSums = /* @__PURE__ */ new Float64Array(4);
const oddSums = /* @__PURE__ */ new Float64Array(4);
const forcedSums = /* @__PURE__ */ new Float64Array(4);

/**
 * Writes the `order` + 1 complex coefficients in t ∈ [0, 1] from `out[at]` on. `jump` is that of u at the segment's
 * first node, if there is one.
 */
export function cellPolynomial(
  expansion: Expansion,
  segment: number,
  cell: number,
  state: Float64Array,
  jump: Complex | undefined,
  out: Float64Array,
  at: number,
): void {
  const node = 4 * (expansion.line.grid.firstNode[segment] + cell);
  expansion.moveTo(segment, cell);
  if (!expansion.isSameMedium) expansion.solveSourceless();
  expansion.solveForced();
  const { even, odd, forced, order } = expansion;
  tailSums(even, evenSums);
  tailSums(odd, oddSums);
  tailSums(forced, forcedSums);
  const jumpRe = jump && cell === 0 ? jump.re : 0;
  const jumpIm = jump && cell === 0 ? jump.im : 0;
  const uRe = state[node] + jumpRe;
  const uIm = state[node + 1] + jumpIm;
  const restRe = state[node + 2] - jumpRe - forcedSums[0] - (uRe * evenSums[0] - uIm * evenSums[1]);
  const restIm = state[node + 3] - jumpIm - forcedSums[1] - (uRe * evenSums[1] + uIm * evenSums[0]);
  const endRe = 1 + oddSums[0];
  const factor = 1 / (endRe * endRe + oddSums[1] * oddSums[1]);
  const slopeRe = (restRe * endRe + restIm * oddSums[1]) * factor;
  const slopeIm = (restIm * endRe - restRe * oddSums[1]) * factor;
  for (let j = 0; j <= order; j++) {
    out[at + 2 * j] = forced.re[j] + uRe * even.re[j] - uIm * even.im[j] + slopeRe * odd.re[j] - slopeIm * odd.im[j];
    out[at + 2 * j + 1] =
      forced.im[j] + uRe * even.im[j] + uIm * even.re[j] + slopeRe * odd.im[j] + slopeIm * odd.re[j];
  }
}

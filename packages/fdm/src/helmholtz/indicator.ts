import { eighthDifference } from '../grid/smoothness.js';
import type { Grid } from './grid.js';

/** Less than 6, since a weak corner singularity can hide under the differences of a wave. */
const TRUSTED_ORDER = 4.5;
/** On more cells than this, only some grid lines are read: those near a side, where corners show, and a few others. */
const MOST_LINES = 128;
const RIM = 8;

/**
 * A figure that falls like the error: a power of the root mean square of the eighth differences of the complex nodal
 * values, on the stretches of grid lines that cross no interface.
 */
export function waveIndicator(
  values: Float64Array,
  { cells }: Grid,
  zoneOfNode: Uint16Array | null,
): number | undefined {
  const strides = [1, cells[0] + 1];
  let squares = 0;
  for (const axis of [0, 1]) {
    const [step, across] = [strides[axis], cells[1 - axis]];
    const spacing = Math.ceil(across / MOST_LINES);
    for (let line = 0, weight = 1; line <= across; line += weight) {
      weight = line < RIM || line + spacing > across - RIM ? 1 : spacing;
      for (let i = 1, node = line * strides[1 - axis] + step, run = 0; i <= cells[axis]; i++, node += step) {
        run = zoneOfNode && zoneOfNode[node] !== zoneOfNode[node - step] ? 0 : run + 1;
        const center = 2 * (node - 4 * step);
        if (run >= 8)
          squares +=
            weight *
            (eighthDifference(values, center, 2 * step) ** 2 + eighthDifference(values, center + 1, 2 * step) ** 2);
      }
    }
  }
  return squares > 0 ? (squares / (cells[0] * cells[1])) ** (TRUSTED_ORDER / 16) : undefined;
}

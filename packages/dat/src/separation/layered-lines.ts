import { mergeStops } from '../line/piecewise.js';

/** Follows a series across a piece between two of the lines below. */
export const PATCH_DEGREE = 12;
const PHASE_PER_PIECE = 8;
const GRADING = 5;

/** Lines for norms and output. They follow the waves, and close in on the stops, where high modes have thin layers. */
export function layeredLines(places: readonly number[], wavenumber: number, highestFrequency: number): Float64Array {
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const stops = mergeStops(low, high, places);
  const width = Math.min((high - low) / 4, PHASE_PER_PIECE / Math.max(wavenumber, 1e-300));
  const lines = stops.slice(1).flatMap((end, block) => {
    const start = stops[block];
    const count = Math.ceil((end - start) / width - 1e-6);
    const inner = Array.from({ length: count }, (_, i) => start + ((end - start) * i) / count);
    for (let gap = (end - start) / count / GRADING; gap * highestFrequency > 1; gap /= GRADING)
      inner.push(start + gap, end - gap);
    return inner;
  });
  return Float64Array.from(mergeStops(low, high, lines));
}

// How well the polynomial through a panel's Gauss points follows a datum.
import { dot8, POINTS, panelRule } from '../gauss.js';
import { ROUNDING } from '../positions.js';

/** A probe just inside each end of the panel, and the Gauss points between them. No jump can hide from these. */
export const SAMPLES = POINTS + 2;
/** For each panel: the mean size, the miss at the probes, and that miss relative to the size. */
export const MEASURES = 3;

/** How far inside a panel a point must be to be on its side of a jump, and off a singularity. */
export function insetOf(position: number, width: number): number {
  return Math.min(width / 64, Math.max(1e-13 * width, 2 * ROUNDING * Math.abs(position)));
}

/** `panels` lists the two ends of each. */
export function fillSamplePoints(panels: Float64Array, x: Float64Array): void {
  const { nodes } = panelRule();
  for (let p = 0, at = 0; p < panels.length; p += 2, at += SAMPLES) {
    const low = panels[p];
    const width = panels[p + 1] - low;
    const inset = insetOf(low + width / 2, width);
    x[at] = low + inset;
    for (let g = 0; g < POINTS; g++) x[at + 1 + g] = low + width * nodes[g];
    x[at + SAMPLES - 1] = panels[p + 1] - inset;
  }
}

function missAtEnds(atStart: Float64Array, values: Float64Array, at: number): number {
  let first = -values[at];
  let last = -values[at + SAMPLES - 1];
  for (let g = 0; g < POINTS; g++) {
    first += atStart[g] * values[at + 1 + g];
    last += atStart[g] * values[at + POINTS - g];
  }
  return Math.max(Math.abs(first), Math.abs(last));
}

/** With `reciprocal`, the size is that of 1/value, which must be followed too. */
export function measure(values: Float64Array, reciprocal: boolean, out: Float64Array): void {
  const { weights, atStart } = panelRule();
  const sizes = new Float64Array(SAMPLES);
  for (let at = 0, m = 0; at < values.length; at += SAMPLES, m += MEASURES) {
    for (let g = 0; g < SAMPLES; g++) sizes[g] = reciprocal ? 1 / values[at + g] : Math.abs(values[at + g]);
    const mean = dot8(weights, 0, sizes, 1);
    const miss = missAtEnds(atStart, values, at);
    out[m] = mean;
    out[m + 1] = miss;
    if (reciprocal)
      out[m + 2] = Math.max(miss / dot8(weights, 0, values, at + 1), missAtEnds(atStart, sizes, 0) / mean);
    else out[m + 2] = miss === 0 ? 0 : miss / mean;
  }
}

/** What the rounding of positions does to the values. */
export function positionNoise(values: Float64Array, at: number, position: number, width: number): number {
  const slope = Math.abs(values[at + POINTS] - values[at + 1]) / width;
  return slope * 8 * ROUNDING * Math.abs(position);
}

/** The places and the values of two neighbouring samples between which a jump may lie. */
export function dominantStep(x: Float64Array, values: Float64Array, at: number): number[] | undefined {
  let variation = 0;
  let height = 0;
  let where = at;
  for (let i = at; i < at + SAMPLES - 1; i++) {
    const change = Math.abs(values[i + 1] - values[i]);
    variation += change;
    if (change <= height) continue;
    height = change;
    where = i;
  }
  return height > 0.45 * variation ? [x[where], x[where + 1], values[where], values[where + 1]] : undefined;
}

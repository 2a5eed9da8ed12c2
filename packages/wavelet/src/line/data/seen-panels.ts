// The values that a survey saw at the Gauss points of its panels, so that the quadrature need not ask for them again.
import { gridInterval } from '@undula/core/method';
import { POINTS } from '../gauss.js';
import { SAMPLES } from './probe.js';

/** They take about 50 MB. */
const MOST_PANELS = 2 ** 19;

export class SeenPanels {
  readonly #batches: { readonly ends: Float64Array; readonly values: Float64Array }[] = [];
  #count = 0;

  /** `ends` lists the two ends of each panel, and `values` its `SAMPLES`. Both are kept, not copied. */
  add(ends: Float64Array, values: Float64Array): void {
    this.#count += ends.length / 2;
    if (this.#count <= MOST_PANELS) this.#batches.push({ ends, values });
  }

  /** Fills and marks those of the panels between `edges` that were seen. */
  copyTo(edges: Float64Array, out: Float64Array, isFilled: Uint8Array): void {
    for (const { ends, values } of this.#batches) {
      for (let p = 0, at = 1, panel = 0; p < ends.length; p += 2, at += SAMPLES, panel++) {
        if (edges[panel] !== ends[p]) panel = gridInterval(edges, ends[p]);
        if (edges[panel] !== ends[p] || edges[panel + 1] !== ends[p + 1]) continue;
        for (let g = 0; g < POINTS; g++) out[panel * POINTS + g] = values[at + g];
        isFilled[panel] = 1;
      }
    }
  }
}

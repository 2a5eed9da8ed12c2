// Linearised flux-corrected transport: D. Kuzmin, Explicit and implicit FEM-FCT algorithms with flux linearization, 2009.
import type { CellSystem } from '../spaces/cell-system.js';

export class FluxCorrection {
  private readonly transposed: Int32Array;
  private readonly diagonal: Int32Array;
  /** The diffusion that the last operator was given, per entry. */
  private readonly added: Float64Array;
  private readonly fluxes: Float64Array;

  /** `lumped` holds the row sums of `mass`, which must be positive. */
  constructor(
    private readonly system: CellSystem,
    private readonly mass: Float64Array,
    private readonly lumped: Float64Array,
  ) {
    const { pattern } = system;
    const { entryStart, entryColumns } = pattern;
    this.diagonal = Int32Array.from(lumped, (_, i) => pattern.findEntry(i, i));
    this.transposed = new Int32Array(entryColumns.length);
    for (let i = 0; i < lumped.length; i++) {
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++)
        this.transposed[entry] = pattern.findEntry(entryColumns[entry], i);
    }
    this.added = system.zeros();
    this.fluxes = system.zeros();
  }

  /** The lumped mass over `step`, plus the operator with the least diffusion that leaves no positive coupling. */
  lowOrderMatrix(operator: Float64Array, step: number): Float64Array {
    const { transposed, diagonal, added, lumped } = this;
    const { entryStart } = this.system.pattern;
    const values = operator.slice();
    for (let i = 0; i < lumped.length; i++) {
      values[diagonal[i]] += lumped[i] / step;
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
        if (entry === diagonal[i]) continue;
        added[entry] = Math.max(0, operator[entry], operator[transposed[entry]]);
        values[entry] -= added[entry];
        values[diagonal[i]] += added[entry];
      }
    }
    return values;
  }

  /** Takes back as much of that diffusion as makes no new extremum. `gain` is the mass that fixed nodes gave up. */
  correct(low: Float64Array, old: Float64Array, step: number): { values: Float64Array; gain: number } {
    const { mass, lumped, added, fluxes } = this;
    const { fixed, pattern } = this.system;
    const { entryStart, entryColumns } = pattern;
    const [up, down] = [new Float64Array(low.length).fill(1), new Float64Array(low.length).fill(1)];
    for (let i = 0; i < low.length; i++) {
      let gained = 0;
      let lost = 0;
      let above = 0;
      let below = 0;
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
        const j = entryColumns[entry];
        const rise = low[j] - low[i];
        const flux = mass[entry] * (low[i] - old[i] - (low[j] - old[j])) - step * added[entry] * rise;
        fluxes[entry] = flux * rise > 0 ? 0 : flux;
        gained += Math.max(fluxes[entry], 0);
        lost += Math.max(-fluxes[entry], 0);
        above = Math.max(above, rise);
        below = Math.max(below, -rise);
      }
      if (gained > 0 && !fixed[i]) up[i] = Math.min(1, (lumped[i] * above) / gained);
      if (lost > 0 && !fixed[i]) down[i] = Math.min(1, (lumped[i] * below) / lost);
    }
    const values = low.slice();
    let gain = 0;
    for (let i = 0; i < low.length; i++) {
      let total = 0;
      for (let entry = entryStart[i]; entry < entryStart[i + 1]; entry++) {
        const j = entryColumns[entry];
        total += fluxes[entry] * (fluxes[entry] > 0 ? Math.min(up[i], down[j]) : Math.min(down[i], up[j]));
      }
      if (fixed[i]) gain -= total;
      else values[i] += total / lumped[i];
    }
    return { values, gain };
  }
}

// The space of Feng and Han: u′ = p + q/a in each cell.
import { InputError } from '@undula/base';
import type { Panels } from '../line/galerkin/panels.js';
import { numberInOrder, type Space } from '../line/galerkin/space.js';
import { POINTS } from '../line/gauss.js';

/** Below this share of ∫a, the variation of a is rounding, and the cell has no special function. */
const CONSTANT = 1e-20;

/**
 * The basis is the one that makes the diffusion matrix of a cell diagonal: the function with slope 1/(aR), where
 * R = ∫1/a, and the one with slope 1 − ā/a, where ā = H/R, scaled to the same energy.
 */
export class SpecialSpace implements Space {
  readonly size: number;
  readonly width = 2;
  readonly coefficients: Int32Array;
  readonly followsFlux = true;
  /** By cell: R, and the scale of the second function, which is 0 where it is absent. */
  readonly resistances: Float64Array;
  readonly scales: Float64Array;

  constructor(private readonly panels: Panels) {
    if (panels.survey.vanishes) {
      throw new InputError('not-positive', 'The diffusivity falls to zero at an end, so 1/a gives no basis function.', {
        path: ['diffusivity'],
        fix: 'Use the basis "harmonic", or hermite-wavelet.',
      });
    }
    const { cells } = panels;
    this.resistances = new Float64Array(cells);
    this.scales = new Float64Array(cells);
    for (let cell = 0; cell < cells; cell++) this.#measure(cell);
    const numbering = numberInOrder(cells, 2, (cell) => Math.sign(this.scales[cell]));
    this.size = numbering.size;
    this.coefficients = numbering.coefficients;
  }

  #measure(cell: number): void {
    const { nodes, edges, firstOf, diffusivity } = this.panels;
    const { weights } = this.panels.rule;
    let resistance = 0;
    for (let panel = firstOf[cell]; panel < firstOf[cell + 1]; panel++) {
      let sum = 0;
      for (let g = 0; g < POINTS; g++) sum += weights[g] / diffusivity[panel * POINTS + g];
      resistance += (edges[panel + 1] - edges[panel]) * sum;
    }
    const length = nodes[cell + 1] - nodes[cell];
    const mean = length / resistance;
    // ∫(a − ā)²/a equals ∫a − Hā, which would cancel.
    let variation = 0;
    for (let panel = firstOf[cell]; panel < firstOf[cell + 1]; panel++) {
      let sum = 0;
      for (let g = 0, at = panel * POINTS; g < POINTS; g++, at++)
        sum += weights[g] * (diffusivity[at] - mean) * (1 - mean / diffusivity[at]);
      variation += (edges[panel + 1] - edges[panel]) * sum;
    }
    this.resistances[cell] = resistance;
    if (variation > CONSTANT * length * mean) this.scales[cell] = 1 / Math.sqrt(variation * resistance);
  }

  fillSlopes(cell: number, panel: number, out: Float64Array): void {
    const { nodes, diffusivity } = this.panels;
    const conductance = 1 / this.resistances[cell];
    const length = nodes[cell + 1] - nodes[cell];
    const scale = this.scales[cell];
    for (let g = 0; g < POINTS; g++) {
      const slope = conductance / diffusivity[panel * POINTS + g];
      out[g] = slope;
      out[POINTS + g] = scale * (1 - length * slope);
    }
  }
}

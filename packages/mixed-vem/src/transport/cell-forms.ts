// The cell matrices (7.12), (7.13) and (7.15) of Pichler's thesis. Rows belong to the test function.
import type { DarcyFlow } from '../flow/darcy.js';
import { polynomialCount } from '../spaces/cell-basis.js';
import { addStabilisation, congruence, dot } from '../spaces/small-matrices.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { type Stabilisation, stabilisationWeight } from '../spaces/stabilisation.js';

/** Values at the quadrature points. */
export interface TransportMedium {
  readonly porosity: Float64Array;
  readonly diffusivity: Float64Array;
  readonly longitudinal: Float64Array;
  readonly transverse: Float64Array;
}

export type Convection = 'conservative' | 'published';

/** Each method returns the same buffer. */
export class CellForms {
  private readonly n0: number;
  private readonly n1: number;
  /** The rows of the projector: the function and its two derivatives. */
  readonly rows: number;
  private readonly form: Float64Array;
  private readonly local: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly spaces: MixedVEMSpaces,
    private readonly medium: TransportMedium,
    private readonly stabilisation: Stabilisation,
    private readonly convection: Convection,
  ) {
    this.n0 = spaces.concentrationSize;
    this.n1 = polynomialCount(spaces.concentrationDegree - 1);
    this.rows = this.n0 + 2 * this.n1;
    const largest = spaces.elements.reduce((most, { concentration }) => Math.max(most, concentration.size), this.rows);
    this.form = new Float64Array(this.rows ** 2);
    this.local = new Float64Array(largest ** 2);
    this.work = new Float64Array(largest);
  }

  mass(cell: number): Float64Array {
    const { n0, rows, form, local, work } = this;
    const { polygon, concentration } = this.spaces.elements[cell];
    const { values, size: stride } = polygon.basis;
    const { size } = concentration;
    form.fill(0);
    for (let q = 0, point = this.spaces.pointStart[cell]; q < polygon.weights.length; q++, point++) {
      const weight = polygon.area * polygon.weights[q] * this.medium.porosity[point];
      for (let i = 0; i < n0; i++) {
        for (let j = 0; j < n0; j++) form[i * rows + j] += weight * values[q * stride + i] * values[q * stride + j];
      }
    }
    congruence(concentration.projector, form, rows, size, local, work);
    for (let i = 0; i < size; i++) work[i] = stabilisationWeight(this.stabilisation, local[i * (size + 1)], form[0]);
    addStabilisation(concentration.massResidual, work, size, local);
    return local;
  }

  /** Dispersion, skew convection, and the term (q⁺ − ∇·u/2)c that makes the latter u·∇c + q⁺c. */
  transport(cell: number, flow: DarcyFlow, injection: Float64Array, extra: Float64Array | undefined): Float64Array {
    const { n0, n1, rows, form, local, work } = this;
    const { size, projector, stiffnessResidual } = this.spaces.elements[cell].concentration;
    const scale = this.integrate(cell, flow, injection, extra);
    congruence(projector, form, rows, size, local, work);
    for (let j = 0; j < size; j++) {
      let diagonal = 0;
      for (let i = n0; i < rows; i++)
        diagonal += projector[j * rows + i] * dot(form, i * rows + n0, projector, j * rows + n0, 2 * n1);
      work[j] = stabilisationWeight(this.stabilisation, diagonal, scale);
    }
    addStabilisation(stiffnessResidual, work, size, local);
    if (this.convection === 'conservative') this.addFluxDefect(cell, flow);
    return local;
  }

  /** Fills `form`, which acts on the projections, and returns ν_D of (7.20). */
  private integrate(cell: number, flow: DarcyFlow, injection: Float64Array, extra: Float64Array | undefined): number {
    const { n0, n1, rows, form } = this;
    const { porosity, diffusivity, longitudinal, transverse } = this.medium;
    const { weights, area, basis } = this.spaces.elements[cell].polygon;
    const { values, size: stride } = basis;
    const n = this.spaces.flowSize;
    const first = cell * n;
    const alongX = flow.velocity[0];
    const alongY = flow.velocity[1];
    const meanSpeed = Math.sqrt(alongX[first] ** 2 + alongY[first] ** 2);
    let scale = 0;
    for (let i = 0; i < form.length; i++) form[i] = 0;
    for (let q = 0, point = this.spaces.pointStart[cell]; q < weights.length; q++, point++) {
      const at = q * stride;
      const weight = area * weights[q];
      const ux = dot(alongX, first, values, at, n);
      const uy = dot(alongY, first, values, at, n);
      const expansion = dot(flow.divergence, first, values, at, n) / 2;
      const reaction = weight * (dot(injection, first, values, at, n) - expansion + (extra ? extra[point] : 0));
      const speed = Math.sqrt(ux * ux + uy * uy);
      const across = weight * porosity[point] * (diffusivity[point] + transverse[point] * speed);
      const along = speed > 0 ? (weight * porosity[point] * (longitudinal[point] - transverse[point])) / speed : 0;
      const xx = across + along * ux * ux;
      const xy = along * ux * uy;
      const yy = across + along * uy * uy;
      scale += weights[q] * porosity[point] * (diffusivity[point] + transverse[point] * meanSpeed);
      for (let i = 0; i < n0; i++) {
        const test = values[at + i];
        const row = i * rows;
        for (let j = 0; j < n0; j++) form[row + j] += reaction * test * values[at + j];
        for (let j = 0; j < n1; j++) {
          const product = 0.5 * weight * test * values[at + j];
          form[row + n0 + j] += product * ux;
          form[row + n0 + n1 + j] += product * uy;
        }
      }
      for (let i = 0; i < n1; i++) {
        for (let j = 0, top = (n0 + i) * rows + n0, bottom = top + n1 * rows; j < n1; j++, top++, bottom++) {
          const product = values[at + i] * values[at + j];
          form[top] += product * xx;
          form[top + n1] += product * xy;
          form[bottom] += product * xy;
          form[bottom + n1] += product * yy;
        }
      }
    }
    for (let i = 0; i < n0; i++) for (let j = n0; j < rows; j++) form[j * rows + i] = -form[i * rows + j];
    return scale;
  }

  /**
   * The projections miss a part of ∫ u·∇c = ∮ (u·n)c − ∫ (∇·u)c, which is computable. Adding it, times the mean of
   * the test function, conserves mass and constants on any polygon, and keeps the form skew.
   */
  private addFluxDefect(cell: number, flow: DarcyFlow): void {
    const { n0, n1, rows, local, work: defect } = this;
    const { mesh, rule, degree, concentrationDegree: m, flowSize: n } = this.spaces;
    const { polygon, concentration } = this.spaces.elements[cell];
    const { size, projector } = concentration;
    const { cellFacets, cellVertexStart, facetCells } = mesh;
    for (let j = 0; j < size; j++) {
      const expanded = dot(flow.divergence, cell * n, projector, j * rows, Math.min(n, n0));
      const alongX = dot(flow.velocity[0], cell * n, projector, j * rows + n0, Math.min(n, n1));
      const alongY = dot(flow.velocity[1], cell * n, projector, j * rows + n0 + n1, Math.min(n, n1));
      defect[j] = -polygon.area * (expanded + alongX + alongY);
    }
    const count = rule.weights.length;
    for (let side = 0; side < polygon.sides; side++) {
      const facet = cellFacets[cellVertexStart[cell] + side];
      const isFirst = facetCells[2 * facet] === cell;
      for (let g = 0; g < count; g++) {
        const normal = dot(
          flow.normalVelocity,
          facet * (degree + 1),
          rule.legendre[isFirst ? g : count - 1 - g],
          0,
          degree + 1,
        );
        const flux = (isFirst ? normal : -normal) * rule.weights[g] * polygon.lengths[side];
        for (let a = 0; a <= m; a++) defect[(side * m + a) % (polygon.sides * m)] += flux * rule.lagrange[g][a];
      }
    }
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++)
        local[i + j * size] += (projector[i * rows] * defect[j] - defect[i] * projector[j * rows]) / 2;
    }
  }
}

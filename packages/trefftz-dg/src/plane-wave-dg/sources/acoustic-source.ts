import { complex, complexDivide, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { DenseMatrix, multiply } from '@undula/linalg';
import { BoxPolynomials } from '../../engine/polynomials.js';
import { mediumOf } from '../layout.js';
import type { AcousticOperator } from '../operator.js';
import { sampleFunctions } from '../samples.js';
import type { KnownPart } from './known-part.js';
import { type Fit, prepareFit } from './polynomial-fit.js';
import { type SourceModel, sharedByShape, type VolumeSource, volumeSource } from './volume-source.js';

class ParticularSolution implements KnownPart {
  constructor(
    private readonly polynomials: BoxPolynomials,
    private readonly coefficients: Float64Array,
    private readonly dimension: number,
  ) {}

  add(point: Float64Array, gradient: boolean, out: Float64Array): void {
    const { polynomials, coefficients } = this;
    polynomials.moveTo(point, 0);
    for (let part = 0; part <= (gradient ? this.dimension : 0); part++) {
      const [dx, dy, dz] = [Number(part === 1), Number(part === 2), Number(part === 3)];
      for (let j = 0; j < polynomials.size; j++) {
        const value = polynomials.derivative(j, dx, dy, dz);
        out[2 * part] += coefficients[2 * j] * value;
        out[2 * part + 1] += coefficients[2 * j + 1] * value;
      }
    }
  }
}

function sourceModel(
  { layout, cells }: AcousticOperator,
  sourceDegree: number | false | undefined,
  shapes: Int32Array,
): SourceModel<KnownPart> {
  const fitOf = sharedByShape<Fit>(shapes);
  return {
    sourceDegree,
    treat({ cell, degree, rule, roots, values }) {
      let remainder = values;
      let part: KnownPart | undefined;
      if (sourceDegree !== false) {
        const { k, a } = mediumOf(layout, cell);
        const polynomials = new BoxPolynomials(rule, degree);
        const fit = fitOf(cell, () => prepareFit(polynomials, rule, roots, k, layout.radii[cell]));
        const into = DenseMatrix.complex(fit.matrix.rows, 1);
        into.data.set(values.data);
        const scaled = fit.solve(into);
        remainder = multiply(fit.matrix, scaled, { alpha: -1, beta: 1, into }).block(0, 0, rule.count, 1);
        const coefficients = multiply(scaled, DenseMatrix.identity(1), { alpha: complexDivide(complex(1), a) });
        part = new ParticularSolution(polynomials, coefficients.data, rule.dimension);
      }
      const volumeTerm = multiply(sampleFunctions(cells[cell], rule, roots), remainder, { left: 'adjoint' });
      return { part, remainder: remainder.norm(), volumeTerm };
    },
  };
}

export function acousticSource(
  problem: HelmholtzProblem,
  operator: AcousticOperator,
  sourceDegree: number | false | undefined,
  shapes: Int32Array,
  work: WorkOptions,
): Promise<VolumeSource<KnownPart>> {
  return volumeSource(problem, operator, sourceModel(operator, sourceDegree, shapes), work);
}

// Waves alone cannot follow a source, whatever their number. So each cell gets a polynomial u₁ that solves the equation
// in the least-squares sense, and the waves correct it. The closed form −Σ(−Δ/k²)ʲf/k² cancels badly where kh ≪ 1;
// a regularised fit is sound at every kh.
import { complex, complexDivide, complexMultiply, Phase, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { meshZones } from '@undula/core/method';
import { DenseMatrix, multiply } from '@undula/linalg';
import { cellQuadrature, type Quadrature } from '@undula/mesh';
import { leastSquares } from '../../engine/least-squares.js';
import { BoxPolynomials } from '../../engine/polynomials.js';
import { type Medium, mediumOf } from '../layout.js';
import type { AcousticOperator } from '../operator.js';
import { sampleFunctions } from '../samples.js';
import type { KnownPart } from './known-part.js';

/** By dimension. The fit costs the cube of the number of polynomials. */
export const MAX_SOURCE_DEGREE: readonly number[] = [30, 18, 9];
const REGULARISATION = 1e-12;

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

interface Fit {
  /** −(Δ + k²) of each polynomial at the points, times the roots of the weights, above the regularising rows. */
  readonly matrix: DenseMatrix;
  solve(b: DenseMatrix): DenseMatrix;
}

function prepareFit(
  polynomials: BoxPolynomials,
  rule: Quadrature,
  roots: Float64Array,
  { k, absK }: Medium,
  radius: number,
): Fit {
  const { size } = polynomials;
  const squared = complexMultiply(k, k);
  const rows = rule.count + size;
  const isComplex = squared.im !== 0;
  const matrix = isComplex ? DenseMatrix.complex(rows, size) : DenseMatrix.real(rows, size);
  const width = isComplex ? 2 : 1;
  for (let i = 0; i < rule.count; i++) {
    polynomials.moveTo(rule.coordinates, i * rule.dimension);
    for (let j = 0; j < size; j++) {
      const value = polynomials.derivative(j, 0, 0, 0);
      const laplacian =
        polynomials.derivative(j, 2, 0, 0) + polynomials.derivative(j, 0, 2, 0) + polynomials.derivative(j, 0, 0, 2);
      matrix.data[width * (j * rows + i)] = -roots[i] * (laplacian + squared.re * value);
      if (isComplex) matrix.data[2 * (j * rows + i) + 1] = -roots[i] * squared.im * value;
    }
  }
  const scale = REGULARISATION * (absK ** 2 + radius ** -2) * Math.sqrt(rule.weights.reduce((a, b) => a + b));
  for (let j = 0; j < size; j++) matrix.set(rule.count + j, j, scale * (1 + polynomials.totalDegree(j)) ** 2);
  return { matrix, solve: leastSquares(matrix, 0) };
}

export interface VolumeSource {
  readonly parts: ReadonlyMap<number, KnownPart>;
  readonly volumeTerms: ReadonlyMap<number, DenseMatrix>;
  /** By cell: the L2 norm of what the particular solution leaves of f. */
  readonly remainders: Float64Array;
  /** False if the source was zero at every point. */
  readonly seen: boolean;
}

export async function volumeSource(
  problem: HelmholtzProblem,
  { layout, degrees, cells }: AcousticOperator,
  sourceDegree: number | false | undefined,
  shapes: Int32Array,
  work: WorkOptions,
): Promise<VolumeSource> {
  const { mesh } = layout;
  const result = {
    parts: new Map<number, KnownPart>(),
    volumeTerms: new Map<number, DenseMatrix>(),
    remainders: new Float64Array(mesh.cellCount),
  };
  if (problem.source.isZero) return { ...result, seen: false };
  const phase = Phase.start('sources', work);
  const zones = meshZones(mesh);
  const fits = new Map<number, Fit>();
  const degreeOf = (cell: number): number =>
    sourceDegree === false ? 0 : (sourceDegree ?? Math.min(degrees[cell], MAX_SOURCE_DEGREE[mesh.dimension - 1]));
  const sample = (cell: number): { rule: Quadrature; re: Float64Array; im: Float64Array | null } | undefined => {
    const datum = problem.source.in(zones.list[zones.ofCell[cell]]);
    if (datum.isZero) return undefined;
    const count = Math.max(
      degreeOf(cell),
      sourceDegree === false ? degrees[cell] + 2 : 0,
      mediumOf(layout, cell).absK * layout.radii[cell],
    );
    const rule = cellQuadrature(mesh, cell, Math.ceil(count) + 4);
    return { rule, ...datum.evaluate(rule) };
  };
  const sizes = Float64Array.from(cells, (_, cell) => {
    const values = sample(cell);
    return (
      values?.re.reduce((total, re, i) => total + values.rule.weights[i] * Math.hypot(re, values.im?.[i] ?? 0), 0) ?? 0
    );
  });
  const negligible = 1e-17 * sizes.reduce((a, b) => Math.max(a, b));

  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const values = sizes[cell] > negligible ? sample(cell) : undefined;
    if (!values) continue;
    const { rule } = values;
    const medium = mediumOf(layout, cell);
    const roots = rule.weights.map(Math.sqrt);
    const polynomials = new BoxPolynomials(rule, degreeOf(cell));
    let remainder = DenseMatrix.complex(rule.count + polynomials.size, 1);
    for (let i = 0; i < rule.count; i++) remainder.set(i, 0, roots[i] * values.re[i], roots[i] * (values.im?.[i] ?? 0));
    if (sourceDegree !== false) {
      const fit = fits.get(shapes[cell]) ?? prepareFit(polynomials, rule, roots, medium, layout.radii[cell]);
      if (shapes[cell] >= 0) fits.set(shapes[cell], fit);
      const scaled = fit.solve(remainder);
      remainder = multiply(fit.matrix, scaled, { alpha: -1, beta: 1, into: remainder });
      const coefficients = multiply(scaled, DenseMatrix.identity(1), { alpha: complexDivide(complex(1), medium.a) });
      result.parts.set(cell, new ParticularSolution(polynomials, coefficients.data, mesh.dimension));
    }
    remainder = remainder.block(0, 0, rule.count, 1);
    result.remainders[cell] = remainder.norm();
    result.volumeTerms.set(cell, multiply(sampleFunctions(cells[cell], rule, roots), remainder, { left: 'adjoint' }));
    if (phase.due) await phase.report(cell / mesh.cellCount);
  }
  phase.finish();
  return { ...result, seen: negligible > 0 };
}

// (4.1) of Yuan and Liu: a Galerkin solve with polynomials on the ball around a cell, under the absorbing condition.
import { type Complex, complex, complexMultiply, complexSubtract } from '@undula/base';
import type { Datum } from '@undula/core/method';
import { gaussLegendre, type Points } from '@undula/functions';
import { type DenseFactors, DenseMatrix, lu, multiply } from '@undula/linalg';
import { BoxPolynomials } from '../../engine/polynomials.js';
import type { Solid } from '../media.js';
import { divergence, PolynomialPart, samplePolynomials } from './polynomial-part.js';

interface Rule extends Points {
  readonly weights: Float64Array;
}

/** Unit vectors and their weights: the trapezoid rule in the azimuth, and Gauss's in the height. */
function sphereRule(dimension: number, count: number): [number[], number][] {
  if (dimension === 1) return [-1, 1].map((x) => [[x], 1]);
  const heights = dimension === 3 ? gaussLegendre(count) : { points: [0], weights: [1] };
  return [...heights.points].flatMap((z, i) =>
    Array.from({ length: 2 * count }, (_, j): [number[], number] => {
      const [ring, angle] = [Math.sqrt(1 - z * z), (Math.PI * j) / count];
      return [
        [ring * Math.cos(angle), ring * Math.sin(angle), z].slice(0, dimension),
        (heights.weights[i] * Math.PI) / count,
      ];
    }),
  );
}

/** Spheres about the origin, each with a radius and a weight. */
function shellRule(dimension: number, count: number, shells: readonly (readonly [number, number])[]): Rule {
  const sphere = sphereRule(dimension, count);
  const coordinates = Float64Array.from(shells.flatMap(([r]) => sphere.flatMap(([unit]) => unit.map((x) => r * x))));
  const weights = Float64Array.from(
    shells.flatMap(([r, w]) => sphere.map(([, share]) => w * share * r ** (dimension - 1))),
  );
  return { count: weights.length, dimension, coordinates, weights };
}

function moved(points: Points, center: readonly number[]): Points {
  return { ...points, coordinates: points.coordinates.map((x, i) => x + center[i % points.dimension]) };
}

/** The local problem, factored for all balls of one radius in one solid. */
export class BallProblem {
  private readonly inside: Rule;
  /** The polynomials at the points inside, times the weights. */
  private readonly weighted: DenseMatrix;
  private readonly factors: DenseFactors;

  constructor(
    dimension: number,
    radius: number,
    solid: Solid,
    private readonly degree: number,
  ) {
    const count = degree + 4;
    const { points, weights } = gaussLegendre(count);
    const shells = Array.from(points, (t, i) => [(radius * (t + 1)) / 2, (radius * weights[i]) / 2] as const);
    this.inside = shellRule(dimension, count, shells);
    const polynomials = new BoxPolynomials(this.inside, degree);
    this.weighted = samplePolynomials(polynomials, this.inside, this.inside.weights);
    this.factors = lu(this.matrix(polynomials, shellRule(dimension, count, [[radius, 1]]), radius, solid));
  }

  solve(center: readonly number[], source: readonly Datum[]): PolynomialPart {
    const points = moved(this.inside, center);
    const values = DenseMatrix.complex(points.count, source.length);
    source.forEach((datum, c) => {
      const { re, im } = datum.evaluate(points);
      for (let i = 0; i < points.count; i++) values.set(i, c, re[i], im?.[i] ?? 0);
    });
    const loads = multiply(this.weighted, values, { left: 'transpose' });
    const { data } = this.factors.solve(DenseMatrix.complex(loads.rows * loads.columns, 1, loads.data));
    const u = source.map((_, c) => data.subarray(2 * c * loads.rows, 2 * (c + 1) * loads.rows));
    const polynomials = new BoxPolynomials(points, this.degree);
    return new PolynomialPart(polynomials, u, divergence(polynomials, u));
  }

  /** ∫ σ(u):ε(v) − ρω² u·v − i∮ Zu·v. */
  private matrix(polynomials: BoxPolynomials, rim: Rule, radius: number, solid: Solid): DenseMatrix {
    const { inside } = this;
    const { dimension } = inside;
    const { size } = polynomials;
    const axes = [0, 1, 2].slice(0, dimension);
    const [roots, rimRoots] = [inside, rim].map(({ weights }) => weights.map(Math.sqrt));
    const values = samplePolynomials(polynomials, inside, roots);
    const slopes = axes.map((axis) => samplePolynomials(polynomials, inside, roots, axis));
    const onRim = samplePolynomials(polynomials, rim, rimRoots);
    const alongNormal = axes.map((axis) =>
      samplePolynomials(
        polynomials,
        rim,
        rimRoots.map((root, i) => (root * rim.coordinates[i * dimension + axis]) / radius),
      ),
    );
    const absorbing = (modulus: Complex, k: Complex): Complex =>
      complexMultiply(complex(0, -1), complexMultiply(modulus, k));
    const shear = absorbing(solid.a, solid.k);
    const matrix = DenseMatrix.complex(dimension * size, dimension * size);
    const add = (i: number, j: number, { re, im }: Complex, tests: DenseMatrix, trials: DenseMatrix): void => {
      const { data } = multiply(tests, trials, { left: 'transpose' });
      for (let at = 0; at < data.length; at++) {
        const to = 2 * ((j * size + Math.floor(at / size)) * matrix.rows + i * size + (at % size));
        matrix.data[to] += re * data[at];
        matrix.data[to + 1] += im * data[at];
      }
    };
    for (const i of axes) {
      add(i, i, complex(-solid.inertia), values, values);
      add(i, i, shear, onRim, onRim);
      for (const j of axes) {
        add(i, i, solid.mu, slopes[j], slopes[j]);
        add(i, j, solid.mu, slopes[j], slopes[i]);
        add(i, j, solid.lambda, slopes[i], slopes[j]);
        add(i, j, complexSubtract(absorbing(solid.pModulus, solid.kP), shear), alongNormal[i], alongNormal[j]);
      }
    }
    return matrix;
  }
}

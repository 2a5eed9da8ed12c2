// Continuous piecewise polynomials on equal panels of the unit interval, with their nodes at the Lobatto points.
import { gaussLegendre, gaussLobatto } from '@undula/functions';
import { DenseMatrix, multiply } from '@undula/linalg';

export interface UnitRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

export function remembered<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

const rules = new Map<number, UnitRule>();
const nodes = new Map<number, Float64Array>();

export function unitGauss(count: number): UnitRule {
  return remembered(rules, count, () => {
    const { points, weights } = gaussLegendre(count);
    return { points: points.map((t) => (t + 1) / 2), weights: weights.map((weight) => weight / 2) };
  });
}

/** Writes one panel's degree + 1 shape functions at t into `values` from `at` on, and their slopes likewise. */
export function shapeFunctions(
  degree: number,
  t: number,
  values: Float64Array,
  at: number = 0,
  slopes?: Float64Array,
): void {
  const own =
    nodes.get(degree) ?? remembered(nodes, degree, () => gaussLobatto(degree + 1).points.map((node) => (node + 1) / 2));
  for (let i = 0; i <= degree; i++) {
    let value = 1;
    let slope = 0;
    for (let j = 0; j <= degree; j++) {
      if (j === i) continue;
      const inverse = 1 / (own[i] - own[j]);
      slope = (slope * (t - own[j]) + value) * inverse;
      value *= (t - own[j]) * inverse;
    }
    values[at + i] = value;
    if (slopes) slopes[at + i] = slope;
  }
}

/** Every function of the space at some points, a row for each point; and their slopes. */
function sampleSpace(degree: number, panels: number, points: Float64Array): [DenseMatrix, DenseMatrix] {
  const [values, slopes] = [0, 1].map(() => DenseMatrix.real(points.length, degree * panels + 1));
  const [value, slope] = [new Float64Array(degree + 1), new Float64Array(degree + 1)];
  points.forEach((t, row) => {
    const panel = Math.min(panels - 1, Math.floor(t * panels));
    shapeFunctions(degree, t * panels - panel, value, 0, slope);
    for (let i = 0; i <= degree; i++) {
      values.set(row, panel * degree + i, value[i]);
      slopes.set(row, panel * degree + i, slope[i] * panels);
    }
  });
  return [values, slopes];
}

/** The traces and the finer fluxes of an edge of length 1. */
export class EdgeSpaces {
  /** Gauss points on every flux panel. */
  readonly rule: UnitRule;
  readonly traces: DenseMatrix;
  readonly fluxes: DenseMatrix;
  readonly traceMass: DenseMatrix;
  readonly traceStiffness: DenseMatrix;
  /** A row for each trace function and a column for each flux function. */
  readonly mixedMass: DenseMatrix;
  /** The flux coefficients of each trace function. */
  readonly embedding: DenseMatrix;

  constructor(
    readonly degree: number,
    readonly panels: number,
    readonly refinement: number,
  ) {
    const fine = panels * refinement;
    const { points, weights } = unitGauss(degree + 2);
    const spread = (count: number, value: (panel: number, i: number) => number, more: number = 0): Float64Array =>
      Float64Array.from({ length: fine * count + more }, (_, i) => value(Math.floor(i / count), i % count) / fine);
    this.rule = {
      points: spread(points.length, (panel, i) => panel + points[i]),
      weights: spread(points.length, (_, i) => weights[i]),
    };
    const [traces, slopes] = sampleSpace(degree, panels, this.rule.points);
    this.traces = traces;
    [this.fluxes] = sampleSpace(degree, fine, this.rule.points);
    const product = (a: DenseMatrix, b: DenseMatrix): DenseMatrix =>
      multiply(
        a,
        DenseMatrix.real(
          b.rows,
          b.columns,
          b.data.map((value, i) => value * this.rule.weights[i % b.rows]),
        ),
        { left: 'transpose' },
      );
    this.traceMass = product(traces, traces);
    this.traceStiffness = product(slopes, slopes);
    this.mixedMass = product(traces, this.fluxes);
    const lobatto = gaussLobatto(degree + 1).points;
    [this.embedding] = sampleSpace(
      degree,
      panels,
      spread(degree, (panel, i) => panel + (lobatto[i] + 1) / 2, 1),
    );
  }
}

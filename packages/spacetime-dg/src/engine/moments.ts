// Weighted integrals of all monomials up to twice the degree. Every matrix entry is a combination of these.
import type { Polynomials } from './polynomials.js';

/** A time that is linear in the scaled space: its value at the centre, then its gradient. */
export type Plane = Float64Array;

function heightAt(plane: Plane, point: Float64Array): number {
  return plane[0] + plane[1] * point[0] + plane[2] * point[1] + plane[3] * point[2];
}

function isFlat(plane: Plane | null): boolean {
  return plane === null || (plane[1] === 0 && plane[2] === 0 && plane[3] === 0);
}

/** Adds to tables of moments, which lie one after the other, from a quadrature rule in space. */
export class QuadratureMoments {
  /** The current point in the scaled space, and its weight in each table. */
  readonly point = new Float64Array(3);
  readonly weights = new Float64Array(16);
  private readonly spatial: Float64Array;
  private readonly spatialSums: Float64Array;
  private readonly temporal: Float64Array;
  private readonly values: Float64Array;
  private tables: Float64Array = new Float64Array(0);
  private count = 0;
  private lower: Plane | null = null;
  private upper: Plane = new Float64Array(4);
  private flat = false;

  constructor(private readonly polynomials: Polynomials) {
    this.spatial = new Float64Array(polynomials.space.size);
    this.spatialSums = new Float64Array(16 * polynomials.space.size);
    this.temporal = new Float64Array(polynomials.withTime.length);
    this.values = new Float64Array(polynomials.all.size);
  }

  /** The integrals are on the plane `upper`, or over the scaled time between the two planes. */
  begin(tables: Float64Array, count: number, lower: Plane | null, upper: Plane): void {
    this.tables = tables;
    this.count = count;
    this.lower = lower;
    this.upper = upper;
    this.flat = isFlat(lower) && isFlat(upper);
    if (this.flat) this.spatialSums.fill(0, 0, count * this.spatial.length);
  }

  add(): void {
    const { spatial, temporal, values } = this;
    const { space, spacePart, timePower } = this.polynomials;
    space.evaluate(this.point, spatial, spatial.length);
    if (this.flat) {
      this.accumulate(spatial, this.spatialSums);
      return;
    }
    this.fillTemporal();
    for (let m = 0; m < values.length; m++) values[m] = spatial[spacePart[m]] * temporal[timePower[m]];
    this.accumulate(values, this.tables);
  }

  end(): void {
    if (!this.flat) return;
    const { tables, spatialSums, temporal } = this;
    const { all, space, spacePart, timePower } = this.polynomials;
    this.fillTemporal();
    for (let table = 0; table < this.count; table++) {
      for (let m = 0; m < all.size; m++)
        tables[table * all.size + m] += spatialSums[table * space.size + spacePart[m]] * temporal[timePower[m]];
    }
  }

  private accumulate(values: Float64Array, sums: Float64Array): void {
    const { length } = values;
    for (let table = 0; table < this.count; table++) {
      const weight = this.weights[table];
      if (weight !== 0) for (let m = 0, at = table * length; m < length; m++) sums[at + m] += weight * values[m];
    }
  }

  private fillTemporal(): void {
    const { temporal, lower } = this;
    const top = heightAt(this.upper, this.point);
    if (lower === null) {
      for (let k = 0, power = 1; k < temporal.length; k++, power *= top) temporal[k] = power;
      return;
    }
    const bottom = heightAt(lower, this.point);
    for (let k = 0, above = top, below = bottom; k < temporal.length; k++, above *= top, below *= bottom)
      temporal[k] = (above - below) / (k + 1);
  }
}

/**
 * The mean of every monomial over a simplex with the corners V₀, ..., Vₙ in space-time, without quadrature: that of
 * X^α is n! α! / (|α| + n)! times the coefficient of z^α in the product of the series 1 / (1 − Vᵢ·z).
 */
export class SimplexMoments {
  /** With one spare zero at the end, for the monomials that cannot be lowered. */
  readonly series: Float64Array;
  /** The mean of monomial m is `series[m] * factors[m]`. */
  readonly factors: Float64Array;

  constructor(private readonly polynomials: Polynomials) {
    const { all, multinomials, dimension } = polynomials;
    this.series = new Float64Array(all.size + 1);
    this.factors = multinomials.map((multinomial, m) => {
      let factor = 1 / multinomial;
      for (let k = 1; k <= dimension; k++) factor *= k / (all.indices.degrees[m] + k);
      return factor;
    });
  }

  firstCorner(corner: Float64Array): void {
    const { series } = this;
    const { all, multinomials } = this.polynomials;
    all.evaluate(corner, series, all.size);
    for (let m = 0; m < multinomials.length; m++) series[m] *= multinomials[m];
  }

  nextCorner(corner: Float64Array): void {
    const { series } = this;
    const { dimension: n } = this.polynomials;
    const { lowered, size } = this.polynomials.all;
    const x = corner[0];
    const y = n > 1 ? corner[1] : 0;
    const z = n > 2 ? corner[2] : 0;
    const t = corner[n];
    const inX = lowered[0];
    const inY = lowered[1];
    const inT = lowered[n];
    if (x === 0 && y === 0 && z === 0) {
      for (let m = 1; m < size; m++) series[m] += t * series[inT[m]];
    } else if (z === 0) {
      for (let m = 1; m < size; m++) series[m] += x * series[inX[m]] + y * series[inY[m]] + t * series[inT[m]];
    } else {
      const inZ = lowered[2];
      for (let m = 1; m < size; m++)
        series[m] += x * series[inX[m]] + y * series[inY[m]] + (z * series[inZ[m]] + t * series[inT[m]]);
    }
  }
}

// The local spaces, in an element's scaled variables: X = (x − x_K)/h, T = c_K (t − t_K)/h, V = v/√Z and S = s√Z.
// There the equations are ∇V + r S_T = 0 and ∇·S + g V_T = 0, where g and r are G and ρ over their central values.
import { monomialCount, Polynomials } from '../engine/polynomials.js';
import type { SpaceName, SpacetimeTrefftzDGOptions } from './options.js';

/** Plain data that describe every basis of a mesh. */
export interface BasisPlan {
  readonly dimension: number;
  /** The degree in which all functions are written; at least that of any basis. */
  readonly order: number;
  readonly space: SpaceName;
  readonly family: NonNullable<SpacetimeTrefftzDGOptions['basis']>;
  /** The monomial coefficients of each profile of plane waves. Powers, if there are none. */
  readonly profiles: readonly Float64Array[];
  /** By class: the degree, and where `taylor` has the series of g and then of r, or -1 for a constant medium. */
  readonly degrees: Int32Array;
  readonly taylorAt: Int32Array;
  readonly taylor: Float64Array;
}

/** Function j is the sum of `values[i]` times the monomial `rows[i] % M` in the field `rows[i] / M`, from `start[j]` on. */
export interface Basis {
  readonly size: number;
  readonly start: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

export function basisSize(space: SpaceName, n: number, degree: number): number {
  if (space === 'full') return (n + 1) * monomialCount(n, degree);
  if (space === 'polynomial') return monomialCount(n + 1, degree + 1) - 1;
  return monomialCount(n, degree) + monomialCount(n, degree + 1) - 1;
}

/** Coefficients, in a row for each monomial and a column for each function. */
class Rows {
  readonly data: Float64Array;

  constructor(
    readonly count: number,
    readonly width: number,
  ) {
    this.data = new Float64Array(count * width);
  }

  add(row: number, factor: number, source: Rows, sourceRow: number): void {
    if (factor === 0) return;
    const { data, width } = this;
    const from = source.data;
    for (let j = 0, a = row * width, b = sourceRow * width; j < width; j++) data[a + j] += factor * from[b + j];
  }

  /** With the columns in the order of their degrees. */
  compress(degrees: Int32Array): Basis {
    const { data, count, width } = this;
    let entries = 0;
    for (let i = 0; i < data.length; i++) if (data[i] !== 0) entries++;
    const [start, rows, values] = [new Int32Array(width + 1), new Int32Array(entries), new Float64Array(entries)];
    const order = Array.from(degrees.keys()).sort((a, b) => degrees[a] - degrees[b]);
    for (let k = 0, i = 0; k < width; start[++k] = i) {
      const j = order[k];
      for (let row = 0; row < count; row++) {
        if (data[row * width + j] === 0) continue;
        rows[i] = row;
        values[i++] = data[row * width + j];
      }
    }
    return { size: width, start, rows, values };
  }
}

/** The monomial coefficients of the polynomials of a family in one variable. */
export function familyCoefficients(family: BasisPlan['family'], degree: number): number[][] {
  const list = [[1], [0, 1]];
  for (let k = 1; k < degree; k++) {
    const [a, b] =
      family === 'legendre' ? [(2 * k + 1) / (k + 1), k / (k + 1)] : family === 'chebyshev' ? [2, 1] : [1, 0];
    list.push([0, ...list[k]].map((value, i) => a * value - b * (list[k - 1][i] ?? 0)));
  }
  return list;
}

/** The series of 1 / f. */
export function reciprocalSeries({ space }: Polynomials, f: Float64Array): Float64Array {
  const inverse = new Float64Array(f.length);
  inverse[0] = 1 / f[0];
  for (let m = 1; m < f.length; m++) {
    const pairs = space.indices.factors(m);
    for (let i = 2; i < pairs.length; i += 2) inverse[m] -= (f[pairs[i]] * inverse[pairs[i + 1]]) / f[0];
  }
  return inverse;
}

function directions(n: number, level: number): number[][] {
  if (n === 1) return [[1], [-1]];
  const count = n === 2 ? 2 * level + 3 : (level + 2) ** 2;
  return Array.from({ length: count }, (_, j) => {
    const angle = n === 2 ? (2 * Math.PI * j) / count : j * Math.PI * (3 - Math.sqrt(5));
    const z = n === 2 ? 0 : 1 - (2 * j + 1) / count;
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z].slice(0, n);
  });
}

class BasisMaker {
  private readonly polynomials: Polynomials;
  private readonly n: number;
  private readonly fields: Rows;
  /** Of the columns that are not made in the order of their degrees. */
  private readonly degrees: Int32Array;

  constructor(
    private readonly plan: BasisPlan,
    private readonly degree: number,
    private readonly g: Float64Array,
    private readonly r: Float64Array,
  ) {
    this.n = plan.dimension;
    this.polynomials = Polynomials.of(this.n, plan.order);
    this.fields = new Rows((this.n + 1) * this.polynomials.size, basisSize(plan.space, this.n, degree));
    this.degrees = new Int32Array(this.fields.width);
  }

  make(): Basis {
    if (this.plan.family === 'plane-waves') this.planeWaves();
    else if (this.plan.space === 'full') this.firstOrder();
    else this.fromPotentials();
    return this.fields.compress(this.degrees);
  }

  /** Makes the columns from `column` on the family's polynomials in space, from the monomial `first` up to `end`. */
  private seed(rows: Rows, offset: number, timePower: number, column: number, first: number, end: number): void {
    const { space, withTime } = this.polynomials;
    const coefficients = familyCoefficients(this.plan.family, this.degree + 1);
    for (let m = first; m < end; m++) {
      this.degrees[column + m - first] = space.indices.degrees[m] + timePower;
      for (let part = this.plan.family === 'monomial' ? m : 0; part <= m; part++) {
        let value = 1;
        for (const powers of space.powers) value *= coefficients[powers[m]][powers[part]] ?? 0;
        rows.data[(offset + withTime[timePower][part]) * rows.width + column + m - first] = value;
      }
    }
  }

  /** Divides the series in space that multiplies a power of time by `series`, as far as the monomial m. */
  private divide(rows: Rows, offset: number, power: number, m: number, series: Float64Array): void {
    const { space, withTime } = this.polynomials;
    const pairs = space.indices.factors(m);
    for (let i = 2; i < pairs.length; i += 2)
      rows.add(offset + withTime[power][m], -(series[pairs[i]] ?? 0), rows, offset + withTime[power][pairs[i + 1]]);
  }

  /** Algorithm 3 of Imbert-Gérard, Moiola and Stocker, with the Taylor data of ρ where it has those of 1/ρ. */
  private firstOrder(): void {
    const { n, degree, fields } = this;
    const { size, space, withTime, raised } = this.polynomials;
    const count = monomialCount(n, degree);
    for (let field = 0; field <= n; field++) this.seed(fields, field * size, 0, field * count, 0, count);
    for (let k = 0; k < degree; k++) {
      for (let m = 0, end = monomialCount(n, degree - k - 1); m < end; m++) {
        const target = withTime[k + 1][m];
        for (let axis = 0; axis < n; axis++) {
          const [factor, source, offset] = [
            -(space.powers[axis][m] + 1) / (k + 1),
            withTime[k][raised[axis][m]],
            (axis + 1) * size,
          ];
          fields.add(target, factor, fields, offset + source);
          fields.add(offset + target, factor, fields, source);
          this.divide(fields, offset, k + 1, m, this.r);
        }
        this.divide(fields, 0, k + 1, m, this.g);
      }
    }
  }

  /** Adds `factor` times the coefficient of X^m T^k in ζ ∂u/∂X to a row. */
  private addFlux(
    rows: Rows,
    row: number,
    factor: number,
    u: Rows,
    zeta: Float64Array,
    axis: number,
    m: number,
    k: number,
  ): void {
    const { space, withTime, raised } = this.polynomials;
    const pairs = space.indices.factors(m);
    for (let i = 0; i < pairs.length; i += 2) {
      const part = pairs[i + 1];
      if (space.indices.degrees[part] + k > this.degree) continue;
      rows.add(
        row,
        factor * (zeta[pairs[i]] ?? 0) * (space.powers[axis][part] + 1),
        u,
        withTime[k][raised[axis][part]],
      );
    }
  }

  /** (u_T, −∇u / r) for potentials u of one degree more: all of them, or those of the recurrence (32)-(34). */
  private fromPotentials(): void {
    const { n, degree, fields } = this;
    const { size, space, withTime, raised, spacePart, timePower } = this.polynomials;
    const zeta = reciprocalSeries(this.polynomials, this.r);
    const u = new Rows(monomialCount(n + 1, degree + 1), fields.width);
    if (this.plan.space === 'polynomial') for (let j = 0; j < u.width; j++) u.data[(j + 1) * u.width + j] = 1;
    else {
      this.seed(u, 0, 1, 0, 0, monomialCount(n, degree));
      this.seed(u, 0, 0, monomialCount(n, degree), 1, monomialCount(n, degree + 1));
      for (let k = 0; k < degree; k++) {
        for (let m = 0, end = monomialCount(n, degree - k - 1); m < end; m++) {
          for (let axis = 0; axis < n; axis++)
            this.addFlux(
              u,
              withTime[k + 2][m],
              (space.powers[axis][m] + 1) / ((k + 1) * (k + 2)),
              u,
              zeta,
              axis,
              raised[axis][m],
              k,
            );
          this.divide(u, 0, k + 2, m, this.g);
        }
      }
    }
    for (let row = 0; row < size; row++) {
      const [m, k] = [spacePart[row], timePower[row]];
      if (space.indices.degrees[m] + k <= degree) fields.add(row, k + 1, u, withTime[k + 1][m]);
      for (let axis = 0; axis < n; axis++) this.addFlux(fields, (axis + 1) * size + row, -1, u, zeta, axis, m, k);
    }
  }

  /** (1, d) f(d·X − T), as in (44) of Moiola and Perugia. */
  private planeWaves(): void {
    const { n, fields, plan } = this;
    const { size, all, multinomials } = this.polynomials;
    const powers = new Float64Array(size);
    for (let level = 0, column = 0; level <= this.degree; level++) {
      for (const direction of directions(n, level)) {
        all.evaluate(Float64Array.from([...direction, -1]), powers, size);
        for (let m = 0; m < size; m++) {
          const total = all.indices.degrees[m];
          const value = (plan.profiles[level]?.[total] ?? Number(total === level)) * multinomials[m] * powers[m];
          for (const [field, part] of [1, ...direction].entries())
            fields.data[(field * size + m) * fields.width + column] = part * value;
        }
        column++;
      }
    }
  }
}

const CONSTANT = /* @__PURE__ */ Float64Array.of(1);
/** The bases that a library keeps take about 12 times as many bytes. */
const KEPT_ENTRIES = 2 ** 23;

/** Makes the basis of a class when it is first needed. */
export class BasisLibrary {
  private readonly made = new Map<number, Basis>();
  private entries = 0;

  constructor(private readonly plan: BasisPlan) {}

  get(basisClass: number): Basis {
    return this.made.get(basisClass) ?? this.make(basisClass);
  }

  private make(basisClass: number): Basis {
    const { plan } = this;
    const at = plan.taylorAt[basisClass];
    const length = monomialCount(plan.dimension, plan.order);
    const [g, r] = [0, 1].map((k) =>
      at < 0 ? CONSTANT : plan.taylor.subarray(at + k * length, at + (k + 1) * length),
    );
    const basis = new BasisMaker(plan, plan.degrees[basisClass], g, r).make();
    if (this.entries > KEPT_ENTRIES) {
      this.made.clear();
      this.entries = 0;
    }
    this.entries += basis.values.length;
    this.made.set(basisClass, basis);
    return basis;
  }
}

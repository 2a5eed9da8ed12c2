// A biorthogonal wavelet basis on an interval (Theorem 5.19).
import { InputError, requireMemory, UndulaError, type WorkOptions } from '@undula/base';
import { DenseMatrix, extremeEigenvalues, lu } from '@undula/linalg';
import {
  applyMap,
  applyTransposed,
  type FilterMap,
  type Level,
  type LinearMap,
  Pyramid,
  SparseMap,
  sideBySide,
} from '../multilevel/index.js';
import { type Bank, readBank } from './bank.js';
import { buildEnd, type EndReport } from './end.js';
import type { FilterBank } from './filter.js';
import { checkOptions, type IntervalWaveletOptions, requireThat, requireWhole } from './options.js';
import { MOMENTS } from './refinable.js';
import { memoised, range } from './rows.js';
import { SingleScale } from './single-scale.js';
import { pyramidTransform, type WaveletTransform } from './transform.js';

/** Chooses between the primal functions, the default, and the dual ones. */
export interface DualOptions {
  /** The dual functions in place of the primal ones. */
  readonly dual?: boolean;
}

/** The extreme eigenvalues of the Gram matrix of a multilevel basis, and their ratio. */
export interface RieszBounds {
  readonly lower: number;
  readonly upper: number;
  readonly condition: number;
}

const FINEST_LEVEL = 30;
/** Inner products with a function take this many more levels, and this many samples for each scaling function there. */
const QUADRATURE = { levels: 2, points: 6 };

function columnsOf(map: LinearMap): Float64Array[] {
  return range(0, map.columns).map((j) => applyMap(map, new Float64Array(map.columns).fill(1, j, j + 1)));
}

function mapOf(columns: readonly Float64Array[], rows: number): SparseMap {
  return SparseMap.fromEntries(rows, columns.length, (add) => {
    for (const [j, column] of columns.entries()) for (const [i, value] of column.entries()) add(i, j, value);
  });
}

/** Level j has `cells` 2ʲ cells of a size h, and its functions are h^(−1/2) φ(x/h − k), from left to right. */
export class IntervalWavelets {
  readonly interval: readonly [number, number];
  /** The first level on which there is a basis. */
  readonly coarsestLevel: number;
  readonly left: EndReport;
  readonly right: EndReport;
  readonly #bank: Bank;
  readonly #sides: readonly SingleScale[];
  readonly #twoScale: readonly ((level: number) => Level)[];

  /** @internal */
  constructor(filters: FilterBank, options: IntervalWaveletOptions = {}) {
    checkOptions(options);
    const banks = readBank(filters);
    const { interval = [0, 1], cells = 1 } = options;
    const ends = (['left', 'right'] as const).map((key) => ({ key, given: { ...options.ends, ...options[key] } }));
    const { orthogonal } = banks[0];
    const {
      construction = orthogonal && ends.every(({ given }) => !given.wavelets && given.vanishingMoments === undefined)
        ? 'orthonormal'
        : 'direct',
    } = options;
    const fix = 'Take "direct" or "classical".';
    requireThat(orthogonal || construction !== 'orthonormal', ['construction'], 'The bank is not orthogonal.', fix);
    const cellSize = (interval[1] - interval[0]) / cells;
    const [left, right] = ends.map(({ key, given }, i) => buildEnd(banks[i], given, construction, cellSize, [key]));
    const [primal, dual] = [
      new SingleScale(left.primal, right.primal, cells),
      new SingleScale(left.dual, right.dual, cells),
    ];
    this.interval = [interval[0], interval[1]];
    this.left = left.report;
    this.right = right.report;
    this.#bank = banks[0];
    this.#sides = [primal, dual];
    this.#twoScale = [
      memoised((level) => primal.twoScale(level)),
      memoised((level) => (dual.fits(level) ? dual.twoScale(level) : this.invert(level))),
    ];
    let level = this.apart(0, true);
    while (level > 0 && primal.fits(level - 1) && primal.size(level - 1) > 0 && this.isInvertible(level - 1)) level--;
    this.coarsestLevel = level;
  }

  /** The number of scaling functions, which is also that of all functions of the basis up to this level. */
  size(level: number): number {
    requireWhole(['level'], level, this.coarsestLevel, FINEST_LEVEL);
    return this.#sides[0].size(level);
  }

  /** The scaling functions and the wavelets of a level, as columns of coefficients on the next. */
  twoScale(level: number, { dual = false }: DualOptions = {}): Level {
    this.size(level);
    return this.#twoScale[Number(dual)](level);
  }

  /** Between the scaling functions of `level`, and those of `from` with the wavelets from there to `level` − 1. */
  transform(level: number, { from = this.coarsestLevel }: { readonly from?: number } = {}): WaveletTransform {
    requireMemory(`A transform of ${this.size(level)} coefficients`, 32 * this.size(level), 'Take a lower level.');
    requireWhole(['from'], from, this.coarsestLevel, level);
    const [primal, dual] = this.#twoScale.map(
      (twoScale) => new Pyramid(this.size(from), range(from, level).map(twoScale)),
    );
    return pyramidTransform(primal, dual, from);
  }

  /** Column i holds the values of the scaling functions at point i. Where they jump, those to its right. */
  values(level: number, points: ArrayLike<number>, { dual = false }: DualOptions = {}): LinearMap {
    const fine = this.apart(level, dual);
    const side = this.#sides[Number(dual)];
    const [[low, high], cells] = [this.interval, side.cells(fine)];
    const scale = this.cellSize(fine) ** -0.5;
    const starts = new Int32Array(points.length + 1);
    const [places, values]: number[][] = [[], []];
    for (let i = 0; i < points.length; i++) {
      const t = (points[i] - low) / (high - low);
      if (!(t >= -1e-12 && t <= 1 + 1e-12))
        throw new InputError('outside-domain', `${points[i]} is outside [${low}, ${high}].`, {
          fix: 'Give points inside.',
        });
      // A point that misses a grid line by rounding is on it.
      const x = Math.min(1, Math.max(0, t)) * cells;
      const snapped = Math.round(x * 16) / 16;
      side.valuesAt(fine, Math.abs(x - snapped) < 4e-16 * cells ? snapped : x, (place, value) => {
        places.push(place);
        values.push(scale * value);
      });
      starts[i + 1] = places.length;
    }
    const rowIndices = Int32Array.from(places);
    return this.coarsened(
      new SparseMap({ rows: side.size(fine), starts, rowIndices, values: Float64Array.from(values) }),
      level,
      fine,
      dual,
    );
  }

  /** The sum of the scaling functions with these coefficients, at points. */
  evaluate(level: number, coefficients: Float64Array, points: ArrayLike<number>, options?: DualOptions): Float64Array {
    return applyTransposed(this.values(level, points, options), coefficients);
  }

  /** The inner products of the scaling functions, exact to rounding. */
  gram(level: number, { dual = false }: DualOptions = {}): SparseMap {
    const fine = this.apart(level, dual);
    const gram = this.#sides[Number(dual)].gram(fine);
    if (fine === level) return gram;
    const lift = this.lift(level, fine, dual);
    return mapOf(
      columnsOf(lift).map((column) => applyTransposed(lift, applyMap(gram, column))),
      lift.columns,
    );
  }

  /** ∫ xᵖ f for each scaling function f. */
  moments(level: number, degree: number, { dual = false }: DualOptions = {}): Float64Array {
    requireWhole(['degree'], degree, 0, MOMENTS - 1);
    const fine = this.apart(level, dual);
    const [side, h] = [this.#sides[Number(dual)], this.cellSize(fine)];
    const moments = new Float64Array(side.size(fine)).map(
      (_, place) => h ** (degree + 0.5) * side.moments(fine, place, -this.interval[0] / h)[degree],
    );
    return applyTransposed(this.lift(level, fine, dual), moments);
  }

  /** ∫ f g for each scaling function g, as for the load of a Galerkin method. */
  innerProducts(level: number, f: (x: number) => number, { dual = false }: DualOptions = {}): Float64Array {
    const fine = this.apart(level, dual) + QUADRATURE.levels;
    const side = this.#sides[Number(dual)];
    const [r, h] = [this.#bank.primal.multiplicity, this.cellSize(fine)];
    const grid = { first: 0.5 / r, spacing: 1 / r, count: side.cells(fine) * r };
    requireMemory(`Sampling at ${grid.count} points`, 100 * grid.count, 'Take a lower level.');
    const samples = new Float64Array(grid.count).map((_, i) => {
      const x = this.interval[0] + ((i + 0.5) * h) / r;
      const value = f(x);
      if (Number.isFinite(value)) return value * Math.sqrt(h);
      throw new InputError('not-finite', `The function is ${value} at ${x}.`, { fix: 'Give it a finite value there.' });
    });
    const rule = side.quadrature(
      fine,
      grid,
      Math.min(grid.count, Math.max(QUADRATURE.points, this.#bank.sumRules)),
      this.#sides[0],
    );
    return applyTransposed(this.lift(level, fine, dual), applyTransposed(rule, samples));
  }

  /** The coefficients of the projection of f along the duals, which is the orthogonal one in an orthonormal basis. */
  project(level: number, f: (x: number) => number): Float64Array {
    return this.innerProducts(level, f, { dual: true });
  }

  /**
   * The map from `count` evenly spaced samples to coefficients. It is exact for the polynomials that the basis holds,
   * up to the ends. Samples lie on both ends, or with `centered` in the middle of `count` equal pieces.
   */
  prefilter(level: number, count: number, { centered = false }: { readonly centered?: boolean } = {}): LinearMap {
    const { sumRules } = this.#bank;
    requireWhole(['count'], count, Math.max(sumRules, centered ? 1 : 2));
    const fine = this.apart(level, true);
    const spacing = this.#sides[1].cells(fine) / (centered ? count : count - 1);
    const rule = this.#sides[1].quadrature(
      fine,
      { first: centered ? spacing / 2 : 0, spacing, count },
      sumRules,
      this.#sides[0],
    );
    const scale = Math.sqrt(this.cellSize(fine));
    for (let i = 0; i < rule.values.length; i++) rule.values[i] *= scale;
    return this.coarsened(transposed(rule), level, fine, true);
  }

  /** The extreme eigenvalues of the L2 Gram matrix of the basis of `transform`, with each function scaled to norm 1. */
  async rieszBounds(level: number, options: WorkOptions & { readonly from?: number } = {}): Promise<RieszBounds> {
    const { from = this.coarsestLevel, ...work } = options;
    const transform = this.transform(level, { from });
    const norms = [
      ...this.squaredNorms(undefined, from),
      ...range(from, level).flatMap((j) => this.squaredNorms(this.twoScale(j).details, j + 1)),
    ].map(Math.sqrt);
    const gram = this.gram(level);
    const size = norms.length;
    const scale = (x: Float64Array): Float64Array => x.map((value, i) => value / norms[i]);
    const apply = (x: Float64Array, y: Float64Array): void =>
      y.set(scale(transform.inverseTransposed(applyMap(gram, transform.inverse(scale(x))))));
    const { smallest, largest } = await extremeEigenvalues(
      { size, complex: false, apply },
      { tolerance: 1e-7, ...work },
    );
    return { lower: smallest, upper: largest, condition: largest / smallest };
  }

  /** Of the columns of a two-scale map into `level`, or of the scaling functions of that level. */
  private squaredNorms(map: LinearMap | undefined, level: number): number[] {
    const { starts, rowIndices, values, rows } = this.gram(level);
    return range(0, map?.columns ?? rows).map((j) => {
      const column = map ? (map as FilterMap).column(j) : { start: j, values: [1] };
      let sum = 0;
      for (let i = 0; i < column.values.length; i++)
        for (let e = starts[column.start + i]; e < starts[column.start + i + 1]; e++)
          sum += column.values[i] * values[e] * (column.values[rowIndices[e] - column.start] ?? 0);
      return sum;
    });
  }

  private cellSize(level: number): number {
    return (this.interval[1] - this.interval[0]) / this.#sides[0].cells(level);
  }

  /** The first level from this one on whose ends do not meet. Coarser functions are written in its functions. */
  private apart(level: number, dual: boolean): number {
    if (this.coarsestLevel !== undefined) this.size(level);
    let fine = level;
    while (!this.#sides[0].isApart(fine) || (dual && !this.#sides[1].isApart(fine))) fine++;
    return fine;
  }

  private lift(level: number, fine: number, dual: boolean): Pyramid {
    const levels = range(level, fine).map((j) => {
      const { refinement } = this.#twoScale[Number(dual)](j);
      return { refinement, details: mapOf([], refinement.rows) };
    });
    return new Pyramid(this.#sides[0].size(level), levels);
  }

  /** A map into the functions of the level `fine`, followed by the transposed refinements down to `level`. */
  private coarsened(map: LinearMap, level: number, fine: number, dual: boolean): LinearMap {
    if (fine === level) return map;
    const functions = columnsOf(this.lift(level, fine, dual));
    return transposed(
      mapOf(
        functions.map((column) => applyTransposed(map, column)),
        map.columns,
      ),
    );
  }

  /** The duals of a level on which their boundary rows meet. */
  private invert(level: number): Level {
    const { refinement, details } = this.#twoScale[0](level);
    const size = refinement.rows;
    const matrix = DenseMatrix.real(size, size);
    for (const [j, column] of columnsOf(sideBySide([refinement, details])).entries()) matrix.data.set(column, j * size);
    const inverse = lu(matrix.transpose()).solve(DenseMatrix.identity(size));
    const columns = range(0, size).map((j) => inverse.data.subarray(j * size, (j + 1) * size));
    return {
      refinement: mapOf(columns.slice(0, refinement.columns), size),
      details: mapOf(columns.slice(refinement.columns), size),
    };
  }

  private isInvertible(level: number): boolean {
    try {
      const { refinement, details } = this.#twoScale[1](level);
      return [refinement, details].every(
        (map) => !(map instanceof SparseMap) || map.values.every((value) => Math.abs(value) < 1e7),
      );
    } catch (error) {
      if (error instanceof UndulaError && error.code === 'singular-matrix') return false;
      throw error;
    }
  }
}

function transposed(map: LinearMap): LinearMap {
  return {
    rows: map.columns,
    columns: map.rows,
    addProduct: map.addTransposedProduct.bind(map),
    addTransposedProduct: map.addProduct.bind(map),
  };
}

/** Builds the boundary functions that turn a filter bank into a basis on an interval. */
export function intervalWavelets(bank: FilterBank, options?: IntervalWaveletOptions): IntervalWavelets {
  return new IntervalWavelets(bank, options);
}

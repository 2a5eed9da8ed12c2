// The primal or the dual scaling functions of a level on which the two ends do not meet, with x in cells.
import { FilterMap, type Level, SparseMap } from '../multilevel/index.js';
import type { EndFunctions } from './end.js';
import type { MatrixFilter } from './filter.js';
import { divide, dot, type Row, type Rows, range, shiftedMoments, transpose, widthOf } from './rows.js';

type Add = (place: number, value: number) => void;

/** Two ends, the right one seen in a mirror. */
export class SingleScale {
  constructor(
    readonly left: EndFunctions,
    readonly right: EndFunctions,
    readonly cellsAtZero: number,
  ) {}

  cells(level: number): number {
    return this.cellsAtZero * 2 ** level;
  }

  /** The number of the line's functions between the first that each end keeps. */
  private between(level: number, left: number, right: number): number {
    return (this.cells(level) + 1) * this.left.scaling.line.multiplicity - left - right;
  }

  size(level: number): number {
    const [left, right] = [this.left.scaling, this.right.scaling];
    return left.count + this.between(level, left.first, right.first) + right.count;
  }

  /** Whether the rows of each end stay clear of the other end's boundary functions. */
  fits(level: number): boolean {
    const { left, right } = this;
    const clears = (end: EndFunctions, other: EndFunctions): boolean =>
      widthOf([...end.scaling.rows(level), ...end.wavelets(level)]) <= this.size(level + 1) - other.scaling.count;
    return (
      this.between(level, left.scaling.first, right.scaling.first) >= 0 &&
      this.between(level, left.firstWavelet, right.firstWavelet) >= 0 &&
      clears(left, right) &&
      clears(right, left)
    );
  }

  /** Whether the supports of the two ends' boundary functions, and of all that meet them, are apart. */
  isApart(level: number): boolean {
    return this.fits(level) && this.left.scaling.overlap + this.right.scaling.overlap <= this.size(level);
  }

  twoScale(level: number): Level {
    const { left, right } = this;
    const side = left.scaling;
    const r = side.line.multiplicity;
    const rows = this.size(level + 1);
    const map = (filter: MatrixFilter, firsts: [number, number], near: Rows, far: Rows): FilterMap => {
      const total = this.between(level, ...firsts);
      const count = Math.floor(total / r);
      const column = (i: number): { start: number; values: Row } => {
        const { start, values } = filter.stencil(firsts[0] + i);
        return { start: side.place(start), values };
      };
      const mirrored = far.map((row) => ({ start: rows - row.length, values: [...row].reverse() })).reverse();
      return new FilterMap({
        rows,
        left: near.map((values) => ({ start: 0, values })),
        filters: range(0, r).map(column),
        count,
        shift: 2 * r,
        right: [...range(count * r, total).map(column), ...mirrored],
      });
    };
    return {
      refinement: map(
        side.line.lowPass,
        [side.first, right.scaling.first],
        side.rows(level),
        right.scaling.rows(level),
      ),
      details: map(
        side.line.highPass,
        [left.firstWavelet, right.firstWavelet],
        left.wavelets(level),
        right.wavelets(level),
      ),
    };
  }

  /** Passes the value of every function that may be non-zero at x. */
  valuesAt(level: number, x: number, add: Add): void {
    const [cells, last] = [this.cells(level), this.size(level) - 1];
    const [left, right] = [this.left.scaling, this.right.scaling];
    if (x < cells) {
      const { start, values } = left.line.valuesAt(x);
      for (let i = 0, place = left.place(start); i < values.length; i++, place++)
        if (place >= left.count && place <= last - right.count) add(place, values[i]);
    } else {
      for (const [place, value] of right.rowOf(right.line.valuesAt(0)).entries()) add(last - place, value);
    }
    if (x < left.extent) for (const [place, value] of left.valuesAt(level, x).entries()) add(place, value);
    if (cells - x < right.extent)
      for (const [place, value] of right.valuesAt(level, cells - x).entries()) add(last - place, value);
  }

  gram(level: number): SparseMap {
    const size = this.size(level);
    const [left, right] = [this.left.scaling, this.right.scaling];
    const corners = [left, right].map((side) => side.gram(level, side.overlap));
    const reach = left.line.lowPass.taps.length * left.line.multiplicity;
    return SparseMap.fromEntries(size, size, (add) => {
      for (const [end, side] of [left, right].entries()) {
        const at = (place: number): number => (end === 0 ? place : size - 1 - place);
        for (const [i, row] of corners[end].entries())
          for (const [j, value] of row.entries()) if (Math.min(i, j) < side.count) add(at(i), at(j), value);
      }
      const stop = size - right.count;
      for (let i = left.count; i < stop; i++)
        for (let j = Math.max(left.count, i - reach); j < Math.min(stop, i + reach); j++)
          add(i, j, left.line.gram(left.indexAt(i), left.indexAt(j)));
    });
  }

  /** ∫ (x − centre)ᵖ f for every degree that is kept. */
  moments(level: number, place: number, center: number): Row {
    const [left, right] = [this.left.scaling, this.right.scaling];
    const fromRight = this.size(level) - 1 - place;
    if (place < left.count) return shiftedMoments(left.moments(level, place), -center);
    if (fromRight >= right.count) return left.line.momentsAt(left.indexAt(place), center);
    const mirrored = right.moments(level, fromRight).map((value, p) => value * (-1) ** p);
    return shiftedMoments(mirrored, this.cells(level) - center);
  }

  /**
   * The inner products with a function from its samples at `first + i spacing`, by a rule on the `points` nearest
   * samples that is exact for polynomials. It needs only moments, so rough functions are never sampled.
   */
  quadrature(
    level: number,
    grid: { first: number; spacing: number; count: number },
    points: number,
    primal: SingleScale,
  ): SparseMap {
    const { first, spacing, count } = grid;
    const size = this.size(level);
    const [left, right] = [this.left.scaling, this.right.scaling];
    const { line } = left;
    const middle = (points - 1) / 2;
    const nodes = range(0, points).map((i) => range(0, points).map((p) => (i - middle) ** p));
    const lagrange = transpose(
      divide(
        range(0, points).map((p) => range(0, points).map((q) => Number(p === q))),
        nodes,
      ),
    );
    const centers = line.moments.map(([mass, moment], c) => {
      const [low, high] = line.supports[c];
      return Math.abs(mass) > 1e-6 && moment / mass >= low && moment / mass <= high ? moment / mass : (low + high) / 2;
    });
    const starts = new Int32Array(size + 1).map((_, place) => place * points);
    const rowIndices = new Int32Array(size * points);
    const values = new Float64Array(size * points);
    const latest: { offset: number; weights: Row }[] = [];
    for (let place = 0; place < size; place++) {
      const [shift, c] = line.lowPass.locate(left.indexAt(place));
      // Boundary functions that span many cells take samples from all of them.
      const end = [primal.left.scaling, primal.right.scaling].find(
        (side, i) => (i === 0 ? place : size - 1 - place) < side.count,
      );
      const stride = end ? Math.max(1, Math.floor(Math.min(end.extent / spacing, count) / (points + 1))) : 1;
      const nearest =
        stride > 1
          ? end === primal.left.scaling
            ? 0
            : count
          : Math.round((shift + centers[c] - first) / spacing - middle + 1e-7);
      const start = Math.max(0, Math.min(count - 1 - stride * (points - 1), nearest));
      const center = first + (start + stride * middle) * spacing;
      const offset = place < left.count || place >= size - right.count ? NaN : shift - center;
      if (!(Math.abs(latest[c]?.offset - offset) < 1e-14)) {
        const moments = this.moments(level, place, center).map((value, p) => value / (stride * spacing) ** p);
        latest[c] = { offset, weights: lagrange.map((row) => dot(row, moments)) };
      }
      for (let i = 0; i < points; i++) {
        rowIndices[place * points + i] = start + stride * i;
        values[place * points + i] = latest[c].weights[i];
      }
    }
    return new SparseMap({ rows: count, starts, rowIndices, values });
  }
}

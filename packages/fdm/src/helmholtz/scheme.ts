// The nine kinds of row of the linear system: their stencils, and the weights of the data on their right-hand sides.
import { type Complex, complex, complexAdd, complexMultiply, complexScale } from '@undula/base';
import { addProduct, EXPANSION_LENGTH, entry, expansionAt, fill, SOURCE_DEGREE, SOURCE_LENGTH } from './expansion.js';
import type { Grid } from './grid.js';
import type { Medium } from './medium.js';
import { type End, type Place, quadrant, unfold } from './stencils.js';

/** Rows are exact for solutions that are polynomials of this degree. */
const ROW_DEGREE = 8;
export const SIDE_LENGTH: number = 2 * ROW_DEGREE;

/** All complex, for h = 1, and for derivatives along the grid's own axes. */
export interface Row {
  readonly stencil: Float64Array;
  /** Of the derivatives of F in Δu + k²u = F. */
  readonly source: Float64Array;
  /** Of the derivatives of g along the side that is behind the node in x, and the one in y. */
  readonly sides: readonly Float64Array[];
}

export interface Scheme {
  readonly grid: Grid;
  /** (kh)². */
  readonly z2: Complex;
  /** xmin, xmax, ymin, ymax. */
  readonly ends: readonly End[];
  /** At `placeX + 3 * placeY`. A node on a Dirichlet side has none. */
  readonly rows: readonly (Row | undefined)[];
  /** Whether a Neumann side is the folded interior stencil. */
  readonly folds: boolean;
}

export const placeOf = (index: number, cells: number): Place => (index === 0 ? 0 : index === cells ? 2 : 1);

export function rowAt({ grid, rows }: Scheme, i: number, j: number): Row | undefined {
  return rows[placeOf(i, grid.cells[0]) + 3 * placeOf(j, grid.cells[1])];
}

function makeRow(
  z2: Complex,
  stencil: Float64Array,
  places: readonly Place[],
  ends: readonly (End | undefined)[],
): Row {
  const inward = places.map((place) => (place === 2 ? -1 : 1));
  // At a corner of an impedance and a Neumann side, (3.43) starts from the former.
  const first = ends[1] && (!ends[0] || (ends[0].kind === 'neumann' && ends[1].kind !== 'neumann')) ? 1 : 0;
  const second = first === 0 ? 1 : 0;
  const at = (axis: number, across: number, along: number): number =>
    axis === 0 ? entry(across, along) : entry(along, across);

  /** The stencil applied to a local solution that has these data, in axes that point inwards. */
  const apply = (source: Float64Array | null, side: number, order: number): Complex => {
    const w = new Float64Array(EXPANSION_LENGTH);
    if (side === first) w[at(first, 1, order)] = -1;
    fill(w, z2, source, ROW_DEGREE, first);
    const other = ends[second];
    if (other) {
      for (let n = 0; n < ROW_DEGREE; n++) {
        w.set([side === second && n === order ? -1 : 0, 0], at(second, 1, n));
        addProduct(w, at(second, 1, n), other.robin, w[at(second, 0, n)], w[at(second, 0, n) + 1]);
      }
      fill(w, z2, source, ROW_DEGREE, second);
    }
    let sum = complex(0);
    for (let node = 0; node < 9; node++) {
      const value = expansionAt(w, inward[0] * ((node % 3) - 1), inward[1] * (Math.floor(node / 3) - 1));
      sum = complexAdd(sum, complexMultiply(complex(stencil[2 * node], stencil[2 * node + 1]), value));
    }
    return sum;
  };

  const source = new Float64Array(SOURCE_LENGTH);
  for (let m = 0; m <= SOURCE_DEGREE; m++) {
    for (let n = 0; m + n <= SOURCE_DEGREE; n++) {
      const unit = new Float64Array(SOURCE_LENGTH);
      unit[entry(m, n)] = inward[0] ** m * inward[1] ** n;
      const { re, im } = apply(unit, -1, 0);
      source.set([re, im], entry(m, n));
    }
  }
  const sides = ends.map((end, axis) => {
    const weights = new Float64Array(SIDE_LENGTH);
    for (let n = 0; end && n < ROW_DEGREE; n++) {
      const { re, im } = complexScale(apply(null, axis, n), inward[1 - axis] ** n);
      weights.set([re, im], 2 * n);
    }
    return weights;
  });
  return { stencil, source, sides };
}

export function makeScheme({ wavenumber, sides }: Medium, grid: Grid, published: boolean): Scheme {
  const z = complexScale(wavenumber, grid.h);
  const z2 = complexMultiply(z, z);
  const ends = sides.map(({ kind, alpha }) => ({ kind, robin: complexScale(alpha, grid.h) }));
  const rows = Array.from({ length: 9 }, (_, index) => {
    const places = [index % 3, Math.floor(index / 3)] as Place[];
    const behind = places.map((place, axis) => (place === 1 ? undefined : ends[2 * axis + place / 2]));
    if (behind.some((end) => end?.kind === 'dirichlet')) return undefined;
    return makeRow(z2, unfold(quadrant(z, behind[0], behind[1], published), places[0], places[1]), places, behind);
  });
  return { grid, z2, ends, rows, folds: !published };
}

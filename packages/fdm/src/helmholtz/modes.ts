// Separation of variables: a sine or cosine transform along one axis leaves a tridiagonal system per mode along the other.
import { BandedMatrix, cosineTransform, type ShiftedSystems, sineTransform, type Transform } from '@undula/linalg';
import { unknownRanges } from './operator.js';
import { placeOf, type Row, type Scheme } from './scheme.js';
import type { End, Place } from './stencils.js';

/** A transform cannot meet these, so they are solved for apart, and are Dirichlet sides to it. */
export function isBorder({ kind }: End, folds: boolean): boolean {
  return kind !== 'dirichlet' && !(kind === 'neumann' && folds);
}

/** The axis to transform along. */
export function chooseAxis({ ends, folds, grid: { cells } }: Pick<Scheme, 'ends' | 'folds' | 'grid'>): 0 | 1 {
  const cost = (axis: number): number => {
    const borders = ends.slice(2 * axis, 2 * axis + 2).filter((end) => isBorder(end, folds)).length;
    // Without a loss at the other two sides, the problem with Dirichlet borders could resonate.
    const isDamped = ends.slice(2 - 2 * axis, 4 - 2 * axis).some(({ robin }) => robin.im !== 0);
    return borders * cells[1 - axis] * (isDamped ? 1 : 4);
  };
  return cost(0) <= cost(1) ? 0 : 1;
}

export class Modes {
  readonly axis: 0 | 1;
  /** The first grid line that is transformed, and their number. */
  readonly first: number;
  readonly count: number;
  /** The same for the tridiagonal systems. */
  readonly firstAcross: number;
  readonly size: number;
  readonly transform: Transform;
  readonly systems: Required<ShiftedSystems>;

  constructor(private readonly scheme: Scheme) {
    this.axis = chooseAxis(scheme);
    const cells = scheme.grid.cells[this.axis];
    const [low, high] = [0, 1].map((end) => scheme.folds && scheme.ends[2 * this.axis + end].kind === 'neumann');
    this.first = low ? 0 : 1;
    this.count = cells - 1 + Number(low) + Number(high);
    this.transform = (low ? cosineTransform : sineTransform)(low === high ? 1 : 3, this.count);
    const [first, last] = unknownRanges(scheme)[1 - this.axis];
    this.firstAcross = first;
    this.size = last - first + 1;
    const offset = 1 - (Number(low) + Number(high)) / 2;
    const shifts = new Float64Array(this.count).map((_, m) => 2 * Math.cos((Math.PI * (m + offset)) / cells));
    this.systems = { base: this.coupling(1, 0), shifted: this.coupling(1, 1), shifts };
  }

  /** What a grid line at this place along the axis takes from the line `step` further. */
  coupling(place: Place, step: number): BandedMatrix {
    const { axis, size, firstAcross, scheme } = this;
    const matrix = BandedMatrix.tridiagonal(size, { complex: true });
    for (let n = 0; n < size; n++) {
      const across = placeOf(firstAcross + n, scheme.grid.cells[1 - axis]);
      const { stencil } = scheme.rows[axis === 0 ? place + 3 * across : across + 3 * place] as Row;
      for (let m = Math.max(0, n - 1); m <= Math.min(size - 1, n + 1); m++) {
        const at = 2 * (axis === 0 ? 4 + step + 3 * (m - n) : 4 + 3 * step + m - n);
        matrix.addValue(n, m, stencil[at], stencil[at + 1]);
      }
    }
    return matrix;
  }
}

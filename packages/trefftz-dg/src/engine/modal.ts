// A modal boundary is dense but of low rank. Its amplitudes y = √ρ ⟨e, u − iq⟩ border the matrix as one more block:
// the cells' rows gain −(i/2) W̃ᵀ y and the border's rows are (i/2)(y − W x) = (i/2) y₀, which keeps the symmetry.
import { type Complex, complexSqrt } from '@undula/base';
import { DenseMatrix, multiply } from '@undula/linalg';
import type { Room } from './blocks.js';
import type { Face, ModalBoundary } from './operator.js';

export const HALF_I: Complex = { re: 0, im: 0.5 };

/** u − i·side·q for each row of one side's signed traces; with `conjugate`, the same of their conjugates. */
export function outgoingTraces(
  traces: DenseMatrix,
  conjugate: boolean = false,
  side: number = 1,
  room?: Room,
): DenseMatrix {
  const { rows, columns, complex, data } = traces;
  const result = room?.matrix(rows, columns / 2) ?? DenseMatrix.complex(rows, columns / 2);
  const out = result.data;
  const half = (rows * columns) / 2;
  const sign = conjugate ? -1 : 1;
  for (let i = 0; i < half; i++) {
    out[2 * i] = complex ? data[2 * i] + side * sign * data[2 * (half + i) + 1] : data[i];
    out[2 * i + 1] = complex ? sign * data[2 * i + 1] - side * data[2 * (half + i)] : -side * data[half + i];
  }
  return result;
}

export class ModalBorder {
  readonly size: number;
  /** By face: √ρ_j e_j at its points. */
  private readonly weighted = new Map<number, DenseMatrix>();

  constructor(boundary: ModalBoundary, faces: readonly Face[]) {
    const roots = boundary.reflections.map(complexSqrt);
    this.size = roots.length;
    for (const index of boundary.faces) {
      const modes = boundary.modes(faces[index]);
      const weighted = DenseMatrix.complex(modes.rows, modes.columns);
      for (let i = 0; i < modes.data.length; i++) {
        const root = roots[i % this.size];
        weighted.data[2 * i] = root.re * modes.data[i];
        weighted.data[2 * i + 1] = root.im * modes.data[i];
      }
      this.weighted.set(index, weighted);
    }
  }

  has(face: number): boolean {
    return this.weighted.has(face);
  }

  /** The amplitudes that each row of `traces` excites through one face, a column for each, times `factor`. */
  amplitudes(face: number, traces: DenseMatrix, factor: Complex, conjugate: boolean = false): DenseMatrix {
    const modes = this.weighted.get(face) as DenseMatrix;
    return multiply(modes, outgoingTraces(traces, conjugate), { right: 'transpose', alpha: factor });
  }

  /** The q − iu that these amplitudes send in through one face. */
  incoming(face: number, amplitudes: DenseMatrix): DenseMatrix {
    return multiply(this.weighted.get(face) as DenseMatrix, amplitudes, { left: 'transpose', alpha: { re: 0, im: 1 } });
  }
}

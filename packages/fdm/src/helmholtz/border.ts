// The Schur complement on the sides that no transform can meet.
import type { Phase } from '@undula/base';
import { BandedMatrix, type DenseFactors, DenseMatrix, lu, type ShiftedSystems, solveShifted } from '@undula/linalg';
import { isBorder, type Modes } from './modes.js';
import type { Scheme } from './scheme.js';

/** A side, or the even or odd combination of two alike. */
interface Port {
  /** The share of the lower and the upper side. */
  readonly mix: readonly number[];
  /** The modes of the grid line beside it, scaled so that a product of two is a weight of the inverse transform. */
  readonly modes: Float64Array;
  readonly own: BandedMatrix;
  readonly inward: BandedMatrix;
}

/** y += factor × A x, for a complex tridiagonal A. */
function addProduct(y: Float64Array, factor: number, { data, size }: BandedMatrix, x: Float64Array): void {
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i - 1); j <= Math.min(size - 1, i + 1); j++) {
      const at = 4 * i + 2 * j + 2;
      y[2 * i] += factor * (data[at] * x[2 * j] - data[at + 1] * x[2 * j + 1]);
      y[2 * i + 1] += factor * (data[at] * x[2 * j + 1] + data[at + 1] * x[2 * j]);
    }
  }
}

/** Σ weights[m] × column m. */
function combine({ data, rows }: DenseMatrix, weights: Float64Array): Float64Array {
  const sum = new Float64Array(2 * rows);
  for (let m = 0, at = 0; m < weights.length; m++) {
    const weight = weights[m];
    for (let i = 0; weight !== 0 && i < sum.length; i++) sum[i] += weight * data[at + i];
    at += sum.length;
  }
  return sum;
}

function transposed(a: BandedMatrix): BandedMatrix {
  const result = BandedMatrix.tridiagonal(a.size, { complex: true });
  for (let i = 0; i < a.size; i++) {
    for (let j = Math.max(0, i - 1); j <= Math.min(a.size - 1, i + 1); j++)
      result.addValue(j, i, a.get(i, j).re, a.get(i, j).im);
  }
  return result;
}

/**
 * Σ w[m] T_m⁻¹ for each w, in O(n²). Every T_m is symmetric Toeplitz except in its end rows, so each inverse, and hence
 * the sum, has G(i, j + 1) + G(i, j − 1) = G(i + 1, j) + G(i − 1, j) inside. Four columns and two rows start that march.
 */
async function sumsOfInverses(
  { systems, size, count }: Modes,
  weights: readonly Float64Array[],
  phase: Phase,
): Promise<DenseMatrix[]> {
  const sums = weights.map(() => DenseMatrix.complex(size, size));
  const work = DenseMatrix.complex(size, count);
  const turned: ShiftedSystems = { ...systems, base: transposed(systems.base), shifted: transposed(systems.shifted) };
  const w = 2 * size;
  for (const [step, line] of [0, size - 1, 0, 1, 2, size - 1].entries()) {
    const isRow = step < 2;
    work.data.fill(0);
    for (let m = 0; m < count; m++) work.data[m * w + 2 * line] = 1;
    solveShifted(isRow ? turned : systems, work);
    sums.forEach(({ data }, sum) => {
      const values = combine(work, weights[sum]);
      if (!isRow) data.set(values, line * w);
      else for (let j = 0; j < size; j++) data.set(values.subarray(2 * j, 2 * j + 2), j * w + 2 * line);
    });
    if (phase.due) await phase.report(step / 12);
  }
  for (const { data } of sums) {
    for (let j = 2; j < size - 2; j++)
      for (let at = j * w + 2; at < (j + 1) * w - 2; at++) data[at + w] = data[at - 2] + data[at + 2] - data[at - w];
  }
  return sums;
}

/** Ports that are coupled, with the factors of their Schur complement. */
interface Group {
  readonly ports: readonly Port[];
  readonly factors: DenseFactors;
}

/** The mixes of each group. Two sides alike split into an even and an odd problem, at a quarter of the work. */
export function borderMixes({ ends, folds }: Pick<Scheme, 'ends' | 'folds'>, axis: number): number[][][] {
  const [low, high] = ends.slice(2 * axis);
  const sides = [low, high].flatMap((end, side) => (isBorder(end, folds) ? [[1 - side, side]] : []));
  if (sides.length === 0) return [];
  const alike = low.kind === high.kind && low.robin.re === high.robin.re && low.robin.im === high.robin.im;
  return alike ? [[[Math.SQRT1_2, Math.SQRT1_2]], [[Math.SQRT1_2, -Math.SQRT1_2]]] : [sides];
}

export class Border {
  private constructor(
    private readonly modes: Modes,
    private readonly groups: readonly Group[],
    private readonly scale: number,
  ) {}

  /** Undefined where the transform meets both of its sides. */
  static async factor(scheme: Scheme, modes: Modes, phase: Phase): Promise<Border | undefined> {
    const { size, count, axis, transform, systems } = modes;
    const scale = Math.sqrt(2 * scheme.grid.cells[axis]);
    const portGroups = borderMixes(scheme, axis).map((mixes) =>
      mixes.map((mix): Port => {
        const beside = DenseMatrix.real(count, 1);
        [beside.data[0], beside.data[count - 1]] = mix.map((share) => share / scale);
        const [place, step] = mix[0] === 0 ? ([2, -1] as const) : ([0, 1] as const);
        return {
          mix,
          modes: transform.forward(beside).data,
          own: modes.coupling(place, 0),
          inward: modes.coupling(place, step),
        };
      }),
    );
    if (portGroups.length === 0) return undefined;
    const weights = portGroups.flatMap((ports) =>
      ports.flatMap((p) => ports.map((q) => p.modes.map((value, m) => value * q.modes[m]))),
    );
    const sums = await sumsOfInverses(modes, weights, phase);
    const groups: Group[] = [];
    const w = 2 * size;
    const [unit, column] = [new Float64Array(w), new Float64Array(w)];
    for (const ports of portGroups) {
      const schur = DenseMatrix.complex(size * ports.length, size * ports.length);
      for (const [p, { own, inward }] of ports.entries()) {
        for (let q = 0; q < ports.length; q++) {
          const { data } = sums.shift() as DenseMatrix;
          for (let j = 0; j < size; j++) {
            // Column j of own − inward × sum × shifted.
            column.fill(0);
            for (let k = Math.max(0, j - 1); k <= Math.min(size - 1, j + 1); k++) {
              const { re, im } = systems.shifted.get(k, j);
              for (let i = 0, at = k * w; i < w; i += 2, at += 2) {
                column[i] += re * data[at] - im * data[at + 1];
                column[i + 1] += re * data[at + 1] + im * data[at];
              }
            }
            const target = schur.data.subarray(((q * size + j) * ports.length + p) * w);
            addProduct(target, -1, inward, column);
            unit.fill(0)[2 * j] = 1;
            if (p === q) addProduct(target, 1, own, unit);
          }
        }
      }
      groups.push({ ports, factors: lu(schur) });
      if (phase.due) await phase.report(0.5 + groups.length / portGroups.length / 2);
    }
    return new Border(modes, groups, scale);
  }

  /**
   * Overwrites the right-hand sides of the two sides with their solution, and takes that into the right-hand side of
   * the rest, whose columns are the modes.
   */
  solve(sides: readonly Float64Array[], rest: DenseMatrix): void {
    const { systems, size } = this.modes;
    const w = 2 * size;
    const without = solveShifted(systems, rest.clone());
    const given = sides.map((side) => side.slice());
    for (const side of sides) side.fill(0);
    for (const { ports, factors } of this.groups) {
      const b = DenseMatrix.complex(size * ports.length, 1);
      ports.forEach(({ mix, modes, inward }, p) => {
        const part = given[0].map((value, i) => mix[0] * value + mix[1] * given[1][i]);
        addProduct(part, -1 / this.scale, inward, combine(without, modes));
        b.data.set(part, p * w);
      });
      const { data } = factors.solve(b);
      ports.forEach(({ mix, modes }, p) => {
        const x = data.subarray(p * w, (p + 1) * w);
        for (const [side, share] of mix.entries()) for (let i = 0; i < w; i++) sides[side][i] += share * x[i];
        const push = new Float64Array(w);
        addProduct(push, this.scale, systems.shifted, x);
        const into = rest.data;
        for (let m = 0, at = 0; m < modes.length; m++) for (let i = 0; i < w; i++) into[at++] -= modes[m] * push[i];
      });
    }
  }
}

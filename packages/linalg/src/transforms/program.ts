import type { Pointer } from '../kernels/core.js';

type Pass = (groups: number, run: number, x: Pointer, y: Pointer, twiddles: Pointer) => void;
type SparseMap = (count: number, table: Pointer, x: Pointer, y: Pointer, step: number) => void;

/** The exports of assembly/modules/transforms.ts. */
export interface TransformKernels {
  radix2Pass: Pass;
  radix3Pass: Pass;
  radix4Pass: Pass;
  radix5Pass: Pass;
  oddPass(...operands: [radix: number, ...Parameters<Pass>, roots: Pointer, folded: Pointer]): void;
  pick: SparseMap;
  combine: SparseMap;
  fold(n: number, x: Pointer, sums: Pointer, differences: Pointer): void;
}

/** The bytes of one entry of two complex lines. */
export const ELEMENT = 32;

/** The addresses of the lines being transformed, of the workspace, and of the tables. */
export type Bases = Record<'line' | 'work' | 'tables', Pointer>;

/** Where an array starts, and the bytes between its elements. Only results of a sparse map can be spread out. */
export interface Place {
  readonly base: keyof Bases;
  readonly offset: number;
  readonly step: number;
}

export const LINE: Place = { base: 'line', offset: 0, step: ELEMENT };

/** Element `index` of the source, times a complex factor. */
export type Term = readonly [index: number, re: number, im: number];

export function address(place: Place, bases: Bases): Pointer {
  return bases[place.base] + place.offset;
}

/** The term with the factor `sign` exp(-2 pi i turns / period). The angle is reduced in integers, so without error. */
export function rotated(index: number, turns: number, period: number, sign: number = 1): Term {
  const quarter = Math.round((4 * turns) / period);
  const angle = ((Math.PI / 2) * (4 * turns - quarter * period)) / period;
  const c = sign * Math.cos(angle);
  const s = sign * Math.sin(angle);
  if (quarter & 1) return quarter & 2 ? [index, s, c] : [index, -s, -c];
  return quarter & 2 ? [index, -c, s] : [index, c, -s];
}

/** A linear map of one line, as a list of kernel calls with their tables. It holds no kernel memory. */
export class Program {
  readonly steps: ((kernels: TransformKernels, bases: Bases) => void)[] = [];
  readonly tables: { readonly offset: number; readonly values: Float64Array }[] = [];
  tableBytes = 0;
  workBytes = 0;
  private top = 0;

  /** Lends `use` a work array. */
  withArray(length: number, use: (array: Place) => void): void {
    const offset = this.top;
    // The odd padding keeps arrays of a power-of-two length out of each other's cache sets.
    this.top += 64 * (Math.ceil(length / 2) + 5);
    this.workBytes = Math.max(this.workBytes, this.top);
    use({ base: 'work', offset, step: ELEMENT });
    this.top = offset;
  }

  addTable(values: Float64Array): Place {
    const offset = this.tableBytes;
    this.tables.push({ offset, values });
    this.tableBytes += values.byteLength;
    return { base: 'tables', offset, step: 8 };
  }

  /** Result k is `first(k)`, plus `second(k)` if given. */
  map(count: number, from: Place, to: Place, first: (k: number) => Term, second?: (k: number) => Term): void {
    const terms = second ? [first, second] : [first];
    const values = new Float64Array(3 * terms.length * count);
    const offsets = new Uint32Array(values.buffer);
    for (let k = 0, at = 0; k < count; k++) {
      for (let t = 0; t < terms.length; t++, at += 3) {
        const term = terms[t](k);
        values[at] = term[1];
        values[at + 1] = term[2];
        offsets[2 * at + 4] = term[0] * ELEMENT;
      }
    }
    const table = this.addTable(values);
    this.steps.push((kernels, bases) => {
      const kernel = second ? kernels.combine : kernels.pick;
      kernel(count, address(table, bases), address(from, bases), address(to, bases), to.step);
    });
  }
}

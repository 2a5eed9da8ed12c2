import { InputError, type KeyPath } from '@undula/base';
import { combine, type Rows, range, scaled, zeros } from './rows.js';

/** The taps a(start), a(start + 1), … of φ = 2 Σ a(k) φ(2x − k): numbers, or square matrices given by rows. */
export interface Filter {
  readonly start: number;
  readonly taps: readonly (number | readonly (readonly number[])[])[];
}

/** A bank without duals is taken to be orthogonal. */
export interface FilterBank {
  readonly lowPass: Filter;
  readonly highPass: Filter;
  readonly dualLowPass?: Filter;
  readonly dualHighPass?: Filter;
}

/** A function in the fine ones from number `start` on. Component c of shift k has the number k r + c. */
export interface Stencil {
  readonly start: number;
  readonly values: readonly number[];
}

export class MatrixFilter {
  readonly multiplicity: number;
  readonly #stencils: Stencil[];

  constructor(
    readonly start: number,
    readonly taps: readonly Rows[],
  ) {
    const r = taps[0].length;
    this.multiplicity = r;
    this.#stencils = range(0, r).map((c) => {
      const all = taps.flatMap((tap) => scaled(tap[c], Math.SQRT2));
      const used = range(0, all.length).filter((i) => all[i] !== 0);
      return { start: start * r + (used[0] ?? 0), values: all.slice(used[0], (used[used.length - 1] ?? 0) + 1) };
    });
  }

  static read(filter: Filter, path: KeyPath, multiplicity?: number): MatrixFilter {
    const refuse = (reason: string): InputError =>
      new InputError('invalid-value', reason, {
        path,
        fix: 'Give { start, taps }: a whole number, and a list of numbers or of square matrices of one size.',
      });
    if (!Number.isInteger(filter?.start) || !(filter.taps?.length > 0)) throw refuse('It is not a filter.');
    const taps = Array.from(filter.taps, (tap): Rows => (typeof tap === 'number' ? [[tap]] : tap));
    const r = multiplicity ?? taps[0]?.length;
    const fits = (tap: Rows): boolean =>
      r > 0 && tap?.length === r && tap.every((row) => row?.length === r && row.every(Number.isFinite));
    const bad = taps.findIndex((tap) => !fits(tap));
    if (bad >= 0) throw refuse(`Tap ${filter.start + bad} is not a ${r} by ${r} matrix of finite numbers.`);
    return new MatrixFilter(filter.start, taps);
  }

  get end(): number {
    return this.start + this.taps.length - 1;
  }

  /** Σ a(k). */
  get sum(): number[][] {
    const ones = zeros(this.taps.length).fill(1);
    return range(0, this.multiplicity).map((c) =>
      combine(
        ones,
        this.taps.map((tap) => tap[c]),
      ),
    );
  }

  /** The shift and the component of a function's number. */
  locate(index: number): [number, number] {
    const shift = Math.floor(index / this.multiplicity);
    return [shift, index - shift * this.multiplicity];
  }

  /** Of function `index`, with every function scaled to keep its L2 norm from level to level. */
  stencil(index: number): Stencil {
    const [shift, component] = this.locate(index);
    const { start, values } = this.#stencils[component];
    return { start: start + 2 * shift * this.multiplicity, values };
  }

  /** The first function from which on none takes a fine function before `fine`. */
  firstBeyond(fine: number): number {
    const r = this.multiplicity;
    const lastBefore = ({ start }: Stencil, c: number): number => (Math.ceil((fine - start) / (2 * r)) - 1) * r + c;
    return Math.max(...this.#stencils.map(lastBefore)) + 1;
  }

  /** One past the last fine function that those before `index` take. */
  reach(index: number): number {
    const stencils = range(index - this.multiplicity, index).map((i) => this.stencil(i));
    return Math.max(...stencils.map(({ start, values }) => start + values.length));
  }

  /** The filter of f(−x), with the components in reverse order. */
  reflected(): MatrixFilter {
    const flipped = this.taps.map((tap) => tap.map((row) => [...row].reverse()).reverse());
    return new MatrixFilter(-this.end, flipped.reverse());
  }
}

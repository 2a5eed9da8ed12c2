import { InputError, type KeyPath, suggestName } from '@undula/base';

/** Boundary scaling functions. */
export type BoundaryScaling =
  /** The shifts that the end cuts. */
  | 'truncated'
  /** The sums of those that reproduce polynomials. */
  | 'polynomial'
  /** The same for the powers of the distance with these degrees. */
  | { readonly degrees: readonly number[] }
  /** The part of the truncated shifts that belongs to these eigenvalues of A_L. */
  | { readonly eigenvalues: readonly number[] }
  /** φᴸ = 2 A_L φᴸ(2x) + 2 A (φ(2x − k)): `boundary` is A_L, and A starts at `firstInterior` (Theorem 5.13). */
  | { readonly boundary: readonly (readonly number[])[]; readonly interior: readonly (readonly number[])[] };

/** At the right end, functions are counted from the right. */
export interface EndOptions {
  /** The orders of the derivatives that vanish: [0] for u = 0, [0, 1] for a clamped end. */
  readonly vanishing?: readonly number[];
  /** α in ∂ₙu + αu = 0. */
  readonly robin?: number;
  /** A list is merged, and dependent functions are dropped. */
  readonly scaling?: BoundaryScaling | readonly BoundaryScaling[];
  /** The number k r + c of the first shift that is kept as it is. The smallest possible by default. */
  readonly firstInterior?: number;
  /** Each as its coefficients on the scaling functions of the next level, counted from the end. */
  readonly wavelets?: readonly (readonly number[])[];
  /** Of automatic boundary wavelets. Those of the bank by default. */
  readonly vanishingMoments?: number;
}

/** How the boundary functions are built. */
export type IntervalConstruction = 'orthonormal' | 'classical' | 'direct';

/** Of `intervalWavelets`. */
export interface IntervalWaveletOptions {
  /** [0, 1] by default. */
  readonly interval?: readonly [number, number];
  /** On level 0; 1 by default. */
  readonly cells?: number;
  /** By default `orthonormal` for an orthogonal bank without given wavelets or moments, and otherwise `direct`. */
  readonly construction?: IntervalConstruction;
  /** For both ends. `left` and `right` add to it. */
  readonly ends?: EndOptions;
  readonly left?: EndOptions;
  readonly right?: EndOptions;
}

export function requireThat(holds: boolean, path: KeyPath, reason: string, fix: string): void {
  if (!holds) throw new InputError('invalid-value', reason, { path, fix });
}

export function requireWhole(path: KeyPath, value: number, least: number, most: number = Infinity): void {
  const fix = `Give a whole number from ${least} ${most === Infinity ? 'up' : `to ${most}`}.`;
  requireThat(Number.isInteger(value) && value >= least && value <= most, path, `The value is ${value}.`, fix);
}

export function requireRows(path: KeyPath, rows: unknown): void {
  const holds = Array.isArray(rows) && rows.every((row) => Array.isArray(row) && row.every(Number.isFinite));
  requireThat(holds, path, 'It is not a list of rows of finite numbers.', 'Give one list of numbers per function.');
}

function requireKeys(path: KeyPath, options: object, known: string[]): void {
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray === undefined) return;
  throw new InputError('unknown-key', `There is no option "${stray}".`, { path, fix: suggestName(stray, known) });
}

export function checkOptions(options: IntervalWaveletOptions): void {
  requireKeys([], options, ['interval', 'cells', 'construction', 'ends', 'left', 'right']);
  const { interval = [0, 1], cells = 1, construction = 'direct' } = options;
  const length = interval[1] - interval[0];
  requireThat(length > 0 && length < Infinity, ['interval'], 'It has no finite length.', 'Give two ends, ascending.');
  requireWhole(['cells'], cells, 1);
  const constructions = ['orthonormal', 'classical', 'direct'];
  const fix = suggestName(String(construction), constructions);
  requireThat(constructions.includes(construction), ['construction'], `"${construction}" is unknown.`, fix);
  for (const key of ['ends', 'left', 'right'] as const) {
    const end = options[key] ?? {};
    requireKeys([key], end, ['vanishing', 'robin', 'scaling', 'firstInterior', 'wavelets', 'vanishingMoments']);
    requireRows([key, 'wavelets'], end.wavelets ?? []);
    requireThat(Array.isArray(end.vanishing ?? []), [key, 'vanishing'], 'It is not a list.', 'Give [0] for u = 0.');
    requireThat(Number.isFinite(end.robin ?? 0), [key, 'robin'], 'It is not a finite number.', 'Give one.');
  }
}

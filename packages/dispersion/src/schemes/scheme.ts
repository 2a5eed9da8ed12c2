import { InputError, underPath } from '@undula/base';
import { schema } from '@undula/core/method';
import type { DenseMatrix } from '@undula/linalg';
import type { PeriodicPatch } from '../patch/patch.js';
import type { PatchVector } from '../patch/sites.js';

/** Consecutive rows or columns of a local matrix. They must mean the same wherever the block or a translate appears. */
export interface LocalBlock {
  /** Any name, such as `vertex`, `edge` or `cell`. Blocks are the same if this and the position are. */
  readonly support: string;
  readonly position: PatchVector;
  readonly start: number;
  readonly size: number;
}

/** A part of the discrete form, with test functions by row and trial functions by column. */
export interface LocalMatrix {
  readonly matrix: DenseMatrix;
  readonly blocks: readonly LocalBlock[];
  /** Those of the columns, where they differ from those of the rows, as for a stencil. */
  readonly columnBlocks?: readonly LocalBlock[];
}

/** A discretisation of −Δu − k²u = 0. */
export interface BlochScheme {
  readonly name: string;
  /** The matrices whose translates add up to the whole form: one for each cell or edge of the patch, for example. */
  localMatrices(patch: PeriodicPatch, wavenumber: number): Iterable<LocalMatrix> | Promise<Iterable<LocalMatrix>>;
}

/** Refuses options that only a bounded problem has, and values by cell. The method checks the others itself. */
export function requireUniform(options: object, keys: readonly string[]): void {
  for (const [key, value] of Object.entries(options ?? {})) {
    underPath([key], () => {
      schema.choice(...keys).parse(key);
      if (value !== undefined && (key === 'degree' || key === 'rotation')) schema.number().parse(value);
      if (typeof value === 'function') throw new InputError('wrong-type', 'It must be the same in every cell.');
    });
  }
  const { degree, directions } = (options ?? {}) as Record<string, unknown>;
  if (degree === undefined && (directions === undefined || typeof directions === 'string'))
    throw new InputError('missing-key', 'A Bloch analysis needs a degree.', { path: ['degree'], fix: 'Give one.' });
}

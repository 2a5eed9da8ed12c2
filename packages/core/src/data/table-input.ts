import { type Complex, InputError, type KeyPath, underPath } from '@undula/base';
import type { Values } from '@undula/functions';
import * as schema from '../schema/builders.js';
import { type Constants, Schema, type SchemaType } from '../schema/schema.js';
import { type RangeName, checkRange } from './range.js';
import type { Bounds } from './table.js';

type Row = ArrayLike<number | string | Complex>;

/** Tabulated data. docs/problem-file.md describes each form. */
export interface TableInput {
  /** A list, a matrix or a list of matrices, on a uniform grid; or layers, as columns by name. */
  readonly table: Row | readonly Row[] | readonly (readonly Row[])[] | Readonly<Record<string, Row>>;
  /** What the table covers, as a range for each axis. The domain's bounding box by default. */
  readonly box?: readonly (readonly (number | string)[])[];
  /** Cells per axis, where the values are not laid out as the grid is. */
  readonly cells?: readonly (number | string)[];
  /** `top` by default, as on a map: the first row has the highest y. */
  readonly firstRow?: 'top' | 'bottom';
  /** The column of values. `value` by default, or the only one there is. */
  readonly column?: string;
  /** The axis across layers given by `from` and `to`, or by `thickness`. `x` by default. */
  readonly axis?: 'x' | 'y' | 'z';
  /** Between the positions in a column `x`, `y`, `z` or `r`. `step` by default: a value holds up to the next position. */
  readonly interpolation?: 'step' | 'linear';
  /** Multiplies every value, to change its unit. */
  readonly scale?: number | string;
}

const range = schema.list(schema.number(), { atLeast: 2, atMost: 2 }).map((pair) => {
  if (pair[0] < pair[1]) return pair;
  throw new InputError('out-of-range', `The range from ${pair[0]} to ${pair[1]} is empty.`, {
    fix: 'Give the lower end first.',
  });
});

export const tableSchema = schema.object({
  required: {
    table: new Schema((value) => value, {
      type: ['string', 'array', 'object'],
      description: 'The path of a CSV file; or a matrix of values, or columns by name',
    }),
  },
  optional: {
    box: schema.list(range, { atLeast: 1, atMost: 3 }).describe("What it covers; the domain's bounding box by default"),
    cells: schema.list(schema.integer({ atLeast: 1 }), { atLeast: 1, atMost: 3 }).describe('Cells per axis'),
    firstRow: schema.choice('top', 'bottom').describe('Where the first row lies; at the highest y by default'),
    column: schema.name().describe('The column of values'),
    axis: schema.choice('x', 'y', 'z').describe('The axis across the layers; x by default'),
    interpolation: schema.choice('step', 'linear').describe('Between positions; step by default'),
    scale: schema.number().describe('Multiplies every value'),
  },
});

export type TableKeys = SchemaType<typeof tableSchema>;

export interface TableContext {
  readonly constants: Constants;
  readonly bounds: Bounds;
  readonly range: RangeName | undefined;
}

export function tableError(path: KeyPath, reason: string, fix: string): InputError {
  return new InputError('invalid-table', reason, { path, fix });
}

export function refuseKeys(keys: TableKeys, names: readonly (keyof TableKeys)[], form: string): void {
  const given = names.find((name) => keys[name] !== undefined);
  if (given) throw tableError([given], `"${given}" does not apply to ${form}.`, 'Remove it.');
}

/** The range of each axis that the table spans. */
export function tableBox({ box = [] }: TableKeys, { lower, upper }: Bounds): number[][] {
  if (box.length <= lower.length) return lower.map((low, axis) => box[axis] ?? [low, upper[axis]]);
  throw tableError(
    ['box'],
    `The box has ${box.length} axes, and the domain ${lower.length}.`,
    'Give a range for each.',
  );
}

/** Checks and scales the entries of a table, and keeps each at its place in the grid. */
export class ValueStore implements Values {
  readonly re: Float64Array;
  im: Float64Array | null = null;
  private readonly entry = schema.complex();

  constructor(
    count: number,
    private readonly context: TableContext,
    private readonly scale: number = 1,
  ) {
    this.re = new Float64Array(count);
  }

  /** `value` is entry `index` of the list at `path`. */
  set(at: number, value: unknown, path: KeyPath, index: number): void {
    const { scale, context } = this;
    const plain = typeof value === 'number' ? scale * value : NaN;
    this.re[at] = plain;
    if (Number.isFinite(plain) && (plain > 0 || context.range === undefined || context.range === 'real')) return;
    underPath([...path, index], () => {
      const { re, im } = this.entry.parse(value, context);
      const scaled = this.entry.parse({ re: scale * re, im: scale * im });
      checkRange(scaled, context.range);
      this.re[at] = scaled.re;
      if (im !== 0) (this.im ??= new Float64Array(this.re.length))[at] = scaled.im;
    });
  }
}

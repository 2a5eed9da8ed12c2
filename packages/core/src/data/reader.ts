import { type Complex, InputError, type KeyPath, suggestName, underPath } from '@undula/base';
import { Formula, parseFormula, type Variable } from '@undula/functions';
import * as schema from '../schema/builders.js';
import { type Constants, Schema } from '../schema/schema.js';
import { isList, isPlainMap, wrongType } from '../schema/values.js';
import { type Callback, evaluateCallback } from './callback.js';
import { Data, type Zone } from './data.js';
import { Datum } from './datum.js';
import { checkRange, type RangeName } from './range.js';
import { readTable } from './read-table.js';
import type { Bounds } from './table.js';
import { type TableInput, tableSchema } from './table-input.js';

/** A number, a formula, a callback or a table. */
export type DatumInput = number | Complex | string | Formula | Callback | TableInput;
/** One datum, or one per region with `default` for the rest. */
export type DataInput = DatumInput | Readonly<Record<string, DatumInput>>;
/** A list of data, one per axis, or such a list per region. `0` is the zero vector. */
export type VectorInput = DataInput | readonly DataInput[] | Readonly<Record<string, readonly DatumInput[] | 0>>;

const datumJson = { anyOf: [{ type: ['number', 'string'] }, tableSchema.json] };
const dataJson = { anyOf: [datumJson, { type: 'object', additionalProperties: datumJson }] };
const listJson = { type: 'array', items: dataJson, maxItems: 3 };

/** These let any value through to `DataReader`, which knows the domain. */
export const datumSchema: Schema<unknown> = new Schema((value) => value, datumJson);
export const dataSchema: Schema<unknown> = new Schema((value) => value, dataJson);
export const vectorSchema: Schema<unknown> = new Schema((value) => value, {
  anyOf: [datumJson, listJson, { type: 'object', additionalProperties: { anyOf: [datumJson, listJson] } }],
});

export interface ReadOptions {
  readonly onBoundary?: boolean;
  /** Checked here for a constant or a table; a method checks other data where it samples them. */
  readonly range?: RangeName;
  /** What the word `exact` stands for. */
  readonly fromExact?: (zone: Zone, component: number) => Datum;
}

export interface DataScope {
  readonly constants: Constants;
  readonly dimension: number;
  /** The domain's bounding box, which a table covers. */
  readonly bounds: Bounds;
  readonly regionNames: readonly string[];
  readonly timeDependent: boolean;
  readonly hasExact: boolean;
}

const isTable = (value: unknown): boolean => isPlainMap(value) && value.table !== undefined;

/** Turns the data of one problem, as the user wrote them, into `Data`. */
export class DataReader {
  /** Everything read so far, to be checked against the mesh's regions. */
  readonly all: Data[] = [];

  constructor(readonly scope: DataScope) {}

  datum(value: unknown, path: KeyPath, options: ReadOptions = {}, isPartial: boolean = true): Datum {
    if (typeof value === 'function') {
      return Datum.fromEvaluator((points) => evaluateCallback(value as Callback, points, path), path);
    }
    return underPath(path, () => {
      const { constants, bounds } = this.scope;
      if (isTable(value)) return readTable(value, path, { constants, bounds, range: options.range }, isPartial);
      const formula = typeof value === 'string' ? parseFormula(value, { constants }) : value;
      if (formula instanceof Formula && !formula.constant) {
        for (const variable of formula.variables) this.checkVariable(variable, options);
        return Datum.fromFormula(formula, path);
      }
      const number = formula instanceof Formula ? formula.constant : formula;
      if (typeof number !== 'number' && !schema.isComplexValue(number)) throw wrongType('a number or a formula', value);
      const constant = schema.complex().parse(number);
      checkRange(constant, options.range);
      return Datum.fromConstant(constant, path);
    });
  }

  scalar(value: unknown, path: KeyPath, options: ReadOptions = {}, component: number = 0): Data {
    const data = this.readScalar(value, path, options, component);
    this.all.push(data);
    return data;
  }

  vector(value: unknown, path: KeyPath, options: ReadOptions = {}): Data[] {
    return Array.from({ length: this.scope.dimension }, (_, axis) => {
      if (!this.isRegionMap(value)) {
        return this.scalar(this.component(value, axis, path), isList(value) ? [...path, axis] : path, options, axis);
      }
      const parts = Object.entries(value).map(([name, part]) => [name, this.component(part, axis, [...path, name])]);
      return this.scalar(Object.fromEntries(parts), path, options, axis);
    });
  }

  position(value: readonly number[], path: KeyPath): readonly number[] {
    if (value.length === this.scope.dimension) return value;
    throw wrongType(`a list of ${this.scope.dimension}, one per axis`, value).with({ path });
  }

  region(name: string, path: KeyPath): string {
    const known = [...this.scope.regionNames, 'default'];
    if (known.includes(name)) return name;
    throw new InputError('unknown-region', `There is no region "${name}".`, { path, fix: suggestName(name, known) });
  }

  /** Where a region is called `table`, the key means that region. */
  private isRegionMap(value: unknown): value is Record<string, unknown> {
    if (!isPlainMap(value) || schema.isComplexValue(value)) return false;
    return !isTable(value) || this.scope.regionNames.includes('table');
  }

  private component(vector: unknown, axis: number, path: KeyPath): unknown {
    const { dimension } = this.scope;
    if (isList(vector) && vector.length === dimension) return vector[axis];
    if (vector === 0 || vector === '0' || vector === 'exact' || (dimension === 1 && !isList(vector))) return vector;
    throw wrongType(`a list of ${dimension}, one per axis`, vector).with({ path });
  }

  private readScalar(value: unknown, path: KeyPath, options: ReadOptions, component: number): Data {
    if (value === 'exact') return this.derive(path, options, component);
    if (!this.isRegionMap(value)) return Data.everywhere(this.datum(value, path, options, !!options.onBoundary));
    const entries = Object.entries(value);
    for (const [name] of entries) this.region(name, [...path, name]);
    const read = ([name, part]: [string, unknown]): [string, Datum] => [
      name,
      this.datum(part, [...path, name], options),
    ];
    if (entries.every(([, part]) => part !== 'exact')) return Data.perRegion(new Map(entries.map(read)), path);

    const derived = this.derive(path, options, component);
    const marker = Datum.fromConstant(0);
    const written = Data.perRegion(new Map(entries.map((e) => (e[1] === 'exact' ? [e[0], marker] : read(e)))), path);
    return Data.derived(path, (zone) => (written.in(zone) === marker ? derived : written).in(zone));
  }

  private derive(path: KeyPath, { fromExact }: ReadOptions, component: number): Data {
    if (fromExact && this.scope.hasExact)
      return Data.derived(path, (zone) => fromExact(zone, component).withPath(path));
    const reason = fromExact
      ? 'The problem has no "exact" to derive this from.'
      : 'This cannot be derived from "exact".';
    throw new InputError('no-exact', reason, {
      path,
      fix: `Write the datum out${fromExact ? ', or add "exact"' : ''}.`,
    });
  }

  private checkVariable(variable: Variable, { onBoundary }: ReadOptions): void {
    const { dimension, timeDependent } = this.scope;
    const needs = { x: 1, r: 1, t: 1, nx: 1, y: 2, theta: 2, ny: 2, z: 3, nz: 3 }[variable];
    const reason =
      (needs > dimension && `this problem is ${dimension}-dimensional`) ||
      (variable === 't' && !timeDependent && 'this problem has no time') ||
      (variable.startsWith('n') && !onBoundary && 'there is a normal only on boundaries and interfaces');
    if (!reason) return;
    throw new InputError('unknown-variable', `The formula uses "${variable}", but ${reason}.`, {
      fix: 'Leave it out.',
    });
  }
}

// Schemas are ours and not a library's: importing zod takes longer than a small solve, and a number here may be a formula.
import { type Complex, InputError, nearestName, suggestName, underPath } from '@undula/base';
import { parseFormula } from '@undula/functions';
import { Schema, type SchemaContext, type SchemaType } from './schema.js';
import { isList, isPlainMap, wrongType } from './values.js';

export interface NumberBounds {
  readonly atLeast?: number;
  readonly atMost?: number;
  readonly above?: number;
  readonly below?: number;
}

const formulaJson = { type: 'string', description: 'A formula of the constants' };

export function isComplexValue(value: unknown): value is Complex {
  if (!isPlainMap(value)) return false;
  return typeof value.re === 'number' && typeof value.im === 'number' && Object.keys(value).length === 2;
}

function readComplex(value: unknown, { constants }: SchemaContext): Complex {
  let result: Complex | undefined;
  if (typeof value === 'number') result = { re: value, im: 0 };
  else if (isComplexValue(value)) result = value;
  else if (typeof value === 'string') result = parseFormula(value, { constants }).constant;
  if (result === undefined) throw wrongType('a number', value, 'Write a number, or a formula without coordinates.');
  if (Number.isFinite(result.re) && Number.isFinite(result.im)) return result;
  throw new InputError('not-finite', `The value is ${Number.isFinite(result.re) ? result.im : result.re}.`, {
    fix: 'Give a finite number.',
  });
}

/** A complex number, or a formula for one. */
export function complex(): Schema<Complex> {
  return new Schema(readComplex, { anyOf: [{ type: 'number' }, formulaJson] });
}

function checkBounds(value: number, { atLeast, atMost, above, below }: NumberBounds): number {
  const broken =
    (atLeast !== undefined && value < atLeast && `at least ${atLeast}`) ||
    (atMost !== undefined && value > atMost && `at most ${atMost}`) ||
    (above !== undefined && value <= above && `above ${above}`) ||
    (below !== undefined && value >= below && `below ${below}`);
  if (broken) throw new InputError('out-of-range', `${value} is out of range.`, { fix: `Give a value ${broken}.` });
  return value;
}

function bounded(type: 'number' | 'integer', bounds: NumberBounds): Schema<number> {
  const { atLeast: minimum, atMost: maximum, above: exclusiveMinimum, below: exclusiveMaximum } = bounds;
  return new Schema(
    (value, context) => {
      const { re, im } = readComplex(value, context);
      if (Math.abs(im) > 1e-14 * Math.abs(re)) throw wrongType('a real number', value);
      if (type === 'number') return checkBounds(re, bounds);
      if (Math.abs(re - Math.round(re)) > 1e-12 * Math.abs(re)) throw wrongType('a whole number', re);
      return checkBounds(Math.round(re), bounds);
    },
    { anyOf: [{ type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }, formulaJson] },
  );
}

/** A real number within the bounds, or a formula for one. */
export function number(bounds: NumberBounds = {}): Schema<number> {
  return bounded('number', bounds);
}

/** A whole number within the bounds, or a formula for one. */
export function integer(bounds: NumberBounds = {}): Schema<number> {
  return bounded('integer', bounds);
}

/** True or false. */
export function boolean(): Schema<boolean> {
  return new Schema(
    (value) => {
      if (typeof value !== 'boolean') throw wrongType('true or false', value);
      return value;
    },
    { type: 'boolean' },
  );
}

/** Text. A number counts as its digits, since mesh files number their unnamed groups. */
export function name(): Schema<string> {
  return new Schema(
    (value) => {
      if (typeof value === 'number' || (typeof value === 'string' && value !== '')) return String(value);
      throw wrongType('a name', value);
    },
    { type: ['string', 'number'] },
  );
}

/** One of these words. Another is refused with the nearest as the fix. */
export function choice<const T extends string>(...choices: readonly T[]): Schema<T> {
  return new Schema(
    (value) => {
      if (typeof value !== 'string') throw wrongType(`one of ${choices.join(', ')}`, value);
      if ((choices as readonly string[]).includes(value)) return value as T;
      throw new InputError('unknown-choice', `"${value}" is not a choice here.`, { fix: suggestName(value, choices) });
    },
    { enum: choices },
  );
}

/** A list of items, with bounds on its length. */
export function list<T>(item: Schema<T>, { atLeast = 0, atMost }: NumberBounds = {}): Schema<T[]> {
  const length = atLeast === atMost ? `${atLeast}` : atMost ? `${atLeast} to ${atMost}` : `at least ${atLeast}`;
  return new Schema(
    (value, context) => {
      if (!isList(value)) throw wrongType('a list', value, 'Write a list in square brackets.');
      if (value.length < atLeast || value.length > (atMost ?? Infinity)) throw wrongType(`a list of ${length}`, value);
      return Array.from(value, (entry, i) => underPath([i], () => item.parse(entry, context)));
    },
    { type: 'array', items: item.json, minItems: atLeast, maxItems: atMost },
  );
}

/** A map whose keys the user chooses. */
export function record<T>(item: Schema<T>): Schema<Record<string, T>> {
  return new Schema(
    (value, context) => {
      if (!isPlainMap(value)) throw wrongType('a map of names', value, 'Write { name: value }.');
      const given = Object.entries(value).filter(([, entry]) => entry !== undefined);
      return Object.fromEntries(given.map(([key, entry]) => [key, underPath([key], () => item.parse(entry, context))]));
    },
    { type: 'object', additionalProperties: item.json },
  );
}

type Keys = Readonly<Record<string, Schema<unknown>>>;
type Parsed<K extends Keys> = { [Key in keyof K]: SchemaType<K[Key]> };

function unknownKey(key: string, known: string[]): InputError {
  // In `{ dirichlet: hypot(x, y) }` YAML ends the value at the comma and takes the rest for a key.
  const splitFormula = key.includes(')') && nearestName(key, known) === undefined;
  return new InputError('unknown-key', `There is no key "${key}" here.`, {
    path: [key],
    fix: splitFormula ? 'Put a formula that has commas in quotes.' : suggestName(key, known),
  });
}

/** A map with fixed keys. An unknown key is an error that names the nearest known one. */
export function object<R extends Keys = Record<never, never>, O extends Keys = Record<never, never>>(keys: {
  readonly required?: R;
  readonly optional?: O;
}): Schema<Parsed<R> & Partial<Parsed<O>>> {
  const all: Keys = { ...keys.required, ...keys.optional };
  const required = Object.keys(keys.required ?? {});
  return new Schema(
    (value, context) => {
      if (!isPlainMap(value)) throw wrongType(`a map with keys among ${Object.keys(all).join(', ')}`, value);
      const given = Object.keys(value).filter((key) => value[key] !== undefined);
      for (const key of given) if (!Object.hasOwn(all, key)) throw unknownKey(key, Object.keys(all));
      for (const key of required) {
        if (!given.includes(key)) throw new InputError('missing-key', `"${key}" is missing.`, { fix: 'Add it.' });
      }
      const entries = given.map((key) => [key, underPath([key], () => all[key].parse(value[key], context))]);
      return Object.fromEntries(entries) as Parsed<R> & Partial<Parsed<O>>;
    },
    {
      type: 'object',
      properties: Object.fromEntries(Object.entries(all).map(([key, { json }]) => [key, json])),
      required,
      additionalProperties: false,
    },
  );
}

/** A map with exactly one of these keys. */
export function oneKey<K extends Keys>(keys: K): Schema<Partial<Parsed<K>>> {
  const any = object({ optional: keys });
  const names = Object.keys(keys).join(', ');
  return new Schema(
    (value, context) => {
      if (!isPlainMap(value))
        throw wrongType('a map with one key', value, `Write { key: value } with one of ${names}.`);
      const parsed = any.parse(value, context);
      if (Object.keys(parsed).length === 1) return parsed;
      throw wrongType('a map with one key', value, `Give exactly one of ${names}.`);
    },
    { ...any.json, minProperties: 1, maxProperties: 1 },
  );
}

/** A value of several forms. Its form picks the schema, so the error speaks of the form that was meant. */
export function either<F extends Partial<Record<'scalar' | 'list' | 'map' | 'function', Schema<unknown>>>>(
  forms: F,
): Schema<SchemaType<F[keyof F]>> {
  const { function: _callback, ...inFiles } = forms;
  const schemas = Object.values(inFiles) as Schema<unknown>[];
  return new Schema(
    (value, context) => {
      const form = isList(value)
        ? 'list'
        : isPlainMap(value)
          ? 'map'
          : typeof value === 'function'
            ? 'function'
            : 'scalar';
      return (forms[form] ?? schemas[0]).parse(value, context) as SchemaType<F[keyof F]>;
    },
    { anyOf: schemas.map(({ json }) => json) },
  );
}

/** A function, which only a program can give. */
export function callback<F>(): Schema<F> {
  return new Schema(
    (value) => {
      if (typeof value !== 'function') throw wrongType('a function', value);
      return value as F;
    },
    { not: {} },
  );
}

/** A value, or `false` to switch the option off. */
export function orFalse<T>(item: Schema<T>): Schema<T | false> {
  return new Schema((value, context) => (value === false ? false : item.parse(value, context)), {
    anyOf: [item.json, { const: false }],
  });
}

// The keys of a problem file that do not belong to the problem itself.
import { InputError, suggestName, underPath } from '@undula/base';
import type { Problem, SolveOptions } from '@undula/core';
import { type JsonSchema, meshSettingsSchema, problemSchemas, schema, solveOptionSchemas } from '@undula/core/method';
import { quote } from '../text/quote.js';
import { isMap, type PlainMap } from './tree.js';

const VERSION = 1;

/** The `method` key of a problem file. */
export interface MethodSettings {
  /** Undefined where the file gives options and leaves the choice open. */
  readonly name: string | undefined;
  /** As written. The method's `optionsSchema.parse(options, problem)` checks them and evaluates their formulas. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The options of `solve` that a problem file can hold. */
export type FileSolveOptions = Omit<
  SolveOptions,
  'method' | 'threads' | 'solver' | 'signal' | 'onProgress' | 'onSnapshot'
>;

export function requireKnownVersion({ version = VERSION }: PlainMap): void {
  const number = typeof version === 'string' || typeof version === 'number' ? Number(version) : NaN;
  if (number === VERSION) return;
  const [reason, fix] =
    number > VERSION
      ? [`The file is of version ${number}, and this Undula reads version ${VERSION}.`, 'Install a newer Undula.']
      : ['This is not a version of the problem file format.', `Write ${VERSION}, or leave the key out.`];
  throw new InputError('unknown-version', reason, { path: ['version'], fix });
}

function fileKeys(): string[] {
  return ['method', ...Object.keys(solveOptionSchemas()), 'version'];
}

function adviseOn(key: string, document: PlainMap, known: string[], owners: string[]): string {
  if (isMap(document.constants) && Object.hasOwn(document.constants, key)) return `Did you mean "constants.${key}"?`;
  if (Object.hasOwn(meshSettingsSchema.json.properties as object, key)) return 'It belongs under "mesh".';
  if (key === 'degree' || key === 'order') return 'It belongs under "method".';
  return `${owners.length > 0 ? `It belongs to the equation ${owners.join(' or ')}. ` : ''}${suggestName(key, known)}`;
}

/** The keys for `createProblem`. Unknown ones are refused here, where the file's own keys can be suggested too. */
export function problemKeys(document: PlainMap): PlainMap {
  const equations = Object.entries(problemSchemas()).map(([name, json]) => ({
    name,
    keys: Object.keys(json.properties as object),
  }));
  const stated = equations.filter(({ name }) => name === document.equation);
  const ofProblem = new Set((stated.length > 0 ? stated : equations).flatMap(({ keys }) => keys));
  const known = [...ofProblem, ...fileKeys()];
  const unknown = Object.keys(document).find((key) => key !== '$schema' && !known.includes(key));
  // Under an unknown equation, that is the fault to report.
  if (unknown !== undefined && (stated.length > 0 || document.equation === undefined)) {
    const owners = equations.filter(({ keys }) => keys.includes(unknown)).map(({ name }) => name);
    throw new InputError('unknown-key', `There is no key ${quote(unknown)} here.`, {
      path: [unknown],
      fix: adviseOn(unknown, document, known, owners),
    });
  }
  return Object.fromEntries(Object.entries(document).filter(([key]) => ofProblem.has(key)));
}

export function readMethod({ method }: PlainMap): MethodSettings | undefined {
  if (method === undefined) return undefined;
  const { name, ...options } = isMap(method) ? method : { name: method };
  if (name === undefined || (typeof name === 'string' && name !== '')) return { name, options };
  throw new InputError('wrong-type', "Expected a method's name.", {
    path: isMap(method) ? ['method', 'name'] : ['method'],
    fix: 'Write method: NAME, or method: { name: NAME, degree: 5 }.',
  });
}

function readOption(key: string, value: unknown, json: JsonSchema, problem: Problem): unknown {
  if (key === 'mesh') return meshSettingsSchema.parse(value, problem);
  const [first] = (json.anyOf ?? []) as { type?: string; exclusiveMinimum?: number; exclusiveMaximum?: number }[];
  if (first?.type !== 'number') return value;
  return schema.number({ above: first.exclusiveMinimum, below: first.exclusiveMaximum }).parse(value, problem);
}

/** The options of `solve`, with the mesh and the numbers evaluated. `solve` checks any others. */
export function readOptions(document: PlainMap, problem: Problem): FileSolveOptions {
  const given = Object.entries(solveOptionSchemas()).filter(([key]) => document[key] !== undefined);
  return Object.fromEntries(
    given.map(([key, json]) => [key, underPath([key], () => readOption(key, document[key], json, problem))]),
  );
}

import { InputError, underPath, type Warning } from '@undula/base';
import { Mesh } from '@undula/mesh';
import { resolveConstants } from '../data/constants.js';
import type { Data } from '../data/data.js';
import type { Datum } from '../data/datum.js';
import { DataReader, datumSchema, vectorSchema } from '../data/reader.js';
import * as schema from '../schema/builders.js';
import { type JsonSchema, Schema } from '../schema/schema.js';
import { freeze, isPlainMap, snapshot, wrongType } from '../schema/values.js';
import { boundarySchema, readConditions } from './conditions.js';
import { type Domain, describeDomain, domainSchema, radialDimension } from './domain.js';
import type { Equation } from './equation.js';
import { type Equations, equations, type Problem } from './equations/index.js';
import { checkShapeIsCovered, facetConditions } from './facet-conditions.js';
import { rememberInternals } from './internals.js';
import { applyRegions } from './mesh.js';
import type { FieldDescription } from './types.js';

interface CommonKeys {
  readonly domain: Domain;
  readonly boundary: Record<string, Record<string, unknown>>;
  readonly regions?: Record<string, unknown>;
  readonly exact?: unknown;
  readonly duration?: number;
}

const exactSchema = new Schema((value) => value, {
  anyOf: [vectorSchema.json, schema.object({ required: { fields: schema.record(vectorSchema) } }).json],
  description: 'The true solution, to report errors against',
});

function inputSchema(equation: Equation): Schema<CommonKeys & Record<string, unknown>> {
  return schema.object({
    required: {
      equation: schema.choice(equation.name),
      domain: domainSchema,
      ...equation.required,
      boundary: boundarySchema(equation).describe('A condition for each boundary name, and "default" for the rest'),
    },
    optional: {
      constants: schema.record(datumSchema).describe('Names for use in every formula and number'),
      regions: schema.record(datumSchema).describe('Names for the cells whose centre meets a condition'),
      ...equation.optional,
      exact: exactSchema,
    },
  });
}

/** The JSON Schema of each equation's keys, by the equation's name. */
export function problemSchemas(): Record<string, JsonSchema> {
  return Object.fromEntries(Object.entries(equations).map(([name, define]) => [name, inputSchema(define()).json]));
}

function readExact(written: unknown, fields: readonly FieldDescription[], reader: DataReader): Map<string, Data[]> {
  const read = ({ name, vector, complex }: FieldDescription, value: unknown, path: string[]): [string, Data[]] => {
    const options = { range: complex ? undefined : ('real' as const) };
    return [name, vector ? reader.vector(value, path, options) : [reader.scalar(value, path, options)]];
  };
  if (written === undefined) return new Map();
  if (!isPlainMap(written) || !isPlainMap(written.fields)) return new Map([read(fields[0], written, ['exact'])]);
  const known = schema.object({ optional: Object.fromEntries(fields.map(({ name }) => [name, vectorSchema])) });
  const given = underPath(['exact'], () => schema.object({ required: { fields: known } }).parse(written)).fields;
  const stated = fields.filter(({ name }) => given[name] !== undefined);
  return new Map(stated.map((field) => read(field, given[field.name], ['exact', 'fields', field.name])));
}

function readRegions(
  written: Record<string, unknown>,
  taken: readonly string[],
  reader: DataReader,
): Map<string, Datum> {
  const inSpace = new DataReader({ ...reader.scope, timeDependent: false });
  return new Map(
    Object.entries(written).map(([name, condition]) => {
      const path = ['regions', name];
      if (name !== 'default' && !taken.includes(name)) return [name, inSpace.datum(condition, path)];
      throw new InputError('duplicate-region', `The name "${name}" is already in use.`, {
        path,
        fix: 'Choose another.',
      });
    }),
  );
}

function equationOf(input: unknown): Equation {
  if (!isPlainMap(input)) throw wrongType('a map of keys that describe a problem', input);
  const names = Object.keys(equations) as (keyof Equations)[];
  if (input.equation !== undefined)
    return equations[underPath(['equation'], () => schema.choice(...names).parse(input.equation))]();
  // A misspelt "equation" is better reported as that than as a missing key.
  const everyKey = Object.values(problemSchemas()).flatMap((json) => Object.keys(json.properties as object));
  schema.object({ optional: Object.fromEntries(everyKey.map((key) => [key, datumSchema])) }).parse(input);
  throw new InputError('missing-key', '"equation" is missing.', {
    fix: `Add it. The choices are: ${names.join(', ')}.`,
  });
}

/** Makes and checks a problem from the keys of a problem file. `domain` is a shape or a mesh. */
export function createProblem<E extends keyof Equations>(
  input: { equation: E } & Equations[E]['input'],
): Equations[E]['problem'];
export function createProblem(input: unknown): Problem;
export function createProblem(given: unknown): Problem {
  return problemOf(equationOf(given), given as object);
}

export function problemOf<P extends Problem>(equation: Equation, given: object): P {
  const written: Record<string, unknown> = snapshot({ ...given, equation: equation.name });
  const constants = underPath(['constants'], () => resolveConstants(written.constants));
  const input = inputSchema(equation).parse(written, { constants });
  const { domain, duration } = input;
  const summary = describeDomain(domain);
  const { dimension } = summary;
  const reader = new DataReader({
    constants,
    dimension,
    regionNames: [...summary.regions, ...Object.keys(input.regions ?? {})],
    timeDependent: duration !== undefined,
    hasExact: input.exact !== undefined,
    bounds: summary,
  });
  const regions = readRegions(input.regions ?? {}, summary.regions, reader);
  const fields = equation.fields(dimension);
  const exact = readExact(input.exact, fields, reader);
  const warnings: Warning[] = [];
  const parts = equation.build(input, {
    reader,
    dimension,
    radialDimension: radialDimension(domain),
    warn: (warning) => warnings.push(warning),
    exact(field, zone) {
      const components = exact.get(field);
      if (components) return components.map((data) => data.in(zone));
      throw new InputError('no-exact', `"exact" does not give the field "${field}".`, {
        path: ['exact'],
        fix: `Write it as { fields: { ${fields.map(({ name }) => `${name}: …`).join(', ')} } }.`,
      });
    },
  });
  const boundary = readConditions(input.boundary, summary.boundaries, {
    reader,
    operators: parts.operators,
    field: fields[0],
  });

  for (const entry of [...boundary.values(), ...exact.values()]) freeze(entry);
  const problem = freeze({
    equation: equation.name,
    ...{ domain, dimension, constants, regions, boundary, fields, exact, duration, warnings },
    ...parts.properties,
    with(changes: unknown) {
      if (!isPlainMap(changes)) throw wrongType('a map of the keys to change', changes);
      if ((changes.equation ?? equation.name) === equation.name) return problemOf(equation, { ...written, ...changes });
      throw new InputError('invalid-value', 'A problem keeps its equation.', {
        path: ['equation'],
        fix: 'Make a new one with createProblem({ … }).',
      });
    },
  }) as unknown as P;
  rememberInternals(problem, { equation, written, parts, allData: reader.all });
  if (domain instanceof Mesh) facetConditions({ boundary, domain }, applyRegions(problem, domain), { thinWalls: true });
  else checkShapeIsCovered(domain, boundary);
  return problem;
}

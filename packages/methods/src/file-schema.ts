import { type JsonSchema, problemSchemas, solveOptionSchemas } from '@undula/core/method';
import { listMethods } from './catalogue.js';
import type { CatalogueOptions } from './entry.js';

type Properties = Record<string, unknown>;

const propertiesOf = (schema: JsonSchema): Properties => (schema.properties ?? {}) as Properties;

/** Editors report errors in a conditional branch far better than in one of several alternatives. */
function when(key: string, value: string, then: JsonSchema): JsonSchema {
  return { if: { properties: { [key]: { const: value } }, required: [key] }, then };
}

async function methodSchema(options: CatalogueOptions): Promise<JsonSchema> {
  const entries = listMethods(options);
  const name = { anyOf: entries.map((entry) => ({ const: entry.name, description: entry.summary })) };
  const branches: JsonSchema[] = [];
  for (const entry of entries) {
    const { json } = (await entry.load())().optionsSchema;
    branches.push(when('name', entry.name, { ...json, properties: { name: true, ...propertiesOf(json) } }));
  }
  return {
    description: 'A name, or a name with options; the fastest method that fits by default',
    if: { type: 'object' },
    then: { type: 'object', properties: { name }, allOf: branches },
    else: name,
  };
}

/** The keys that every equation defines in the same way. */
function sharedProperties([first, ...others]: JsonSchema[]): Properties {
  const isShared = ([key, value]: [string, unknown]): boolean =>
    others.every((other) => JSON.stringify(propertiesOf(other)[key]) === JSON.stringify(value));
  return Object.fromEntries(Object.entries(propertiesOf(first)).filter(isShared));
}

/** Every datum may be a table, whose schema would otherwise make up most of the file. */
function withTableDefinedOnce(schema: JsonSchema): JsonSchema {
  const names = new Map<string, string>();
  const text = JSON.stringify(schema, (_key, value: JsonSchema | null) => {
    if (value?.type !== 'object' || !('table' in propertiesOf(value))) return value;
    const table = JSON.stringify(value);
    if (!names.has(table)) names.set(table, `table${names.size || ''}`);
    return { $ref: `#/definitions/${names.get(table)}` };
  });
  const definitions = Object.fromEntries([...names].map(([table, name]) => [name, JSON.parse(table)]));
  return { ...JSON.parse(text), definitions };
}

/** The JSON Schema (draft 7) of problem files, for editors. It loads every method. */
export async function problemFileSchema(options: CatalogueOptions = {}): Promise<JsonSchema> {
  const equations = problemSchemas();
  const common: Properties = {
    $schema: { type: 'string' },
    version: { const: 1, description: 'The version of the file format' },
    equation: { enum: Object.keys(equations) },
    ...sharedProperties(Object.values(equations)),
    ...solveOptionSchemas(),
    method: await methodSchema(options),
  };
  const checkedAbove = Object.fromEntries(Object.keys(common).map((key) => [key, true]));
  return withTableDefinedOnce({
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Undula problem file',
    type: 'object',
    required: ['equation'],
    properties: common,
    allOf: Object.entries(equations).map(([name, schema]) =>
      when('equation', name, { ...schema, properties: { ...propertiesOf(schema), ...checkedAbove } }),
    ),
  });
}

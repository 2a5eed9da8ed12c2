// Completion from the JSON Schema of problem files.
import type { Completion, CompletionSource } from '@codemirror/autocomplete';
import { findConstants } from './constants.js';
import { keyPlace } from './key-path.js';

export interface Schema {
  readonly $ref?: string;
  readonly definitions?: Record<string, Schema>;
  readonly description?: string;
  readonly properties?: Record<string, Schema>;
  readonly additionalProperties?: Schema;
  readonly items?: Schema;
  readonly anyOf?: Schema[];
  readonly oneOf?: Schema[];
  readonly allOf?: Schema[];
  readonly if?: Schema;
  readonly then?: Schema;
  readonly else?: Schema;
  readonly enum?: unknown[];
  readonly const?: unknown;
}

/** The schema, and all the branches and list items within it that may apply to this text. */
function alternatives(schema: Schema | undefined, root: Schema, text: string): Schema[] {
  if (!schema || typeof schema !== 'object') return [];
  const holds = Object.entries(schema.if?.properties ?? {}).every(([key, { const: value }]) =>
    new RegExp(`\\b${key}"?: *["']?${value}(?![\\w-])`).test(text),
  );
  const { $ref, items, anyOf = [], oneOf = [], allOf = [] } = schema;
  const target = $ref === undefined ? undefined : root.definitions?.[$ref.slice($ref.lastIndexOf('/') + 1)];
  const inner = [target, items, holds ? schema.then : undefined, schema.else, ...anyOf, ...oneOf, ...allOf];
  return [schema, ...inner.flatMap((each) => alternatives(each, root, text))];
}

function schemasAt(root: Schema, text: string, path: readonly string[]): Schema[] {
  const step = (schemas: Schema[], key: string): Schema[] =>
    schemas.flatMap((schema) => alternatives(schema.properties?.[key] ?? schema.additionalProperties, root, text));
  return path.reduce(step, alternatives(root, root, text));
}

function keysOf({ properties = {} }: Schema): Completion[] {
  return Object.entries(properties).map(([label, { description }]) => ({
    label,
    apply: `${label}: `,
    info: description,
    type: 'property',
  }));
}

function valuesOf(schema: Schema): Completion[] {
  const values = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  return values.map((value) => ({ label: String(value), info: schema.description, type: 'enum' }));
}

export function completeFrom(loadSchema: () => Promise<Schema | undefined>): CompletionSource {
  return async (context) => {
    const from = context.matchBefore(/[a-z$][\w-]*/i)?.from ?? context.pos;
    const text = context.state.doc.toString();
    const place = keyPlace(text.slice(0, from));
    if (!place || (from === context.pos && !context.explicit)) return null;
    const root = (await loadSchema()) ?? {};
    let options = schemasAt(root, text, place.path).flatMap(place.isKey ? keysOf : valuesOf);
    if (!place.isKey && options.every(({ label }) => label === 'exact'))
      options = [...options, ...findConstants(text).map(({ name }) => ({ label: name, type: 'variable' }))];
    const unique = options.filter(({ label }, i) => options.findIndex((other) => other.label === label) === i);
    return { from, options: unique, validFor: /^[\w-]*$/ };
  };
}

import { InputError, suggestName, underPath } from '@undula/base';
import type { Method } from '@undula/core';
import type { Constants } from '@undula/core/method';
import type { CatalogueOptions, MethodEntry } from './entry.js';
import * as families from './families/index.js';

/** The options of `createMethod`. */
export interface CreateMethodOptions extends CatalogueOptions {
  /** The names that formulas in the method's options may use: a problem's `constants`. */
  readonly constants?: Constants;
}

function checkEntry(entry: Partial<MethodEntry> | null, index: number): void {
  const valid = {
    name: typeof entry?.name === 'string',
    summary: typeof entry?.summary === 'string',
    equations: Array.isArray(entry?.equations),
    rank: typeof entry?.rank === 'number' || typeof entry?.rank === 'function',
    load: typeof entry?.load === 'function',
  };
  const lacking = Object.entries(valid).flatMap(([key, isValid]) => (isValid ? [] : key));
  if (lacking.length === 0) return;
  throw new InputError('wrong-type', `This catalogue entry lacks ${lacking.join(', ')}.`, {
    path: ['methods', index],
    fix: 'Write { name, summary, equations, rank, load: async () => factory }.',
  });
}

/** Every method, in order of name. No method's package is loaded. */
export function listMethods({ methods = [] }: CatalogueOptions = {}): MethodEntry[] {
  methods.forEach(checkEntry);
  const byName = new Map([...Object.values(families).flat(), ...methods].map((entry) => [entry.name, entry]));
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

export async function loadFactory(
  name: string,
  { methods }: CatalogueOptions,
): Promise<(options: object, constants?: Constants) => Method> {
  const entries = listMethods({ methods });
  const entry = entries.find((candidate) => candidate.name === name);
  if (!entry) {
    const names = entries.map((known) => known.name);
    throw new InputError('unknown-method', `There is no method "${name}".`, {
      path: ['method'],
      fix: suggestName(String(name), names),
    });
  }
  const factory = await entry.load();
  return (options, constants = {}) =>
    factory(underPath(['method'], () => factory().optionsSchema.parse(options, { constants })) as never);
}

/** Loads the method of this name, and checks its options. */
export async function createMethod(
  name: string,
  options: object = {},
  { constants, methods }: CreateMethodOptions = {},
): Promise<Method> {
  return (await loadFactory(name, { methods }))(options, constants);
}

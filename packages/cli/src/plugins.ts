import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '@undula/base';
import type { MethodEntry } from '@undula/methods';

/** The catalogue entries that a module exports as `methods`. It is a file, or a package seen from the current folder. */
export async function loadPlugin(name: string): Promise<MethodEntry[]> {
  let methods: unknown;
  try {
    const file = createRequire(resolve('undula.js')).resolve(existsSync(name) ? resolve(name) : name);
    ({ methods } = await import(pathToFileURL(file).href));
  } catch (cause) {
    const [why] = String((cause as Error)?.message ?? cause).split('\n');
    throw new InputError('bad-plugin', `The plugin "${name}" cannot be loaded: ${why}.`, {
      fix: 'Give the path of a JavaScript module, or the name of an installed package.',
      cause,
    });
  }
  if (Array.isArray(methods)) return methods;
  throw new InputError('bad-plugin', `The plugin "${name}" does not export a list named "methods".`, {
    fix: 'Write export const methods = [{ name, summary, equations, rank, load }].',
  });
}

import { readdirSync } from 'node:fs';
import type { Suite } from './suite.js';

const suitesFolder = new URL('./suites/', import.meta.url);

export const suiteNames: readonly string[] = readdirSync(suitesFolder).map((file) => file.replace(/\.js$/, ''));

export async function loadSuite(name: string): Promise<Suite> {
  return ((await import(new URL(`${name}.js`, suitesFolder).href)) as { default: Suite }).default;
}

/** As `suite/case`. */
export async function casesOf(suiteName: string): Promise<string[]> {
  return Object.keys(await loadSuite(suiteName)).map((name) => `${suiteName}/${name}`);
}

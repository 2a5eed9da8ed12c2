import { InputError, suggestName } from '@undula/base';
import { fileLimits } from '../limits.js';
import { quote } from '../text/quote.js';
import { isMap, type Place, type PlainMap, requireOrdinaryKey, tooDeep } from './tree.js';

const STEP = /\[(\d+)\]|(?:^|\.)(?:"([^"]*)"|([^.[\]="]+))/y;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

class Override {
  readonly keys: string[] = [];
  readonly valueText: string;
  readonly locate: Place['locate'];

  constructor(text: string) {
    this.locate = () => ({ file: `--set ${quote(text).slice(1, -1)}` });
    let at = 0;
    for (STEP.lastIndex = 0; ; at = STEP.lastIndex) {
      const step = STEP.exec(text);
      if (!step) break;
      this.keys.push(step[1] ?? step[2] ?? step[3].trim());
    }
    this.valueText = text.slice(at + 1).trim();
    if (this.keys.length === 0 || text[at] !== '=' || this.valueText === '') {
      throw this.error('This is not of the form key.path=value.', 'Write it as mesh.cells=8 or domain.box[0][1]=2.');
    }
    if (this.keys.length > fileLimits.nestingDepth) throw tooDeep(this.locate());
    for (const key of this.keys) requireOrdinaryKey(key, this.locate);
  }

  error(reason: string, fix: string): InputError {
    return new InputError('invalid-override', reason, { location: this.locate(), fix });
  }

  /** Lists, maps and quoted text are YAML. All else is taken whole, so a formula needs no quotes of its own. */
  async value(): Promise<unknown> {
    const text = this.valueText;
    if (NUMBER.test(text)) return Number(text);
    if (/^(true|false|null)$/.test(text)) return JSON.parse(text) as unknown;
    if (!/^["'[{]/.test(text)) return text;
    const { readYaml } = await import('./yaml.js');
    try {
      return readYaml(text, undefined).value;
    } catch (error) {
      throw error instanceof InputError ? error.with({ location: this.locate() }) : error;
    }
  }

  requireIndex(list: readonly unknown[], depth: number): void {
    const key = this.keys[depth];
    if (/^(0|[1-9]\d*)$/.test(key) && Number(key) <= list.length) return;
    const reason = `${this.keys.slice(0, depth).join('.')} is a list of ${list.length}, and has no entry ${quote(key)}.`;
    throw this.error(reason, `Count from 0; the index ${list.length} adds an entry.`);
  }
}

function assign(document: PlainMap, root: Place, override: Override, value: unknown): void {
  const { keys, locate } = override;
  let [parent, place] = [document, root];
  for (const [depth, key] of keys.entries()) {
    if (Array.isArray(parent)) override.requireIndex(parent, depth);
    if (depth === keys.length - 1) break;
    const old = Object.hasOwn(parent, key) ? parent[key] : undefined;
    const oldPlace = place.children?.get(key) ?? (old === undefined ? { locate } : { locate: place.locate });
    const child = { locate: oldPlace.locate, children: oldPlace.children ?? new Map<string, Place>() };
    if (depth === 0 && key === 'method' && typeof old === 'string') parent[key] = { name: old };
    else if (old === undefined || old === null) {
      if (value === null) return;
      parent[key] = {};
    } else if (typeof old !== 'object') {
      const name = keys.slice(0, depth + 1).join('.');
      throw override.error(`${name} is a single value, and has no parts.`, `Set ${name} as a whole.`);
    }
    place.children?.set(key, child);
    [parent, place] = [parent[key] as PlainMap, child];
  }
  const last = keys[keys.length - 1];
  if (value !== null) {
    parent[last] = value;
    place.children?.set(last, { locate });
  } else if (Array.isArray(parent)) {
    parent.splice(Number(last), 1);
    for (let i = Number(last); i <= parent.length; i++) {
      place.children?.set(String(i), place.children.get(String(i + 1)) ?? { locate: place.locate });
    }
  } else {
    delete parent[last];
    place.children?.delete(last);
  }
}

function mentions(value: unknown, name: string): boolean {
  if (typeof value === 'string') return value.match(/[\p{L}_][\p{L}\d_]*/gu)?.includes(name) ?? false;
  return typeof value === 'object' && value !== null && Object.values(value).some((part) => mentions(part, name));
}

const constantNames = ({ constants }: PlainMap): string[] => (isMap(constants) ? Object.keys(constants) : []);

/** Applies `key.path=value` texts in order. The value `null` removes its key. */
export async function applyOverrides(document: PlainMap, root: Place, texts: readonly string[]): Promise<void> {
  const written = constantNames(document);
  const overrides = texts.map((text) => new Override(text));
  for (const override of overrides) assign(document, root, override, await override.value());
  // A misspelt constant would otherwise leave the problem as it was, without a word.
  for (const { keys, locate } of overrides) {
    const [first, name] = keys;
    if (first !== 'constants' || keys.length !== 2 || written.includes(name) || mentions(document, name)) continue;
    throw new InputError('unknown-constant', `The problem neither has nor uses a constant ${quote(name)}.`, {
      location: locate(),
      path: keys,
      fix: suggestName(name, written),
    });
  }
}

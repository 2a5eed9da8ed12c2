// What the YAML and JSON readers share: plain data, and beside it the place of each key.
import { type FileLocation, InputError, type KeyPath } from '@undula/base';
import { fileLimits } from '../limits.js';
import { quote } from '../text/quote.js';

export interface Place {
  /** Computed on demand, since only a message needs it. */
  readonly locate: () => FileLocation;
  /** By key, or by a list's index as text. */
  readonly children?: Map<string, Place>;
}

export interface Tree {
  readonly value: unknown;
  readonly place: Place;
}

export type PlainMap = Record<string, unknown>;

export function isMap(value: unknown): value is PlainMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function listTree(items: readonly Tree[], locate: Place['locate']): Tree {
  const children = new Map(items.map(({ place }, i) => [String(i), place]));
  return { value: items.map(({ value }) => value), place: { locate, children } };
}

export function requireOrdinaryKey(key: string, locate: Place['locate']): void {
  if (key !== '__proto__') return;
  throw new InputError('reserved-name', '"__proto__" cannot be a key.', {
    location: locate(),
    fix: 'Choose another name.',
  });
}

export class MapTree implements Tree {
  readonly value: PlainMap = {};
  readonly place: Required<Place>;

  constructor(locate: Place['locate']) {
    this.place = { locate, children: new Map() };
  }

  /** An entry is reported at its key, which `locate` finds. */
  add(key: string, locate: Place['locate'], { value, place }: Tree): void {
    requireOrdinaryKey(key, locate);
    const earlier = this.place.children.get(key);
    if (earlier) {
      const line = earlier.locate().line;
      throw new InputError('duplicate-key', `${quote(key)} is given twice${line ? `, first on line ${line}` : ''}.`, {
        location: locate(),
        fix: 'Keep one of the two.',
      });
    }
    this.value[key] = value;
    this.place.children.set(key, { locate, children: place.children });
  }
}

export function tooDeep(location: FileLocation): InputError {
  return new InputError('too-deep', `Lists and maps are nested more than ${fileLimits.nestingDepth} deep.`, {
    location,
    fix: 'Look for brackets that are never closed.',
  });
}

/** The place of the longest start of `path` that is written down. */
export function placeOf(root: Place, path: KeyPath): Place {
  let place = root;
  for (const key of path) {
    const child = place.children?.get(String(key));
    if (!child) break;
    place = child;
  }
  return place;
}

import { InputError } from '@undula/base';

/** The indices ascending and without repeats. Each must be below `count`. */
export function indexGroup(indices: ArrayLike<number>, count: number, owner: string, item: string): Int32Array {
  let ascending = true;
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      throw new InputError(
        'invalid-mesh',
        `${owner} has ${item} ${index}, but the ${item}s are numbered 0 to ${count - 1}.`,
      );
    }
    ascending &&= i === 0 || index > indices[i - 1];
  }
  const group = Int32Array.from(indices);
  return ascending ? group : group.sort().filter((index, i) => i === 0 || index !== group[i - 1]);
}

/** Adds an item to the list of `key`. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The groups of new items, given the old item that each came from (or -1). */
export function inheritGroups(
  groups: ReadonlyMap<string, Int32Array>,
  parents: Int32Array,
  parentCount: number,
): Map<string, Int32Array> {
  if (groups.size === 0) return new Map();
  const start = new Int32Array(parentCount + 2);
  for (const parent of parents) if (parent >= 0) start[parent + 2]++;
  for (let i = 2; i < start.length; i++) start[i] += start[i - 1];
  const children = new Int32Array(parents.length);
  parents.forEach((parent, child) => {
    if (parent >= 0) children[start[parent + 1]++] = child;
  });
  const inherit = (members: Int32Array): Int32Array => {
    const group: number[] = [];
    for (const parent of members) for (let i = start[parent]; i < start[parent + 1]; i++) group.push(children[i]);
    return Int32Array.from(group).sort();
  };
  return new Map([...groups].map(([name, members]) => [name, inherit(members)]));
}

/** One number for an edge, whichever way it runs. Exact for up to 94 million vertices. */
export function edgeKey(a: number, b: number): number {
  return a < b ? (b * (b + 1)) / 2 + a : (a * (a + 1)) / 2 + b;
}

import type { Mesh } from '@undula/mesh';

/** For each item, the place of its group among `groups`, or -1. Where groups overlap, the smallest one counts. */
export function smallestGroups(groups: ReadonlyMap<string, Int32Array>, count: number): Int32Array {
  const owners = new Int32Array(count).fill(-1);
  const largestFirst = [...[...groups.values()].entries()].sort(([, a], [, b]) => b.length - a.length);
  for (const [index, members] of largestFirst) for (const member of members) owners[member] = index;
  return owners;
}

/** For each cell, a number that it shares with the cells that are in just the same regions. */
export function zonesOf(mesh: Mesh): Int32Array {
  const zones = new Int32Array(mesh.cellCount);
  let count = 1;
  for (const cells of mesh.regions.values()) {
    const split = new Map<number, number>();
    for (const cell of cells) {
      if (!split.has(zones[cell])) split.set(zones[cell], count++);
      zones[cell] = split.get(zones[cell]) ?? 0;
    }
  }
  return zones;
}

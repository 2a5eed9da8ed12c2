import type { Elements, RawMesh } from '../raw-mesh.js';
import { emptyTable, mixBits } from '../assemble/corner-sets.js';

/** For each point, the first one at exactly the same place. */
function firstAtEachPlace(coordinates: Float64Array): Int32Array {
  // Adding 0 turns -0 into 0, so that equal numbers have equal bits.
  const words = new Int32Array(coordinates.map((x) => x + 0).buffer);
  const width = 6;
  const firsts = new Int32Array(coordinates.length / 3);
  const table = emptyTable(firsts.length);
  const mask = table.length - 1;
  const same = (a: number, b: number): boolean => {
    for (let w = 0; w < width; w++) if (words[width * a + w] !== words[width * b + w]) return false;
    return true;
  };
  for (let point = 0; point < firsts.length; point++) {
    let hash = 0;
    for (let w = 0; w < width; w++) hash = mixBits(hash ^ words[width * point + w]);
    let slot = hash & mask;
    while (table[slot] >= 0 && !same(table[slot], point)) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = point;
    firsts[point] = table[slot];
  }
  return firsts;
}

function sharesNoNode(cells: Elements, nodeCount: number): boolean {
  const used = new Uint8Array(nodeCount);
  for (let i = 0; i < cells.start[cells.count]; i++) if (used[cells.nodes[i]]++ > 0) return false;
  return cells.count > 1;
}

/**
 * Joins the nodes that lie at one place, in a file made of pieces or one that gives every cell its own nodes.
 * In any other file such nodes may be the two sides of a slit, and stay apart.
 */
export function joinRepeatedNodes(raw: RawMesh, inPieces: boolean): void {
  const cells = raw.elements.findLast(({ count }) => count > 0);
  if (!cells || !(inPieces || sharesNoNode(cells, raw.coordinates.length / 3))) return;
  const firsts = firstAtEachPlace(raw.coordinates);
  for (const { nodes, start, count } of raw.elements)
    for (let i = 0; i < start[count]; i++) nodes[i] = firsts[nodes[i]];
}

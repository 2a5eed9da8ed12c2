import { closeSync, openSync, writeSync } from 'node:fs';

/** A prime, so that stepping by it visits every residue of a smaller count. */
const STRIDE = 2_750_159;

/**
 * Writes the unit square as 2 n^2 triangles in MSH 4.1, a little at a time so that it adds nothing to the peak memory.
 * Coordinates have Gmsh's 16 digits. Nodes and cells are scattered, so that the reader gains nothing from their order.
 */
export function writeSquareMsh(path: string, n: number): void {
  const file = openSync(path, 'w');
  const writeLines = (head: string, count: number, line: (i: number) => string): void => {
    let text = `${head}\n`;
    for (let i = 0; i < count; i++) {
      text += `${line(i)}\n`;
      if (text.length < 65536) continue;
      writeSync(file, text);
      text = '';
    }
    writeSync(file, text);
  };
  const [nodeCount, cellCount] = [(n + 1) ** 2, 2 * n * n];
  const places = new Int32Array(nodeCount).map((_, node) => (node * STRIDE) % nodeCount);
  const tags = new Int32Array(nodeCount);
  places.forEach((place, node) => (tags[place] = node + 1));
  const tag = (i: number, j: number): number => tags[j * (n + 1) + i];
  const coordinate = (i: number, seed: number): string =>
    ((i + (i % n === 0 ? 0 : 0.2 * Math.sin(seed))) / n).toPrecision(16);
  const head = [
    '$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$PhysicalNames\n2\n1 1 "wall"\n2 2 "air"\n$EndPhysicalNames',
    '$Entities\n0 1 1 0\n1 0 0 0 1 1 0 1 1 0\n1 0 0 0 1 1 0 1 2 0\n$EndEntities',
    `$Nodes\n1 ${nodeCount} 1 ${nodeCount}`,
  ];
  writeLines(`${head.join('\n')}\n2 1 0 ${nodeCount}`, 2 * nodeCount, (line) => {
    if (line < nodeCount) return String(line + 1);
    const place = places[line - nodeCount];
    return `${coordinate(place % (n + 1), place)} ${coordinate(Math.floor(place / (n + 1)), 2 * place)} 0`;
  });
  const total = 4 * n + cellCount;
  writeLines(`$EndNodes\n$Elements\n2 ${total} 1 ${total}\n1 1 1 ${4 * n}`, 4 * n, (edge) => {
    const [i, side] = [edge >> 2, edge & 1 ? n : 0];
    return `${edge + 1} ${edge & 2 ? `${tag(i, side)} ${tag(i + 1, side)}` : `${tag(side, i)} ${tag(side, i + 1)}`}`;
  });
  writeLines(`2 1 2 ${cellCount}`, cellCount, (cell) => {
    const place = (cell * STRIDE) % cellCount;
    const [i, j] = [(place >> 1) % n, Math.floor(place / (2 * n))];
    const others = place & 1 ? `${tag(i + 1, j + 1)} ${tag(i, j + 1)}` : `${tag(i + 1, j)} ${tag(i + 1, j + 1)}`;
    return `${4 * n + cell + 1} ${tag(i, j)} ${others}`;
  });
  writeSync(file, '$EndElements\n');
  closeSync(file);
}

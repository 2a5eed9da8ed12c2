import { createMesh, type Mesh } from '@undula/mesh';
import type { PeriodicPatch } from './patch.js';
import { minus, plus, Sites, type PatchVector } from './sites.js';

/** Cell `cell` of a patch, moved by whole numbers of its translations. */
export interface Tile {
  readonly cell: number;
  readonly shift: PatchVector;
}

/** A mesh of the patch's cells, followed by every translate that touches them. */
export function surroundPatch({ cells, translations }: PeriodicPatch): { mesh: Mesh; tiles: Tile[] } {
  const sites = new Sites(translations);
  const loops = cells.map((polygon) => polygon.map((vertex) => sites.place(vertex)));
  const around: Tile[][] = sites.positions.map(() => []);
  loops.forEach((loop, cell) => {
    for (const { site, shift } of loop) around[site].push({ cell, shift });
  });
  const touching = loops
    .flat()
    .flatMap(({ site, shift }) =>
      around[site].map((other) => ({ cell: other.cell, shift: minus(shift, other.shift) })),
    );
  const own = cells.map((_, cell): Tile => ({ cell, shift: [0, 0] }));
  const tiles = [...new Map([...own, ...touching].map((tile) => [`${tile.cell} ${tile.shift}`, tile])).values()];

  const numbers = new Map<string, number>();
  const vertices: PatchVector[] = [];
  const lists = tiles.map((tile) =>
    loops[tile.cell].map(({ site, shift: within }) => {
      const shift = plus(within, tile.shift);
      const number = numbers.get(`${site} ${shift}`) ?? vertices.push(sites.position({ site, shift })) - 1;
      numbers.set(`${site} ${shift}`, number);
      return number;
    }),
  );
  return { mesh: createMesh({ dimension: 2, vertices, cells: lists }), tiles };
}

import { underPath } from '@undula/base';
import { schema } from '@undula/core/method';
import { type PeriodicPatch, periodicPatch } from './patch.js';
import { type PatchPolygon, plus, type Translations, type PatchVector } from './sites.js';

/** The names that `lattice` takes. */
export const LATTICES = ['squares', 'triangles', 'right-triangles', 'hexagons'] as const;
/** One of `LATTICES`. */
export type LatticeName = (typeof LATTICES)[number];

const ORIGIN: PatchVector = [0, 0];

function unitLattice(name: LatticeName): { cells: PatchPolygon[]; translations: Translations } {
  const height = Math.sqrt(3) / 2;
  if (name === 'hexagons') {
    const hexagon = [1, 0.5, -0.5, -1, -0.5, 0.5].map((x, i): PatchVector => [x, [0, 1, 1, 0, -1, -1][i] * height]);
    return { cells: [hexagon], translations: [plus(hexagon[0], hexagon[1]), plus(hexagon[1], hexagon[2])] };
  }
  const a: PatchVector = [1, 0];
  const b: PatchVector = name === 'triangles' ? [0.5, height] : [0, 1];
  const halves = [
    [ORIGIN, a, b],
    [a, plus(a, b), b],
  ];
  return { cells: name === 'squares' ? [[ORIGIN, a, plus(a, b), b]] : halves, translations: [a, b] };
}

/** Regular cells with a side along the x axis. Right triangles are halves of squares of that side. */
export function lattice(name: LatticeName, side: number = 1): PeriodicPatch {
  const { cells, translations } = unitLattice(schema.choice(...LATTICES).parse(name));
  const factor = underPath(['side'], () => schema.number({ above: 0 }).parse(side));
  const scaled = (points: PatchPolygon): PatchPolygon => points.map(([x, y]) => [factor * x, factor * y]);
  return periodicPatch({ cells: cells.map(scaled), translations: scaled(translations) });
}

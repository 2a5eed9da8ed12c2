import { InputError, underPath } from '@undula/base';
import { meshZones, schema } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { cellCenter } from '../engine/geometry.js';
import { AcousticFunctions, type BasisRecipe } from './acoustic-functions.js';
import { cornerWavesByCell } from './corner-waves.js';
import { type Layout, mediumOf } from './layout.js';
import type { PerCell, PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';

/** The value of an option in each cell. */
export function valuesPerCell(name: string, option: PerCell, mesh: Mesh): number[] {
  const cells = Array.from({ length: mesh.cellCount }, (_, cell) => cell);
  const path = ['method', name];
  if (typeof option === 'number') return cells.map(() => option);
  if (typeof option === 'function')
    return underPath(path, () => cells.map((cell) => schema.number().parse(option(cellCenter(mesh, cell)))));
  if (Array.isArray(option)) {
    if (option.length === mesh.cellCount) return option;
    const reason = `The list has ${option.length} entries, and the mesh has ${mesh.cellCount} cells.`;
    throw new InputError('wrong-size', reason, { path, fix: 'Give one for each cell, or one per region.' });
  }
  const byName = new Map(Object.entries(option));
  for (const region of byName.keys())
    underPath([...path, region], () => schema.choice(...mesh.regions.keys(), 'default').parse(region));
  const { list, ofCell } = meshZones(mesh);
  const byZone = list.map((zone) => {
    const names = [...zone].filter((region) => byName.has(region));
    const value = byName.get(names[0] ?? 'default');
    if (names.length <= 1 && value !== undefined) return value;
    const reason =
      names.length > 1 ? `"${names[0]}" and "${names[1]}" give two values to one cell.` : 'Some cells have no value.';
    throw new InputError(names.length > 1 ? 'overlapping-regions' : 'missing-value', reason, {
      path,
      fix: 'Give each cell one value, with "default" for the rest.',
    });
  });
  return cells.map((cell) => byZone[ofCell[cell]]);
}

/** The radius only scales the functions, and rounding it gives congruent cells the very same basis. */
export function basisRadius({ radii }: Layout, cell: number): number {
  return 2 ** (Math.ceil(64 * Math.log2(radii[cell]) + 0.382) / 64);
}

export function cellFunctions(resolution: Resolution, options: PlaneWaveDGOptions): AcousticFunctions[] {
  const { layout, degrees } = resolution;
  const cornerWaves = cornerWavesByCell(resolution);
  const { mesh } = layout;
  const rotations = valuesPerCell('rotation', options.rotation ?? 0, mesh);
  const bases = new Map<string, BasisRecipe>();
  return rotations.map((rotation, cell) => {
    const radius = basisRadius(layout, cell);
    const medium = mediumOf(layout, cell);
    const key = `${layout.mediumIndex[cell]} ${degrees[cell]} ${rotation} ${radius}`;
    const shape = { dimension: mesh.dimension, wavenumber: medium.k, radius, degree: degrees[cell] };
    const basis = bases.get(key) ?? { shape, name: options.basis, directions: options.directions, rotation };
    bases.set(key, basis);
    return new AcousticFunctions({
      basis,
      center: cellCenter(mesh, cell),
      a: medium.a,
      key,
      corners: cornerWaves.get(cell),
    });
  });
}

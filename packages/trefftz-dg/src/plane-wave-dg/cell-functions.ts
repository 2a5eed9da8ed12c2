import { valuesPerCell } from '@undula/core/method';
import { cellCenter } from '../engine/geometry.js';
import { AcousticFunctions, type BasisRecipe } from './acoustic-functions.js';
import { cornerWavesByCell } from './corner-waves.js';
import { type Layout, mediumOf } from './layout.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';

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
  return Array.from(rotations, (rotation, cell) => {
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

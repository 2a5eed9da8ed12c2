import type { MeshSettings, Problem } from '@undula/core';
import {
  type AssembledSystem,
  type CellMatrix,
  cellMatrixOf,
  type Polygon,
  requireWavenumber,
  systemOf,
} from './methods/building-blocks.js';
import { parseOptions } from './methods/factories.js';
import { type PlaneWaveVEMOptions, planeWaveSchema } from './methods/options.js';
import { supportsPlaneWave } from './methods/supports.js';
import { planeWaveVariant } from './methods/variants.js';

export type { AssembledSystem, CellBlock, CellMatrix, Polygon } from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is Hermitian. */
export function cellMatrix(polygon: Polygon, wavenumber: number, options: PlaneWaveVEMOptions): CellMatrix {
  return cellMatrixOf(
    polygon,
    requireWavenumber(wavenumber),
    planeWaveVariant(parseOptions(planeWaveSchema, options), 'waves'),
  );
}

/** The system that `solve` would factor on this mesh. */
export async function assemble(
  problem: Problem,
  options: PlaneWaveVEMOptions,
  mesh?: MeshSettings,
): Promise<AssembledSystem> {
  const parsed = parseOptions(planeWaveSchema, options);
  return systemOf(problem, mesh, planeWaveVariant(parsed), supportsPlaneWave(problem));
}

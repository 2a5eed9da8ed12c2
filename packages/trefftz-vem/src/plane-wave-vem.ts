import type { MeshSettings, Problem } from '@undula/core';
import {
  type VEMSystem,
  type VEMCellMatrix,
  cellMatrixOf,
  type CellPolygon,
  requireWavenumber,
  systemOf,
} from './methods/building-blocks.js';
import { parseOptions } from './methods/factories.js';
import { type PlaneWaveVEMOptions, planeWaveSchema } from './methods/options.js';
import { supportsPlaneWave } from './methods/supports.js';
import { planeWaveVariant } from './methods/variants.js';

export type { VEMSystem, VEMCellBlock, VEMCellMatrix, CellPolygon } from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is Hermitian. */
export function planeWaveVEMCellMatrix(
  polygon: CellPolygon,
  wavenumber: number,
  options: PlaneWaveVEMOptions,
): VEMCellMatrix {
  return cellMatrixOf(
    polygon,
    requireWavenumber(wavenumber),
    planeWaveVariant(parseOptions(planeWaveSchema, options), 'waves'),
  );
}

/** The system that `solve` would factor on this mesh. */
export async function assemblePlaneWaveVEM(
  problem: Problem,
  options: PlaneWaveVEMOptions,
  mesh?: MeshSettings,
): Promise<VEMSystem> {
  const parsed = parseOptions(planeWaveSchema, options);
  return systemOf(problem, mesh, planeWaveVariant(parsed), supportsPlaneWave(problem));
}

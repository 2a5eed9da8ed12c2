import type { HelmholtzProblem, MeshSettings } from '@undula/core';
import {
  type VEMSystem,
  type VEMCellMatrix,
  cellMatrixOf,
  type CellPolygon,
  requireWavenumber,
  systemOf,
} from './methods/building-blocks.js';
import { parseOptions, planeWaveVEM } from './methods/factories.js';
import { type PlaneWaveVEMOptions, planeWaveSchema } from './methods/options.js';
import { planeWaveVariant } from './methods/variants.js';

export type {
  VEMSystem as PlaneWaveVEMSystem,
  VEMCellBlock,
  VEMCellMatrix,
  CellPolygon,
} from './methods/building-blocks.js';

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

/** The method's options, and the settings of the mesh. */
export interface PlaneWaveVEMAssemblyOptions extends PlaneWaveVEMOptions {
  readonly mesh?: MeshSettings;
}

/** The system that `solve` would factor on this mesh. */
export async function assemblePlaneWaveVEM(
  problem: HelmholtzProblem,
  options: PlaneWaveVEMAssemblyOptions = {},
): Promise<VEMSystem> {
  const { mesh, ...given } = options;
  return systemOf(problem, mesh, planeWaveVEM(given), planeWaveVariant(parseOptions(planeWaveSchema, given)));
}

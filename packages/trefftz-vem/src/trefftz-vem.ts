import type { HelmholtzProblem, MeshSettings } from '@undula/core';
import {
  type VEMSystem,
  type VEMCellMatrix,
  cellMatrixOf,
  type CellPolygon,
  requireWavenumber,
  systemOf,
} from './methods/building-blocks.js';
import { parseOptions, trefftzVEM } from './methods/factories.js';
import { type TrefftzVEMOptions, trefftzSchema } from './methods/options.js';
import { trefftzVariant } from './methods/variants.js';

export type {
  VEMSystem as TrefftzVEMSystem,
  VEMCellBlock,
  VEMCellMatrix,
  CellPolygon,
} from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is Hermitian, and real with the default basis. */
export function trefftzVEMCellMatrix(
  polygon: CellPolygon,
  wavenumber: number,
  options: TrefftzVEMOptions,
): VEMCellMatrix {
  return cellMatrixOf(polygon, requireWavenumber(wavenumber), trefftzVariant(parseOptions(trefftzSchema, options)));
}

/** The method's options, and the settings of the mesh. */
export interface TrefftzVEMAssemblyOptions extends TrefftzVEMOptions {
  readonly mesh?: MeshSettings;
}

/** The system that `solve` would factor on this mesh. */
export async function assembleTrefftzVEM(
  problem: HelmholtzProblem,
  options: TrefftzVEMAssemblyOptions = {},
): Promise<VEMSystem> {
  const { mesh, ...given } = options;
  return systemOf(problem, mesh, trefftzVEM(given), trefftzVariant(parseOptions(trefftzSchema, given)));
}

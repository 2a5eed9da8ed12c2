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
import { type TrefftzVEMOptions, trefftzSchema } from './methods/options.js';
import { supportsTrefftz } from './methods/supports.js';
import { trefftzVariant } from './methods/variants.js';

export type { VEMSystem, VEMCellBlock, VEMCellMatrix, CellPolygon } from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is Hermitian, and real with the default basis. */
export function trefftzVEMCellMatrix(
  polygon: CellPolygon,
  wavenumber: number,
  options: TrefftzVEMOptions,
): VEMCellMatrix {
  return cellMatrixOf(polygon, requireWavenumber(wavenumber), trefftzVariant(parseOptions(trefftzSchema, options)));
}

/** The system that `solve` would factor on this mesh. */
export async function assembleTrefftzVEM(
  problem: Problem,
  options: TrefftzVEMOptions,
  mesh?: MeshSettings,
): Promise<VEMSystem> {
  const parsed = parseOptions(trefftzSchema, options);
  return systemOf(problem, mesh, trefftzVariant(parsed), supportsTrefftz(problem, parsed));
}

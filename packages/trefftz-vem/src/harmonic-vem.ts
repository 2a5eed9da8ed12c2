import type { MeshSettings, Problem } from '@undula/core';
import {
  type VEMSystem,
  type VEMCellMatrix,
  cellMatrixOf,
  type CellPolygon,
  systemOf,
} from './methods/building-blocks.js';
import { parseOptions } from './methods/factories.js';
import { type HarmonicVEMOptions, harmonicSchema } from './methods/options.js';
import { supportsHarmonic } from './methods/supports.js';
import { harmonicVariant } from './methods/variants.js';

export type { VEMSystem, VEMCellBlock, VEMCellMatrix, CellPolygon } from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is real and symmetric. */
export function harmonicVEMCellMatrix(polygon: CellPolygon, options: HarmonicVEMOptions): VEMCellMatrix {
  return cellMatrixOf(polygon, 0, harmonicVariant(parseOptions(harmonicSchema, options)));
}

/** The system that `solve` would factor on this mesh. */
export async function assembleHarmonicVEM(
  problem: Problem,
  options: HarmonicVEMOptions,
  mesh?: MeshSettings,
): Promise<VEMSystem> {
  const parsed = parseOptions(harmonicSchema, options);
  return systemOf(problem, mesh, harmonicVariant(parsed), supportsHarmonic(problem));
}

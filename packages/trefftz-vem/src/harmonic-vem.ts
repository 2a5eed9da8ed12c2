import type { DiffusionProblem, MeshSettings } from '@undula/core';
import {
  type VEMSystem,
  type VEMCellMatrix,
  cellMatrixOf,
  type CellPolygon,
  systemOf,
} from './methods/building-blocks.js';
import { harmonicVEM, parseOptions } from './methods/factories.js';
import { type HarmonicVEMOptions, harmonicSchema } from './methods/options.js';
import { harmonicVariant } from './methods/variants.js';

export type {
  VEMSystem as HarmonicVEMSystem,
  VEMCellBlock,
  VEMCellMatrix,
  CellPolygon,
} from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is real and symmetric. */
export function harmonicVEMCellMatrix(polygon: CellPolygon, options: HarmonicVEMOptions): VEMCellMatrix {
  return cellMatrixOf(polygon, 0, harmonicVariant(parseOptions(harmonicSchema, options)));
}

/** The method's options, and the settings of the mesh. */
export interface HarmonicVEMAssemblyOptions extends HarmonicVEMOptions {
  readonly mesh?: MeshSettings;
}

/** The system that `solve` would factor on this mesh. */
export async function assembleHarmonicVEM(
  problem: DiffusionProblem,
  options: HarmonicVEMAssemblyOptions = {},
): Promise<VEMSystem> {
  const { mesh, ...given } = options;
  return systemOf(problem, mesh, harmonicVEM(given), harmonicVariant(parseOptions(harmonicSchema, given)));
}

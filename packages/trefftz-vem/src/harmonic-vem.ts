import type { MeshSettings, Problem } from '@undula/core';
import {
  type AssembledSystem,
  type CellMatrix,
  cellMatrixOf,
  type Polygon,
  systemOf,
} from './methods/building-blocks.js';
import { parseOptions } from './methods/factories.js';
import { type HarmonicVEMOptions, harmonicSchema } from './methods/options.js';
import { supportsHarmonic } from './methods/supports.js';
import { harmonicVariant } from './methods/variants.js';

export type { AssembledSystem, CellBlock, CellMatrix, Polygon } from './methods/building-blocks.js';

/** The matrix that the method assembles for this cell. It is real and symmetric. */
export function cellMatrix(polygon: Polygon, options: HarmonicVEMOptions): CellMatrix {
  return cellMatrixOf(polygon, 0, harmonicVariant(parseOptions(harmonicSchema, options)));
}

/** The system that `solve` would factor on this mesh. */
export async function assemble(
  problem: Problem,
  options: HarmonicVEMOptions,
  mesh?: MeshSettings,
): Promise<AssembledSystem> {
  const parsed = parseOptions(harmonicSchema, options);
  return systemOf(problem, mesh, harmonicVariant(parsed), supportsHarmonic(problem));
}

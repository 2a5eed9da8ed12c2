import { helmholtz } from '@undula/core';
import type { PlaneWaveDGOptions } from '@undula/trefftz-dg';
import { assemblePlaneWaveDG } from '@undula/trefftz-dg/plane-wave-dg';
import type { PeriodicPatch } from '../patch/patch.js';
import { offsetOf, plus } from '../patch/sites.js';
import { surroundPatch } from '../patch/tiling.js';
import { type BlochScheme, type LocalBlock, type LocalMatrix, requireUniform } from './scheme.js';

/** The options of `planeWaveDGScheme`. */
export interface PlaneWaveDGSchemeOptions extends Pick<PlaneWaveDGOptions, 'basis' | 'directions' | 'flux' | 'filter'> {
  readonly degree?: number;
  readonly rotation?: number;
}

/** The patch's rows of the solver's matrix, on a mesh that keeps the boundary away from them. */
async function patchRows(
  patch: PeriodicPatch,
  wavenumber: number,
  options: PlaneWaveDGSchemeOptions,
): Promise<LocalMatrix[]> {
  const { mesh, tiles } = surroundPatch(patch);
  const problem = helmholtz({ domain: mesh, wavenumber, boundary: { default: { impedance: 0 } } });
  const translateOf = tiles.map(({ cell }) => cell);
  // The corners of this mesh are none of the plane's.
  const { matrix } = await assemblePlaneWaveDG(problem, { ...options, cornerWaves: false, translateOf });
  const { entryStart, entryColumns } = matrix.pattern;
  const blockOf = (tile: number): LocalBlock => {
    const { cell, shift } = tiles[tile];
    const position = plus(patch.cells[cell][0], offsetOf(patch.translations, shift));
    return { support: `cell ${cell}`, position, start: 0, size: matrix.pattern.blockSize(tile) };
  };
  return patch.cells.flatMap((_, row) =>
    Array.from(entryColumns.subarray(entryStart[row], entryStart[row + 1]), (column) => ({
      matrix: matrix.getBlock(row, column),
      blocks: [blockOf(row)],
      columnBlocks: [blockOf(column)],
    })),
  );
}

/** The matrix of `planeWaveDG(options)`, without condensing. */
export function planeWaveDGScheme(options: PlaneWaveDGSchemeOptions): BlochScheme {
  requireUniform(options, ['degree', 'basis', 'directions', 'rotation', 'flux', 'filter']);
  return { name: 'plane-wave-dg', localMatrices: (patch, k) => patchRows(patch, k, options) };
}

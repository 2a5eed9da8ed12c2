import type { PlaneWaveVEMOptions, TrefftzVEMOptions } from '@undula/trefftz-vem';
import { planeWaveVEMCellMatrix } from '@undula/trefftz-vem/plane-wave-vem';
import { trefftzVEMCellMatrix } from '@undula/trefftz-vem/trefftz-vem';
import { type BlochScheme, requireUniform } from './scheme.js';

/** The options of `trefftzVEMScheme`. */
export interface TrefftzVEMSchemeOptions extends Pick<TrefftzVEMOptions, 'basis' | 'filter' | 'stabilisation'> {
  readonly degree?: number;
  /** In place of `degree`: the angles of the plane waves. */
  readonly directions?: readonly number[];
  readonly rotation?: number;
}

/** The options of `planeWaveVEMScheme`. */
export interface PlaneWaveVEMSchemeOptions extends Pick<PlaneWaveVEMOptions, 'rotation' | 'stabilisation'> {
  readonly degree: number;
}

/** The cell matrices of `trefftzVEM(options)`. */
export function trefftzVEMScheme(options: TrefftzVEMSchemeOptions): BlochScheme {
  requireUniform(options, ['degree', 'basis', 'directions', 'rotation', 'filter', 'stabilisation']);
  return {
    name: 'trefftz-vem',
    localMatrices: ({ cells }, k) => cells.map((cell) => trefftzVEMCellMatrix(cell, k, options)),
  };
}

/** The cell matrices of `planeWaveVEM(options)`. */
export function planeWaveVEMScheme(options: PlaneWaveVEMSchemeOptions): BlochScheme {
  requireUniform(options, ['degree', 'rotation', 'stabilisation']);
  return {
    name: 'plane-wave-vem',
    localMatrices: ({ cells }, k) => cells.map((cell) => planeWaveVEMCellMatrix(cell, k, options)),
  };
}

import { requireMemory, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem, MeshSettings } from '@undula/core';
import { extremeSingularValues, type SpectrumBounds } from '@undula/linalg';
import { inMultilevelBasis } from '../multilevel/index.js';
import { buildAperture } from './aperture.js';
import { Grid } from './grid.js';
import { settingOf } from './method.js';
import { modalSolver } from './modal-solver.js';
import { type CavityWaveletOptions, optionsSchema } from './options.js';
import { firstResolution } from './resolution.js';
import { apertureTerm, operatorOf, runPhase, symmetricOperator } from './system.js';
import { scaledBasis } from './wavelet-basis.js';

/** The options of `cavityConditioning`. */
export interface CavityConditioningOptions
  extends WorkOptions,
    Pick<CavityWaveletOptions, 'degree' | 'outside' | 'coarsestLevel' | 'boundaryWavelet'> {
  readonly mesh: MeshSettings;
  readonly basis: 'wavelet' | 'nodal';
}

/** The extreme singular values of the matrix in a basis whose functions are scaled by |a(η, η)|^(−1/2), and their ratio. */
export async function cavityConditioning(
  problem: HelmholtzProblem,
  { mesh, onProgress, signal, ...given }: CavityConditioningOptions,
): Promise<SpectrumBounds> {
  const options = optionsSchema.parse(given);
  const work = { onProgress, signal };
  const setting = settingOf(problem, options);
  const { cavity, outside, wavenumber } = setting;
  const { axes } = firstResolution(setting, options, { mesh, tolerance: undefined, memoryLimit: Infinity });
  const grid = new Grid(cavity, ...axes, wavenumber);
  requireMemory(
    `A matrix of order ${grid.unknowns}`,
    400 * grid.unknowns + 130 * grid.x.size ** 2,
    'Take fewer cells.',
  );
  const built = await runPhase('aperture', work, buildAperture(grid.x, outside.wavenumber, outside.groundPlane));
  const aperture = apertureTerm(grid, built, outside.density);
  const { layers, operator } = await operatorOf(grid, aperture, work);
  const { synthesis, dualSynthesis, scales } = scaledBasis(grid, layers, aperture, options);
  const scaled = inMultilevelBasis(operator, synthesis, scales);
  const search = { ...work, tolerance: 2e-5 };
  if (!grid.isLayered) {
    const { smallest, largest, condition } = await extremeSingularValues(scaled, search);
    return { smallest, largest, condition };
  }
  // The smallest value is the reciprocal of the inverse's largest, which is found in a few steps.
  const { solve } = await runPhase('factorisation', work, modalSolver(grid, layers, aperture));
  const inverse = inMultilevelBasis(
    symmetricOperator(grid.unknowns, solve),
    dualSynthesis,
    scales.map((scale) => 1 / scale),
  );
  const { largest } = await extremeSingularValues(scaled, { ...search, ends: 'largest' });
  const smallest = 1 / (await extremeSingularValues(inverse, { ...search, ends: 'largest' })).largest;
  return { smallest, largest, condition: largest / smallest };
}

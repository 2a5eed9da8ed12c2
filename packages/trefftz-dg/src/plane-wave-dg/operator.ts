import { complexMultiply } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { AcousticFunctions } from './acoustic-functions.js';
import { cellFunctions } from './cell-functions.js';
import { filterOf, type WaveOperator, waveFaces } from './faces.js';
import { fluxChooser } from './fluxes.js';
import { mediumOf, radiatingFacets } from './layout.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';
import { WORKER } from './worker.js';

export interface AcousticOperator extends WaveOperator {
  readonly cells: readonly AcousticFunctions[];
}

export async function acousticOperator(
  problem: HelmholtzProblem,
  resolution: Resolution,
  options: PlaneWaveDGOptions,
): Promise<AcousticOperator> {
  const { layout, degrees } = resolution;
  const cells = cellFunctions(resolution, options);
  const exterior = radiatingFacets(layout).length > 0 ? await import('./exterior.js') : undefined;
  const dtn = exterior?.findDtnCircle(problem, resolution, options.dtnModes);
  const { faces, dtnFaces } = waveFaces(problem, resolution, options, {
    flux: fluxChooser(layout, degrees, options, cells),
    impedance: (_cells, eta) => [eta],
    absorption: (cell) => [complexMultiply(mediumOf(layout, cell).a, mediumOf(layout, cell).k)],
    dtn,
  });
  const modalBoundary = dtn && exterior?.dtnBoundary(dtn, dtnFaces);
  return { mesh: layout.mesh, faces, cells, filter: filterOf(options), modalBoundary, layout, degrees, worker: WORKER };
}

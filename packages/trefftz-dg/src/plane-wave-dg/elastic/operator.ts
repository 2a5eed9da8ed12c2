import { type Complex, complexAbs, complexMultiply } from '@undula/base';
import type { ElasticProblem } from '@undula/core';
import { filterOf, type WaveOperator, waveFaces } from '../faces.js';
import { fluxChooser } from '../fluxes.js';
import { mediumOf } from '../layout.js';
import type { Solid } from '../media.js';
import type { PlaneWaveDGOptions } from '../options.js';
import type { Resolution } from '../resolution/resolution.js';
import { elasticFunctions, pDegrees } from './cell-functions.js';
import type { ElasticFunctions } from './elastic-functions.js';
import * as tasks from './elastic.worker.js';

const WORKER = { tasks, load: () => import('./elastic.generated.js') };

export interface ElasticOperator extends WaveOperator<Solid> {
  readonly cells: readonly ElasticFunctions[];
}

/**
 * The balanced flux weighs normal components by at most this times the tangential ones. In a nearly incompressible
 * solid the pressure is of the size of the shear stress, and c_P/c_S would leave its jumps almost free.
 */
const LARGEST_RATIO = 2;

/** The diagonal of Z = ωρ(c_P nnᵀ + c_S(I − nnᵀ)) in a face's frame. */
export function impedancesOf({ pModulus, kP, a, k }: Solid, dimension: number): Complex[] {
  const shear = complexMultiply(a, k);
  return [complexMultiply(pModulus, kP), shear, shear].slice(0, dimension);
}

export function elasticOperator(
  problem: ElasticProblem,
  resolution: Resolution<Solid>,
  options: PlaneWaveDGOptions,
): ElasticOperator {
  const { layout } = resolution;
  const { mesh } = layout;
  const pDegreeOf = pDegrees(resolution, options);
  const degrees = resolution.degrees.map((degree, cell) => Math.max(degree, pDegreeOf[cell]));
  const absorption = (cell: number): Complex[] => impedancesOf(mediumOf(layout, cell), mesh.dimension);
  const largest = (options.flux ?? 'balanced') === 'balanced' ? LARGEST_RATIO : Infinity;
  const { faces } = waveFaces(problem, { ...resolution, degrees }, options, {
    flux: fluxChooser(layout, degrees, options),
    absorption,
    impedance(cells, eta) {
      const sums = cells.map((cell) => absorption(cell).map(complexAbs)).reduce((a, b) => a.map((z, c) => z + b[c]));
      return sums.map((sum) => eta * Math.min(largest, sum / sums[mesh.dimension - 1]));
    },
  });
  const cells = elasticFunctions(resolution, pDegreeOf, options);
  return { mesh, faces, cells, filter: filterOf(options), layout, degrees, worker: WORKER };
}

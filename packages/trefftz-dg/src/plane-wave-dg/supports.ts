import { InputError } from '@undula/base';
import type { Problem, Support } from '@undula/core';
import { radialDimension } from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { coefficientsOf } from './media.js';
import type { PlaneWaveDGOptions } from './options.js';
import { coarseLayout } from './resolution/first-mesh.js';

type Conflict = [option: string, reason: string, fix: string];

function fluidConflict(options: PlaneWaveDGOptions): Conflict | undefined {
  const key = (['pDegree', 'pDirections', 'particularSolution'] as const).find((name) => options[name] !== undefined);
  return key && [key, `"${key}" is for elastic waves.`, 'Leave it out.'];
}

function solidConflict(options: PlaneWaveDGOptions): Conflict | undefined {
  const { basis, flux, degree, pDegree, directions, pDirections } = options;
  if (basis === 'stable' || basis === 'evanescent')
    return ['basis', `The ${basis} basis is for the Helmholtz equation.`, 'Use fourier-bessel or plane-waves.'];
  if (flux === 'pwdg1' || flux === 'pwdg2')
    return ['flux', `The flux ${flux} is for the Helmholtz equation.`, 'Use balanced or uwvf, or give its parameters.'];
  if (options.dtnModes !== undefined) return ['dtnModes', 'A solid has no DtN condition.', 'Leave it out.'];
  if (options.cornerWaves) return ['cornerWaves', 'Corner waves are for the Helmholtz equation.', 'Leave it out.'];
  if (pDegree !== undefined && degree === undefined)
    return ['pDegree', '"pDegree" needs the degree of the S waves too.', 'Give that as "degree".'];
  if (pDirections !== undefined && directions === undefined)
    return ['pDirections', '"pDirections" needs the directions of the S waves too.', 'Give them as "directions".'];
  return undefined;
}

function optionConflict(
  { basis, condense, degree, directions, pDirections, filter, flux }: PlaneWaveDGOptions,
  dimension: number,
): Conflict | undefined {
  if (dimension !== 2 && (basis === 'stable' || basis === 'evanescent')) {
    return ['basis', `The ${basis} basis is for two dimensions.`, 'Use fourier-bessel or plane-waves.'];
  }
  if (directions !== undefined && (degree !== undefined || (basis ?? 'plane-waves') !== 'plane-waves')) {
    return [
      'directions',
      '"directions" sets both the basis and its size.',
      'Leave out "degree" and "basis", or "directions".',
    ];
  }
  for (const [key, vectors] of Object.entries({ directions, pDirections })) {
    if (typeof vectors === 'object' && vectors.some((each) => each.length !== dimension || !(Math.hypot(...each) > 0)))
      return [key, `A direction is not a non-zero vector of ${dimension} numbers.`, 'Correct it.'];
  }
  if (typeof flux === 'object' && 'family' in flux && Object.keys(flux).length > 1) {
    return ['flux', '"family" sets all the flux parameters.', 'Leave the others out.'];
  }
  if (typeof flux === 'object' && 'gamma' in flux && flux.gamma?.length !== dimension) {
    return ['flux', `"gamma" is not a vector of ${dimension} numbers.`, 'Correct it.'];
  }
  if (
    condense &&
    (dimension !== 2 || filter === false || (flux !== undefined && flux !== 'balanced' && flux !== 'uwvf'))
  ) {
    return [
      'condense',
      'Condensing needs two dimensions, filtered functions, and the flux balanced or uwvf.',
      'Leave "condense" out.',
    ];
  }
  return undefined;
}

export async function supports(problem: Problem, options: PlaneWaveDGOptions): Promise<Support> {
  if (problem.equation !== 'helmholtz' && problem.equation !== 'elastic') {
    return {
      supported: false,
      reason: `It is for time-harmonic waves, and the equation is ${problem.equation}.`,
      fix: 'Choose another method.',
    };
  }
  if (!(problem.domain instanceof Mesh) && problem.domain.ball) {
    const reason = `It needs a mesh of the whole domain, not the radius of a ball in ${radialDimension(problem.domain)} dimensions.`;
    return { supported: false, reason, fix: 'Give a disc, or a mesh file.', path: ['domain'] };
  }
  for (const condition of problem.boundary.values()) {
    if (condition.kind !== 'radiation' || (condition.type === 'dtn' && problem.dimension < 3)) continue;
    const reason =
      condition.type === 'dtn'
        ? 'The DtN condition is for circles, in two dimensions.'
        : 'It has no aperture condition.';
    return { supported: false, reason, fix: 'Use "impedance: 0" on a boundary farther out.', path: condition.path };
  }
  const conflict =
    (problem.equation === 'elastic' ? solidConflict(options) : fluidConflict(options)) ??
    optionConflict(options, problem.dimension);
  if (conflict) return { supported: false, reason: conflict[1], fix: conflict[2], path: ['method', conflict[0]] };
  if (coefficientsOf(problem).every((data) => data.isPiecewiseConstant)) return { supported: true };
  try {
    await coarseLayout(problem);
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'varying-coefficient') throw error;
    return {
      supported: false,
      reason: error.reason.replace('It varies', 'This varies'),
      fix: error.fix,
      path: error.path,
    };
  }
  return { supported: true };
}

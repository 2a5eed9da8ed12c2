import { InputError, type KeyPath } from '@undula/base';
import type { Problem, Support } from '@undula/core';
import { Mesh } from '@undula/mesh';
import {
  type CutCellRule,
  coefficientsOf,
  findMedia,
  layOut,
  type Medium,
  type ScalarProblem,
} from '../engine/layout.js';
import { pointSourceParts } from '../load/known-part.js';
import { coarseMesh } from '../resolution/meshing.js';
import { planeWaveOption, type TrefftzVEMOptions, usesPlaneWaves } from './options.js';

const YES: Support = { supported: true };

function no(reason: string, fix: string | undefined, path?: KeyPath): Support {
  return { supported: false, reason, fix, path };
}

function wrongEquation(purpose: string, { equation }: Problem): Support {
  return no(`It is for ${purpose}, and the equation is ${equation}.`, 'Choose another method.');
}

function hasRealWavenumbers(media: readonly Medium[]): boolean {
  return media.every(({ k }) => k.im === 0 && k.re > 0);
}

/** What all three methods need. `check` sees the media, which takes a coarse mesh. */
function supportsScalar(
  problem: ScalarProblem,
  check?: (media: readonly Medium[]) => Support,
  cutCells?: CutCellRule,
): Support {
  if (problem.dimension !== 2 || (!(problem.domain instanceof Mesh) && problem.domain.ball))
    return no('It works on polygons, in two dimensions.', 'Choose another method.', ['domain']);
  for (const condition of problem.boundary.values()) {
    if (condition.kind === 'radiation' && condition.type !== 'dtn')
      return no('It has no aperture condition.', 'Use "impedance: 0" on a boundary farther out.', condition.path);
  }
  if (!check && coefficientsOf(problem).every((data) => data.isPiecewiseConstant)) return YES;
  try {
    const { media } = findMedia(problem, coarseMesh(problem), cutCells);
    return check?.(media) ?? YES;
  } catch (error) {
    if (error instanceof InputError && error.code === 'varying-coefficient')
      return no(error.reason, error.fix, error.path);
    throw error;
  }
}

/** Each is taken out as the Green's function of the one medium around it. */
function supportsPointSources(problem: ScalarProblem): Support {
  try {
    if (problem.pointSources.length > 0) pointSourceParts(problem, layOut(problem, coarseMesh(problem)));
    return YES;
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'source-on-boundary') throw error;
    return no(error.reason, 'Use mixed-vem, or move the source a little into one medium.', error.path);
  }
}

export function supportsHarmonic(problem: Problem): Support {
  if (problem.equation !== 'diffusion') return wrongEquation('diffusion', problem);
  if (problem.velocity.some((component) => !component.isZero))
    return no('It has no convection, so the velocity must be 0.', 'Choose another method.', ['velocity']);
  const support = supportsScalar(problem);
  return support.supported ? supportsPointSources(problem) : support;
}

const NEEDS_REAL = no('Plane waves need a real, positive wavenumber.', 'Use trefftz-vem with its default basis.', [
  'wavenumber',
]);

export function supportsTrefftz(problem: Problem, options: TrefftzVEMOptions): Support {
  if (problem.equation !== 'helmholtz') return wrongEquation('time-harmonic waves', problem);
  const key = planeWaveOption(options);
  if (key && !usesPlaneWaves(options))
    return no(`"${key}" is for plane waves.`, 'Leave it out, or leave "basis" out.', ['method', key]);
  if (Array.isArray(options.directions) && options.degree !== undefined)
    return no('A list of directions sets the degree too.', 'Leave "degree" out.', ['method', 'degree']);
  const check = (media: readonly Medium[]): Support => (hasRealWavenumbers(media) ? YES : NEEDS_REAL);
  return supportsScalar(problem, usesPlaneWaves(options) ? check : undefined, options.cutCells);
}

export function supportsPlaneWave(problem: Problem): Support {
  if (problem.equation !== 'helmholtz') return wrongEquation('time-harmonic waves', problem);
  const fix = 'Use trefftz-vem or plane-wave-dg.';
  if (!problem.source.isZero) return no('It takes no volume source.', fix, ['source']);
  if (problem.jumps.length > 0) return no('Its functions are continuous, so it takes no jumps.', fix, ['jumps']);
  const { domain, boundary } = problem;
  const isInside = (name: string): boolean =>
    domain instanceof Mesh
      ? (domain.boundaries.get(name)?.some((facet) => domain.facetCells[2 * facet + 1] >= 0) ?? false)
      : (domain.inclusions?.some((inclusion) => inclusion.name === name) ?? false);
  const wall = [...boundary.values()].find(({ name }) => isInside(name));
  if (wall) return no('Its functions are continuous, so it takes no condition inside the domain.', fix, wall.path);
  return supportsScalar(problem, (media) => {
    if (media.length > 1) return no('Its vertices share their waves, so it needs one medium.', fix, ['wavenumber']);
    return hasRealWavenumbers(media) ? YES : NEEDS_REAL;
  });
}

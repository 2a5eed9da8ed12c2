import { InputError, underPath } from '@undula/base';
import type { HelmholtzProblem, Method, Problem, Support } from '@undula/core';
import { type Data, fixesMesh, type ResolutionRequest, type Schema, schema } from '@undula/core/method';
import { firstModeCount } from '../dat/analysis.js';
import { checkMeshSettings } from '../dat/resolution.js';
import { refuse } from '../separation/geometry.js';
import { separate } from '../separation/separate.js';
import { rectangleOf } from './rectangle.js';
import type { FourierSolution } from './solution.js';
import { hasSources, type SeriesResolution, solveSeries } from './solve-series.js';

/** The options of `fourier`. */
export interface FourierOptions {
  /** The terms of each series. Without it, `mesh` gives one for each cell, or a tolerance decides. */
  readonly modes?: number;
  /** The same as `modes`, under the name that other methods have for their resolution. */
  readonly degree?: number;
  /** Whether plane waves first take on the data at the corners, which speeds up convergence. True by default. */
  readonly cornerSubtraction?: boolean;
}

const optionsSchema: Schema<FourierOptions> = schema.object({
  optional: {
    modes: schema.integer({ atLeast: 1 }).describe('The terms of each series'),
    degree: schema.integer({ atLeast: 1 }).describe('The same as modes'),
    cornerSubtraction: schema.boolean().describe('Take on the data at the corners with plane waves first'),
  },
});

/** The work grows with the square of the modes. */
const MOST_CHOSEN_MODES = 2 ** 15;

function isUniform({ given }: Data): boolean {
  const [first] = given;
  return given.every(
    ({ constant }) => constant && constant.re === first.constant?.re && constant.im === first.constant.im,
  );
}

export function supportsSeries(problem: Problem): Support {
  if (problem.equation !== 'helmholtz') return refuse(`It solves helmholtz, not ${problem.equation}.`, ['equation']);
  if (problem.dimension !== 2 || !('box' in problem.domain))
    return refuse('It needs a rectangle.', ['domain'], 'Try "dat".');
  const varying = [problem.wavenumber, problem.density].find((data) => !isUniform(data));
  if (varying) return refuse(`It needs a constant ${varying.path[0]}.`, varying.path, 'Try "dat".');
  if (problem.jumps.length > 0) return refuse('It takes no jumps.', ['jumps'], 'Try "dat".');
  const geometry = separate(problem);
  return 'reason' in geometry ? geometry : { supported: true };
}

function firstResolution(
  problem: HelmholtzProblem,
  { modes }: FourierOptions,
  { mesh, tolerance }: ResolutionRequest,
): SeriesResolution {
  checkMeshSettings(problem, mesh);
  const { geometry, pairs, wavenumber } = rectangleOf(problem);
  const countFor = (pair: number): number => {
    const length = pairs[1 - pair].distance;
    const cells = Array.isArray(mesh?.cells) ? mesh.cells[(1 - pair) ^ geometry.axis] : mesh?.cells;
    if (fixesMesh(mesh))
      return (
        (cells ?? (typeof mesh?.size === 'number' ? Math.ceil(length / mesh.size - 1e-6) : 8)) *
        2 ** (mesh?.refine ?? 0)
      );
    const forData = Math.max(
      1.2 * pairs[pair].breaks.length,
      pair === 0 && hasSources(problem) ? firstModeCount(problem) : 0,
    );
    // Both series must reach the frequencies at which each one's layers meet the other's sides.
    const least = 16 * Math.min(8, Math.max(1, length / pairs[pair].distance));
    return Math.ceil(Math.max(forData, (1.2 * Math.hypot(wavenumber.re, wavenumber.im) * length) / Math.PI + least));
  };
  return {
    counts: [modes ?? countFor(0), modes ?? countFor(1)],
    negligible: Math.max(1e-15, 1e-4 * (tolerance ?? 0)),
    doublings: 0,
  };
}

function readOptions(given: FourierOptions): FourierOptions {
  const { degree, modes = degree, cornerSubtraction } = optionsSchema.parse(given);
  if (degree === undefined || degree === modes) return { modes, cornerSubtraction };
  throw new InputError('conflicting-keys', 'Both "degree" and "modes" set the number of terms.', {
    path: ['degree'],
    fix: 'Keep one of them.',
  });
}

/** Sine and cosine series for a rectangle of one medium, with two opposite sides that are Dirichlet or Neumann. */
export function fourier(given: FourierOptions = {}): Method<FourierSolution> {
  const options = underPath(['method'], () => readOptions(given));
  const method: Method<FourierSolution, HelmholtzProblem, SeriesResolution> = {
    name: 'fourier',
    optionsSchema,
    hasResolution: options.modes !== undefined,
    supports: supportsSeries,
    firstResolution: (problem, request) => firstResolution(problem, options, request),
    finerResolution(_problem, { counts, negligible, doublings }, { mesh, onlyToEstimate }) {
      const isFixed =
        options.modes !== undefined ||
        fixesMesh(mesh) ||
        (doublings > 0 && Math.max(...counts) > MOST_CHOSEN_MODES / 2);
      if (isFixed && !onlyToEstimate) return null;
      return {
        counts: [2 * counts[0], 2 * counts[1]],
        negligible: Math.max(1e-15, negligible / 10),
        doublings: doublings + 1,
      };
    },
    cost(problem, { counts: [modes, lifted] }) {
      const forced = hasSources(problem) ? 2 * modes ** 2 : 0;
      return {
        unknowns: 2 * (modes + lifted) + forced,
        bytes: 1024 * (modes + lifted) + 32 * forced,
        flops: 20 * (modes + lifted) ** 2 + 640 * forced,
      };
    },
    prepare: async (_problem, resolution) => ({
      solve: (problem, context) => solveSeries(problem, resolution, options.cornerSubtraction ?? true, context),
      dispose() {},
    }),
  };
  return method;
}

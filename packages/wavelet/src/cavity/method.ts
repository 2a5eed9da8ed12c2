import { InputError, underPath } from '@undula/base';
import { type HelmholtzProblem, type Method } from '@undula/core';
import type { Cost, Datum } from '@undula/core/method';
import { Cavity, readOutside, supports } from './cavity.js';
import { Grid } from './grid.js';
import { type CavityWaveletOptions, NAME, optionsSchema } from './options.js';
import { PreparedCavity } from './prepared.js';
import { finerResolution, firstResolution, type Resolution, type Setting } from './resolution.js';
import { findSingularities } from './singularities.js';
import type { CavityWaveletSolution } from './solution.js';
import { surveyData } from './survey.js';
import { krylovVectors, solverFor } from './system.js';

/** A formula or a callback as a datum, with the problem's constants. */
function readDatum(problem: HelmholtzProblem, source: NonNullable<CavityWaveletOptions['apertureSource']>): Datum {
  const path = ['method', 'apertureSource'];
  try {
    return problem.with({ source }).source.given[0].withPath(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.code, error.reason, { path, fix: error.fix });
  }
}

export function settingOf(problem: HelmholtzProblem, options: CavityWaveletOptions): Setting {
  const cavity = new Cavity(problem);
  const outside = readOutside(cavity, options);
  if (options.apertureSource === 'exact')
    throw new InputError('invalid-value', 'It cannot be derived from "exact".', {
      path: ['method', 'apertureSource'],
      fix: 'Give a formula or a callback; applyAperture computes T u.',
    });
  const apertureSource = options.apertureSource === undefined ? undefined : readDatum(problem, options.apertureSource);
  const survey = surveyData(cavity, outside, apertureSource);
  const singularities = findSingularities(cavity, outside, survey);
  return {
    cavity,
    outside,
    apertureSource,
    survey,
    singularities,
    wavenumber: survey.wavenumber(0, -Infinity, Infinity),
  };
}

function costOf({ setting, axes }: Resolution, options: CavityWaveletOptions): Cost {
  const [x, y] = axes;
  const grid = new Grid(setting.cavity, x, y, setting.wavenumber);
  const { unknowns } = grid;
  const solver = solverFor(grid, options);
  const entries = axes.reduce((product, { degrees }) => product * degrees.reduce((sum, p) => sum + (p + 1) ** 2, 0), 1);
  const dense = x.size ** 2 * (setting.outside.groundPlane === 'dirichlet' && x.runs()[x.cells - 1] === 0 ? 130 : 260);
  const matrix = grid.isLayered ? 0 : 8 * entries + 600 * x.cells * y.cells;
  const vectors = 16 * unknowns * (solver === 'gmres' ? 14 + krylovVectors(unknowns) : 12);
  const factors =
    solver === 'sparse'
      ? 8 * entries + 90 * unknowns * Math.log2(unknowns + 1)
      : Math.min(2 ** 27, 50 * y.maxDegree * unknowns);
  const flops =
    40 * x.size ** 3 +
    unknowns * (16 * x.size + 2000 * y.maxDegree) * (solver === 'gmres' ? 30 : 1) +
    (grid.isLayered ? 0 : 600 * entries);
  return { unknowns, bytes: dense + matrix + vectors + factors, flops };
}

export type CavityMethod = Method<CavityWaveletSolution, HelmholtzProblem, Resolution>;

export function cavityMethod(given: CavityWaveletOptions): CavityMethod {
  const options = underPath(['method'], () => optionsSchema.parse(given));
  return {
    name: NAME,
    optionsSchema,
    // A degree leaves the size of the cells open.
    hasResolution: false,
    supports: (problem) => supports(problem, options),
    firstResolution: (problem, request) => firstResolution(settingOf(problem, options), options, request),
    finerResolution: (_problem, resolution, refinement) => finerResolution(resolution, options, refinement),
    cost: (_problem, resolution) => costOf(resolution, options),
    prepare: (_problem, resolution, context) => PreparedCavity.create(resolution, options, context),
  };
}

/** Galerkin's method for a rectangular cavity in a ground plane, with the exact condition on its aperture. */
export function cavityWavelet(options: CavityWaveletOptions = {}): Method<CavityWaveletSolution> {
  return cavityMethod(options) as Method<CavityWaveletSolution>;
}

import type { Policy } from '../resolution/resolution.js';
import { farFieldOf } from '../solution/far-field.js';
import { facetFluxes } from '../solution/fluxes.js';
import { HarmonicVEMSolution, TrefftzVEMSolution } from '../solution/solutions.js';
import {
  type HarmonicVEMOptions,
  type PlaneWaveVEMOptions,
  type TrefftzVEMOptions,
  usesPlaneWaves,
} from './options.js';
import { polynomialScheme } from './polynomial-scheme.js';
import type { Variant } from './prepared.js';
import { inFourierModes } from './vertex-modes.js';
import { vertexScheme } from './vertex-scheme.js';
import { waveScheme } from './wave-scheme.js';

const HARMONIC = { leastDegree: 1, highestDegree: 22, radians: 5, smallestCell: 1e-20 };
const BESSEL = { leastDegree: 1, highestDegree: 32, radians: 10, smallestCell: 1e-20 };
const PLANE_WAVES = { leastDegree: 0, highestDegree: 16, radians: 5, smallestCell: 1e-7 };
const HATS = { leastDegree: 1, highestDegree: 14, radians: 3.5, smallestCell: 1e-6, isUniform: true };

/** For a solve that only measures the error of another. It always has Legendre moments on the edges. */
export function referencePolicy({ cutCells }: Policy): Policy {
  return { ...BESSEL, degree: undefined, cutCells };
}

const finishWave: Variant<TrefftzVEMSolution>['finish'] = (problem, details, parts, state, outer) =>
  new TrefftzVEMSolution(problem, details, parts, farFieldOf(problem, state, outer));

export function harmonicVariant({ degree, grading, dirichlet }: HarmonicVEMOptions): Variant<HarmonicVEMSolution> {
  return {
    name: 'harmonic-vem',
    policy: { ...HARMONIC, degree, grading },
    interpolatesDirichlet: dirichlet === 'lobatto',
    scheme: ({ layout, degrees }) => polynomialScheme(layout, degrees),
    finish: (problem, details, parts, state) => new HarmonicVEMSolution(problem, details, parts, facetFluxes(state)),
  };
}

export function trefftzVariant(options: TrefftzVEMOptions): Variant<TrefftzVEMSolution> {
  const { grading, cutCells, directions, dtnModes, stabilisation } = options;
  const isPlane = usesPlaneWaves(options);
  const listed = typeof directions === 'function' ? (center: number[]) => directions(center).length >> 1 : undefined;
  const degree = options.degree ?? (typeof directions === 'object' ? directions.length >> 1 : listed);
  return {
    name: 'trefftz-vem',
    policy: { ...(isPlane ? PLANE_WAVES : BESSEL), degree, grading, cutCells },
    dtnModes,
    scheme({ layout, degrees, isReference }) {
      if (isReference) return polynomialScheme(layout, degrees);
      return isPlane ? waveScheme(layout, degrees, options) : polynomialScheme(layout, degrees, stabilisation);
    },
    finish: finishWave,
  };
}

export function planeWaveVariant(
  options: PlaneWaveVEMOptions,
  unknowns: 'waves' | 'modes' = 'modes',
): Variant<TrefftzVEMSolution> {
  return {
    name: 'plane-wave-vem',
    policy: { ...HATS, degree: options.degree },
    dtnModes: options.dtnModes,
    scheme({ layout, degrees, isReference }) {
      if (isReference) return polynomialScheme(layout, degrees);
      const scheme = vertexScheme(layout, degrees[0], options);
      return unknowns === 'waves' ? scheme : inFourierModes(scheme, layout, degrees[0]);
    },
    finish: finishWave,
  };
}

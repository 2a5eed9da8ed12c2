import { type Complex, complex, complexAbs, complexDivide, InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Condition, facetConditions } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { cellRadii } from '../engine/geometry.js';
import { findMedia } from '../engine/media.js';

export interface Medium {
  readonly k: Complex;
  /** 1/ρ. */
  readonly a: Complex;
  readonly absK: number;
  readonly absA: number;
}

/** A problem laid on a mesh. */
export interface Layout {
  readonly mesh: Mesh;
  readonly media: readonly Medium[];
  readonly mediumIndex: Int32Array;
  readonly radii: Float64Array;
  /** By facet. Only their kinds and Robin coefficients belong to the operator. */
  readonly conditions: readonly (Condition | undefined)[];
}

function makeMedium([k, density]: Complex[]): Medium {
  if (complexAbs(k) === 0) {
    throw new InputError('zero-wavenumber', 'With a wavenumber of 0 there are no waves.', {
      path: ['wavenumber'],
      fix: 'Give a small positive one, or use the equation "diffusion".',
    });
  }
  if (density.im === 0 && density.re <= 0) {
    throw new InputError('not-positive', `The density is ${density.re}.`, {
      path: ['density'],
      fix: 'Give a positive one.',
    });
  }
  const a = complexDivide(complex(1), density);
  return { k, a, absK: complexAbs(k), absA: complexAbs(a) };
}

export function layOut(problem: HelmholtzProblem, mesh: Mesh): Layout {
  const { list, ofCell } = findMedia(mesh, [problem.wavenumber, problem.density], makeMedium);
  const conditions = facetConditions(problem, mesh, { thinWalls: true });
  return { mesh, media: list, mediumIndex: ofCell, radii: cellRadii(mesh), conditions };
}

export function mediumOf({ media, mediumIndex }: Layout, cell: number): Medium {
  return media[mediumIndex[cell]];
}

export function isAbsorbing(condition: Condition | undefined): boolean {
  return condition?.kind === 'impedance' || condition?.kind === 'radiation';
}

import { type Condition, facetConditions } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { cellCenter, cellRadii } from '../engine/geometry.js';
import { findMedia } from '../engine/media.js';
import {
  coefficientsOf,
  explainModulus,
  type HarmonicProblem,
  type Medium,
  type MediumFor,
  makeMedium,
} from './media.js';

/** A condition without its value, which belongs to the load. */
export type Wall = Condition<unknown>;

/** A problem laid on a mesh. */
export interface Layout<M extends Medium = Medium> {
  readonly mesh: Mesh;
  readonly media: readonly M[];
  readonly mediumIndex: Int32Array;
  readonly radii: Float64Array;
  /** By facet. */
  readonly conditions: readonly (Wall | undefined)[];
}

export function layOut<P extends HarmonicProblem>(problem: P, mesh: Mesh): Layout<MediumFor<P>> {
  try {
    const { list, ofCell } = findMedia(mesh, coefficientsOf(problem), (values, cell) =>
      makeMedium(problem, values, cellCenter(mesh, cell)),
    );
    const conditions = facetConditions<Wall>(problem, mesh, { thinWalls: true });
    return { mesh, media: list, mediumIndex: ofCell, radii: cellRadii(mesh), conditions };
  } catch (error) {
    throw explainModulus(error);
  }
}

export function mediumOf<M extends Medium>({ media, mediumIndex }: Layout<M>, cell: number): M {
  return media[mediumIndex[cell]];
}

export function isAbsorbing(condition: Wall | undefined): boolean {
  return condition?.kind === 'impedance' || condition?.kind === 'radiation';
}

export function radiatingFacets({ conditions }: Pick<Layout, 'conditions'>): number[] {
  return conditions.flatMap((condition, facet) => (condition?.kind === 'radiation' ? [facet] : []));
}

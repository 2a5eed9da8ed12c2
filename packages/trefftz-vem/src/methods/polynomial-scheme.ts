// Legendre moments on the edges, with harmonic polynomials or Bessel functions in the cells.
import { complexScale } from '@undula/base';
import { BesselBasis } from '../bases/bessel.js';
import { HarmonicBasis } from '../bases/harmonic.js';
import { legendreSpace } from '../engine/discretisation.js';
import { edgeElement, type Stabilisation } from '../engine/edge-element.js';
import type { Edge } from '../engine/edges.js';
import { edgesOfCell, type Layout, mediumOf } from '../engine/layout.js';
import type { Scheme } from '../engine/scheme.js';
import { outlineOf } from '../engine/traces.js';

/** The flux of a harmonic polynomial on a straight edge has p moments. Waves, curves and varying α need more. */
export function momentCount(
  layout: Layout,
  degrees: Int32Array,
  { first, second, series, condition, length }: Edge,
): number {
  const needOf = (cell: number): number =>
    cell < 0 ? 0 : degrees[cell] + Math.min(2, Math.floor(0.9 * mediumOf(layout, cell).absK * length));
  const varies = condition?.kind === 'robin' && !condition.coefficient.isPiecewiseConstant;
  return Math.max(needOf(first), needOf(second)) + (series ? 2 : varies ? 1 : 0);
}

export function polynomialScheme(layout: Layout, degrees: Int32Array, stabilisation: Stabilisation = 'degree'): Scheme {
  const spaces = layout.edges.map((edge) => legendreSpace(momentCount(layout, degrees, edge)));
  const blockSizes = Int32Array.from(spaces, ({ size }) => size);
  return {
    spaces,
    blockSizes,
    support: 'edge',
    isSymmetric: true,
    variant: (cell) =>
      edgesOfCell(layout, cell).reduce((key, edge) => `${key} ${blockSizes[edge]}`, `${degrees[cell]}`),
    element(cell) {
      const outline = outlineOf(layout, cell, spaces);
      const { k, absK } = mediumOf(layout, cell);
      const basis =
        absK === 0
          ? new HarmonicBasis(degrees[cell], outline.points, outline.weights)
          : new BesselBasis(degrees[cell], complexScale(k, outline.scale), outline.width);
      return edgeElement(outline, basis, stabilisation, 'transpose');
    },
  };
}

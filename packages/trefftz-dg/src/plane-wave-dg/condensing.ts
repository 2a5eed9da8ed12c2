import { facetMeasure } from '@undula/mesh';
import { basisSize } from '../bases/fourier-bessel.js';
import { condensingPays } from '../engine/cost.js';
import type { EdgeModes } from '../engine/edge-modes.js';
import { mediumOf } from './layout.js';
import type { HarmonicProblem } from './media.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';

/** By cell: the number of its functions. */
export function blockSizes({ equation, dimension }: HarmonicProblem, { degrees }: Resolution): Int32Array {
  return degrees.map((degree) => (equation === 'elastic' ? dimension : 1) * basisSize(dimension, degree));
}

export function solvesOnEdges(problem: HarmonicProblem, resolution: Resolution, options: PlaneWaveDGOptions): boolean {
  const { condense, flux = 'balanced', basis = 'fourier-bessel', directions, filter } = options;
  if (problem.dimension !== 2) return false;
  const standard = flux === 'balanced' && basis === 'fourier-bessel' && directions === undefined && filter !== false;
  return condense ?? (standard && condensingPays(blockSizes(problem, resolution)));
}

/**
 * An edge holds 2c/π waves of bandwidth c, and needs more modes for the degrees that the poorer cell has beyond kR.
 * The constants are the least for which more modes do not lower the error. Corner waves are not band-limited, so an edge
 * that has them keeps a mode for each point.
 */
export function edgeModes(
  { layout, degrees }: Resolution,
  facet: number,
  cells: readonly number[],
  atCorner: boolean,
): EdgeModes {
  const reaches = cells.map((cell) => mediumOf(layout, cell).absK * layout.radii[cell]);
  const bandwidth =
    (facetMeasure(layout.mesh, facet) / 2) * Math.max(...cells.map((cell) => mediumOf(layout, cell).absK));
  const spare = Math.max(1, Math.min(...cells.map((cell, i) => degrees[cell] - reaches[i])));
  return {
    count: atCorner
      ? Infinity
      : Math.ceil((2 * bandwidth) / Math.PI + Math.min(0.7 * spare + 3.3, spare + 0.9 + 0.6 * bandwidth)),
    bandwidth,
    // The first Dirichlet eigenvalue of a cell lies above that of the disc around it, where kR = 2.4.
    mayResonate: Math.max(...reaches) > 2,
  };
}

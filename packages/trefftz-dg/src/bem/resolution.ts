import { underPath, type Warning } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import {
  facetPosition,
  fixesMesh,
  formatPosition,
  type RefinementRequest,
  type ResolutionRequest,
  singularPoints,
} from '@undula/core/method';
import { facetMeasure, facetPoint, gradeMesh, Mesh, refineMesh } from '@undula/mesh';
import { cellCenter, extent, vertexPosition, verticesOfCell } from '../engine/geometry.js';
import { type Layout, layOut, mediumOf } from '../plane-wave-dg/layout.js';
import { firstLayout } from '../plane-wave-dg/resolution/first-mesh.js';
import { edgesOf } from './local-map.js';
import { type BemTrefftzDGOptions, MAX_DEGREE, panelsSchema } from './options.js';

/** What the refinement steps change. */
interface Level {
  readonly degree: number;
  /** Multiplies the panels of every edge. */
  readonly panelFactor: number;
  /** The error that the grading of corners allows for; 1 for none. */
  readonly cornerError: number;
}

export interface Resolution extends Level {
  readonly ungraded: Layout;
  readonly layout: Layout;
  /** By facet. */
  readonly panels: Int32Array;
  /** Whether an error estimate follows. */
  readonly watched: boolean;
  readonly warnings: readonly Warning[];
}

/** kR of generated cells, which makes them a little under half a wavelength wide. */
const REACH = 2;
const GRADING_RATIO = 0.25;
const MOST_LAYERS = 12;

export function fixesResolution({ degree, panels, nodesPerWavelength }: BemTrefftzDGOptions): boolean {
  return (degree ?? panels ?? nodesPerWavelength) !== undefined;
}

export function cellPolygon(mesh: Mesh, cell: number): number[][] {
  return Array.from(verticesOfCell(mesh, cell), (vertex) => vertexPosition(mesh, vertex));
}

/** A cell cannot resonate if it is at most half a wavelength wide in some direction, or has too small an area. */
export function mayResonate(layout: Layout, cell: number): boolean {
  const { absK } = mediumOf(layout, cell);
  // Faber and Krahn: k² · area ≥ 18.17 at the first resonance. The margin keeps away from it.
  if (absK * absK * layout.mesh.cellMeasures[cell] < 12) return false;
  const vertices = cellPolygon(layout.mesh, cell);
  return edgesOf(vertices).every(({ tx, ty }) => {
    const heights = vertices.map(([x, y]) => x * ty - y * tx);
    return absK * (Math.max(...heights) - Math.min(...heights)) > Math.PI * (1 + 1e-9);
  });
}

function wideCells(layout: Layout): number[] {
  return [...layout.mediumIndex.keys()].filter((cell) => mayResonate(layout, cell));
}

function panelCounts(layout: Layout, { panels, nodesPerWavelength = 16, degree = 4 }: BemTrefftzDGOptions): Int32Array {
  const { mesh } = layout;
  return Int32Array.from({ length: mesh.facetCount }, (_, facet) => {
    const length = facetMeasure(mesh, facet);
    const cells = [...mesh.facetCells.subarray(2 * facet, 2 * facet + 2)].filter((cell) => cell >= 0);
    const waves = (length * Math.max(...cells.map((cell) => mediumOf(layout, cell).absK))) / (2 * Math.PI);
    const count = typeof panels === 'function' ? panels(facetPoint(mesh, facet, 0.5), length) : panels;
    return underPath(['method', 'panels'], () =>
      panelsSchema.parse(count ?? Math.max(1, Math.ceil((waves * nodesPerWavelength) / degree - 1e-9))),
    );
  });
}

function graded(problem: HelmholtzProblem, layout: Layout, cornerError: number): Layout {
  const { mesh, radii } = layout;
  const corners = cornerError < 1 ? singularPoints(problem, mesh, layout.mediumIndex) : [];
  const layers = corners.map(({ exponent, cells: [cell] }) => {
    // At a convex corner, data that do not match leave a weak singularity.
    const [strength, order] = exponent < 0.99 ? [0.1 * (1 - exponent), 2 * exponent] : [1e-4, 2];
    const size = Math.min(1, radii[cell] * Math.max(mediumOf(layout, cell).absK, 1 / extent(mesh)));
    return Math.max(
      0,
      Math.min(
        MOST_LAYERS,
        Math.ceil(Math.log(cornerError / (strength * size ** order)) / (order * Math.log(GRADING_RATIO))),
      ),
    );
  });
  if (!layers.some(Boolean)) return layout;
  return layOut(
    problem,
    gradeMesh(mesh, { points: corners.map(({ position }) => position), layers, ratio: GRADING_RATIO }).mesh,
  );
}

function atLevel(
  problem: HelmholtzProblem,
  base: Pick<Resolution, 'ungraded' | 'watched' | 'warnings'>,
  level: Level,
  options: BemTrefftzDGOptions,
): Resolution {
  const layout = graded(problem, base.ungraded, level.cornerError);
  return { ...base, ...level, layout, panels: panelCounts(layout, options).map((count) => count * level.panelFactor) };
}

export async function firstResolution(
  problem: HelmholtzProblem,
  { mesh, tolerance, memoryLimit }: ResolutionRequest,
  options: BemTrefftzDGOptions,
): Promise<Resolution> {
  let layout = await firstLayout(problem, mesh, REACH, memoryLimit);
  const warnings: Warning[] = [];
  for (let wide = wideCells(layout); wide.length > 0 && options.splitCells !== false; wide = wideCells(layout)) {
    if (warnings.length === 0 && (problem.domain instanceof Mesh || fixesMesh(mesh))) {
      const position = cellCenter(layout.mesh, wide[0]);
      const message = `Cells wider than half a wavelength can resonate, so ${wide.length} were split, the first at ${formatPosition(position)}.`;
      warnings.push({
        code: 'cells-split',
        message,
        fix: 'Use a finer mesh, or "splitCells: false" to keep them.',
        position,
      });
    }
    layout = layOut(problem, refineMesh(layout.mesh, wide).mesh);
  }
  const watched = tolerance !== undefined;
  const cornerError = watched && mesh?.cells === undefined ? Math.min(0.5, 10 * tolerance) : 1;
  const digits = -Math.log10(tolerance ?? 1e-4);
  const degree = options.degree ?? (watched ? Math.max(3, Math.min(8, Math.round(digits) - 1)) : 4);
  return atLevel(problem, { ungraded: layout, watched, warnings }, { degree, panelFactor: 1, cornerError }, options);
}

export function finerResolution(
  problem: HelmholtzProblem,
  resolution: Resolution,
  { mesh, onlyToEstimate }: RefinementRequest,
  options: BemTrefftzDGOptions,
): Resolution | null {
  const { degree, panelFactor } = resolution;
  const cornerError = mesh?.cells === undefined || onlyToEstimate ? Math.min(resolution.cornerError, 1e-2) / 30 : 1;
  if ((options.degree === undefined || onlyToEstimate) && degree + 2 <= MAX_DEGREE)
    return atLevel(problem, resolution, { degree: degree + 2, panelFactor, cornerError }, options);
  if ((options.panels ?? options.nodesPerWavelength) !== undefined && !onlyToEstimate) return null;
  return atLevel(problem, resolution, { degree, panelFactor: 2 * panelFactor, cornerError }, options);
}

/** The phase error of a wave that crosses the domain, from the dispersion of the traces. The factor is fitted to long ducts. */
function foreseenError(degree: number, phase: number, distance: number): number {
  let [dispersion, interpolation] = [distance / (28 * (2 * degree + 1)), (2 * phase) / 4];
  for (let j = 1; j <= degree; j++) {
    dispersion *= (phase / (degree + j)) ** 2;
    interpolation *= phase / (4 * (j + 1));
  }
  return dispersion + interpolation;
}

/** For a solve at a resolution that the user chose. */
export function resolutionWarnings(problem: HelmholtzProblem, { layout, panels, degree }: Resolution): Warning[] {
  const { mesh } = layout;
  const errors = Array.from(panels, (count, facet) => {
    const { absK } = mediumOf(layout, mesh.facetCells[2 * facet]);
    return foreseenError(degree, (absK * facetMeasure(mesh, facet)) / count, absK * extent(mesh));
  });
  const worst = errors.reduce((best, error, facet) => (error > errors[best] ? facet : best), 0);
  const warnings: Warning[] = [];
  if (errors[worst] > 0.03) {
    const message = `The panels near ${facetPosition(mesh, worst)} are too long for the wave. Expect a relative error near ${Math.min(1, errors[worst]).toExponential(0)}.`;
    warnings.push({ code: 'unresolved', message, fix: 'Raise the degree or the panels, or give a "tolerance".' });
  }
  const [corner] = singularPoints(problem, mesh, layout.mediumIndex);
  if (corner?.exponent < 0.99) {
    const { exponent, position } = corner;
    const message = `The solution may behave like r^${exponent.toPrecision(2)} at ${formatPosition(position)}, where a higher degree gains little.`;
    warnings.push({
      code: 'singular-corner',
      message,
      fix: 'Give a "tolerance", which grades the mesh there.',
      position,
    });
  }
  return warnings;
}

import { Phase, SolverError, type Warning, type WorkOptions } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { DenseMatrix, multiply } from '@undula/linalg';
import { cellCenter, facetsOfCell } from '../engine/geometry.js';
import { mediumOf } from '../plane-wave-dg/layout.js';
import type { Medium } from '../plane-wave-dg/media.js';
import type { Segment } from './kernel.js';
import { edgesOf, type LocalMap, LocalMapMaker } from './local-map.js';
import { cellPolygon, mayResonate, type Resolution } from './resolution.js';

export interface BemCell {
  readonly medium: Medium;
  readonly edges: readonly Segment[];
  readonly facets: Int32Array;
  readonly map: LocalMap;
  /** Equal for cells of one medium that a rigid motion takes into each other. */
  readonly shape: number;
}

/** A flux this many times that of a wave, from a smooth trace, means a resonance that costs digits. */
const RESONANT_GAIN = 300;

function shapeKey(edges: readonly Segment[], panels: readonly number[]): string {
  const [{ tx, ty }] = edges;
  const rounded = (value: number): number => Math.round(1e11 * value + 0.118);
  return edges
    .map(
      (edge, j) =>
        `${panels[j]} ${rounded(Math.log(edge.length))} ${rounded(edge.tx * tx + edge.ty * ty)} ${rounded(edge.ty * tx - edge.tx * ty)}`,
    )
    .join();
}

/** The size of ∂ₙu/k over that of a trace which is smooth and has no symmetry. */
function gain({ edges, map, medium }: BemCell): number {
  const { matrix, traceStart } = map;
  const trace = DenseMatrix.real(matrix.columns, 1);
  edges.forEach(({ x, y, tx, ty, length }, edge) => {
    const count = traceStart[edge + 1] - traceStart[edge];
    for (let i = 0; i < count; i++) {
      const [u, v] = [x - edges[0].x + (tx * length * i) / count, y - edges[0].y + (ty * length * i) / count];
      trace.data[traceStart[edge] + i] = Math.cos(0.3 + medium.absK * (0.53 * u + 0.31 * v));
    }
  });
  return (multiply(matrix, trace).norm() / (medium.absK * trace.norm())) * Math.sqrt(matrix.columns / matrix.rows);
}

/** Each cell's local map, and what is to be said of cells that are too wide. */
export async function buildCells(
  { layout, panels, degree }: Resolution,
  refinement: number,
  work: WorkOptions,
): Promise<{ cells: BemCell[]; warnings: Warning[] }> {
  const { mesh, media, mediumIndex } = layout;
  const phase = Phase.start('local maps', work);
  const makers = media.map(({ k }) => new LocalMapMaker(k, degree, refinement));
  const firstOfShape = new Map<string, number>();
  const cells: BemCell[] = [];
  const warnings: Warning[] = [];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const [vertices, facets] = [cellPolygon(mesh, cell), facetsOfCell(mesh, cell)];
    const [edges, counts] = [edgesOf(vertices), Array.from(facets, (facet) => panels[facet])];
    const key = `${mediumIndex[cell]} ${shapeKey(edges, counts)}`;
    const shape = firstOfShape.get(key) ?? cell;
    firstOfShape.set(key, shape);
    const map = shape === cell ? makers[mediumIndex[cell]].make(vertices, counts) : cells[shape].map;
    cells.push({ medium: mediumOf(layout, cell), edges, facets, map, shape });
    if (shape === cell && mayResonate(layout, cell)) {
      const position = cellCenter(mesh, cell);
      const fix = 'Leave out "splitCells: false", or use a finer mesh.';
      if (gain(cells[cell]) > RESONANT_GAIN)
        throw new SolverError(
          'resonant-cell',
          `The cell at ${formatPosition(position)} resonates at this wavenumber.`,
          { fix, path: ['method', 'splitCells'] },
        );
      const message = `The cell at ${formatPosition(position)} is wider than half a wavelength, and loses accuracy near its own resonances.`;
      if (warnings.length === 0) warnings.push({ code: 'wide-cell', message, fix, position });
    }
    if (phase.due) await phase.report(cell / mesh.cellCount);
  }
  phase.finish();
  return { cells, warnings };
}

import { uniformLists } from '../build/assemble.js';
import { formatPoint, toleranceOf } from '../geometry/scale.js';
import { intervalOf } from '../locate/locator.js';
import type { Mesh } from '../mesh.js';
import { withCuts } from '../shapes/check-values.js';
import { edgeSize, type Layout, VOID } from '../shapes/layout.js';
import { type AxisPlan, blockLengths, boxCount, countFor, gridDraft, planLines, shareCells } from './grid.js';
import { cellsPerAxis, type MeshOptions, optionError, requireCells } from './options.js';
import { assembleOnLayout, type Piece } from './planar-draft.js';

function nearestLine(lines: ArrayLike<number>, value: number): number {
  const i = intervalOf(lines, value);
  return value - lines[i] < lines[i + 1] - value ? i : i + 1;
}

/** Blocks between the coordinates of all corners, each as fine as the finest zone in its strip. */
function planAxis(
  { points, edges, lower, upper }: Layout,
  axis: number,
  sizes: readonly number[],
  cells?: number,
): AxisPlan {
  const stops = withCuts(
    [lower[axis], upper[axis]],
    edges.flatMap(({ a, b }) => [points[2 * a + axis], points[2 * b + axis]]),
  );
  if (cells !== undefined) return shareCells(stops, cells);
  const lengths = blockLengths(stops);
  const counts = lengths.map(() => 1);
  for (const edge of edges) {
    const size = edgeSize(edge, sizes);
    const [i, j] = [edge.a, edge.b].map((end) => nearestLine(stops, points[2 * end + axis]));
    for (let block = Math.min(i, j); block < Math.max(i, j); block++)
      counts[block] = Math.max(counts[block], countFor(lengths[block], size));
  }
  return { stops, counts };
}

/** Rectangles on a shape whose sides are all parallel to the axes, with `refine` applied. */
export function rectilinearMesh(layout: Layout, sizes: readonly number[], options: MeshOptions): Mesh {
  const { points, edges } = layout;
  const tolerance = toleranceOf(layout.lower, layout.upper);
  const slanted = edges.find(
    ({ side }) => side.curve ?? Math.min(Math.abs(side.bx - side.ax), Math.abs(side.by - side.ay)) > tolerance,
  );
  if (slanted) {
    const reason = `Box cells need sides parallel to the axes, and the one through ${formatPoint(slanted.side.point(0.5))} is not.`;
    throw optionError(reason, ['shape'], 'Use simplex, voronoi or hexagon.');
  }
  const cells = cellsPerAxis(options, 2);
  const plans = [0, 1].map((axis) => planAxis(layout, axis, sizes, cells?.[axis]));
  requireCells(boxCount(plans), 2, options);
  const lines = planLines(plans, options);
  const row = lines[0].length;
  const UNSET = -2;
  const zones = new Int32Array((row - 1) * (lines[1].length - 1)).fill(UNSET);
  const pieces: Piece[] = [];
  for (const edge of edges) {
    const [a, b] = [edge.a, edge.b].map(
      (end) => nearestLine(lines[0], points[2 * end]) + row * nearestLine(lines[1], points[2 * end + 1]),
    );
    const step = Math.abs(b - a) >= row ? row : 1;
    for (let vertex = Math.min(a, b); vertex < Math.max(a, b); vertex += step) {
      pieces.push({ a: vertex, b: vertex + step, edge });
      if (step === row && vertex % row < row - 1)
        zones[vertex - Math.floor(vertex / row)] = a < b ? edge.right : edge.left;
    }
  }
  for (let cell = 0; cell < zones.length; cell++)
    if (zones[cell] === UNSET) zones[cell] = cell % (row - 1) === 0 ? VOID : zones[cell - 1];
  const full = gridDraft(lines);
  if (!zones.includes(VOID)) return assembleOnLayout(layout, full, zones, pieces);
  const kept = uniformLists(
    full.cells.vertices.filter((_, i) => zones[i >> 2] !== VOID),
    4,
  );
  return assembleOnLayout(
    layout,
    { ...full, cells: kept, grid: undefined },
    zones.filter((zone) => zone !== VOID),
    pieces,
  );
}

import { VOID } from '../shapes/layout.js';
import { offendingArc, squaredSine } from './refinement.js';
import { FREE } from './skeleton.js';
import { nextOf, previousOf, type Triangulation, triangleOf } from './triangulation.js';

const SWEEPS = 4;
/** The squared sine of 52 degrees: a vertex with only such triangles is left alone. */
const GOOD_ENOUGH = 0.62;

/** Moves a vertex toward the mean of its neighbours, if that improves its worst triangle. `star` holds its outgoing half edges. */
function relax(mesh: Triangulation, vertex: number, star: readonly number[]): boolean {
  const { corners } = mesh;
  const { points } = mesh.skeleton;
  const worst = (): number =>
    star.reduce(
      (least, half) => Math.min(least, squaredSine(points, vertex, corners[nextOf(half)], corners[previousOf(half)])),
      1,
    );
  const before = worst();
  if (before >= GOOD_ENOUGH) return false;
  const [x, y] = mesh.skeleton.point(vertex);
  const [dx, dy] = [0, 1].map(
    (axis) =>
      star.reduce((sum, half) => sum + points[2 * corners[nextOf(half)] + axis] - points[2 * vertex + axis], 0) /
      star.length,
  );
  for (const step of [1, 0.4, 0]) {
    points[2 * vertex] = x + step * dx;
    points[2 * vertex + 1] = y + step * dy;
    if (worst() > before * (1 + 1e-3) && star.every((half) => offendingArc(mesh, triangleOf(half)) < 0)) return true;
  }
  return false;
}

/** Laplacian smoothing that never lowers the smallest angle, with flips to keep the triangulation Delaunay. */
export function smooth(mesh: Triangulation): void {
  const { corners, twins, parts, skeleton } = mesh;
  const star: number[] = [];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const visited = new Uint8Array(skeleton.edgeOf.length);
    const suspect: number[] = [];
    for (let first = 0; first < corners.length; first++) {
      const vertex = corners[first];
      if (visited[vertex] || skeleton.edgeOf[vertex] !== FREE || parts[triangleOf(first)] === VOID) continue;
      visited[vertex] = 1;
      star.length = 0;
      for (let half = first; star.length === 0 || half !== first; half = twins[previousOf(half)]) star.push(half);
      if (relax(mesh, vertex, star)) for (const half of star) suspect.push(half, nextOf(half));
    }
    mesh.legalise(suspect);
  }
  mesh.changed.length = 0;
}

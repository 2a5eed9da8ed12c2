import { cellCorners, curvedCellsOf } from './geometry/cells.js';
import { solidKind } from './geometry/solid.js';
import type { Mesh } from './mesh.js';

/** The extremes of a mesh's angles and sizes. */
export interface MeshQuality {
  /** In degrees, between the chords at the corners of polygons, or of the faces of 3D cells. Null in 1D. */
  readonly minAngle: number | null;
  /** A hanging vertex has 180 degrees, and a re-entrant corner more. */
  readonly maxAngle: number | null;
  readonly minDiameter: number;
  readonly maxDiameter: number;
  /** The largest diameter^d / measure, scaled to be 1 for an equilateral triangle or tetrahedron, a square or a cube. */
  readonly maxAspectRatio: number;
  /** The cell that has that aspect ratio. */
  readonly worstCell: number;
  readonly curvedCells: number;
}

/** Measure over diameter^d of the best cell with this many vertices. */
function bestFilling(dimension: number, vertexCount: number): number {
  if (dimension === 1) return 1;
  if (dimension === 2) return vertexCount === 3 ? Math.sqrt(3) / 4 : 0.5;
  return vertexCount === 4 ? Math.sqrt(2) / 12 : 3 ** -1.5;
}

function cornerAngle({ dimension, vertices }: Mesh, before: number, corner: number, after: number): number {
  const offset = (vertex: number, axis: number): number =>
    axis < dimension ? vertices[dimension * vertex + axis] - vertices[dimension * corner + axis] : 0;
  const [ux, uy, uz, vx, vy, vz] = [
    offset(after, 0),
    offset(after, 1),
    offset(after, 2),
    offset(before, 0),
    offset(before, 1),
    offset(before, 2),
  ];
  const cross =
    dimension === 2 ? ux * vy - uy * vx : Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  const degrees = (Math.atan2(cross, ux * vx + uy * vy + uz * vz) * 180) / Math.PI;
  return degrees < 0 ? degrees + 360 : degrees;
}

/** The extremes of the cells' angles, sizes and shapes. */
export function meshQuality(mesh: Mesh): MeshQuality {
  const { dimension, cellDiameters, cellMeasures } = mesh;
  let [minAngle, maxAngle, minDiameter, maxDiameter, maxAspectRatio, worstCell] = [Infinity, 0, Infinity, 0, 0, 0];
  const visitPolygon = (corners: ArrayLike<number>): void => {
    for (let i = 0, n = corners.length; i < n; i++) {
      const angle = cornerAngle(mesh, corners[(i + n - 1) % n], corners[i], corners[(i + 1) % n]);
      minAngle = Math.min(minAngle, angle);
      maxAngle = Math.max(maxAngle, angle);
    }
  };
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const corners = cellCorners(mesh, cell);
    if (dimension === 2) visitPolygon(corners);
    if (dimension === 3) for (const face of solidKind(corners.length).faces) visitPolygon(face.map((i) => corners[i]));
    minDiameter = Math.min(minDiameter, cellDiameters[cell]);
    maxDiameter = Math.max(maxDiameter, cellDiameters[cell]);
    const aspectRatio =
      (bestFilling(dimension, corners.length) * cellDiameters[cell] ** dimension) / cellMeasures[cell];
    if (aspectRatio > maxAspectRatio) [maxAspectRatio, worstCell] = [aspectRatio, cell];
  }
  const angles = dimension === 1 ? { minAngle: null, maxAngle: null } : { minAngle, maxAngle };
  return { ...angles, minDiameter, maxDiameter, maxAspectRatio, worstCell, curvedCells: curvedCellsOf(mesh).size };
}

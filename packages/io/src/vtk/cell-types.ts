/** VTK's numbers for the cell types that we write. */
export const VTK_CELL = {
  vertex: 1,
  line: 3,
  triangle: 5,
  polygon: 7,
  quadrilateral: 9,
  tetrahedron: 10,
  hexahedron: 12,
} as const;

/** The type of a straight cell with so many corners. */
export function linearCellType(dimension: number, corners: number): number {
  if (dimension === 0) return VTK_CELL.vertex;
  if (dimension === 1) return VTK_CELL.line;
  if (dimension === 3) return corners === 4 ? VTK_CELL.tetrahedron : VTK_CELL.hexahedron;
  return corners === 3 ? VTK_CELL.triangle : corners === 4 ? VTK_CELL.quadrilateral : VTK_CELL.polygon;
}

import type { PerCell } from '@undula/core/method';
import { verticesOfCell } from '../engine/edges.js';
import type { CutCellRule, Layout } from '../engine/layout.js';
import type { VEMGrading } from '../methods/options.js';
import type { Corner } from '../solution/indicators.js';

/** What the user fixed, and what the method's functions allow. */
export interface Policy {
  readonly degree: PerCell | undefined;
  readonly grading?: VEMGrading;
  readonly cutCells?: CutCellRule;
  readonly leastDegree: number;
  /** Beyond this, cells are split. */
  readonly highestDegree: number;
  /** One degree must serve all cells. */
  readonly isUniform?: boolean;
  /** The radians of the wave from a cell's centre to its rim, in meshes that the method makes. */
  readonly radians: number;
  /** Plane waves lose their digits in cells below this share of the domain. */
  readonly smallestCell: number;
}

export interface Resolution {
  readonly layout: Layout;
  readonly degrees: Int32Array;
  readonly corners: readonly Corner[];
  /** Whether a tolerance watches over the error. */
  readonly watched: boolean;
  /** It only measures the error of another, so it may use the best functions whatever the options say. */
  readonly isReference?: boolean;
  /** By cell: the last step's rise of the degree, negative if the cell is a piece of a rough one, and the residual before. */
  readonly history?: { readonly raises: Int32Array; readonly residuals: Float64Array };
}

export function fixesDegree({ degree, grading }: Policy): boolean {
  return degree !== undefined || grading !== undefined;
}

/** The cells that touch each corner. Refinement keeps the coordinates of vertices, though not their numbers. */
export function cellsAtCorners({ layout: { mesh }, corners }: Pick<Resolution, 'layout' | 'corners'>): number[][] {
  const cells = corners.map((): number[] => []);
  const xs = new Set(corners.map(({ position }) => position[0]));
  const byPlace = new Map(corners.map(({ position }, i) => [position.join(), i]));
  const { vertices } = mesh;
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    for (const vertex of verticesOfCell(mesh, cell)) {
      if (!xs.has(vertices[2 * vertex])) continue;
      const corner = byPlace.get(`${vertices[2 * vertex]},${vertices[2 * vertex + 1]}`);
      if (corner !== undefined) cells[corner].push(cell);
    }
  }
  return cells;
}

import { type BlockGeometry, BlockPattern, DenseMatrix, SparseMatrix, type Symmetry } from '@undula/linalg';

type Step = readonly [x: number, y: number];

/** Calls `visit` for each node of an n by n grid and each step from it. `to` is -1 beyond the grid. */
function forEachStep(n: number, steps: readonly Step[], visit: (from: number, to: number, step: number) => void): void {
  for (let from = 0; from < n * n; from++) {
    steps.forEach(([dx, dy], step) => {
      const [x, y] = [(from % n) + dx, Math.floor(from / n) + dy];
      visit(from, x < 0 || y < 0 || x >= n || y >= n ? -1 : x + n * y, step);
    });
  }
}

function gridPattern(n: number, blockSize: number, steps: readonly Step[], located: boolean): BlockPattern {
  const edges = new Int32Array(2 * n * n * steps.length);
  let count = 0;
  forEachStep(n, steps, (from, to) => {
    if (to < from) return;
    edges[count++] = from;
    edges[count++] = to;
  });
  const coordinates = new Float64Array(2 * n * n).map((_, k) =>
    k % 2 === 0 ? (k >> 1) % n : Math.floor((k >> 1) / n),
  );
  const geometry: BlockGeometry | undefined = located ? { dimension: 2, coordinates } : undefined;
  return BlockPattern.fromEdges(new Int32Array(n * n).fill(blockSize), edges.subarray(0, count), geometry);
}

// biome-ignore format: a table
const SIDES: readonly Step[] = [[1, 0], [0, 1], [-1, 0], [0, -1]];
// biome-ignore format: a table
const CORNERS: readonly Step[] = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

/** The compact nine-point Helmholtz stencil at kh = 0.6 on n by n nodes, with an absorbing boundary. */
export function finiteDifferenceMatrix(n: number, symmetry: Symmetry, located: boolean = true): SparseMatrix {
  const kh = 0.6;
  const steps = [...SIDES, ...CORNERS];
  const matrix = new SparseMatrix(gridPattern(n, 1, steps, located), { complex: true, symmetry });
  forEachStep(n, steps, (from, to, step) => {
    const isSide = step < SIDES.length;
    const weight = isSide ? 2 / 3 : 1 / 6;
    const mass = isSide ? kh ** 2 / 12 : 0;
    if (to < 0) return matrix.addValue(from, from, 0, -kh * weight);
    matrix.addValue(from, from, weight - 2 * mass);
    if (symmetry !== 'symmetric' || to < from) matrix.addValue(from, to, -weight - mass);
  });
  return matrix;
}

/**
 * Plane-wave DG with the UWVF flux on n by n squares, with an impedance boundary. With an even number of directions the
 * test waves can be listed so that the matrix is symmetric. Every block is stored, as on an unstructured mesh.
 */
export function planeWaveMatrix(n: number, directions: number, kh: number): SparseMatrix {
  const symmetric = directions % 2 === 0;
  const edgeBlock = ([nx, ny]: Step, neighbour: boolean): DenseMatrix => {
    const parts = (j: number, sign: number): Step => {
      const [x, y] = [Math.cos((2 * Math.PI * j) / directions), Math.sin((2 * Math.PI * j) / directions)];
      return [sign * (x * nx + y * ny), sign * (y * nx - x * ny)];
    };
    const block = DenseMatrix.complex(directions, directions);
    for (let trial = 0; trial < directions; trial++) {
      for (let test = 0; test < directions; test++) {
        const [[s, sAlong], [t, tAlong]] = [parts(trial, 1), parts(test, symmetric ? -1 : 1)];
        const half = (kh * (sAlong - tAlong)) / 2;
        const size = (neighbour ? -1 : 1) * (1 - s) * (1 - t) * (half === 0 ? 1 : Math.sin(half) / half);
        const angle = (kh * ((neighbour ? -s : s) - t)) / 2;
        block.set(test, trial, size * Math.cos(angle), size * Math.sin(angle));
      }
    }
    return block;
  };
  const [own, across] = [false, true].map((neighbour) => SIDES.map((side) => edgeBlock(side, neighbour)));
  const pattern = gridPattern(n, directions, SIDES, true);
  const matrix = new SparseMatrix(pattern, { complex: true, symmetry: symmetric ? 'nearly-symmetric' : 'general' });
  forEachStep(n, SIDES, (from, to, side) => {
    matrix.addBlock(from, from, own[side]);
    if (to >= 0) matrix.addBlock(from, to, across[side]);
  });
  return matrix;
}

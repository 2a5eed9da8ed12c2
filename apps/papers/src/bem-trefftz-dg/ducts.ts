import { box, type Complex, type HelmholtzProblem, helmholtz, type Solution } from '@undula/core';
import { createMesh } from '@undula/mesh';

export type Exact = (x: number, y: number) => Complex;

const cis = (angle: number): Complex => ({ re: Math.cos(angle), im: Math.sin(angle) });
export const travelling: Exact = (x) => cis(Math.PI * x);

const ends = { xmin: { dirichlet: 1 }, xmax: { impedance: 0 }, default: { neumann: 0 } };

export function longDuct(length: number): HelmholtzProblem {
  return helmholtz({ domain: box([0, length], [0, 2]), wavenumber: 'pi', boundary: ends });
}

export function evanescentDuct(): HelmholtzProblem {
  const boundary = {
    xmin: { dirichlet: 'cos(2*pi*y)' },
    xmax: { robin: { coefficient: 'sqrt(3)*pi' } },
    default: { neumann: 0 },
  };
  return longDuct(10).with({ boundary });
}

/** 56 right triangles, half as wide in the layer |x − 5| < 2. */
export function layeredDuct(index: number): HelmholtzProblem {
  const lines = [0, 1, 2, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 8, 9, 10];
  const vertices = lines.flatMap((x) => [0, 1, 2].map((y) => [x, y]));
  const corners = lines.slice(1).flatMap((_, column) => [3 * column, 3 * column + 1]);
  const cells = corners.flatMap((v) => [
    [v, v + 3, v + 4],
    [v, v + 4, v + 1],
  ]);
  const domain = createMesh({
    dimension: 2,
    vertices,
    cells,
    boundaries: {
      xmin: [
        [0, 1],
        [1, 2],
      ],
      xmax: [
        [42, 43],
        [43, 44],
      ],
    },
  });
  return helmholtz({
    domain,
    regions: { layer: 'abs(x - 5) < 2' },
    wavenumber: { layer: index * Math.PI, default: 'pi' },
    boundary: ends,
  });
}

/** By carrying (u, u′) back from the outlet, and scaling to u = 1 at the inlet. */
export function layeredSolution(index: number): Exact {
  const at = (x: number): Complex => {
    let [u, slope, from] = [[1, 0], [0, Math.PI], 10];
    for (const [start, k] of [
      [7, Math.PI],
      [3, index * Math.PI],
      [0, Math.PI],
    ]) {
      const to = Math.max(start, Math.min(from, x));
      const [cos, sin] = [Math.cos(k * (to - from)), Math.sin(k * (to - from))];
      [u, slope, from] = [
        u.map((part, i) => cos * part + (sin / k) * slope[i]),
        u.map((part, i) => cos * slope[i] - k * sin * part),
        to,
      ];
    }
    return { re: u[0], im: u[1] };
  };
  const inlet = at(0);
  const size = inlet.re ** 2 + inlet.im ** 2;
  return (x) => {
    const { re, im } = at(x);
    return { re: (re * inlet.re + im * inlet.im) / size, im: (im * inlet.re - re * inlet.im) / size };
  };
}

/** The paper's Err, in per cent: the largest error at equally spaced nodes on the edges of all cells. */
export function nodalError(u: Solution, exact: Exact, nodesPerEdge: number): number {
  const { cellCount, cellVertices, cellVertexStart, vertices } = u.mesh;
  const [points, cells]: [number[][], number[]] = [[], []];
  for (let cell = 0; cell < cellCount; cell++) {
    const own = cellVertices.subarray(cellVertexStart[cell], cellVertexStart[cell + 1]);
    own.forEach((from, j) => {
      const to = own[(j + 1) % own.length];
      for (let i = 0; i < nodesPerEdge; i++) {
        points.push(
          [0, 1].map(
            (axis) =>
              vertices[2 * from + axis] + ((vertices[2 * to + axis] - vertices[2 * from + axis]) * i) / nodesPerEdge,
          ),
        );
        cells.push(cell);
      }
    });
  }
  const { re, im } = u.sample(points, { cells: Int32Array.from(cells) });
  let [error, size] = [0, 0];
  points.forEach(([x, y], i) => {
    const value = exact(x, y);
    error = Math.max(error, Math.hypot(re[i] - value.re, (im?.[i] ?? 0) - value.im));
    size = Math.max(size, Math.hypot(value.re, value.im));
  });
  return (100 * error) / size;
}

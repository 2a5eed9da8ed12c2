import { box, type MiscibleDisplacementProblem, miscibleDisplacement } from '@undula/core';
import { createMesh, generateMesh, type Mesh } from '@undula/mesh';

const closed = { default: { neumann: 0 } };

/** Example 1 of the thesis. */
export function exampleOne(): MiscibleDisplacementProblem {
  const c = '(t^2*(x^2*(x-1)^2 + y^2*(y-1)^2))';
  const slope = (s: string): string => `t^2*2*${s}*(${s}-1)*(2*${s}-1)`;
  const pressure = `-${c}^2/2 - 2*${c} + 17*t^4/6300 + 2*t^2/15`;
  return miscibleDisplacement({
    domain: box([0, 1], [0, 1]),
    duration: 0.01,
    viscosity: 'c + 2',
    diffusivity: 0.02,
    dispersivity: { longitudinal: 1, transverse: 1 },
    exact: { fields: { concentration: c, pressure, velocity: [slope('x'), slope('y')] } },
    source: 'exact',
    flowSource: 'exact',
    boundary: closed,
  });
}

/** Linear in time, on a warped grid, so that the errors are those of the spaces. */
export function warped(cells: number): MiscibleDisplacementProblem {
  const { vertices, cellVertices } = generateMesh(box([0, 1], [0, 1]), { cells });
  const shift = (at: number): number =>
    0.08 * Math.sin(2 * Math.PI * vertices[at]) * Math.sin(2 * Math.PI * vertices[at + 1]);
  return miscibleDisplacement({
    domain: createMesh({
      dimension: 2,
      vertices: vertices.map((value, i) => value + shift(i - (i % 2))),
      cells: Array.from({ length: cells * cells }, (_, cell) => cellVertices.subarray(4 * cell, 4 * cell + 4)),
    }),
    duration: 1,
    viscosity: '1 + c^2',
    diffusivity: 0.5,
    exact: {
      fields: {
        concentration: 't*(1 + cos(pi*x)*cos(pi*y))/2',
        pressure: 'y*cos(pi*x)',
        velocity: ['(1 + y)*sin(pi*x)', '(1 - x/2)*sin(pi*y)'],
      },
    },
    source: 'exact',
    flowSource: 'exact',
    gravity: 'exact',
    boundary: closed,
  });
}

/** Example 2 of the thesis. */
export function fiveSpot(test: 'A' | 'B'): MiscibleDisplacementProblem {
  return miscibleDisplacement({
    domain: box([0, 1000], [0, 1000]),
    duration: 3600,
    porosity: 0.1,
    permeability: 80,
    mobilityRatio: test === 'A' ? 1 : 41,
    diffusivity: test === 'A' ? 10 : 0,
    dispersivity: { longitudinal: 50, transverse: 5 },
    wells: [
      { at: [1000, 1000], rate: 30 },
      { at: [0, 0], rate: -30 },
    ],
    boundary: closed,
  });
}

/** Squares whose horizontal edges get a midpoint, raised by a quarter cell inside the domain. */
export function chevrons(n: number): Mesh {
  const h = 1000 / n;
  const vertices: number[][] = [];
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= 2 * n; i++) vertices.push([(i * h) / 2, (j + (i % 2 === 1 && j % n !== 0 ? 0.25 : 0)) * h]);
  }
  const cells = Array.from({ length: n * n }, (_, cell) => {
    const low = Math.floor(cell / n) * (2 * n + 1) + 2 * (cell % n);
    const high = low + 2 * n + 1;
    return [low, low + 1, low + 2, high + 2, high + 1, high];
  });
  return createMesh({ dimension: 2, vertices, cells });
}

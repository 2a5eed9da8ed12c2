import { type DiffusionProblem, diffusion } from '@undula/core';
import { crossInterfaceFDM } from '@undula/fdm';
import { assembleCrossInterfaceFDM } from '@undula/fdm/cross-interface-fdm';
import { compareWithSplu, timeGrowth, timeSolve, timeTenfold } from '../diffusion-fdm/runs.js';
import type { Report, Suite } from '../suite.js';

const method = crossInterfaceFDM();
const box = [
  [0, 1],
  [0, 1],
] as [number, number][];

/** Example 4 of the paper: a contrast of 1e8, and jumps on all four interfaces. */
function fourBlocks(xi: number, zeta: number): DiffusionProblem {
  return diffusion({
    constants: { xi, zeta },
    domain: { box, cuts: { x: [xi], y: [zeta] } },
    regions: { nw: 'x < xi && y > zeta', ne: 'x > xi && y > zeta', se: 'x > xi && y < zeta', sw: 'x < xi && y < zeta' },
    diffusivity: { nw: 1e4, ne: 1e-4, se: 1e4, sw: 1e-4 },
    exact: { nw: 'cos(5*x)*cos(5*y)', ne: 'cos(12*x)*exp(y-x)', se: 'sin(5*x)*cos(5*y)', sw: 'sin(12*y)*exp(x-y)' },
    source: 'exact',
    jumps: 'exact',
    boundary: { default: { dirichlet: 'exact' } },
  });
}

/** Flow through n by n cells whose permeabilities are scattered over this many powers of ten. */
function permeabilityMap(n: number, decades: number): DiffusionProblem {
  const scatter = (k: number): number => 10 ** (decades * (Math.abs(43758.5453 * Math.sin(k)) % 1));
  const table = Array.from({ length: n }, (_, j) => Array.from({ length: n }, (_, i) => scatter(1 + i + n * j)));
  const boundary = { xmin: { dirichlet: 1 }, xmax: { dirichlet: 0 }, default: { neumann: 0 } };
  return diffusion({ domain: { box }, diffusivity: { table }, boundary });
}

async function besideSplu(report: Report, problem: DiffusionProblem, cells: number, atMost: number): Promise<void> {
  const seconds = await timeSolve(report, problem, method, cells, { atMost });
  await compareWithSplu(report, await assembleCrossInterfaceFDM(problem, { mesh: { cells } }), seconds);
}

const aligned = (): DiffusionProblem => fourBlocks(0.5, 0.25);
const offGrid = (): DiffusionProblem => fourBlocks(Math.PI / 5, Math.PI / 8);

export default {
  aligned: (report) => besideSplu(report, aligned(), 1024, 2),
  'off-grid': (report) => besideSplu(report, offGrid(), 512, 6),
  'aligned-growth': (report) => timeGrowth(report, aligned(), method),
  'aligned-tenfold': (report) => timeTenfold(report, aligned(), method, 3240),
  async 'permeability-map'(report) {
    for (const decades of [3, 12]) {
      report.note(`A contrast of 1e${decades}`);
      await timeSolve(report, permeabilityMap(512, decades), method, 512);
    }
  },
} satisfies Suite;

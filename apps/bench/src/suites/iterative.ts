import { type GridStencils, multigrid } from '@undula/linalg';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite, Target } from '../suite.js';

/** The compact nine-point scheme for -div(a grad u) on the unit square, with a constant on each cell. */
function diffusion(cells: number, a: (x: number, y: number) => number): GridStencils {
  const n = cells - 1;
  const cellsOf = (j: number): Float64Array =>
    new Float64Array(cells).map((_, i) => a((i + 0.5) / cells, (j + 0.5) / cells));
  let above = cellsOf(0);
  function stencils(j: number, line: Float64Array): void {
    const below = above;
    above = cellsOf(j + 1);
    for (let i = 0, at = 0; i < n; i++, at += 9) {
      line[at] = -below[i];
      line[at + 1] = -2 * (below[i] + below[i + 1]);
      line[at + 2] = -below[i + 1];
      line[at + 3] = -2 * (below[i] + above[i]);
      line[at + 4] = 5 * (below[i] + below[i + 1] + above[i] + above[i + 1]);
      line[at + 5] = -2 * (below[i + 1] + above[i + 1]);
      line[at + 6] = -above[i];
      line[at + 7] = -2 * (above[i] + above[i + 1]);
      line[at + 8] = -above[i + 1];
    }
  }
  return { nx: n, ny: n, stencils };
}

function checkerboard(cells: number): GridStencils {
  return diffusion(cells, (x, y) => ((Math.floor(3 * x) + Math.floor(3 * y)) % 2 === 0 ? 1e12 : 1));
}

/** Upwind differences for -0.01 Laplace(u) + u_x + 0.7 u_y. */
function transport(cells: number): GridStencils {
  const [a, b] = [100 / cells, 70 / cells];
  return { nx: cells - 1, ny: cells - 1, stencils: [0, -1 - b, 0, -1 - a, 4 + a + b, -1, 0, -1, 0] };
}

async function measure(report: Report, grid: GridStencils, time?: Target): Promise<void> {
  const b = new Float64Array(grid.nx * grid.ny).fill(1);
  const { result, cpuSeconds } = await timed(async () => (await multigrid(grid)).solve(b));
  report.figure(`set-up and solve to 1e-12, ${grid.nx} by ${grid.ny}`, cpuSeconds, 's', time);
  report.figure('iterations', result.iterations, '');
  report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 1610 });
}

export default {
  checkerboard: (report) => measure(report, checkerboard(1024), { atMost: 1 }),
  'checkerboard-2048': (report) => measure(report, checkerboard(2048), { atMost: 5 }),
  transport: (report) => measure(report, transport(1024), { atMost: 1 }),
  'transport-2048': (report) => measure(report, transport(2048), { atMost: 5 }),
  'smooth-coefficient': (report) =>
    measure(
      report,
      diffusion(1024, (x, y) => 1 + x + y * y),
      { atMost: 1 },
    ),
  'smooth-coefficient-2048': (report) =>
    measure(
      report,
      diffusion(2048, (x, y) => 1 + x + y * y),
      { atMost: 5 },
    ),
} satisfies Suite;

import { type DiffusionProblem, diffusion } from '@undula/core';
import { transportFDM } from '@undula/fdm';
import { assembleTransportFDM } from '@undula/fdm/transport-fdm';
import { compareWithSplu, timeGrowth, timeSolve, timeTenfold } from '../diffusion-fdm/runs.js';
import type { Suite } from '../suite.js';

const method = transportFDM();

/** The paper's example, by default. */
function plume(diffusivity: number = 0.01, velocity: number[] = [1, 0.01]): DiffusionProblem {
  const boundary = { default: { dirichlet: 0 } };
  return diffusion({
    domain: {
      box: [
        [0, 1],
        [0, 1],
      ],
    },
    diffusivity,
    velocity,
    source: 'sin(pi*x)*sin(pi*y)',
    boundary,
  });
}

export default {
  async paper(report) {
    const seconds = await timeSolve(report, plume(), method, 1024, { atMost: 3 });
    await compareWithSplu(report, await assembleTransportFDM(plume(), { mesh: { cells: 1024 } }), seconds);
  },
  async directions(report) {
    for (const [diffusivity, ...velocity] of [
      [0.01, 0.01, 1],
      [0.01, -1, 0.7],
      [1e-5, 0.7, -1],
    ]) {
      report.note(`ε = ${diffusivity}, velocity (${velocity.join(', ')})`);
      await timeSolve(report, plume(diffusivity, velocity), method, 1024, { atMost: 3 });
    }
  },
  growth: (report) => timeGrowth(report, plume(), method),
  tenfold: (report) => timeTenfold(report, plume(), method, 3240),
} satisfies Suite;

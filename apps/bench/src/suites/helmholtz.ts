// Plane-wave DG beside finite elements. A peer's settings are those with which it reached the accuracy soonest.
import type { Solution } from '@undula/core';
import { workspacePath } from '../peer.js';
import { byHand, hankelProblem, type Resolution, softSquareProblem } from '../plane-wave-dg/problems.js';
import { curve, plotCurves, type Race, race } from '../plane-wave-dg/races.js';
import { fenicsxHankel, fenicsxSquare, freefemHankel, type Run, runUndula, solveHere } from '../plane-wave-dg/runs.js';
import { hankelSolution } from '../problems.js';
import type { Report, Suite } from '../suite.js';

function hankel(k: number, peers: Race['peers'], runs?: number): Race {
  return { problem: hankelProblem(k), against: hankelSolution(k), accuracy: 1e-6, peers, runs };
}

const automatic: Resolution = { tolerance: 1e-6 };
const gmshTriangles = (): Resolution => ({ domain: { file: workspacePath('apps/bench/meshes/square.msh') } });
const squareReference = (): Promise<Solution> => solveHere(softSquareProblem(100), { tolerance: 1e-8 });
const FIVEFOLD = { atLeast: 5 };

interface Sweep {
  readonly cells: number;
  readonly degrees: readonly number[];
  readonly fenicsx: readonly (readonly number[])[];
  readonly freefem: readonly number[];
}

async function plotHankel(report: Report, k: number, { cells, degrees, fenicsx, freefem }: Sweep): Promise<void> {
  const ours = (resolution: Resolution): Promise<Run> => runUndula(hankelProblem(k), resolution, hankelSolution(k), 3);
  plotCurves(report, `hankel-${k}`, `A cylindrical wave in a square, k = ${k}`, {
    Undula: await curve(degrees, (degree) => ours(byHand({ cells }, degree))),
    'Undula, tolerance only': await curve([1e-2, 1e-4, 1e-6, 1e-8], (tolerance) => ours({ tolerance })),
    FEniCSx: await curve(fenicsx, (settings) => fenicsxHankel(report, k, settings)),
    FreeFEM: await curve(freefem, (n) => freefemHankel(report, k, n)),
  });
}

export default {
  'hankel-200': (report) =>
    race(
      report,
      hankel(200, { FEniCSx: fenicsxHankel(report, 200, [35, 10]), FreeFEM: freefemHankel(report, 200, 292) }),
      {
        squares: { resolution: byHand({ cells: 8 }, 27), ratio: FIVEFOLD, megabytes: { atMost: 400 } },
        'tolerance only': { resolution: automatic, ratio: FIVEFOLD, megabytes: { atMost: 400 } },
      },
    ),
  'hankel-400': (report) =>
    race(report, hankel(400, { FEniCSx: fenicsxHankel(report, 400, [87, 9]) }), {
      squares: { resolution: byHand({ cells: 16 }, 27), ratio: { atLeast: 20 } },
      'tolerance only': { resolution: automatic },
    }),
  'hankel-1000': (report) =>
    race(report, hankel(1000, {}, 1), {
      squares: { resolution: byHand({ cells: 40 }, 27), seconds: { atMost: 30 }, megabytes: { atMost: 4295 } },
      'tolerance only': { resolution: automatic, seconds: { atMost: 30 }, megabytes: { atMost: 4295 } },
    }),
  'unstructured-200'(report) {
    report.note('No two of our cells are congruent. FEniCSx keeps its squares.');
    return race(report, hankel(200, { FEniCSx: fenicsxHankel(report, 200, [35, 10]) }), {
      'Voronoi cells': { resolution: byHand({ cells: 8, shape: 'voronoi' }, 27), ratio: FIVEFOLD },
      'Gmsh triangles': {
        resolution: { ...gmshTriangles(), method: { name: 'plane-wave-dg', degree: 29 } },
        ratio: FIVEFOLD,
      },
      'Gmsh triangles, tolerance only': { resolution: { ...gmshTriangles(), ...automatic } },
    });
  },
  async 'soft-square-100'(report) {
    const against = await squareReference();
    const peers = { FEniCSx: fenicsxSquare(report, 100, [40, 8, 2, 0.15], against) };
    report.note(
      'FEniCSx grades its mesh, and we have corner waves. Errors are against our solution for a tolerance of 1e-8.',
    );
    await race(
      report,
      { problem: softSquareProblem(100), against, accuracy: 1e-5, peers },
      {
        squares: { resolution: byHand({ cells: 8, shape: 'box' }, 25), ratio: FIVEFOLD },
        'tolerance only': { resolution: { tolerance: 1e-5 } },
      },
    );
  },
  'low-frequency'(report) {
    report.note("At k = 20 most of our time goes to starting Node and compiling, which the peers' times leave out.");
    const peers = { FEniCSx: fenicsxHankel(report, 20, [6, 8]), FreeFEM: freefemHankel(report, 20, 30) };
    return race(report, hankel(20, peers), { 'tolerance only': { resolution: automatic } });
  },
  'fine-mesh'(report) {
    report.note('Both sides must use 100 by 100 cells at k = 20, which is 31 cells to a wavelength.');
    return race(report, hankel(20, { FEniCSx: fenicsxHankel(report, 20, [100, 3]) }, 1), {
      squares: { resolution: byHand({ cells: 100 }, 3) },
    });
  },
  'plot-hankel-20': (report) =>
    plotHankel(report, 20, {
      cells: 2,
      degrees: [11, 15, 19, 23],
      fenicsx: [
        [3, 7],
        [4, 8],
        [5, 8],
        [6, 10],
      ],
      freefem: [8, 16, 29, 60],
    }),
  'plot-hankel-200': (report) =>
    plotHankel(report, 200, {
      cells: 8,
      degrees: [19, 23, 27, 31, 35],
      fenicsx: [
        [30, 6],
        [30, 8],
        [35, 10],
        [50, 10],
      ],
      freefem: [60, 79, 120, 180],
    }),
  async 'plot-soft-square-100'(report) {
    const against = await squareReference();
    const ours = (resolution: Resolution): Promise<Run> => runUndula(softSquareProblem(100), resolution, against, 3);
    const fenicsx = [
      [32, 6, 0, 0.15],
      [32, 8, 1, 0.15],
      [40, 8, 2, 0.15],
      [40, 10, 4, 0.15],
    ];
    plotCurves(report, 'soft-square-100', 'Scattering by a sound-soft square, k = 100', {
      Undula: await curve([19, 22, 25, 28], (degree) => ours(byHand({ cells: 8, shape: 'box' }, degree))),
      'Undula, tolerance only': await curve([1e-2, 1e-4, 1e-6], (tolerance) => ours({ tolerance })),
      FEniCSx: await curve(fenicsx, (settings) => fenicsxSquare(report, 100, settings, against)),
    });
  },
} satisfies Suite;

// Chapter 6 of the thesis: a plane wave meets the interface y = 0 from below, where k is 14. Above it is 7.
import { box, type Domain, type HelmholtzProblem, helmholtz, type Solution, solve } from '@undula/core';
import { trefftzVEM } from '@undula/trefftz-vem';
import type { Comparison, Table } from '../paper.js';
import { relativeErrors } from './errors.js';
import { strips } from './graded-meshes.js';

function refraction(degrees: number, domain: Domain): HelmholtzProblem {
  const angle = (degrees * Math.PI) / 180;
  const [kx, ky] = [14 * Math.cos(angle), 14 * Math.sin(angle)];
  const root = Math.sqrt(Math.abs(49 - kx * kx));
  return helmholtz({
    domain,
    constants: { kx, ky, above: kx < 7 ? root : { re: 0, im: root }, R: '(ky - above)/(ky + above)' },
    wavenumber: 'y < 0 ? 14 : 7',
    exact: 'exp(i*kx*x)*(y < 0 ? exp(i*ky*y) + R*exp(-i*ky*y) : (1 + R)*exp(i*above*y))',
    boundary: { default: { robin: { coefficient: 'y < 0 ? 14*i : 7*i', value: 'exact' } } },
  });
}

const weight = (y: number): number => (y < 0 ? 14 : 7);

/** The angle; the degrees below and above; the evanescent pairs; unknowns, H1 and L2 for n = 8; H1 for n = 16. */
const FITTED = [
  [75, 4, 4, 0, 924, 2.417e-2, 1.57e-2, 1.107e-3],
  [75, 6, 6, 0, 1052, 1.057e-3, 3.22e-4, 2.25e-5],
  [50, 12, 6, 0, 1084, 2.79e-4, 1.06e-4, 3.25e-6],
  [50, 12, 4, 2, 1116, 7.52e-5, 2.89e-5, 1.65e-6],
  [50, 12, 0, 6, 1044, 1.8e-6, 1.1e-6, 1e-7],
];

async function* fitted(): AsyncIterable<Comparison> {
  for (const [angle, below, above, evanescent, unknowns, h1, l2, finer] of FITTED) {
    // The thesis's threshold of 1e-13 is in its own unit of length, which is half the side.
    const method = trefftzVEM({ degree: ([, y]) => (y < 0 ? below : above), evanescent, filter: 0.5e-13 });
    const solveOn = (cells: number): Promise<Solution> =>
      solve(refraction(angle, box([-1, 1], [-1, 1])), { method, mesh: { cells } });
    const u = await solveOn(8);
    const errors = relativeErrors(u, { weight });
    const label = `${angle}°, q = ${below}, ${above}, ${evanescent}`;
    const close = { withinFactor: 1.05, smallerIsFine: above === 0 };
    yield { label: `${label}, n = 8, unknowns`, ours: u.statistics.unknowns, reference: unknowns, withinFactor: 1 };
    yield { label: `${label}, n = 8, H1`, ours: errors.h1, reference: h1, ...close };
    yield { label: `${label}, n = 8, L2`, ours: errors.l2, reference: l2, ...close };
    yield {
      label: `${label}, n = 16, H1`,
      ours: relativeErrors(await solveOn(16), { weight }).h1,
      reference: finer,
      ...close,
    };
  }
}

async function* cut(): AsyncIterable<Comparison> {
  for (const [layers, reference] of [
    [3, 0.39],
    [4, 2.5e-2],
    [5, 5e-3],
    [6, 2e-3],
  ]) {
    const method = trefftzVEM({ degree: 3 * (layers + 1), cutCells: 'mean', filter: 0.5e-13 });
    const u = await solve(refraction(75, strips(layers)), { method });
    yield {
      label: `${layers} layers, L2`,
      ours: relativeErrors(u, { points: 30 }).l2,
      reference,
      withinFactor: 1.5,
      smallerIsFine: true,
    };
  }
}

export const twoFluids: Record<string, Table> = {
  fluids: { title: 'Two fluids on meshes that follow the interface', origin: 'independent prototype', rows: fitted },
  cut: {
    title: 'Strips graded toward an interface that cuts the middle one',
    origin: 'independent prototype',
    rows: cut,
  },
};

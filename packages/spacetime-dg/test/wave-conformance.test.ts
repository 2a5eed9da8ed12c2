import { helmholtz, wave } from '@undula/core';
import { conformanceChecks } from '@undula/testing';
import { describe, test } from 'vitest';
import { quasiTrefftzDG, spacetimeTrefftzDG } from '../src/index.js';
import { known, rigid, unitBox } from './wave-problems.js';

const framed = (frame, input, pressure, velocity) =>
  known({ constants: { ...frame.constants, T: 't/L' }, duration: '0.5*L', ...input }, pressure, velocity);
const line = { domain: unitBox(1), duration: 1, boundary: rigid };
const common = {
  otherData: {
    initial: { pressure: 'x^2' },
    boundary: { xmin: { robin: { coefficient: 0.7, value: 't' } }, xmax: { impedance: 0 } },
    exact: undefined,
  },
  notFinite: { initial: { pressure: 'log(0*x)' } },
};
const refusals = [
  { problem: helmholtz({ domain: unitBox(1), wavenumber: 1, boundary: rigid }), mentions: 'helmholtz' },
  { problem: wave({ ...line, speed: '1 + t' }), mentions: 'time' },
  { problem: wave({ ...line, speed: 1, domain: { ball: { radius: 1, dimension: 3 } } }), mentions: 'ball' },
];
const ends = { xmin: { robin: { coefficient: 0.7, value: 'exact' } }, xmax: { impedance: 'exact' } };
const plane = 'sin(1.8*X + 2.4*Y - 3*T)';

const trefftz = conformanceChecks({
  ...common,
  cases: [
    {
      name: 'tents across an interface',
      problem: (frame) =>
        framed(
          frame,
          {
            domain: { box: frame.box([-1, 1]), cuts: { x: frame.point([0]) } },
            regions: { fast: 'X > 0' },
            speed: { fast: 3, default: 1 },
            boundary: ends,
          },
          { fast: '6*cos(4*(T - X/3))', default: '4*cos(4*(T - X)) + 2*cos(4*(T + X))' },
          [{ fast: '2*cos(4*(T - X/3))', default: '4*cos(4*(T - X)) - 2*cos(4*(T + X))' }],
        ),
      method: spacetimeTrefftzDG({ degree: 3 }),
      meshes: [{ cells: 16 }, { cells: 32 }],
      order: 4,
      finestError: 5e-5,
    },
    {
      name: 'slabs in 2+1, all conditions',
      problem: (frame) =>
        framed(
          frame,
          {
            domain: { box: frame.box([0, 1], [0, 1]) },
            boundary: { ...ends, ymin: { neumann: 'exact' }, ymax: { dirichlet: 'exact' } },
          },
          plane,
          [`0.6*${plane} + sin(2*Y)`, `0.8*${plane}`],
        ),
      method: spacetimeTrefftzDG({ degree: 2 }),
      meshes: [4, 8].map((cells) => ({ cells, steps: cells / 2 })),
      order: 3,
      finestError: 2e-3,
      automatic: { tolerances: [1e-3] },
    },
  ],
  automatic: { method: spacetimeTrefftzDG(), tolerances: [1e-3, 1e-8] },
  refusals: [...refusals, { problem: wave({ ...line, speed: '1 + x' }), mentions: 'quasi-trefftz-dg' }],
});

const c = '(X + Y + 1)';
const quasiTrefftz = conformanceChecks({
  ...common,
  cases: [
    {
      name: 'a variable density',
      problem: (frame) =>
        framed(
          frame,
          { domain: { box: frame.box([2, 3]) }, speed: 'X/sqrt(X^2 - 2)', density: 'X^-2', boundary: ends },
          '-(sin(X) - X*cos(X))*sin(T)/X^2',
          ['-(X*sin(X) - 2*(sin(X) - X*cos(X))/X)*cos(T)'],
        ),
      method: quasiTrefftzDG({ degree: 3 }),
      meshes: [{ cells: 8 }, { cells: 16 }],
      order: 4,
      finestError: 1e-6,
    },
    {
      name: 'tents in 2+1',
      problem: (frame) =>
        framed(
          frame,
          { domain: { box: frame.box([0, 1], [0, 1]) }, speed: c, duration: '0.2*L' },
          `-sqrt(7.5)*${c}^2.5*exp(-sqrt(7.5)*T)`,
          Array(2).fill(`-2.5*${c}^1.5*exp(-sqrt(7.5)*T)`),
        ),
      method: quasiTrefftzDG({ degree: 2 }),
      meshes: [{ cells: 4 }, { cells: 8 }],
      order: 3,
      finestError: 2e-4,
      automatic: { tolerances: [1e-2] },
    },
  ],
  automatic: { method: quasiTrefftzDG(), tolerances: [1e-7] },
  refusals,
});

describe.each([
  ['spacetime-trefftz-dg', trefftz],
  ['quasi-trefftz-dg', quasiTrefftz],
])('%s', (_name, checks) => {
  for (const { name, run } of checks) test(name, run);
});

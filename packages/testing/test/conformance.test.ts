import { ball, createProblem, diffusion } from '@undula/core';
import { describe, expect, test } from 'vitest';
import { interpolation } from '../../core/test/support/fake-methods.js';
import { conformanceChecks } from '../src/index.js';

const derived = { default: { dirichlet: 'exact' } };
const interval = (frame) => ({ box: frame.box([0, 1]) });
const rectangle = (frame) => ({ box: frame.box([0, 1], [0, 0.5]) });
const pulse = (text) => ({ fields: { pressure: text, velocity: [text] } });

const problems = {
  helmholtz: [interval, { wavenumber: '2/L', exact: 'exp(2*i*X)' }, 'i*X^2'],
  diffusion: [({ scale }) => ball(scale, 3), { exact: 'cos(2*r/L)', source: 'exact' }, 'X^2'],
  elastic: [
    rectangle,
    { omega: '1/L', density: 1, lambda: 1, mu: 1, exact: ['exp(i*X)', 'Y^2'], source: 'exact' },
    ['X^2', 'i'],
  ],
  plate: [interval, { exact: 'sin(2*X)', source: 'exact', boundary: { default: { clamped: 'exact' } } }, 'X^2'],
  wave: [interval, { speed: 1, duration: 'L', exact: pulse('sin(2*(X - t/L))'), initial: 'exact' }, pulse('(X - t)^2')],
  schrodinger: [interval, { duration: 'L^2', exact: 'exp(2*i*(X - t/L^2))', initial: 'exact' }, 'X^2 + i*t'],
};

function specFor(equation, method, changes) {
  const [domain, keys, other] = problems[equation];
  const problem = (frame) =>
    createProblem({ equation, constants: frame.constants, domain: domain(frame), boundary: derived, ...keys });
  const spoilt = { elastic: ['log(0*X)', 0], wave: pulse('log(0*X)') }[equation] ?? 'log(0*X)';
  const fieldOrders = equation === 'wave' ? { velocity: 2 } : undefined;
  return {
    cases: [
      {
        name: 'case',
        problem,
        method,
        meshes: [{ cells: 8 }, { cells: 16 }],
        order: 2,
        fieldOrders,
        finestError: 3e-3,
        ...changes,
      },
    ],
    automatic: { method, tolerances: [1e-2] },
    refusals: [
      { problem: diffusion({ domain: { box: [[0, 1]] }, boundary: { default: { dirichlet: 0 } } }), mentions: 'exact' },
    ],
    otherData: { exact: other },
    notFinite: { exact: spoilt },
  };
}

describe.each(Object.keys(problems))('a sound method for %s', (equation) => {
  for (const { name, run } of conformanceChecks(specFor(equation, interpolation()))) test(name, run);
});

describe('an unsound method is caught', () => {
  const spoilt = (change) =>
    interpolation({ onSolve: () => (values, evaluation) => change(values, evaluation) ?? values });
  const scaled = ({ re, im }, factor) => ({ re: re.map((value) => factor * value), im });
  const sound = interpolation();
  const deaf = interpolation({
    async prepare(...given) {
      const prepared = await sound.prepare(...given);
      return { ...prepared, solve: (problem, context) => prepared.solve(problem, { ...context, output: undefined }) };
    },
  });

  test.each([
    ['a lower order', 'plate', sound, { order: 3 }, 'converges', 'show order 2.00'],
    ['a lower order in another field', 'wave', sound, { fieldOrders: { velocity: 3 } }, 'converges', 'of velocity'],
    [
      'a bias that its estimate misses',
      'plate',
      spoilt((values) => scaled(values, 1.05)),
      {},
      'tolerance',
      'its estimate',
    ],
    [
      'a dependence on the origin',
      'plate',
      spoilt((values, { points }) => (points.coordinates[0] > 9 ? scaled(values, 1.01) : null)),
      {},
      'invariant',
      'when moved',
    ],
    [
      'a wrong gradient',
      'wave',
      spoilt((values, { field, gradient }) => (gradient && field === 'velocity' ? scaled(values, -1) : null)),
      {},
      'sampled',
      'gradient of velocity',
    ],
    [
      'a complex field without an imaginary part',
      'helmholtz',
      spoilt(({ re }) => ({ re, im: null })),
      {},
      'sampled',
      'imaginary',
    ],
    ['ignored snapshots', 'wave', deaf, {}, 'snapshots', 'Use a Recorder'],
    ['ignored receivers', 'wave', deaf, {}, 'receivers', 'Recorder'],
  ])('%s', async (_, equation, method, changes, check, message) => {
    const { run } = conformanceChecks(specFor(equation, method, changes)).find(({ name }) => name.includes(check));
    await expect(run()).rejects.toThrow(message);
  });
});

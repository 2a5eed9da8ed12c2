import { describe, expect, test } from 'vitest';
import { AbortError, diffusion, prepare, SolverError, solve } from '../src/index.js';
import { interpolation } from './support/fake-methods.js';
import { codes, derived, failure, fixed, unit } from './support/helpers.js';

const problem = diffusion({ domain: unit, exact: 'sin(3*x)', source: 'exact', boundary: derived });
const failFrom = (cells, code) => (now) => {
  if (now >= cells) throw new SolverError(code, 'It broke.', { fix: 'Mend it.' });
};

describe('a tolerance', () => {
  test.each([1e-2, 1e-4, 1e-6])(
    'of %d is met, with an estimate that is neither too small nor wasteful',
    async (tolerance) => {
      const log = [];
      const u = await solve(problem, { method: interpolation({ log }), tolerance });
      const error = u.errors().relativeL2;
      expect([u.toleranceMet, u.warnings]).toEqual([true, []]);
      expect(u.errorEstimate).toBeLessThanOrEqual(tolerance);
      expect(u.errorEstimate / error).toBeGreaterThan(1);
      expect(u.errorEstimate / error).toBeLessThan(15);
      expect(log).toEqual(
        Array.from({ length: u.statistics.solves }, (_, i) => [`prepare ${8 << i}`, `dispose ${8 << i}`]).flat(),
      );
    },
  );

  test('is 1e-4 when nothing sets the resolution, and absent when something does', async () => {
    expect((await solve(problem, { method: interpolation() })).errorEstimate).toBeLessThan(1e-4);
    const u = await solve(problem, { method: interpolation(), mesh: { cells: 4 } });
    expect([u.errorEstimate, u.toleranceMet, u.statistics.solves]).toEqual([null, null, 1]);
    expect(Object.keys(u.statistics.seconds).sort()).toEqual(['assembly', 'setup', 'total']);
  });

  test("on the user's mesh gives that mesh's solution and error", async () => {
    const u = await solve(problem, { method: interpolation(), mesh: { cells: 16 }, tolerance: 1e-6 });
    expect([u.statistics.unknowns, u.toleranceMet]).toEqual([16, false]);
    expect(u.errorEstimate / u.errors().relativeL2).toBeGreaterThan(1);
    expect(u.errorEstimate / u.errors().relativeL2).toBeLessThan(2);
    expect((await solve(problem, { method: interpolation(), mesh: { cells: 16 }, tolerance: 0.1 })).toleranceMet).toBe(
      true,
    );
  });

  const noise = (cells) => (values) => ({ re: values.re.map((value) => value + 1e-3 * Math.sin(cells)), im: null });
  const overflow = (cells) => (values) => ({ re: values.re.map((value) => (cells > 32 ? NaN : value)), im: null });
  test.each([
    ['memory limit', {}, { memoryLimit: 5000 }],
    ['time limit', {}, { timeLimit: 1e-9 }],
    ['no longer lowers', { onSolve: noise }, {}],
    ['not finite', { onSolve: overflow }, {}],
    ['It broke', { onSolve: failFrom(64, 'singular-matrix') }, {}],
  ])('out of reach gives the best result and says: %s', async (cause, faults, limits) => {
    const u = await solve(problem, { method: interpolation(faults), tolerance: 1e-8, ...limits });
    expect([u.toleranceMet, codes(u)]).toEqual([false, ['tolerance-not-met']]);
    expect(u.warnings[0].message).toContain(cause);
    expect(u.errors().relativeL2).toBeLessThan(u.errorEstimate ?? 0.02);
  });

  describe('with a method that aims straight at it', () => {
    const plain = interpolation();
    const firstResolution = (problem, { tolerance }) =>
      plain.firstResolution(problem, { mesh: { cells: Math.ceil(2 / Math.sqrt(tolerance)) } });

    test('takes the longest step that the memory allows', async () => {
      const finerResolution = (problem, { lines: [{ length }] }, request) => {
        const aimed = firstResolution(problem, request);
        return aimed.mesh.cells > length ? aimed : plain.firstResolution(problem, { mesh: { cells: 2 * length } });
      };
      const method = interpolation({ finerResolution });
      const u = await solve(problem, { method, tolerance: 1e-10, memoryLimit: 2e5 });
      expect(u.warnings[0].message).toContain('memory limit');
      expect(u.errors().relativeL2).toBeLessThan(1e-6);
    });

    test('starts lower where its first guess is too large, and is measured from below', async () => {
      const method = interpolation({ firstResolution });
      const u = await solve(problem, { method, tolerance: 1e-8, memoryLimit: 1e5 });
      expect([u.toleranceMet, u.statistics.unknowns]).toEqual([false, 667]);
      expect(u.errorEstimate).toBeGreaterThan(u.errors().relativeL2);
      expect(u.errorEstimate).toBeLessThan(1e-3);
    });
  });

  test('does not hide a singular system behind a solution that was never checked', async () => {
    const log = [];
    const method = interpolation({ log, onSolve: failFrom(16, 'singular-matrix') });
    expect((await failure(() => solve(problem, { method }))).code).toBe('singular-matrix');
    expect(log.at(-1)).toBe('dispose 16');
  });
});

test.each([
  [{ tolerence: 1e-3 }, 'unknown-key'],
  [{ tolerance: 2 }, 'out-of-range'],
  [{ method: 'plane-wave-dg' }, 'wrong-type'],
  [{ signal: {} }, 'wrong-type'],
  [{ memoryLimit: 100 }, 'out-of-memory'],
  [{ output: { snapshots: 3 } }, 'not-time-dependent'],
  [{ mesh: { steps: 3 } }, 'not-time-dependent'],
])('the options %j are refused', async (options, code) => {
  expect((await failure(() => solve(problem, { method: interpolation(), ...options }))).code).toBe(code);
});

test("a method's refusal, and something that is no problem", async () => {
  const method = interpolation();
  expect((await failure(() => solve(diffusion({ domain: unit, boundary: fixed }), { method }))).message).toContain(
    'needs an exact',
  );
  expect((await failure(() => solve({ ...problem }, { method }))).code).toBe('wrong-type');
});

test.each(['assembly', 'estimate'])('cancelling in the %s leaves nothing prepared', async (stop) => {
  const [log, controller] = [[], new AbortController()];
  const onProgress = ({ phase }) => phase === stop && controller.abort('enough');
  const error = await failure(() =>
    solve(problem, { method: interpolation({ log }), onProgress, signal: controller.signal }),
  );
  expect([error instanceof AbortError, error.cause, log.length % 2]).toEqual([true, 'enough', 0]);
});

describe('prepare', () => {
  test('solves for other data without preparing again', async () => {
    const log = [];
    const prepared = await prepare(problem, { method: interpolation({ log }), tolerance: 1e-3 });
    const before = log.length;
    const [own, other] = await prepared.solveAll([{}, { exact: '2*x' }]);
    expect(log).toHaveLength(before);
    expect([own.toleranceMet, other.toleranceMet, other.errorEstimate]).toEqual([true, null, null]);
    expect((await failure(() => prepared.solve({}, { signal: AbortSignal.abort() }))).code).toBe('aborted');
    prepared.dispose();
    prepared.dispose();
    expect(log).toHaveLength(before + 1);
    expect(other.at(0.3)).toBeCloseTo(0.6, 14);
    expect((await failure(() => prepared.solve())).code).toBe('disposed');
  });

  test('refuses a change of the operator', async () => {
    const robin = (coefficient, value) => ({ boundary: { default: { robin: { coefficient, value } } } });
    const prepared = await prepare(problem.with(robin(1, 0)), { method: interpolation(), mesh: { cells: 2 } });
    await prepared.solve(robin(1, 5));
    for (const changes of [{ diffusivity: 2 }, robin(2, 0), { boundary: fixed }])
      expect((await failure(() => prepared.solve(changes))).code).toBe('operator-changed');
  });
});

import { describe, expect, test } from 'vitest';
import { prepare, solve, wave } from '../src/index.js';
import { Recorder } from '../src/method.js';
import { interpolation } from './support/fake-methods.js';
import { codes, derived, failure, square, unit } from './support/helpers.js';

// Linear in space and time, so that the interpolating method is exact.
const linear = wave({
  domain: square,
  speed: 1,
  duration: 2,
  exact: { fields: { pressure: 'x - t', velocity: ['x - t', 'y*0 + 3'] } },
  initial: 'exact',
  boundary: derived,
});
const fields = { pressure: 'sin(3*(x - t))', velocity: ['sin(3*(x - t))'] };
const travelling = linear.with({ domain: unit, exact: { fields } });
const run = (output, options) =>
  solve(linear, { method: interpolation(), mesh: { cells: 2, steps: 4 }, output, ...options });
const rounded = (values) => Array.from(values, (value) => Number(value.toFixed(12)) + 0);

test('receivers are sampled at every step, or at the given times', async () => {
  const receivers = [
    [0.25, 0.5],
    [1, 1],
  ];
  const everyStep = (await run({ receivers })).receivers;
  expect(rounded(everyStep.times)).toEqual([0, 0.5, 1, 1.5, 2]);
  expect(rounded(everyStep.fields.pressure.re)).toEqual(rounded(everyStep.times).flatMap((t) => [0.25 - t, 1 - t]));
  const {
    times,
    fields: { velocity },
  } = (await run({ receivers, receiverTimes: [1.7, 0.1] })).receivers;
  expect([rounded(times), velocity.components, velocity.im]).toEqual([[0.1, 1.7], 2, null]);
  expect(rounded(velocity.re)).toEqual([0.15, 3, 0.9, 3, -1.45, 3, -0.7, 3]);
});

test('probes keep their order, and one outside gives NaN and a warning', async () => {
  const u = await run({
    probes: { points: Float64Array.of(0.5, 0, 9, 9, 1, 0, 0, 0), times: Float64Array.of(2, 0.3, 0.3, 0) },
  });
  expect(rounded(u.probes.fields.pressure.re)).toEqual([-1.5, NaN, 0.7, 0]);
  expect([codes(u), u.warnings[0].position]).toEqual([['outside-domain'], [9, 9]]);
});

test('only the times that were kept can be read', async () => {
  const u = await run({ snapshots: 3 });
  expect([u.time, u.snapshots.map(({ time }) => time)]).toEqual([2, [0, 1, 2]]);
  expect(u.at([0.5, 0.5], { time: 1 })).toBeCloseTo(-0.5, 13);
  expect(u.errors({ time: 1, field: 'velocity' }).l2).toBeLessThan(1e-14);
  expect(u.errors({ time: 1, against: 'x' }).l2).toBeCloseTo(1, 13);
  expect((await failure(() => u.at([0.5, 0.5], { time: 1.9 }))).code).toBe('time-not-kept');
  expect((await failure(() => u.snapshots[0].at([0.5, 0.5], { time: 1 }))).code).toBe('time-not-kept');
  const whole = await run({ keepHistory: true });
  expect(whole.gradientAt([0.5, 0.5], { time: 1.9, field: 'velocity' }).map(rounded)).toEqual([
    [1, 0],
    [0, 0],
  ]);
  expect(u.snapshots[1].errors({ against: whole }).l2).toBeLessThan(1e-14);
  for (const time of [-1, 3, NaN]) expect((await failure(() => whole.atTime(time))).code).toBe('out-of-range');
  expect(rounded(whole.histories.step.values)).toEqual([1, 2, 3, 4]);
});

describe('streamed snapshots', () => {
  test('are awaited in turn and not kept', async () => {
    const events = [];
    const onSnapshot = async ({ time }, { index, count }) => {
      events.push(`${index}/${count} at ${time}`);
      await new Promise((resolve) => setTimeout(resolve));
      events.push('written');
    };
    expect((await run({ snapshots: [2, 0.25] }, { onSnapshot })).snapshots).toEqual([]);
    expect(events).toEqual(['0/2 at 0.25', 'written', '1/2 at 2', 'written']);
  });

  test.each([
    ['held', 100, false],
    ['solved again', 1e6, true],
  ])('under a tolerance are those of the result: %s', async (_, bytesPerCell, repeats) => {
    const [log, seen] = [[], []];
    const method = interpolation({ log, bytesPerCell });
    const u = await solve(travelling, {
      method,
      tolerance: 1e-3,
      output: { snapshots: 5 },
      onSnapshot: (each) => seen.push(each),
    });
    expect(seen.map(({ time, mesh }) => [time, mesh.cellCount])).toEqual(
      [0, 0.5, 1, 1.5, 2].map((time) => [time, u.mesh.cellCount]),
    );
    expect([u.toleranceMet, u.errorEstimate < 1e-3, log.at(-1) === log.at(-3)]).toEqual([true, true, repeats]);
  });

  test('of a prepared problem come from its solves alone', async () => {
    const seen = [];
    const options = {
      method: interpolation(),
      tolerance: 0.1,
      output: { snapshots: 2 },
      onSnapshot: ({ time }) => seen.push(time),
    };
    const prepared = await prepare(travelling, options);
    expect(seen).toEqual([]);
    await prepared.solve();
    expect(seen).toEqual([0, 2]);
  });
});

test('a state is made only for the steps that need one, and steps must reach the duration', async () => {
  const made = [];
  const recorder = new Recorder(
    linear,
    { output: { snapshotTimes: Float64Array.of(0.7) } },
    { method: 'm', unknowns: 1 },
  );
  for (const end of [0.5, 1, 1.5]) await recorder.step(end, () => made.push(end));
  expect(made).toEqual([1]);
  expect(() => recorder.finish()).toThrow('before 2');
  await expect(recorder.step(1)).rejects.toThrow('cannot end');
});

test.each([
  [{ snapshots: [3] }, 'output.snapshots[0]: The time 3'],
  [{ receivers: [[1]] }, 'output.receivers: A point has 1'],
  [{ receiverTimes: 3 }, 'no "receivers"'],
  [{ probes: { points: [[0, 0]], times: [0, 1] } }, '1 points and 2 times'],
  [{ snapshot: 3 }, 'Did you mean "snapshots"'],
])('the output %j is refused', async (output, message) => {
  expect((await failure(() => run(output))).message).toContain(message);
});

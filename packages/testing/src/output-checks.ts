// What a marching method records. Output may change the steps, so it is held against `exact`, not another solve.
import { type OutputSettings, type Recording, type Solution, solve } from '@undula/core';
import { cellQuadrature } from '@undula/mesh';
import { caseOptions, demand, failure } from './expect.js';
import { frame } from './frame.js';
import type { ConformanceCase, ConformanceCheck, ConformanceSpec } from './spec.js';

/** Shares of the duration. The inner ones fall inside steps. */
const MOMENTS = [0, 0.2871, 0.6443, 1];
/** The error at other times may be this many times that allowed at the final one. */
const ERROR_FACTOR = 10;

function solveWith(
  testCase: ConformanceCase,
  output: OutputSettings,
  onSnapshot?: (snapshot: Solution) => void,
): Promise<Solution> {
  return solve(testCase.problem(frame()), { ...caseOptions(testCase, testCase.meshes.length - 1), output, onSnapshot });
}

async function checkSnapshots(testCase: ConformanceCase, times: number[]): Promise<void> {
  const streamed: Solution[] = [];
  const errorsWhenStreamed: number[] = [];
  const solution = await solveWith(testCase, { snapshots: times }, (snapshot) => {
    streamed.push(snapshot);
    errorsWhenStreamed.push(snapshot.errors().l2);
  });
  const got = streamed.map(({ time }) => time).join(', ');
  demand(got === times.join(', '), `Snapshots came at [${got}], not at [${times.join(', ')}]. Use a Recorder.`);
  const errors = streamed.map((snapshot) => snapshot.errors());
  const size = Math.max(...errors.map(({ referenceL2 }) => referenceL2));
  errors.forEach(({ l2 }, i) => {
    demand(l2 === errorsWhenStreamed[i], `A later step wrote to the snapshot at t = ${times[i]}.`);
    demand(l2 <= ERROR_FACTOR * testCase.finestError * size, `The error at t = ${times[i]} is ${l2 / size}.`);
  });
  const gap = solution.errors({ against: streamed[times.length - 1] }).relativeL2;
  demand(gap < 1e-10, `The last snapshot differs from the solution by ${gap}.`);
  const error = await failure(() => solution.errors({ time: times[1] }), 'A time that was not kept');
  demand(error.code === 'time-not-kept', `A time that was not kept gave ${error.code}.`);
}

function compareRecording(recording: Recording | null, solution: Solution, point: number[]): void {
  demand(recording !== null, "Pass the Recorder's finish() as the solution's record.");
  for (const { name: field } of solution.fields) {
    const { re, components } = recording.fields[field];
    const size = re.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    recording.times.forEach((time, row) => {
      const [stated, kept] = [re[row * components], solution.sample([point], { field, time }).re[0]];
      demand(
        Math.abs(stated - kept) <= 1e-9 * size,
        `At t = ${time}, ${field} is recorded as ${stated} and kept as ${kept}.`,
      );
    });
  }
}

async function checkRecordings(testCase: ConformanceCase, times: number[]): Promise<void> {
  const { mesh } = await solveWith(testCase, {});
  const point = Array.from(cellQuadrature(mesh, mesh.cellCount >> 1, 2).coordinates.subarray(0, mesh.dimension));
  const probes = { points: times.map(() => point), times: [...times].reverse() };
  const solution = await solveWith(testCase, { receivers: [point], probes, keepHistory: true });
  for (const recording of [solution.receivers, solution.probes]) compareRecording(recording, solution, point);
  for (const [name, { times: logged, values }] of Object.entries(solution.histories)) {
    const ascends = logged.every((time, i) => i === 0 || time > logged[i - 1]);
    demand(
      ascends && values.every(Number.isFinite),
      `The history "${name}" should have finite values at rising times.`,
    );
  }
}

export function outputChecks({ cases: [first] }: ConformanceSpec): ConformanceCheck[] {
  const { duration } = first.problem(frame());
  if (duration === undefined) return [];
  const times = MOMENTS.map((share) => share * duration);
  return [
    { name: 'streams snapshots that are right at any time, and stay so', run: () => checkSnapshots(first, times) },
    { name: 'records receivers, probes and histories', run: () => checkRecordings(first, times) },
  ];
}

import { AbortError, InputError, type Progress } from '@undula/base';
import { prepare, type Samples, type Solution, solve } from '@undula/core';
import { cellQuadrature } from '@undula/mesh';
import { caseOptions, demand, failure, solveCase, withKeys } from './expect.js';
import { frame } from './frame.js';
import type { ConformanceCheck, ConformanceSpec } from './spec.js';

function checkGradient(solution: Solution, field: string): void {
  const { mesh } = solution;
  const cell = mesh.cellCount >> 1;
  const { coordinates, count, dimension } = cellQuadrature(mesh, cell, 4);
  const cells = new Int32Array(count).fill(cell);
  const gradient = solution.sampleGradient(coordinates, { field, cells });
  const step = 1e-5 * mesh.cellDiameters[cell];
  const largest = ({ re, im }: Samples): number => Math.max(...[...re, ...(im ?? [])].map(Math.abs));
  // The second term covers the rounding of the quotient where the field is constant in the cell.
  const size = largest(gradient) + (1e-12 * largest(solution.sample(coordinates, { field, cells }))) / step;
  for (let axis = 0; axis < dimension; axis++) {
    const [ahead, behind] = [step, -step].map((h) =>
      solution.sample(
        coordinates.map((x, i) => (i % dimension === axis ? x + h : x)),
        { field, cells },
      ),
    );
    for (const part of ['re', 'im'] as const) {
      ahead[part]?.forEach((value, i) => {
        const quotient = (value - (behind[part]?.[i] ?? NaN)) / (2 * step);
        const stated = gradient[part]?.[i * dimension + axis] ?? NaN;
        // A method may recover its gradient by itself, so the two need agree only to the discretisation error.
        demand(
          Math.abs(quotient - stated) <= 0.02 * size,
          `The gradient of ${field} is ${stated}, and the difference quotient ${quotient}.`,
        );
      });
    }
  }
}

async function checkSampling({ cases }: ConformanceSpec): Promise<void> {
  const solution = await solveCase(cases[0], cases[0].meshes.length - 1);
  const { mesh, statistics } = solution;
  demand(solution.method === cases[0].method.name, 'The solution should name its method.');
  demand(statistics.unknowns > 0 && statistics.seconds.total > 0, 'The statistics should count unknowns and time.');
  demand((statistics.residual ?? 0) < 1e-8, `The linear residual is ${statistics.residual}.`);
  const outside = mesh.upper.map((high, axis) => 2 * high - mesh.lower[axis]);
  for (const { name, complex } of solution.fields) {
    const { re, components } = solution.sample(Float64Array.from([...outside, ...mesh.vertices]), { field: name });
    const inside = solution.sample(mesh.vertices.slice(0, mesh.dimension), { field: name });
    demand(inside.re.length === components, `${name} should have ${components} components.`);
    demand((inside.im !== null) === complex, `${name} should have ${complex ? 'an' : 'no'} imaginary part.`);
    demand(Number.isNaN(re[0]), `${name} should be NaN outside the domain.`);
    demand(re.subarray(components).every(Number.isFinite), `${name} should be finite at every vertex.`);
  }
  demand(
    (await failure(() => solution.at(outside), 'at() outside')).code === 'outside-domain',
    'at() should refuse a point outside.',
  );
  for (const { name } of solution.problem.fields) checkGradient(solution, name);
}

async function checkReuse({ cases: [first], otherData }: ConformanceSpec): Promise<void> {
  const problem = first.problem(frame());
  const prepared = await prepare(problem, caseOptions(first));
  const [other, original] = [await prepared.solve(otherData as never), await prepared.solve()];
  prepared.dispose();
  const direct = await solve(withKeys(problem, otherData), caseOptions(first));
  demand(other.errors({ against: original }).relativeL2 > 1e-3, 'The other data should give another solution.');
  for (const [reused, fresh] of [
    [other, direct],
    [original, await solveCase(first)],
  ]) {
    const { relativeL2 } = reused.errors({ against: fresh });
    demand(relativeL2 < 1e-8, `A prepared solve differs from a fresh one by ${relativeL2}.`);
  }
}

async function checkProgress({ cases: [first] }: ConformanceSpec): Promise<void> {
  const problem = first.problem(frame());
  const reports: Progress[] = [];
  await solve(problem, { ...caseOptions(first), onProgress: (progress) => reports.push(progress) });
  demand(reports.length >= 2 && reports.at(-1)?.fraction === 1, 'Progress should be reported, and end at 1.');
  demand(
    reports.every(({ fraction }) => fraction >= 0 && fraction <= 1),
    'Fractions should lie between 0 and 1.',
  );
  for (const stopAt of new Set([
    reports[0].phase,
    reports[reports.length >> 1].phase,
    reports[reports.length - 1].phase,
  ])) {
    const controller = new AbortController();
    const onProgress = ({ phase }: Progress): void => (phase === stopAt ? controller.abort() : undefined);
    const error = await failure(
      () => solve(problem, { ...caseOptions(first), onProgress, signal: controller.signal }),
      `Cancelling in "${stopAt}"`,
    );
    demand(error instanceof AbortError, `Cancelling gave ${error.code}.`);
  }
}

async function checkRefusals({ automatic: { method }, refusals }: ConformanceSpec): Promise<void> {
  demand(refusals.length > 0, 'Every method has problems that it cannot solve; list some.');
  for (const { problem, mentions } of refusals) {
    demand(!(await method.supports(problem)).supported, `The problem with "${mentions}" should not be supported.`);
    const error = await failure(() => solve(problem, { method }), `The problem with "${mentions}"`);
    demand(
      error instanceof InputError && error.message.includes(mentions),
      `The refusal should mention "${mentions}": ${error.message}`,
    );
  }
}

async function checkBadInput({ cases: [first], notFinite }: ConformanceSpec): Promise<void> {
  const problem = first.problem(frame());
  const nan = await failure(() => solve(withKeys(problem, notFinite), caseOptions(first)), 'A NaN in the data');
  demand(nan.code === 'not-finite' && nan.path !== undefined, `A NaN should be reported with its key: ${nan.message}`);
  const memory = await failure(
    () => solve(problem, { ...caseOptions(first), memoryLimit: 100 }),
    'A limit of 100 bytes',
  );
  demand(memory.code === 'out-of-memory', `Too little memory gave ${memory.code}.`);
  const option = await failure(() => first.method.optionsSchema.parse({ noSuchOption: 1 }), 'An unknown option');
  demand(option.code === 'unknown-key', `An unknown option gave ${option.code}.`);
}

export function interfaceChecks(spec: ConformanceSpec): ConformanceCheck[] {
  return [
    { name: 'gives a solution that can be sampled and differentiated', run: () => checkSampling(spec) },
    { name: 'solves for other data once prepared', run: () => checkReuse(spec) },
    { name: 'reports progress, and stops when cancelled', run: () => checkProgress(spec) },
    { name: 'refuses what it cannot solve, with the reason', run: () => checkRefusals(spec) },
    { name: 'names a NaN, a lack of memory and an unknown option', run: () => checkBadInput(spec) },
  ];
}

import { type Solution, solve } from '@undula/core';
import { demand, solveCase } from './expect.js';
import { frame } from './frame.js';
import { observedOrders } from './orders.js';
import type { ConformanceCase, ConformanceCheck, ConformanceSpec } from './spec.js';

const ORDER_SLACK = 0.3;

/** An error this small shows no order. */
const ROUNDING = 1e-12;

const listed = (errors: readonly number[]): string => errors.map((error) => error.toExponential(2)).join(', ');

async function checkOrder(testCase: ConformanceCase): Promise<void> {
  demand(testCase.meshes.length >= 2, 'An order takes two meshes or more.');
  const solutions: Solution[] = [];
  for (const level of testCase.meshes.keys()) solutions.push(await solveCase(testCase, level));
  const mismatch = solutions[0].warnings.find(({ code }) => code === 'exact-mismatch');
  demand(mismatch === undefined, `The exact solution does not solve the problem: ${mismatch?.message}`);
  const first = solutions[0].field().name;
  for (const [field, expected] of Object.entries({ ...testCase.fieldOrders, [first]: testCase.order })) {
    const errors = solutions.map((solution) => solution.errors({ field }).relativeL2);
    const [order, finest] = [observedOrders(errors).at(-1) ?? NaN, errors[errors.length - 1]];
    demand(
      order >= expected - ORDER_SLACK || finest < ROUNDING,
      `The errors of ${field}, ${listed(errors)}, show order ${order.toFixed(2)}, not ${expected}.`,
    );
    demand(
      field !== first || finest <= testCase.finestError,
      `The errors ${listed(errors)} end above ${testCase.finestError}.`,
    );
  }
}

async function checkInvariance(testCase: ConformanceCase): Promise<void> {
  const solution = await solveCase(testCase);
  const expected = solution.errors().relativeL2;
  const isFixed = testCase.fixedOrigin || 'ball' in solution.problem.domain;
  const shift = (size: number): number[] => (isFixed ? [0, 0, 0] : [37.3 * size, -11.9 * size, 5.7 * size]);
  for (const scale of [1, 1e-6, 1e4]) {
    const error = (await solveCase(testCase, 0, frame(scale, shift(scale)))).errors().relativeL2;
    const message = `The error is ${expected.toExponential(3)}, but ${error.toExponential(3)} when moved and scaled by ${scale}.`;
    demand(Math.abs(error - expected) <= 0.05 * expected + 1e-11, message);
  }
}

async function checkTolerances(
  testCase: ConformanceCase,
  { method, tolerances }: ConformanceSpec['automatic'],
): Promise<void> {
  for (const tolerance of tolerances) {
    const solution = await solve(testCase.problem(frame()), { method, tolerance });
    const [error, estimate] = [solution.errors().relativeL2, solution.errorEstimate ?? NaN];
    const figures = `At tolerance ${tolerance}, the error is ${error.toExponential(2)} and its estimate ${estimate.toExponential(2)}.`;
    demand(solution.toleranceMet === true && estimate <= tolerance && error <= tolerance, figures);
    demand(error <= 3 * estimate + 1e-12, figures);
  }
}

export function accuracyChecks({ cases, automatic }: ConformanceSpec): ConformanceCheck[] {
  return cases.flatMap((testCase) => [
    { name: `${testCase.name}: converges at order ${testCase.order}`, run: () => checkOrder(testCase) },
    {
      name: `${testCase.name}: is invariant under translation and change of units`,
      run: () => checkInvariance(testCase),
    },
    {
      name: `${testCase.name}: meets a tolerance, with an honest estimate`,
      run: () => checkTolerances(testCase, { ...automatic, ...testCase.automatic }),
    },
  ]);
}

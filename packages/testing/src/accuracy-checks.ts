import { solve } from '@undula/core';
import { demand, solveCase } from './expect.js';
import { frame } from './frame.js';
import { observedOrders } from './orders.js';
import type { ConformanceCase, ConformanceCheck, ConformanceSpec } from './spec.js';

const ORDER_SLACK = 0.3;

async function checkOrder(testCase: ConformanceCase): Promise<void> {
  const errors: number[] = [];
  for (const level of testCase.meshes.keys()) {
    const solution = await solveCase(testCase, level);
    demand(
      !solution.warnings.some(({ code }) => code === 'exact-mismatch'),
      'The exact solution does not solve the problem.',
    );
    errors.push(solution.errors().relativeL2);
  }
  const listed = errors.map((error) => error.toExponential(2)).join(', ');
  const order = observedOrders(errors).at(-1) ?? NaN;
  demand(
    order >= testCase.order - ORDER_SLACK,
    `The errors ${listed} show order ${order.toFixed(2)}, not ${testCase.order}.`,
  );
  demand(errors[errors.length - 1] <= testCase.finestError, `The errors ${listed} end above ${testCase.finestError}.`);
}

async function checkInvariance(testCase: ConformanceCase): Promise<void> {
  const expected = (await solveCase(testCase)).errors().relativeL2;
  const shift = (size: number): number[] =>
    testCase.fixedOrigin ? [0, 0, 0] : [37.3 * size, -11.9 * size, 5.7 * size];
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
      run: () => checkTolerances(testCase, automatic),
    },
  ]);
}

import { UndulaError } from '@undula/base';
import { type Problem, type Solution, solve, type SolveOptions } from '@undula/core';
import { frame as makeFrame, type Frame } from './frame.js';
import type { ConformanceCase } from './spec.js';

export function demand(condition: boolean, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

/** The error of ours that an action must fail with. */
export async function failure(action: () => unknown, what: string): Promise<UndulaError> {
  try {
    await action();
  } catch (error) {
    if (error instanceof UndulaError) return error;
    throw new Error(`${what} should give an Undula error, but gave: ${String(error)}`, { cause: error });
  }
  throw new Error(`${what} should fail, but it succeeded.`);
}

export function withKeys(problem: Problem, keys: object): Problem {
  return problem.with(keys as never);
}

export function caseOptions(
  { method, meshes }: ConformanceCase,
  level: number = 0,
  { scale }: Frame = makeFrame(),
): SolveOptions {
  const mesh = meshes[level];
  if (mesh.size === undefined) return { method, mesh };
  const size =
    typeof mesh.size === 'number'
      ? mesh.size * scale
      : Object.fromEntries(Object.entries(mesh.size).map(([region, length]) => [region, length * scale]));
  return { method, mesh: { ...mesh, size } };
}

export function solveCase(testCase: ConformanceCase, level: number = 0, frame: Frame = makeFrame()): Promise<Solution> {
  return solve(testCase.problem(frame), caseOptions(testCase, level, frame));
}

import { isPetscInstalled } from '@undula/petsc';
import { expect, test } from 'vitest';
import { folderWith, PLANE_WAVE } from './harness.js';

test.skipIf(!isPetscInstalled())('two PETSc ranks give the answer of the built-in solver', async () => {
  const { undula } = folderWith({ 'p.yaml': PLANE_WAVE });
  const error = async (options) =>
    JSON.parse((await undula(`solve @p.yaml --json${options}`)).stdout).errors.relativeL2;
  expect((await error(' --solver petsc --ranks 2')) / (await error(''))).toBeCloseTo(1, 5);
});

test('ranks without PETSc are refused', async () => {
  const { status, stderr } = await folderWith({ 'p.yaml': PLANE_WAVE }).undula('solve @p.yaml --ranks 2');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--solver petsc')]);
});

// The files in fixtures/version-1 are never edited: what opened at the first release must open, and mean the same, for ever.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { problemSchemas } from '@undula/core/method';
import { readMesh, readProblemFile } from '@undula/io/node';
import { solve } from '@undula/methods';
import { expect, it } from 'vitest';

const folder = fileURLToPath(new URL('fixtures/version-1/', import.meta.url));
const names = readdirSync(folder).filter((name) => /\.(yaml|json)$/.test(name));

it('has a stored file for each equation', () => {
  expect(names).toEqual(expect.arrayContaining(Object.keys(problemSchemas()).map((equation) => `${equation}.yaml`)));
});

// Their data are written out beside `exact`, so a change of sign or of default would show as an error.
it.each(names)('%s still has its exact solution', async (name) => {
  const { problem, method, options, warnings } = await readProblemFile(folder + name);
  const u = await solve(problem, { ...options, method: method && { name: method.name, ...method.options } });
  expect([...warnings, ...u.warnings]).toEqual([]);
  expect(u.errors().relativeL2).toBeLessThan(options.tolerance ?? 1e-5);
});

it('reads a mesh that it wrote, with its names', async () => {
  const mesh = await readMesh(`${folder}square.msh`);
  expect([mesh.cellCount, mesh.measure]).toEqual([8, 1]);
  expect([...mesh.boundaries.keys()].sort()).toEqual(['xmax', 'xmin', 'ymax', 'ymin']);
});

// Installs the tarballs outside the checkout and uses them.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isMethodPackage, rowOf } from '../../.config/layers.mjs';
import { findPackages, withDependencies } from '../../.config/workspace.mjs';
import * as programs from '../support/programs.mjs';
import { check, newProject } from '../support/run.mjs';
import { tarballOf } from '../support/tarballs.mjs';

const packages = findPackages().filter(({ name }) => name !== 'petsc');
const install = (names) => newProject(withDependencies(names).map(tarballOf));

for (const item of packages.filter(({ name }) => isMethodPackage(name))) {
  await check(`${item.manifest.name} alone solves, by import and by require`, () => {
    const project = install([item.name]);
    const installed = readdirSync(join(project, 'node_modules/@undula'));
    const unwanted = installed.filter((name) => name !== item.name && rowOf(name) > rowOf('core'));
    assert.deepEqual(unwanted, [], `It pulls in ${unwanted.join(', ')}.`);
    assert(!readdirSync(join(project, 'node_modules')).includes('@resvg'), 'It pulls in the renderer.');
    if (item.name === 'trefftz-dg')
      for (const code of [programs.helmholtzProgram, programs.scatteringProgram]) programs.runBothWays(project, code);
    assert(programs.readmeProgram(item), 'Its README has no example.');
    programs.runBothWays(project, programs.readmeProgram(item));
  });
}

await check('the packed command solves an example', () => programs.solveExample(install(['cli'])));

const project = install(packages.map(({ name }) => name));
programs.copyExamples(project);
const importAll = packages
  .flatMap(({ entries }) => entries)
  .map(({ specifier }, index) => `import * as entry${index} from '${specifier}';\n`)
  .join('');
await check('every entry point loads', () => programs.runBothWays(project, importAll));
await check('every declaration compiles', () => programs.compileBothWays(project, importAll));
for (const item of packages.filter(({ name }) => !isMethodPackage(name))) {
  await check(`the example of ${item.manifest.name} runs`, () => {
    programs.runBothWays(project, programs.readmeProgram(item) ?? '');
  });
}

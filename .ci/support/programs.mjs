import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeBlocks } from '../../.config/sources.mjs';
import { root } from '../../.config/workspace.mjs';
import { requirePicture } from './picture.mjs';
import { run } from './run.mjs';

export const helmholtzProgram = readFileSync(new URL('helmholtz.mjs', import.meta.url), 'utf8');
export const scatteringProgram = readFileSync(new URL('scattering.mjs', import.meta.url), 'utf8');

export const readmeProgram = ({ folder }) =>
  codeBlocks(join(folder, 'README.md')).find(({ language, isFragment }) => language === 'js' && !isFragment)?.code;

function toCommonJs(code) {
  const body = code
    .replace(/\bimport\(('[^']+')\)/g, 'Promise.resolve(require($1))')
    .replace(/^import \* as (\w+) from (.*);/gm, 'const $1 = require($2);')
    .replace(/^import (\{[^}]*\}|\w+) from (.*);/gm, (_, names, from) => {
      return `const ${names.replaceAll(' as ', ': ')} = require(${from});`;
    });
  return `(async () => {\n${body}\n})();\n`;
}

export const copyExamples = (project) => cpSync(join(root, 'packages/cli/examples'), project, { recursive: true });

/** Runs an ES module in a project, as it is and with `require` in place of `import`. */
export function runBothWays(project, code) {
  for (const [file, text] of Object.entries({ 'main.mjs': code, 'main.cjs': toCommonJs(code) })) {
    writeFileSync(join(project, file), text);
    run(process.execPath, [file], { cwd: project });
  }
}

/** Compiles TypeScript as an ES module and as CommonJS. The packages' declarations are checked too. */
export function compileBothWays(project, code) {
  const files = ['main.mts', 'main.cts'];
  for (const file of files) writeFileSync(join(project, file), code);
  const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2024', '--skipDefaultLibCheck'];
  run(join(root, 'node_modules/.bin/tsc'), [...flags, ...files], { cwd: project });
}

/** The installed command hands out an example, and solves it. */
export function solveExample(project) {
  const undula = (...args) => run(join(project, 'node_modules/.bin/undula'), args, { cwd: project });
  undula('example', 'hole');
  undula('solve', 'hole.yaml', '--out', 'hole.png');
  requirePicture(join(project, 'hole.png'));
}

// Installs the last commit from a git URL, and uses the command, the imports and the declarations.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../.config/workspace.mjs';
import { compileBothWays, helmholtzProgram, runBothWays, solveExample } from '../support/programs.mjs';
import { check, newProject, run } from '../support/run.mjs';

const commit = run('git', ['rev-parse', 'HEAD'], { cwd: root }).trim();
// The same sources give the same build, so the checkout's cache can serve it.
const project = newProject([`git+${pathToFileURL(root)}#${commit}`], { TURBO_CACHE_DIR: join(root, '.turbo/cache') });
const program = helmholtzProgram.replace('@undula/core', 'undula').replace('@undula/', 'undula/');

await check('the command solves an example', () => solveExample(project));
await check('import and require solve', () => runBothWays(project, program));
await check('the declarations compile', () => {
  compileBothWays(project, "export { parseMesh, solve } from 'undula';\nexport { readMesh } from 'undula/io/node';\n");
});

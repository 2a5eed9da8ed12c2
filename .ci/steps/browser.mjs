// The tarballs in Chromium: under Vite's server, in its build, and from a plain module script.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { nodeOnly } from '../../.config/layers.mjs';
import { findPackages } from '../../.config/workspace.mjs';
import { launchChromium } from '../support/chromium.mjs';
import { helmholtzProgram, scatteringProgram } from '../support/programs.mjs';
import { check, newProject } from '../support/run.mjs';
import { tarballOf } from '../support/tarballs.mjs';

const packages = findPackages().filter(({ name }) => !nodeOnly.includes(name));
const root = newProject(packages.map(tarballOf));
const write = (name, text) => writeFileSync(join(root, name), text);
const page = (head, script) =>
  `<!doctype html><link rel="icon" href="data:,">${head}<script type="module" src="./${script}"></script>`;

const specifiers = packages.flatMap(({ entries }) => entries.map(({ specifier }) => specifier));
const forBrowsers = specifiers.filter((specifier) => !specifier.endsWith('/node'));
write('entries.js', forBrowsers.map((name, index) => `export * as entry${index} from '${name}';\n`).join(''));
write('box.js', helmholtzProgram);
// It fetches the chunks that are loaded on demand.
write('scattering.js', scatteringProgram);
write('solve.js', "await import('./box.js');\nawait import('./scattering.js');\nconsole.log('all solved');\n");
write('main.js', "import * as entries from './entries.js';\nimport './solve.js';\nglobalThis.entries = entries;\n");
write('index.html', page('', 'main.js'));

/** Sends each bare name that the program needs to its file, as a user would by hand. */
async function importMap() {
  const options = { absWorkingDir: root, bundle: true, format: 'esm', write: false, metafile: true, logLevel: 'error' };
  const { metafile } = await esbuild.build({ ...options, entryPoints: ['solve.js'] });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  const bare = imports.filter(({ original }) => original && !original.startsWith('.'));
  return { imports: Object.fromEntries(bare.map(({ original, path }) => [original, `./${path}`])) };
}

const browser = await launchChromium();

/** Resolves when the page has solved, and rejects at its first error. */
async function visit(server, path = '') {
  const tab = await browser.newPage({ locale: 'en-US' });
  try {
    const failed = new Promise((_, reject) => {
      tab.on('pageerror', reject);
      tab.on('console', (message) => message.type() === 'error' && reject(new Error(message.text())));
    });
    const solved = tab.waitForEvent('console', {
      predicate: (line) => /^all solved/.test(line.text()),
      timeout: 180_000,
    });
    await Promise.race([failed, Promise.all([solved, tab.goto(server.resolvedUrls.local[0] + path, { timeout: 0 })])]);
  } finally {
    await tab.close();
    await server.close();
  }
}

const address = { host: '127.0.0.1', port: 0 };
const config = { root, configFile: false, logLevel: 'error', server: address, preview: address };

await check('Vite dev', async () => visit(await (await vite.createServer(config)).listen()));
await check('Vite build', async () => {
  await vite.build(config);
  await visit(await vite.preview(config));
});
await check('a plain module script', async () => {
  write('plain.html', page(`<script type="importmap">${JSON.stringify(await importMap())}</script>`, 'solve.js'));
  // The preview server transforms nothing.
  await visit(await vite.preview({ ...config, build: { outDir: '.' } }), 'plain.html');
});
await browser.close();

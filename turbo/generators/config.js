// `npm run gen`: a new method package. CONTRIBUTING.md walks through it.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const toJson = (value) => JSON.stringify(value, null, 2);

function entryPoint(name) {
  const targets = (types, code) => ({ types: `./dist/${name}.${types}`, default: `./dist/${name}.${code}` });
  return { 'undula-source': `./src/${name}.ts`, import: targets('d.ts', 'js'), require: targets('d.cts', 'cjs') };
}

/** `npm run manifests` adds what all packages share. */
function manifest(name, { version, scripts }) {
  const linked = (...names) => Object.fromEntries(names.map((other) => [`@undula/${other}`, 'workspace:*']));
  return {
    name: `@undula/${name}`,
    version,
    description: 'Finite elements of any degree for diffusion on an interval',
    type: 'module',
    sideEffects: false,
    files: ['dist'],
    main: './dist/index.cjs',
    types: './dist/index.d.cts',
    exports: { '.': entryPoint('index'), './package.json': './package.json' },
    scripts,
    dependencies: linked('base', 'functions', 'linalg', 'mesh'),
    peerDependencies: { '@undula/core': 'workspace:^' },
    devDependencies: linked('core', 'testing'),
  };
}

export default function generators(plop) {
  const root = join(plop.getPlopfilePath(), '..', '..');
  const folderOf = (name) => join(root, 'packages', name);

  function validate(name) {
    if (!/^[a-z][a-z0-9]*(-[a-z][a-z0-9]*)*$/.test(name))
      return 'Use lower-case words with hyphens, as in spectral-fem.';
    return existsSync(folderOf(name)) ? `packages/${name} exists. Choose another name.` : true;
  }

  function actions({ name }) {
    const verdict = validate(name);
    if (verdict !== true) throw new Error(verdict);
    const factory = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const data = { factory, Type: factory[0].toUpperCase() + factory.slice(1) };
    const add = (path, content) => ({ type: 'add', path: join(folderOf(name), path), data, ...content });
    const fromTemplate = (file) =>
      add(file.replace('src/method/', `src/${name}/`), { templateFile: `method/${file}.hbs` });
    const core = JSON.parse(readFileSync(join(folderOf('core'), 'package.json'), 'utf8'));
    const sources = ['assemble', 'basis', 'method', 'options', 'prepare', 'solution', 'supports'];
    const others = ['README.md', 'tsconfig.json', 'tsup.config.mjs', 'src/index.ts', 'test/conformance.test.ts'];
    return [
      add('package.json', { template: `${toJson(manifest(name, core))}\n` }),
      ...[...others, ...sources.map((source) => `src/method/${source}.ts`)].map(fromTemplate),
      () => {
        const commands = ['npm run manifests', `npx biome format --write packages/${name}`, 'npm run api'];
        for (const command of commands) execSync(command, { cwd: root, stdio: 'inherit' });
        return `Test it with: npm test -- packages/${name}`;
      },
    ];
  }

  plop.setGenerator('method', {
    description: 'A method package that passes the conformance suite',
    prompts: [{ type: 'input', name: 'name', message: 'Its name, as in problem files:', validate }],
    actions,
  });
}

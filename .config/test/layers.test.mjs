import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { root } from '../workspace.mjs';

const eslint = new ESLint({ cwd: root });

test.each([
  ['packages/mesh/src/a.ts', "import '@undula/linalg';", undefined],
  ['packages/mesh/src/a.ts', "import '@undula/core';", 'row'],
  ['packages/mesh/src/a.ts', "export * from '@undula/core/method';", 'row'],
  ['packages/mesh/src/a.ts', "export type A = import('@undula/core').Problem;", 'row'],
  ['packages/mesh/src/a.ts', "await import('@undula/core');", 'row'],
  ['packages/mesh/src/a.ts', 'await import(`@undula/core`);', 'row'],
  ['packages/io/src/a.ts', "import '@undula/trefftz-dg';", 'row'],
  ['packages/brand-new/src/a.ts', "import '@undula/core';", undefined],
  ['packages/brand-new/src/a.ts', "import '@undula/trefftz-dg';", 'row'],
  ['packages/methods/src/a.ts', "await import('@undula/brand-new');", undefined],
  ['packages/core/src/a.ts', "import '../../mesh/src/index.js';", 'entryPoints'],
  ['apps/bench/src/a.ts', "await import('@undula/mesh/dist/index.js');", 'entryPoints'],
  ['packages/core/src/a.ts', "import 'fs';", 'browser'],
  ['packages/core/src/a.ts', "await import('node:fs');", 'browser'],
  ['packages/io/src/a.ts', "import './node/files.js';", 'browser'],
  ['packages/methods/src/a.ts', "import '@undula/io/node';", 'browser'],
  ['packages/io/src/node/a.ts', "import 'node:fs';", undefined],
  ['packages/cli/src/a.ts', "import 'node:fs';", undefined],
  ['packages/mesh/test/a.test.ts', "import '@undula/io';", undefined],
])('%s: %s', async (file, code, expected) => {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(root, file) });
  expect(messages.map(({ messageId, message }) => messageId ?? message)).toEqual(expected ? [expected] : []);
});

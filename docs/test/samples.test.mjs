// Runs the code samples of the docs. CONTRIBUTING.md lists the marks that a block can carry.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { codeBlocks, sampleModule } from '../../.config/sources.mjs';
import { root } from '../../.config/workspace.mjs';

const inFolder = (folder, options) => readdirSync(join(root, folder), options).map((name) => join(folder, name));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...[...inFolder('packages'), ...inFolder('apps')].map((folder) => join(folder, 'README.md')),
  ...inFolder('docs', { recursive: true }).filter((path) => !path.startsWith(join('docs', 'public', sep))),
].filter((path) => path.endsWith('.md') && existsSync(join(root, path)));

const start = process.cwd();
beforeEach(() => {
  process.chdir(mkdtempSync(join(tmpdir(), 'undula-')));
  const examples = join(root, 'packages', 'cli', 'examples');
  if (existsSync(examples)) cpSync(examples, '.', { recursive: true });
  for (const method of ['log', 'table', 'warn']) vi.spyOn(console, method).mockImplementation(() => {});
});
afterEach(() => {
  const folder = process.cwd();
  process.chdir(start);
  if (folder !== start) rmSync(folder, { recursive: true });
  vi.restoreAllMocks();
});

async function checkSyntax({ code }) {
  const { default: ts } = await import('typescript');
  const { diagnostics } = ts.transpileModule(code, { reportDiagnostics: true });
  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
}

async function checkYaml({ code, isFragment }) {
  expect(parseAllDocuments(code).flatMap(({ errors }) => errors)).toEqual([]);
  if (isFragment || !/^equation:/m.test(code)) return;
  const { parseProblemFile } = await import('@undula/io');
  await parseProblemFile(code, { readFile: (path) => readFileSync(path) });
}

describe.each(pages.map((page) => page.replaceAll(sep, '/')))('%s', (page) => {
  const path = join(root, page);
  for (const block of codeBlocks(path)) {
    const name = `${block.language} at line ${block.line}`;
    if (block.language === 'yaml') test(name, () => checkYaml(block));
    else if (block.isScript && block.isFragment) test(name, () => checkSyntax(block));
    else if (block.isScript) test(name, async () => void (await import(sampleModule(path, block.line))));
  }

  test('links lead to files', () => {
    const prose = readFileSync(path, 'utf8').replace(/```[\s\S]*?```|`[^`\n]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(path), target)))).toEqual([]);
  });
});

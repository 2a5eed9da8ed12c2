// Lets tests import any package, and the code samples of the docs, from their sources.
import { readFileSync } from 'node:fs';
import { findPackages, mainEntry } from './workspace.mjs';

/** The fenced blocks of a Markdown file. One marked `continued` is joined to the script before it. */
export function codeBlocks(path) {
  const text = readFileSync(path, 'utf8');
  const blocks = [];
  for (const match of text.matchAll(/^( *)(`{3,})(\w*)(.*)\n([\s\S]*?)^\1\2$/gm)) {
    const [, indent, , language, rest, body] = match;
    const marks = rest.trim().split(/\s+/);
    const code = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    const isScript = ['js', 'ts', 'javascript', 'typescript'].includes(language);
    const line = text.slice(0, match.index).split('\n').length;
    const before = marks.includes('continued') && blocks.findLast((block) => block.isScript && !block.isFragment);
    if (before) before.code += code;
    else blocks.push({ language, code, line, isScript, isFragment: marks.includes('fragment') });
  }
  return blocks;
}

export const sampleModule = (path, line) => `${path}.${line}.ts`;

/** A Vite plugin. It resolves `undula` and `@undula/*` from anywhere, and loads a `sampleModule`. */
export function sources() {
  const entries = findPackages().flatMap((item) => item.entries);
  const files = new Map(entries.map(({ specifier, source }) => [specifier, source]));
  const sample = /^(.*\.md)\.(\d+)\.ts$/;
  return {
    name: 'undula-sources',
    enforce: 'pre',
    resolveId(id) {
      if (id === 'undula') return '\0undula';
      return sample.test(id) ? id : files.get(id.replace(/^undula\//, '@undula/'));
    },
    load(id) {
      if (id === '\0undula') return mainEntry;
      const [, path, line] = sample.exec(id) ?? [];
      if (!path) return undefined;
      // The blank lines give an error the line that it has on the page.
      return '\n'.repeat(Number(line)) + codeBlocks(path).find((block) => block.line === Number(line)).code;
    },
  };
}

import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, suggestName } from '@undula/base';
import { parseProblemFile } from '@undula/io';
import { type Command, ExitStatus } from '../command.js';
import { checkOutputs, saveFile } from '../files/outputs.js';
import { packageFolder } from '../installation.js';
import { jsonOption } from '../options.js';
import { formatColumns } from '../terminal/format.js';

interface Example {
  readonly name: string;
  readonly description: string;
}

const examplePath = (...names: string[]): string => join(packageFolder(), 'examples', ...names);

/** Every YAML file in the folder is an example, described by its first comment. */
function listExamples(): Example[] {
  const files = readdirSync(examplePath()).filter((file) => file.endsWith('.yaml'));
  return files.sort().map((file) => ({
    name: basename(file, '.yaml'),
    description: /^#\s*(.*)/m.exec(readFileSync(examplePath(file), 'utf8'))?.[1] ?? '',
  }));
}

/** The example's problem file, then every file that it reads. */
async function exampleFiles(name: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  const readFile = (path: string): Buffer => {
    const content = readFileSync(examplePath(path));
    files.set(path, content);
    return content;
  };
  await parseProblemFile(readFile(`${name}.yaml`), { readFile });
  return files;
}

/** False for a file that is already there with this content. Any other file is never replaced. */
function needsWriting(path: string, content: Buffer): boolean {
  if (!lstatSync(path, { throwIfNoEntry: false })) return true;
  if (statSync(path, { throwIfNoEntry: false })?.isFile() && content.equals(readFileSync(path))) return false;
  throw new InputError('file-exists', `"${path}" exists, and differs from the example's.`, {
    fix: 'Move it away, or choose another folder with --into.',
  });
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    const reason = `The folder "${folder}" cannot be made (${(cause as NodeJS.ErrnoException).code}).`;
    throw new InputError('not-writable', reason, { fix: 'Choose another with --into.', cause });
  }
}

export const exampleCommand: Command<{ into?: string; json?: boolean }> = {
  description: 'list the example problems, or write one out',
  argument: ['[name]', 'the example to write, with the files that it reads'],
  options: [{ flags: '--into <folder>', description: 'where to write; the current folder by default' }, jsonOption],
  async run(given: string | undefined, { into = '.', json }, { terminal }) {
    const examples = listExamples();
    if (given === undefined) {
      const table = formatColumns(examples.map(({ name, description }) => [name, description]));
      if (json) terminal.printJson({ examples });
      else terminal.print(`${table}\n\n"undula example NAME" writes one into the current folder.`);
      return ExitStatus.done;
    }
    const name = given.replace(/\.yaml$/, '');
    const names = examples.map((example) => example.name);
    if (!names.includes(name)) {
      throw new InputError('unknown-example', `There is no example "${given}".`, { fix: suggestName(name, names) });
    }
    const files = [...(await exampleFiles(name))].map(([file, content]) => ({ path: join(into, file), content }));
    for (const { path } of files) makeFolder(dirname(path));
    const missing = files.filter(({ path, content }) => needsWriting(path, content));
    await checkOutputs(missing, []);
    for (const { path, content } of missing) await saveFile(path, content);

    const paths = files.map(({ path }) => path);
    const quoted = /^[\w./\\:]+[\w./\\:-]*$/.test(paths[0]) ? paths[0] : `'${paths[0].replaceAll("'", "'\\''")}'`;
    const done = missing.length > 0 ? `Wrote ${missing.map(({ path }) => path).join(', ')}.` : 'It is already there.';
    if (json) terminal.printJson({ files: paths });
    else terminal.print(`${done} To solve it:\n  undula solve ${quoted} --out ${name}.png`);
    return ExitStatus.done;
  },
};

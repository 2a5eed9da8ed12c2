import type { ProblemFile } from '@undula/io';
import { readProblemFile } from '@undula/io/node';
import type { MethodByName } from '@undula/methods';
import type { Terminal } from '../terminal/terminal.js';

/** Reads a problem file, and shows the warnings about its files. */
export async function openProblem(
  path: string,
  overrides: readonly string[],
  terminal: Terminal,
): Promise<ProblemFile> {
  const file = await readProblemFile(path, { overrides });
  for (const warning of file.warnings) terminal.warn(warning);
  return file;
}

/** Runs `action`, and gives its errors their line in the problem file. */
export async function located<T>(file: ProblemFile, action: () => Promise<T> | T): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw file.locate(error);
  }
}

/** The file's `method`, as the functions of the catalogue take it. */
export function writtenMethod({ method }: ProblemFile): MethodByName | undefined {
  return method && { ...method.options, name: method.name };
}

import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { InputError, suggestName, throwIfAborted, type Warning } from '@undula/base';
import { requireWritable, writeFileWhole } from '@undula/io/node';
import { type Context, ExitStatus } from '../command.js';
import { reportFailure } from '../failure.js';
import type { Terminal } from '../terminal/terminal.js';
import type * as Writers from './writers.js';

export type Content = string | Uint8Array;

export interface WriteContext {
  readonly io: typeof Writers;
  readonly onWarning: (warning: Warning) => void;
  /** Of the file that is being made. */
  readonly path?: string;
}

export async function writeContext(terminal: Terminal): Promise<WriteContext> {
  return { io: await import('./writers.js'), onWarning: (warning) => terminal.warn(warning) };
}

/** How to write a subject, by the file's extension. */
export type Formats<Subject> = Readonly<
  Record<string, (subject: Subject, context: WriteContext) => Content | Promise<Content>>
>;

export interface Output<Subject> {
  readonly path: string;
  readonly extension: string;
  readonly format: Formats<Subject>[string];
}

/** The outputs that an option asks for. */
export function planOutputs<S>(option: string, paths: readonly string[], formats: Formats<S>): Output<S>[] {
  return paths.map((path) => {
    const extension = extname(path).toLowerCase();
    if (Object.hasOwn(formats, extension)) return { path, extension, format: formats[extension] };
    const reason = extension
      ? `"${path}" cannot be written, since ${extension} is not a format of this option.`
      : `"${path}" has no extension, which is what picks the format.`;
    throw new InputError('unknown-format', reason, {
      path: [option],
      fix: suggestName(extension, Object.keys(formats)),
    });
  });
}

/** The same for every name of one file, through links too. */
function identity(path: string): string {
  try {
    const found = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (found?.ino) return `${found.dev}:${found.ino}`;
    return join(realpathSync(dirname(path)), basename(path));
  } catch {
    return resolve(path);
  }
}

/** Refuses, before any long work, outputs that cannot be written or that would replace an input or each other. */
export async function checkOutputs(outputs: readonly { path: string }[], inputs: readonly string[]): Promise<void> {
  const read = new Set(inputs.map(identity));
  const written = new Set<string>();
  for (const { path } of outputs) {
    const file = identity(path);
    const clash = (read.has(file) && 'is an input of this run') || (written.has(file) && 'is named as an output twice');
    if (clash) throw new InputError('output-clash', `"${path}" ${clash}.`, { fix: 'Give the output another name.' });
    written.add(file);
    await requireWritable(path);
  }
}

/**
 * Ctrl-C has no handler, so that it stops even a long kernel at once. Only here is it held back, so that it leaves
 * no temporary file.
 */
async function uninterrupted(write: () => Promise<void> | void): Promise<void> {
  const signals = (['SIGINT', 'SIGTERM', 'SIGHUP'] as const).filter((name) => process.listenerCount(name) === 0);
  let received: NodeJS.Signals | undefined;
  const hold = (name: NodeJS.Signals): void => void (received = name);
  for (const name of signals) process.on(name, hold);
  try {
    await write();
  } finally {
    // Two turns of the event loop hold at least one poll, which is where signals are delivered.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    for (const name of signals) process.off(name, hold);
    if (received) process.kill(process.pid, received);
  }
}

export function saveFile(path: string, content: Content): Promise<void> {
  return uninterrupted(() => writeFileWhole(path, content));
}

/** Writes every output that can be written, since one that fails should not cost the others. Returns the exit status. */
export async function writeOutputs<S>(
  outputs: readonly Output<S>[],
  subject: S,
  { terminal, signal }: Context,
): Promise<{ written: string[]; status: number }> {
  const written: string[] = [];
  let status: number = ExitStatus.done;
  for (const { path, format } of outputs) {
    throwIfAborted(signal);
    try {
      await saveFile(path, await format(subject, { ...(await writeContext(terminal)), path }));
      written.push(path);
    } catch (error) {
      const placed = error instanceof InputError && !error.location ? error.with({ location: { file: path } }) : error;
      const failure = reportFailure(placed, terminal);
      status ||= failure;
    }
  }
  return { written, status };
}

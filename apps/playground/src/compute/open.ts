// From a source to the arguments of a solve, and from faults to messages.
import { InputError, type Progress, UndulaError, type Warning } from '@undula/core';
import { type ProblemFile, parseProblemFile } from '@undula/io';
import type { MethodByName } from '@undula/methods';
import type { JobContext, Message, Source } from './protocol.js';

/** A file may ask for less. More would take the tab down. */
const MOST_BYTES = 2 * 2 ** 30;
const MOST_THREADS = 8;
const PROGRESS_MS = 60;

export interface Opened extends ProblemFile {
  readonly named: MethodByName | undefined;
  readonly work: { threads: number; memoryLimit: number; signal: AbortSignal; onProgress: (at: Progress) => void };
}

/** A problem reads only the files that were given to the page, never an address. Folders in its paths are ignored. */
function readGiven({ files }: Source, path: string): Uint8Array {
  const content = files.get(path.slice(path.lastIndexOf('/') + 1));
  if (content) return content;
  throw new InputError('unreadable-file', `The page does not have "${path}".`, {
    fix: 'Drop the file on the page, or choose it with Open.',
  });
}

/** Runs `action` on the problem, and gives its errors their line. */
export async function withProblem<T>(
  source: Source,
  { signal, send }: JobContext,
  action: (opened: Opened) => Promise<T>,
): Promise<T> {
  const file = await parseProblemFile(source.text, { readFile: (path) => readGiven(source, path) });
  let reported = -Infinity;
  const work: Opened['work'] = {
    threads: crossOriginIsolated ? Math.min(MOST_THREADS, navigator.hardwareConcurrency) : 1,
    memoryLimit: Math.min(MOST_BYTES, file.options.memoryLimit ?? Infinity),
    signal,
    onProgress({ phase, fraction }) {
      if (performance.now() - reported < PROGRESS_MS) return;
      reported = performance.now();
      send({ progress: { phase, fraction } });
    },
  };
  try {
    const { method } = file;
    return await action({ ...file, work, named: method && { ...method.options, name: method.name } });
  } catch (error) {
    throw file.locate(error);
  }
}

function describe(severity: Message['severity'], reason: string, fault: UndulaError | Warning): Message {
  const text = [reason, fault.fix].filter(Boolean).join(' ');
  const { file, line, column } = fault.location ?? {};
  if (file === undefined) return { severity, text, line, column };
  return { severity, text: `${file}${line === undefined ? '' : `, line ${line}`}: ${text}` };
}

export function warningOf(warning: Warning): Message {
  return describe('warning', warning.message, warning);
}

export function messageOf(error: unknown): Message {
  if (error instanceof UndulaError) return describe('error', error.reason, error);
  return { severity: 'error', text: error instanceof Error ? error.message : String(error) };
}

/** Lets a waiting request to abort arrive, and heeds it. */
export async function breathe({ signal }: JobContext): Promise<void> {
  await new Promise((resume) => setTimeout(resume));
  signal.throwIfAborted();
}

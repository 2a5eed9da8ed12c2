// The ranks get their numbers through files in a folder that all can reach, each only its own rows. Commands go to rank
// 0's standard input, and every rank answers on its standard output. MPI launchers forward both.
import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export interface Job {
  readonly library: string;
  readonly size: number;
  /** Each rank's first row, and then the size. */
  readonly rowStart: readonly number[];
  readonly symmetric: boolean;
  readonly options: readonly string[];
}

export type Reply =
  | { readonly rank: number; readonly peakBytes: number; readonly failure?: undefined }
  | {
      readonly failure: 'missing-library' | 'singular-matrix' | 'out-of-memory' | 'petsc-failed';
      readonly detail: string;
    };

/** A command is one number, which is 0 for the end. */
export const writeCommand = (columns: number, transposed: boolean): number => 2 * columns + (transposed ? 1 : 0);
export const parseCommand = (command: number): { columns: number; transposed: boolean } => ({
  columns: Math.floor(command / 2),
  transposed: command % 2 === 1,
});

/** Marks a reply among whatever else PETSc and the launcher print. */
export const REPLY_MARK = '@undula ';

export const jobFile = (folder: string): string => join(folder, 'job.json');
export const rankFile = (folder: string, kind: 'rows' | 'load' | 'solution', rank: number): string =>
  join(folder, `${kind}-${rank}`);

/** One call may move less than 2 GiB. */
const CHUNK = 2 ** 30;

function transfer(file: number, move: typeof readSync | typeof writeSync, array: Int32Array | Float64Array): void {
  for (let done = 0; done < array.byteLength;) {
    const bytes = new Uint8Array(array.buffer, array.byteOffset + done, Math.min(CHUNK, array.byteLength - done));
    const moved = (move as typeof readSync)(file, bytes, 0, bytes.length, null);
    if (moved === 0) throw new Error('A file of the work folder is cut short');
    done += moved;
  }
}

export function writeArrays(path: string, arrays: readonly (Int32Array | Float64Array)[]): void {
  const file = openSync(path, 'w');
  try {
    for (const array of arrays) transfer(file, writeSync, array);
  } finally {
    closeSync(file);
  }
}

/** `read` is given a function that fills an array with the next bytes of the file. */
export function readArrays<T>(
  path: string,
  read: (fill: <A extends Int32Array | Float64Array>(array: A) => A) => T,
): T {
  const file = openSync(path, 'r');
  try {
    return read((array) => {
      transfer(file, readSync, array);
      return array;
    });
  } finally {
    closeSync(file);
  }
}

import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError, Phase, SolverError, throwIfAborted, type UndulaError, type WorkOptions } from '@undula/base';
import { DenseMatrix, type SparseMatrix } from '@undula/linalg';
import { missingLauncher, missingLibrary, rankProgram } from './installation.js';
import type { Settings } from './options.js';
import {
  type Job,
  jobFile,
  REPLY_MARK,
  type Reply,
  rankFile,
  readArrays,
  writeArrays,
  writeCommand,
} from './protocol.js';

/** A launcher gets this long to end its ranks, before it is killed itself. */
const GRACE_MS = 5000;
const KEPT_OUTPUT = 600;

function failureOf({ failure, detail }: Extract<Reply, { detail: string }>, output: string): UndulaError {
  if (failure === 'missing-library') return missingLibrary(`A rank cannot use the PETSc library: ${detail}.`);
  if (failure === 'singular-matrix') return new SolverError(failure, 'The matrix is singular to working precision.');
  if (failure === 'out-of-memory')
    return new SolverError(failure, 'MUMPS ran out of memory.', { fix: 'Use more ranks, on more hosts.' });
  return new SolverError(failure, `${detail}.${output}`);
}

/** Variables that the user has not set. The first two let MPI run in a container, and more ranks than cores. */
function environment({ isLocal }: Settings): NodeJS.ProcessEnv {
  const local = {
    OMPI_ALLOW_RUN_AS_ROOT: '1',
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
    OMPI_MCA_rmaps_base_oversubscribe: '1',
    OMPI_MCA_btl: 'self,vader',
  };
  return {
    ...(isLocal && local),
    OMPI_MCA_mpi_yield_when_idle: '1',
    OPENBLAS_NUM_THREADS: '1',
    OMP_NUM_THREADS: '1',
    ...process.env,
  };
}

/** The MPI processes that hold one factorisation. They are children, since an MPI abort ends the process that it is in. */
export class Ranks {
  /** Each rank's largest resident size so far. */
  readonly peakBytes: number[] = [];
  /** For each row, the sum of the moduli of its values. */
  readonly rowSums: Float64Array;
  readonly columnSums: Float64Array;
  private readonly rowStart: number[];
  private readonly folder: string;
  private child: ChildProcessWithoutNullStreams | undefined;
  private failure: UndulaError | undefined;
  private output = '';
  private replies = 0;
  private wake = (): void => {};
  private readonly onExit = (): void => this.end();

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly settings: Settings,
  ) {
    const count = Math.max(1, Math.min(settings.ranks, matrix.size));
    this.rowStart = Array.from({ length: count + 1 }, (_, rank) => Math.round((rank * matrix.size) / count));
    this.rowSums = new Float64Array(matrix.size);
    this.columnSums = new Float64Array(matrix.size);
    try {
      this.folder = mkdtempSync(join(settings.workFolder, '.undula-petsc-'));
    } catch (cause) {
      throw new InputError('cannot-write', `Nothing can be written in "${settings.workFolder}".`, {
        path: ['workFolder'],
        fix: 'Name a folder that all the ranks can reach.',
        cause,
      });
    }
    process.once('exit', this.onExit);
  }

  async factor(symmetric: boolean, work: WorkOptions): Promise<void> {
    const { matrix, rowStart, settings, folder } = this;
    const phase = Phase.start('factorisation', work);
    for (let rank = 0; rank < rowStart.length - 1; rank++) {
      this.writeRows(rank);
      if (phase.due) await phase.report(0);
    }
    const job: Job = { library: settings.library, options: settings.options, size: matrix.size, rowStart, symmetric };
    writeFileSync(jobFile(folder), JSON.stringify(job));
    this.launch();
    await this.answered(work.signal);
    phase.finish();
  }

  /** A^-1 b, or A^-T b. The result is complex. */
  async solve(given: DenseMatrix, { signal }: WorkOptions, transposed: boolean = false): Promise<DenseMatrix> {
    if (this.failure) throw this.failure;
    const b = given.toComplex();
    const x = DenseMatrix.complex(b.rows, b.columns);
    const shares = ({ data, rows, columns }: DenseMatrix, rank: number): Float64Array[] =>
      Array.from({ length: columns }, (_, j) =>
        data.subarray(2 * (j * rows + this.rowStart[rank]), 2 * (j * rows + this.rowStart[rank + 1])),
      );
    for (const rank of this.peakBytes.keys()) writeArrays(rankFile(this.folder, 'load', rank), shares(b, rank));
    this.child?.stdin.write(`${writeCommand(b.columns, transposed)}\n`);
    await this.answered(signal);
    for (const rank of this.peakBytes.keys())
      readArrays(rankFile(this.folder, 'solution', rank), (fill) => shares(x, rank).forEach(fill));
    return x;
  }

  end(): void {
    const { child } = this;
    this.failure ??= new InputError('disposed', 'The factors were disposed.');
    this.child = undefined;
    process.off('exit', this.onExit);
    child?.stdin.end();
    if (child?.kill('SIGTERM')) setTimeout(() => child.kill('SIGKILL'), GRACE_MS).unref();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private writeRows(rank: number): void {
    const first = this.rowStart[rank];
    const { rowStart, columns, values } = this.matrix.toCompressedRows(first, this.rowStart[rank + 1]);
    const { data } = this.matrix.complex ? { data: values } : DenseMatrix.real(values.length, 1, values).toComplex();
    for (let row = 0; row + 1 < rowStart.length; row++) {
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
        const modulus = Math.hypot(data[2 * at], data[2 * at + 1]);
        this.rowSums[first + row] += modulus;
        this.columnSums[columns[at]] += modulus;
      }
      if (!Number.isFinite(this.rowSums[first + row]))
        throw new SolverError('not-finite', `Row ${first + row} of the matrix is not finite.`);
    }
    writeArrays(rankFile(this.folder, 'rows', rank), [rowStart, columns, data]);
  }

  private launch(): void {
    const [command, ...words] = this.settings.launcher;
    const program = [process.execPath, '--expose-gc', rankProgram(), this.folder];
    const child = spawn(command, [...words, '-n', String(this.rowStart.length - 1), ...program], {
      env: environment(this.settings),
    });
    const fail = (failure: UndulaError): void => {
      this.failure ??= failure;
      this.wake();
    };
    const keep = (text: string): void => {
      if (this.output.length < KEPT_OUTPUT && /\w/.test(text)) this.output += `\n  ${text}`;
    };
    createInterface({ input: child.stderr }).on('line', keep);
    createInterface({ input: child.stdout }).on('line', (line) => {
      const mark = line.indexOf(REPLY_MARK);
      if (mark < 0) return keep(line);
      const reply = JSON.parse(line.slice(mark + REPLY_MARK.length)) as Reply;
      if (reply.failure) return fail(failureOf(reply, this.output));
      this.peakBytes[reply.rank] = reply.peakBytes;
      this.replies++;
      this.wake();
    });
    child.stdin.on('error', () => {});
    child.on('error', ({ message }) => fail(missingLauncher(command, message)));
    child.on('exit', (status, signal) => {
      const reason = (): string =>
        `A rank or its launcher ended early, with ${signal ?? `status ${status}`}.${this.output && `${this.output}\n`}`;
      const fix = 'If it was killed, memory is the usual cause: use more ranks, on more hosts.';
      // Its last words may still be in the pipes.
      if (!this.failure) setTimeout(() => fail(new SolverError('rank-died', reason(), { fix })), 100);
    });
    this.child = child;
  }

  /** Waits for a reply from every rank. Only meanwhile do they keep this process alive. */
  private async answered(signal: AbortSignal | undefined): Promise<void> {
    const { child } = this;
    const handles = child ? [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])] : [];
    const onAbort = (): void => this.wake();
    signal?.addEventListener('abort', onAbort);
    for (const handle of handles) handle.ref();
    try {
      while (this.replies < this.rowStart.length - 1) {
        throwIfAborted(signal);
        if (this.failure) throw this.failure;
        await new Promise<void>((wake) => (this.wake = wake));
      }
      this.replies = 0;
    } catch (error) {
      this.end();
      throw error;
    } finally {
      signal?.removeEventListener('abort', onAbort);
      for (const handle of handles) handle.unref();
    }
  }
}

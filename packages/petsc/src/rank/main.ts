// One MPI rank: factors its rows of the matrix, then solves on command until its input ends.
import { readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import {
  type Job,
  jobFile,
  parseCommand,
  REPLY_MARK,
  type Reply,
  rankFile,
  readArrays,
  writeArrays,
} from '../protocol.js';
import { type Petsc, startPetsc } from './bindings.js';

const MAT_SYMMETRIC = 1;
const INSERT_VALUES = 1;
/** PCFailedReason. */
const [STRUCTURAL_ZERO, NUMERICAL_ZERO, OUT_OF_MEMORY] = [1, 2, 3];
/** Percent more room than MUMPS foresees. Delayed pivots take it. */
const MARGINS = [30, 150, 600];

const folder = process.argv[2];
const job = JSON.parse(readFileSync(jobFile(folder), 'utf8')) as Job;

function reply(message: Reply): void {
  writeSync(1, `\n${REPLY_MARK}${JSON.stringify(message)}\n`);
}

/** 0 at the end of the input, as when the parent has died. */
function readCommand(): number {
  const byte = Buffer.alloc(1);
  let text = '';
  while (!text.endsWith('\n')) {
    try {
      if (readSync(0, byte) === 0) return 0;
      text += byte.toString();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return 0;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return Number(text);
}

class Rank {
  private readonly rank: number;
  private readonly rows: Int32Array;

  constructor(private readonly petsc: Petsc) {
    const count = petsc.get('MPI_Comm_size', petsc.world);
    if (count !== job.rowStart.length - 1)
      throw new Error(
        `MPI joined ${count} of the ${job.rowStart.length - 1} ranks; the launcher may belong to another MPI than PETSc's`,
      );
    this.rank = petsc.get('MPI_Comm_rank', petsc.world);
    const [first, end] = job.rowStart.slice(this.rank);
    this.rows = Int32Array.from({ length: end - first }, (_, i) => first + i);
  }

  /** Returns the solver, or undefined after reporting why there is none. */
  factor(): number | undefined {
    const { call, get, world } = this.petsc;
    const matrix = this.readMatrix();
    if (job.symmetric) call('MatSetOption', matrix, MAT_SYMMETRIC, 1);
    let failure = 0;
    for (const margin of MARGINS) {
      const options = `-ksp_type preonly -pc_type ${job.symmetric ? 'cholesky' : 'lu'} -pc_factor_mat_solver_type mumps -mat_mumps_icntl_14 ${margin}`;
      call('PetscOptionsInsertString', 0, [options, ...job.options].join(' '));
      const solver = get('KSPCreate', world);
      call('KSPSetOperators', solver, matrix, matrix);
      call('KSPSetFromOptions', solver);
      call('KSPSetUp', solver);
      failure = get('PCGetFailedReason', get('KSPGetPC', solver));
      if (failure === 0) return solver;
      call('KSPDestroy', [solver]);
      if (failure !== OUT_OF_MEMORY) break;
    }
    const isSingular = failure === STRUCTURAL_ZERO || failure === NUMERICAL_ZERO;
    reply({
      failure: isSingular ? 'singular-matrix' : failure === OUT_OF_MEMORY ? 'out-of-memory' : 'petsc-failed',
      detail: `The factorisation failed with reason ${failure}`,
    });
    return undefined;
  }

  serve(solver: number): void {
    const { call, get, world } = this.petsc;
    const { rank, rows } = this;
    const [b, x] = [0, 1].map(() => get('VecCreateMPI', world, rows.length, job.size));
    // Its largest entry carries rank 0's command to all, without MPI's types, which differ between its makers.
    const commands = get('VecCreateMPI', world, 1, job.rowStart.length - 1);
    for (;;) {
      reply({ rank, peakBytes: 1024 * process.resourceUsage().maxRSS });
      this.fill(commands, Int32Array.of(rank), Float64Array.of(rank === 0 ? readCommand() : 0, 0));
      const { columns, transposed } = parseCommand(get('VecMax', commands, null));
      if (columns === 0) return;
      const values = readArrays(rankFile(folder, 'load', rank), (fill) =>
        fill(new Float64Array(2 * rows.length * columns)),
      );
      for (let j = 0; j < columns; j++) {
        const column = values.subarray(2 * j * rows.length, 2 * (j + 1) * rows.length);
        this.fill(b, rows, column);
        call(transposed && !job.symmetric ? 'KSPSolveTranspose' : 'KSPSolve', solver, b, x);
        call('VecGetValues', x, rows.length, rows, column);
      }
      writeArrays(rankFile(folder, 'solution', rank), [values]);
    }
  }

  private readMatrix(): number {
    const count = this.rows.length;
    const path = rankFile(folder, 'rows', this.rank);
    const arrays = readArrays(path, (fill) => {
      const starts = fill(new Int32Array(count + 1));
      return [starts, fill(new Int32Array(starts[count])), fill(new Float64Array(2 * starts[count]))];
    });
    rmSync(path);
    const matrix = this.petsc.get(
      'MatCreateMPIAIJWithArrays',
      this.petsc.world,
      count,
      count,
      job.size,
      job.size,
      ...arrays,
    );
    arrays.length = 0;
    // PETSc has its own copy, and the factors need the room.
    globalThis.gc?.();
    return matrix;
  }

  private fill(vector: number, rows: Int32Array, values: Float64Array): void {
    this.petsc.call('VecSetValues', vector, rows.length, rows, values, INSERT_VALUES);
    this.petsc.call('VecAssemblyBegin', vector);
    this.petsc.call('VecAssemblyEnd', vector);
  }
}

let petsc: Petsc | undefined;
try {
  petsc = startPetsc(job.library);
  const rank = new Rank(petsc);
  const solver = rank.factor();
  if (solver !== undefined) rank.serve(solver);
  petsc.call('PetscFinalize');
  // The parent does this too, unless it was killed.
  rmSync(folder, { recursive: true, force: true });
} catch (error) {
  reply({ failure: petsc ? 'petsc-failed' : 'missing-library', detail: (error as Error).message });
  process.exitCode = 1;
}

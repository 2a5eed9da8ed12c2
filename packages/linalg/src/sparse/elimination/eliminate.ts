import { type Phase, SolverError } from '@undula/base';
import { HEAP_LIMIT } from '../../kernels/index.js';
import { parallelGraph } from '../../threads/parallel.js';
import { sharedArray } from '../../threads/plain-data.js';
import { mirrorEntries } from '../block-pattern.js';
import type { FrontTree } from '../front-tree.js';
import { type Demand, measureDemand, peakBytes } from '../layout.js';
import type { Scaling } from '../scaling.js';
import type { SparseMatrix } from '../sparse-matrix.js';
import { joinRecords, type Records } from './factor-store.js';
import * as tasks from './fronts.worker.js';
import { heapTableLength } from './heap.js';
import { type EliminationPlan, requireRoom, threadArea, total, UPDATE_FIELDS } from './plan.js';
import { divideTree, oneSegment, type Segments } from './segments.js';
import { keepMemory, keepSharedMemory, SPARE_BYTES, takeMemory, takeSharedMemory } from './spare-memory.js';

export interface FactorisationSettings {
  readonly symmetric: boolean;
  readonly threshold: number;
  readonly memoryLimit: number;
  readonly threads: number;
}

type Problem = Omit<EliminationPlan, 'segmentStart' | 'demands' | 'memory' | 'heapLimit'>;

const WORKER = { tasks, load: () => import('./fronts.generated.js') };

// Rough rates of one thread, to judge whether more of them pay.
const FLOPS_PER_SECOND = 2e10;
const FACTOR_BYTES_PER_SECOND = 4e8;
const SHORTEST_SHARED_SECONDS = 0.05;

function expectedSeconds({ flops, factorBytes }: Demand): number {
  return flops / FLOPS_PER_SECOND + factorBytes / FACTOR_BYTES_PER_SECOND;
}

/** Lets the workers of a large factorisation start while its matrix is being scaled. */
export async function callWorkers(demand: Demand, threads: number): Promise<void> {
  if (threads > 1) (await import('../../threads/job.js')).callWorkers(expectedSeconds(demand), threads);
}

/** Factors the scaled and reordered matrix. Undefined if there is no nonzero pivot for some unknown. */
export async function eliminate(
  matrix: SparseMatrix,
  tree: FrontTree,
  { rows, columns }: Scaling,
  { symmetric, threshold, memoryLimit, threads }: FactorisationSettings,
  phase: Phase,
): Promise<Records | undefined> {
  const { size, isScalar, blockStart, entryStart, entryColumns } = matrix.pattern;
  const { buffers, bufferOf, offsets, width } = matrix.storage;
  const kind = { complex: matrix.complex, symmetric };
  const demand = measureDemand(tree, kind);
  const heapLimit = HEAP_LIMIT - threadArea(size, 1);
  requireRoom(size, demand, { memoryLimit, heapLimit });
  const problem = {
    tree,
    kind,
    pattern: { size, isScalar, blockStart, entryStart, entryColumns },
    values: { buffers, bufferOf, offsets, width },
    scaling: { rows, columns },
    mirror: symmetric ? undefined : mirrorEntries(matrix.pattern),
    threshold,
    memoryLimit,
  };
  if (threads > 1 && expectedSeconds(demand) >= SHORTEST_SHARED_SECONDS) {
    try {
      return await eliminateTogether(problem, demand, threads, phase);
    } catch (error) {
      // One thread needs less memory, and can grow it.
      if (!(error instanceof SolverError && error.code === 'out-of-memory')) throw error;
    }
  }
  const memory = takeMemory(threadArea(size, 1) + demand.workBytes);
  const { start, edges } = oneSegment(tree);
  const records = await run({ ...problem, segmentStart: start, demands: [demand], memory, heapLimit }, edges, 1, phase);
  keepMemory(memory);
  return records;
}

/** Where memory is too short for several fronts at once, the threads still share the work of each large one. */
async function eliminateTogether(
  problem: Problem,
  demand: Demand,
  threads: number,
  phase: Phase,
): Promise<Records | undefined> {
  const { tree, kind, pattern, memoryLimit } = problem;
  const heapStart = threadArea(pattern.size, threads);
  const workBytes = (1 + Math.log2(threads)) * demand.workBytes;
  const isRoomy = heapStart + workBytes < HEAP_LIMIT && peakBytes({ ...demand, workBytes }, pattern.size) < memoryLimit;
  const { start, edges } = isRoomy ? divideTree(tree, threads) : oneSegment(tree);
  const demands = Array.from(start.subarray(1), (end, segment) => measureDemand(tree, kind, start[segment], end));
  // Room for delayed pivots and for gaps costs nothing until it is written.
  const end = Math.min(HEAP_LIMIT, heapStart + 4 * workBytes + 4 * SPARE_BYTES);
  const plan = {
    ...problem,
    segmentStart: start,
    demands,
    memory: takeSharedMemory(end),
    heapLimit: end - heapStart,
  };
  const records = await run(plan, edges, threads, phase);
  keepSharedMemory(plan.memory);
  return records;
}

async function run(
  plan: EliminationPlan,
  edges: Segments['edges'],
  threads: number,
  phase: Phase,
): Promise<Records | undefined> {
  const { demands, tree } = plan;
  const flops = demands.reduce((sum, demand) => sum + demand.flops, 0);
  const count = demands.length;
  const flopsDone = threads > 1 ? sharedArray(Float64Array, count) : new Float64Array(count);
  const parts = await parallelGraph(WORKER, 'eliminateSegments', {
    count,
    edges,
    input: plan,
    shared: {
      heap: new Int32Array(heapTableLength(count)),
      updates: new Uint32Array(UPDATE_FIELDS * tree.count),
      factorBytes: Float64Array.from(demands, (demand) => demand.factorBytes),
      flopsDone,
      running: new Int32Array(1),
    },
    threads,
    expectedSeconds: demands.reduce((sum, demand) => sum + expectedSeconds(demand), 0),
    phase,
    progress: () => (flops > 0 ? Math.min(1, total(flopsDone) / flops) : 0),
  });
  return parts.every((part) => part !== null) ? joinRecords(parts) : undefined;
}

import { defaultMemoryLimit, InputError, underPath, type WorkOptions } from '@undula/base';
import type { SparseSolver } from '@undula/linalg';
import type { Problem } from '../problem/equations/index.js';
import { internalsOf } from '../problem/internals.js';
import { fixesMesh, type MeshSettings, meshSettingsSchema } from '../problem/mesh.js';
import * as schema from '../schema/builders.js';
import { type JsonSchema, Schema, type SchemaType } from '../schema/schema.js';
import { wrongType } from '../schema/values.js';
import type { Solution } from '../solution/solution.js';
import {
  type OutputPlan,
  type OutputSettings,
  outputSchema,
  planOutput,
  type SnapshotListener,
} from '../time/output.js';
import type { Method, ResolutionRequest } from './method.js';

/** The options of `solve` and `prepare`. */
export interface SolveOptions<S extends Solution = Solution> extends WorkOptions {
  readonly method: Method<S>;
  readonly mesh?: MeshSettings;
  /** The relative L2 error wanted. Whatever `mesh` and `method` leave open is chosen to meet it. */
  readonly tolerance?: number;
  /** No finer solve is started that would end after this many seconds. 600 by default. */
  readonly timeLimit?: number;
  /** In bytes. Most of the machine's memory by default. */
  readonly memoryLimit?: number;
  /** The most threads to use. Results do not depend on it. */
  readonly threads?: number;
  /** Another backend for sparse systems. */
  readonly solver?: SparseSolver;
  /** What a time-dependent solve records besides its final state. */
  readonly output?: OutputSettings;
  /** Takes each of `output.snapshots` in turn, so that none need be kept. With a tolerance, those of the result alone. */
  readonly onSnapshot?: SnapshotListener;
}

/** The tolerance when the user gives neither one nor a resolution. */
export const DEFAULT_TOLERANCE = 1e-4;

const fileKeys = {
  mesh: meshSettingsSchema,
  tolerance: schema.number({ above: 0, below: 1 }).describe('The relative L2 error wanted'),
  timeLimit: schema.number({ above: 0 }).describe('The seconds after which refining stops; 600 by default'),
  memoryLimit: schema.number({ above: 0 }).describe("In bytes; most of the machine's memory by default"),
  output: outputSchema,
};

/** The JSON Schema of each option of `solve` that a problem file may hold, apart from `method`. */
export function solveOptionSchemas(): Record<string, JsonSchema> {
  return Object.fromEntries(Object.entries(fileKeys).map(([key, { json }]) => [key, json]));
}

/** An object that only a program can give, known by one of its members. */
function objectWith(member: string, expected: string, fix?: string): Schema<unknown> {
  return new Schema((value) => {
    if (typeof value === 'object' && value !== null && member in value) return value;
    throw wrongType(expected, value, fix);
  }, {});
}

const methodSchema = objectWith(
  'prepare',
  'a method',
  'Pass one such as planeWaveDG(); @undula/methods finds one from its name.',
);

const optionsSchema = schema.object({
  required: { method: methodSchema },
  optional: {
    ...fileKeys,
    threads: schema.integer({ atLeast: 1 }),
    onProgress: schema.callback(),
    onSnapshot: schema.callback(),
    signal: objectWith('aborted', 'an AbortSignal', 'Pass the "signal" of an AbortController.'),
    solver: objectWith('analyse', 'a sparse solver'),
  },
});

export interface Settings<S extends Solution> extends WorkOptions, ResolutionRequest {
  readonly method: Method<S>;
  readonly timeLimit: number;
  readonly threads: number;
  readonly solver: SparseSolver | undefined;
  readonly output: OutputPlan | undefined;
  readonly onSnapshot: SnapshotListener | undefined;
}

function readOutput(
  { dimension, duration, equation }: Problem,
  parsed: SchemaType<typeof optionsSchema>,
): OutputPlan | undefined {
  const { output = {}, onSnapshot, mesh } = parsed;
  if (duration === undefined) {
    const path = (parsed.output && ['output']) ?? (onSnapshot ? ['onSnapshot'] : mesh?.steps && ['mesh', 'steps']);
    if (!path) return undefined;
    throw new InputError('not-time-dependent', `A ${equation} problem has no time.`, { path, fix: 'Leave this out.' });
  }
  if (onSnapshot && output.snapshots === undefined) {
    throw new InputError('missing-key', 'There is an "onSnapshot", but no snapshots are asked for.', {
      path: ['onSnapshot'],
      fix: 'Add output: { snapshots: count }.',
    });
  }
  return underPath(['output'], () => planOutput(output, dimension, duration));
}

export async function readSettings<S extends Solution>(
  problem: Problem,
  options: SolveOptions<S>,
): Promise<Settings<S>> {
  internalsOf(problem);
  const parsed = optionsSchema.parse(options, problem);
  const { method, onProgress, signal, solver, onSnapshot } = options;
  const support = await method.supports(problem);
  if (!support.supported) {
    const { reason, fix, path = ['method'] } = support;
    throw new InputError('unsupported-problem', `${method.name} cannot solve this problem. ${reason}`, { fix, path });
  }
  const { mesh, timeLimit = 600, threads = 1, memoryLimit = defaultMemoryLimit() } = parsed;
  const tolerance = parsed.tolerance ?? (fixesMesh(mesh) || method.hasResolution ? undefined : DEFAULT_TOLERANCE);
  const output = readOutput(problem, parsed);
  return { method, mesh, tolerance, timeLimit, memoryLimit, threads, solver, output, onSnapshot, onProgress, signal };
}

// The three solvers on a line differ only in their scheme.
import { defaultMemoryLimit, InputError, requireMemory, type WorkOptions } from '@undula/base';
import type { DiffusionProblem, MeshSettings, Method } from '@undula/core';
import {
  assemblyResolution,
  describeDomain,
  fixesMesh,
  type ResolutionRequest,
  type Schema,
} from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { supportsLine } from '../data/line.js';
import { assembleLoad } from '../galerkin/load.js';
import type { Operator } from '../galerkin/operator.js';
import { addProfile, profileOf } from '../galerkin/profile.js';
import { subdivide } from '../positions.js';
import { LineSolution } from '../solution.js';
import { checkedNodes, requestedNodes } from './meshing.js';
import type { LineOptions } from './options.js';
import { bytesFor, PreparedLine, type Resolution, type Scheme } from './prepared.js';

export interface LineMethod<S extends LineSolution> {
  readonly name: string;
  readonly shape: 'interval' | 'ball';
  readonly optionsSchema: Schema<object>;
  readonly options: LineOptions;
  scheme(hasTolerance: boolean): Scheme<S>;
}

/** What `cost` assumes before the data have been looked at. */
const TYPICAL_CELLS = 32;

function resolutionOf<S extends LineSolution>(
  problem: DiffusionProblem,
  { options, scheme }: LineMethod<S>,
  { mesh, tolerance, memoryLimit }: ResolutionRequest,
): Resolution<S> {
  const { breakpoints, finestScale } = options;
  const { lower, upper } = describeDomain(problem.domain);
  if (options.nodes && fixesMesh(mesh))
    throw new InputError('invalid-value', 'Both "nodes" and "mesh" are given.', { path: ['mesh'], fix: 'Keep one.' });
  const chosen = scheme(tolerance !== undefined);
  const perSize = typeof mesh?.size === 'number' ? (upper[0] - lower[0]) / mesh.size : 1;
  const cells = ([mesh?.cells].flat()[0] ?? perSize) * 2 ** (mesh?.refine ?? 0);
  const fix = 'Ask for fewer or larger cells, and check the units of the size.';
  requireMemory(
    `A solve on ${Math.round(cells).toLocaleString('en-US')} cells`,
    bytesFor(chosen, cells, cells),
    fix,
    memoryLimit,
  );
  const adapts = tolerance !== undefined && !options.nodes && !fixesMesh(mesh);
  const nodes = options.nodes
    ? checkedNodes(options.nodes, [...lower, ...upper])
    : requestedNodes(problem, mesh, memoryLimit);
  return {
    scheme: chosen,
    hints: { breakpoints, finestScale },
    nodes: adapts ? undefined : nodes,
    isUniform: !options.nodes && !(problem.domain instanceof Mesh),
    tolerance,
    adapts,
    isStaggered: false,
    shared: {},
  };
}

export function lineMethod<S extends LineSolution>(definition: LineMethod<S>): Method<S> {
  const method: Method<S, DiffusionProblem, Resolution<S>> = {
    name: definition.name,
    optionsSchema: definition.optionsSchema,
    hasResolution: definition.options.nodes !== undefined,
    supports: (problem) => supportsLine(problem, definition.shape),
    firstResolution: (problem, request) => resolutionOf(problem, definition, request),
    finerResolution(_problem, resolution, { solution: { nodes }, onlyToEstimate }) {
      if (!resolution.adapts && !onlyToEstimate) return null;
      const finer = subdivide(nodes, (i) => (nodes[i + 1] - nodes[i] > 1e-13 * Math.abs(nodes[i]) ? 2 : 1));
      return { ...resolution, nodes: finer, isUniform: false, adapts: true, isStaggered: !resolution.isStaggered };
    },
    cost(_problem, { scheme, nodes, shared }) {
      const cells = nodes ? nodes.length - 1 : (shared.cells ?? TYPICAL_CELLS);
      const panels = cells + (shared.survey?.edges.length ?? 0);
      const flops = 50 * (scheme.width + 2) ** 2 * panels;
      return { unknowns: cells * scheme.unknownsPerCell, bytes: bytesFor(scheme, cells, panels), flops };
    },
    prepare: (problem, resolution, context) => PreparedLine.create(problem, resolution, context),
  };
  return method as Method<S>;
}

/** The mesh, and hints on the data. */
export interface LineAssemblyOptions extends LineOptions, WorkOptions {
  readonly mesh?: MeshSettings;
}

/** The parts of an assembled system that every method has. */
export interface AssembledLine {
  readonly operator: Operator;
  readonly load: Float64Array;
  /** With `homogeneous`, without the problem's end values and jumps. */
  functionOf(unknowns: Float64Array, options?: { readonly homogeneous?: boolean }): LineSolution;
}

export async function assembleLine<S extends LineSolution>(
  problem: DiffusionProblem,
  definition: LineMethod<S>,
  { mesh, onProgress, signal }: LineAssemblyOptions,
): Promise<AssembledLine> {
  const resolution = (await assemblyResolution(lineMethod(definition), problem, mesh)) as Resolution<S>;
  const memoryLimit = defaultMemoryLimit();
  const { operator } = await PreparedLine.create(problem, resolution, { memoryLimit, onProgress, signal });
  const { vector, endValues, lift } = assembleLoad(operator, problem);
  return {
    operator,
    load: vector,
    functionOf(unknowns, { homogeneous = false } = {}) {
      if (unknowns.length !== vector.length)
        throw new InputError('size-mismatch', `There are ${unknowns.length} coefficients.`, {
          fix: `Give ${vector.length}.`,
        });
      const profile = homogeneous
        ? profileOf(operator, unknowns, [0, 0])
        : addProfile(profileOf(operator, unknowns, endValues), lift);
      return new LineSolution(problem, { method: definition.name, operator, profile, iteration: null, residual: null });
    },
  };
}

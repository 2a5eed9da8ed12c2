import { defaultMemoryLimit, InputError } from '@undula/base';
import type { MeshSettings } from '@undula/core';
import { assemblyResolution, type SolveContext } from '@undula/core/method';
import type { DenseMatrix, SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { TrefftzSystem } from '../engine/system.js';
import { acousticDiscretisation } from './acoustic.js';
import type { HarmonicProblem, Solid } from './media.js';
import { planeWaveDG } from './method.js';
import { optionsSchema, type PlaneWaveDGOptions } from './options.js';
import type { Discretisation } from './prepared.js';
import type { Resolution } from './resolution/resolution.js';

/** What `assemblePlaneWaveDG` returns. */
export interface PlaneWaveDGSystem {
  readonly mesh: Mesh;
  /** A block for each cell, in its orthonormalised basis, then one for the modes of a DtN circle. */
  readonly matrix: SparseMatrix;
  readonly rightHandSide: DenseMatrix;
}

/** The options of `planeWaveDG`, and the mesh to assemble on. */
export interface PlaneWaveDGAssemblyOptions extends Omit<PlaneWaveDGOptions, 'condense'> {
  readonly mesh?: MeshSettings;
  /**
   * By cell: itself, or an earlier cell of which it is a translate with the same medium and options. Their unknowns then
   * mean the same, as a Bloch analysis needs.
   */
  readonly translateOf?: ArrayLike<number>;
}

async function assemble<P>(
  problem: P,
  { operator, load }: Pick<Discretisation<P, unknown, unknown, unknown>, 'operator' | 'load'>,
  context: SolveContext,
  translateOf: ArrayLike<number> | undefined,
): Promise<PlaneWaveDGSystem> {
  const { cells } = operator;
  const fits = (original: number, cell: number): boolean =>
    original <= cell && cells[original]?.size === cells[cell].size;
  if (translateOf && !(translateOf.length === cells.length && Array.from(translateOf).every(fits))) {
    throw new InputError('invalid-value', `It does not fit the ${cells.length} cells of the mesh.`, {
      path: ['translateOf'],
      fix: 'Give each cell its own number, or that of an earlier cell with as many functions.',
    });
  }
  const system = await TrefftzSystem.assemble({ ...operator, translateOf }, context);
  const rightHandSide = await system.rightHandSides([await load(problem, system.shapes, context)], context);
  return { mesh: operator.mesh, matrix: system.matrix, rightHandSide };
}

/** The linear system of `planeWaveDG(options)` on a mesh, without condensing. */
export async function assemblePlaneWaveDG(
  problem: HarmonicProblem,
  { mesh, translateOf, ...given }: PlaneWaveDGAssemblyOptions = {},
): Promise<PlaneWaveDGSystem> {
  // Translates must have the same functions, whether or not they lie at a corner.
  const options = {
    ...optionsSchema.parse(given, problem),
    condense: false,
    ...(translateOf && { cornerWaves: false }),
  };
  const resolution = (await assemblyResolution(planeWaveDG(options), problem, mesh)) as Resolution;
  const context: SolveContext = { threads: 1, memoryLimit: defaultMemoryLimit(), solver: undefined };
  if (problem.equation === 'helmholtz')
    return assemble(problem, await acousticDiscretisation(problem, resolution, options), context, translateOf);
  const { elasticDiscretisation } = await import('./elastic/discretisation.js');
  return assemble(
    problem,
    elasticDiscretisation(problem, resolution as Resolution<Solid>, options),
    context,
    translateOf,
  );
}

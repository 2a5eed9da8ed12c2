// The system of a slab, for those who go on alone.
import { InputError, Phase } from '@undula/base';
import type { MeshSettings, Method, WaveProblem } from '@undula/core';
import { assemblyResolution, facetConditions } from '@undula/core/method';
import { DenseMatrix, SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { addInitialLoads, BoundaryLoads } from './loads.js';
import { quasiTrefftzDG, spacetimeTrefftzDG } from './method.js';
import type { QuasiTrefftzDGOptions, SpacetimeTrefftzDGOptions } from './options.js';
import type { Resolution } from './resolution.js';
import { dataSampler } from './sampling.js';
import { assembleStage } from './stages.js';

/** The first slab solves `matrix` x = `rightHandSide`. Later ones solve `matrix` x = `transfer` x_before + boundary data. */
export interface WaveSlabSystem {
  readonly mesh: Mesh;
  /** The length of a slab. */
  readonly step: number;
  readonly matrix: SparseMatrix;
  readonly transfer: SparseMatrix;
  readonly rightHandSide: DenseMatrix;
  /** Cell c has the unknowns from `offsets[c]` up to `offsets[c + 1]`. */
  readonly offsets: Int32Array;
}

/** The method's options that shape a slab, and the settings of the mesh, whose `steps` set the slab's length. */
export interface SpacetimeTrefftzDGAssemblyOptions
  extends Pick<SpacetimeTrefftzDGOptions, 'degree' | 'space' | 'flux' | 'basis'> {
  readonly mesh?: MeshSettings;
}

/** The method's options that shape a slab, and the settings of the mesh, whose `steps` set the slab's length. */
export interface QuasiTrefftzDGAssemblyOptions
  extends Pick<QuasiTrefftzDGOptions, 'degree' | 'space' | 'flux' | 'mu1' | 'mu2' | 'taylor'> {
  readonly mesh?: MeshSettings;
}

/** The system that `solve` would factor for its first slab. */
export async function assembleSpacetimeTrefftzDG(
  problem: WaveProblem,
  options: SpacetimeTrefftzDGAssemblyOptions = {},
): Promise<WaveSlabSystem> {
  const { mesh, ...given } = options;
  return assembleSlab(problem, spacetimeTrefftzDG({ ...given, marching: 'slabs' }), mesh);
}

/** The system that `solve` would factor for its first slab. */
export async function assembleQuasiTrefftzDG(
  problem: WaveProblem,
  options: QuasiTrefftzDGAssemblyOptions = {},
): Promise<WaveSlabSystem> {
  const { mesh, ...given } = options;
  return assembleSlab(problem, quasiTrefftzDG({ ...given, marching: 'slabs' }), mesh);
}

async function assembleSlab(problem: WaveProblem, method: Method, given?: MeshSettings): Promise<WaveSlabSystem> {
  const { settings, stages } = (await assemblyResolution(method, problem, given)) as Resolution;
  if (settings.substeps !== undefined)
    throw new InputError('unknown-key', 'An assembled slab has one element in each cell.', {
      path: ['method', 'substeps'],
      fix: 'Leave it out.',
    });
  const { medium, height: step } = stages[0];
  const { mesh } = medium;
  const substeps = new Int32Array(mesh.cellCount).fill(1);
  const { geometry, system } = await assembleStage(stages[0], substeps, settings, Phase.start('assembly'));
  const { offsets } = geometry.scheme;
  const rightHandSide = DenseMatrix.real(offsets[mesh.cellCount], 1);
  const loads = { values: rightHandSide.data, isLoaded: new Uint8Array(mesh.cellCount) };
  addInitialLoads(geometry, medium, dataSampler([problem.initial.pressure, ...problem.initial.velocity], mesh), loads);
  new BoundaryLoads(geometry, facetConditions(problem, mesh)).add(0, loads);
  const transfer = new SparseMatrix(system.matrix.pattern, { complex: false });
  for (const [cell, { inflow }] of system.matrices.entries()) if (inflow) transfer.shareBlock(cell, cell, inflow);
  return { mesh, step, matrix: system.matrix, transfer, rightHandSide, offsets };
}

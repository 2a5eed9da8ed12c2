import { defaultMemoryLimit, InputError, underPath } from '@undula/base';
import type { HelmholtzProblem, MeshSettings } from '@undula/core';
import { meshSettingsSchema, type SolveContext } from '@undula/core/method';
import type { DenseMatrix, SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { optionsSchema, type PlaneWaveDGOptions } from './options.js';
import { PreparedPlaneWaveDG } from './prepared.js';
import { firstResolution } from './resolution/first.js';
import { supports } from './supports.js';

export interface PlaneWaveDGSystem {
  readonly mesh: Mesh;
  /** A block for each cell, in its orthonormalised basis, then one for the modes of a DtN circle. */
  readonly matrix: SparseMatrix;
  readonly rightHandSide: DenseMatrix;
}

/** The linear system of `planeWaveDG(options)` on a mesh, without condensing. */
export async function assemblePlaneWaveDG(
  problem: HelmholtzProblem,
  { mesh: settings, ...given }: Omit<PlaneWaveDGOptions, 'condense'> & { readonly mesh?: MeshSettings } = {},
): Promise<PlaneWaveDGSystem> {
  const options = { ...optionsSchema.parse(given, problem), condense: false };
  const support = supports(problem, options);
  if (!support.supported) throw new InputError('unsupported-problem', support.reason, support);
  const context: SolveContext = { threads: 1, memoryLimit: defaultMemoryLimit(), solver: undefined };
  const mesh = settings && underPath(['mesh'], () => meshSettingsSchema.parse(settings, problem));
  const resolution = firstResolution(problem, { ...context, mesh, tolerance: undefined }, options);
  const prepared = await PreparedPlaneWaveDG.assemble(problem, resolution, options, context);
  const rightHandSide = await prepared.system.rightHandSides([await prepared.load(problem, context)], context);
  return { mesh: resolution.layout.mesh, matrix: prepared.system.matrix, rightHandSide };
}

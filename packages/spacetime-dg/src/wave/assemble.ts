// The local spaces and the system of a slab, for those who go on alone.
import { InputError, Phase, underPath } from '@undula/base';
import type { WaveProblem } from '@undula/core';
import { applyRegions, facetConditions } from '@undula/core/method';
import { MultiIndices } from '@undula/functions';
import { DenseMatrix, SparseMatrix } from '@undula/linalg';
import { type Mesh, timeSlabs } from '@undula/mesh';
import { monomialCount } from '../engine/polynomials.js';
import { BasisLibrary } from './basis.js';
import { addInitialLoads, BoundaryLoads } from './loads.js';
import { Medium } from './medium.js';
import {
  degreeSchema,
  type QuasiTrefftzDGOptions,
  quasiTrefftzSchema,
  type Settings,
  type SpacetimeTrefftzDGOptions,
  trefftzSchema,
} from './options.js';
import { dataSampler, readPerCell } from './sampling.js';
import { assembleStage } from './stages.js';
import { supports } from './supports.js';

export interface WaveBasisOptions {
  readonly space?: 'full' | 'potential' | 'polynomial';
  /** The Taylor coefficients of g and r at 0, in the order of `MultiIndices.of(dimension, degree)`. Both start with 1. */
  readonly compressibility?: ArrayLike<number>;
  readonly density?: ArrayLike<number>;
}

export interface WaveBasis {
  /** Of each monomial: the powers of the coordinates, and then that of time. */
  readonly exponents: readonly (readonly number[])[];
  /** A column for each function. Its rows are the monomials of the pressure, and then those of each velocity component. */
  readonly coefficients: DenseMatrix;
}

/** Polynomials that solve ∇p + r vₜ = 0 and ∇·v + g pₜ = 0: exactly if g = r = 1, and otherwise to their degree at 0. */
export function waveBasis(dimension: 1 | 2 | 3, degree: number, options: WaveBasisOptions = {}): WaveBasis {
  underPath(['degree'], () => degreeSchema.parse(degree));
  const length = monomialCount(dimension, degree);
  const taylor = (['compressibility', 'density'] as const).flatMap((key) => {
    const series = options[key] ?? [1];
    if (series[0] === 1) return Array.from({ length }, (_, m) => series[m] ?? 0);
    throw new InputError('invalid-value', `The series starts with ${series[0]}.`, {
      path: [key],
      fix: 'Scale it to start with 1.',
    });
  });
  const { size, start, rows, values } = new BasisLibrary({
    dimension,
    order: degree,
    space: options.space ?? 'full',
    family: 'monomial',
    profiles: [],
    degrees: Int32Array.of(degree),
    taylorAt: Int32Array.of(0),
    taylor: Float64Array.from(taylor),
  }).get(0);
  const { exponents } = MultiIndices.of(dimension + 1, degree);
  const coefficients = DenseMatrix.real((dimension + 1) * exponents.length, size);
  for (let j = 0; j < size; j++)
    for (let i = start[j]; i < start[j + 1]; i++) coefficients.data[j * coefficients.rows + rows[i]] = values[i];
  return { exponents, coefficients };
}

/** The first slab solves `matrix` x = `load`. Each later one solves `matrix` x = `transfer` x_before + its boundary data. */
export interface WaveSlabSystem {
  readonly matrix: SparseMatrix;
  readonly transfer: SparseMatrix;
  readonly load: DenseMatrix;
  /** Cell c has the unknowns from `offsets[c]` up to `offsets[c + 1]`. */
  readonly offsets: Int32Array;
}

interface SlabExtent {
  readonly mesh: Mesh;
  /** The length of a step. */
  readonly step: number;
}

export interface SpacetimeTrefftzDGAssemblyOptions
  extends SlabExtent,
    Pick<SpacetimeTrefftzDGOptions, 'degree' | 'space' | 'flux' | 'basis'> {}

export interface QuasiTrefftzDGAssemblyOptions
  extends SlabExtent,
    Pick<QuasiTrefftzDGOptions, 'degree' | 'space' | 'flux' | 'mu1' | 'mu2' | 'taylor'> {}

/** The system of one slab, of degree 3 by default. */
export async function assembleSpacetimeTrefftzDG(
  problem: WaveProblem,
  options: SpacetimeTrefftzDGAssemblyOptions,
): Promise<WaveSlabSystem> {
  const { mesh, step, ...rest } = options;
  return assembleSlab(problem, { ...trefftzSchema.parse(rest), name: 'spacetime-trefftz-dg' }, { mesh, step });
}

/** The system of one slab, of degree 3 by default. */
export async function assembleQuasiTrefftzDG(
  problem: WaveProblem,
  options: QuasiTrefftzDGAssemblyOptions,
): Promise<WaveSlabSystem> {
  const { mesh, step, ...rest } = options;
  return assembleSlab(problem, { ...quasiTrefftzSchema.parse(rest), name: 'quasi-trefftz-dg' }, { mesh, step });
}

async function assembleSlab(
  problem: WaveProblem,
  settings: Settings,
  { mesh: given, step }: SlabExtent,
): Promise<WaveSlabSystem> {
  const support = supports(problem, settings);
  if (!support.supported)
    throw new InputError('unsupported-problem', support.reason, { path: support.path, fix: support.fix });
  const mesh = applyRegions(problem, given);
  const medium = new Medium(problem, mesh);
  const { substeps } = timeSlabs(mesh, { duration: step, steps: 1 });
  const degrees = readPerCell(mesh, settings.degree ?? 3, 'degree', degreeSchema);
  const stage = { medium, degrees, substeps, start: 0, height: step, steps: 1 };
  const { geometry, system } = await assembleStage(stage, substeps, settings, Phase.start('assembly'));
  const { offsets } = geometry.scheme;
  const load = DenseMatrix.real(offsets[mesh.cellCount], 1);
  const loads = { values: load.data, isLoaded: new Uint8Array(mesh.cellCount) };
  addInitialLoads(geometry, medium, dataSampler([problem.initial.pressure, ...problem.initial.velocity], mesh), loads);
  new BoundaryLoads(geometry, facetConditions(problem, mesh)).add(0, loads);
  const transfer = new SparseMatrix(system.matrix.pattern, { complex: false });
  for (const [cell, { inflow }] of system.matrices.entries()) if (inflow) transfer.shareBlock(cell, cell, inflow);
  return { matrix: system.matrix, transfer, load, offsets };
}

import { type Complex, InputError, type Warning } from '@undula/base';
import type { FarField, HelmholtzProblem, ParallelSampleOptions, PointsInput, Samples } from '@undula/core';
import { type Evaluation, type Values, flattenPoints, meshZones, type SolutionDetails } from '@undula/core/method';
import { availableThreads, DenseMatrix, multiply } from '@undula/linalg';
import { cellQuadrature } from '@undula/mesh';
import { leastSquares } from '../engine/least-squares.js';
import type { FarFieldPattern } from './far-field-pattern.js';
import type { AcousticField } from './field.js';
import { POINT_VALUES, sampleFunctions } from './samples.js';
import { type WaveParts, WaveSolution } from './wave-solution.js';

/** @internal */
export interface SolutionParts extends WaveParts {
  readonly field: AcousticField;
  readonly farField: FarFieldPattern | InputError;
}

/** A solution of the Helmholtz equation by `planeWaveDG`. */
export class PlaneWaveDGSolution extends WaveSolution<Complex> implements FarField {
  declare readonly problem: HelmholtzProblem;
  /** @internal */
  declare readonly parts: SolutionParts;

  /** @internal */
  constructor(problem: HelmholtzProblem, details: SolutionDetails, parts: SolutionParts) {
    super(problem, details, parts);
  }

  farField(direction: number | readonly number[]): Complex {
    return this.pattern.at(direction);
  }

  get farFieldWarnings(): readonly Warning[] {
    if (this.mesh.dimension === 1 || [...this.problem.boundary.values()].some(({ kind }) => kind === 'radiation'))
      return [];
    const message =
      'An impedance boundary reflects some of the scattered wave, so this is only near the far field in free space.';
    const fix =
      this.mesh.dimension === 2 ? 'Use "radiation: dtn" on a circle.' : 'Move the boundary farther out, and compare.';
    return [{ code: 'approximate-far-field', message, fix }];
  }

  /** ∫|F|² over all directions: for an incident plane wave, the scattering cross-section. */
  crossSection(): number {
    return this.pattern.power();
  }

  /** The relative error against `exact` in the norm (‖∇e‖² + k²‖e‖²)^½, with the largest wavenumber for k. */
  energyError(): number {
    const k = this.parts.layout.media.reduce((largest, { absK }) => Math.max(largest, absK), 0);
    const value = this.errors({ gradient: true });
    const gradient = value.gradient ?? value;
    return Math.hypot(gradient.l2, k * value.l2) / Math.hypot(gradient.referenceL2, k * value.referenceL2);
  }

  /** The least relative L2 error against `exact` that any function of this discrete space has. */
  bestApproximationError(): number {
    const { referenceL2 } = this.errors();
    const { field } = this.parts;
    const zones = meshZones(this.mesh);
    const known = new Float64Array(POINT_VALUES);
    let squared = 0;
    for (let cell = 0; cell < this.mesh.cellCount; cell++) {
      const rule = cellQuadrature(this.mesh, cell, this.cellDegree(cell) + 3);
      const roots = rule.weights.map(Math.sqrt);
      const exact = this.problem.exact.get('u')?.[0].in(zones.list[zones.ofCell[cell]]).evaluate(rule);
      const target = DenseMatrix.complex(rule.count, 1);
      for (let i = 0; exact && i < rule.count; i++) {
        const point = rule.coordinates.subarray(i * rule.dimension, (i + 1) * rule.dimension);
        known.fill(0);
        for (const part of field.knownParts[cell]) part.add(point, false, known);
        target.set(i, 0, roots[i] * (exact.re[i] - known[0]), roots[i] * ((exact.im?.[i] ?? 0) - known[1]));
      }
      const samples = sampleFunctions(field.cells[cell], rule, roots);
      squared +=
        multiply(samples, leastSquares(samples, 1e-15)(target), { alpha: -1, beta: 1, into: target }).norm() ** 2;
    }
    return Math.sqrt(squared) / referenceL2;
  }

  /** `sample`, to the last bit, on up to `threads` threads: by default one for each core. */
  override async sampleInParallel(
    points: PointsInput,
    { field, time, threads = availableThreads(), ...work }: ParallelSampleOptions = {},
  ): Promise<Samples> {
    (time === undefined ? this : this.atTime(time)).field(field);
    const coordinates = flattenPoints(points, this.mesh.dimension);
    return this.parts.field.sampleInParallel(this.mesh, coordinates, { ...work, threads });
  }

  protected evaluate(evaluation: Evaluation): Values {
    return this.parts.field.evaluate(evaluation);
  }

  private get pattern(): FarFieldPattern {
    if (this.parts.farField instanceof InputError) throw this.parts.farField;
    return this.parts.farField;
  }
}

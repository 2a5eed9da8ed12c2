import { type Complex, InputError, suggestName, type Warning } from '@undula/base';
import { type DiffusionProblem, type FarField, type FieldValue, type HelmholtzProblem, Solution } from '@undula/core';
import type { Evaluation, Values, SolutionDetails } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { mediumOf, type ScalarProblem } from '../engine/layout.js';
import { cellScale } from '../engine/traces.js';
import type { Resolution } from '../resolution/resolution.js';
import type { FarFieldPattern } from './far-field.js';
import type { Field } from './field.js';
import type { Indicators } from './indicators.js';

/** What a method hands to its solution. */
export interface SolutionParts {
  /** As solved, after any resonant cells were split. */
  readonly resolution: Resolution;
  readonly field: Field;
  readonly indicators: Indicators;
}

/** What is computed of a virtual function: its projection in each cell, which jumps across edges by about the error. */
export abstract class VEMSolution<V extends FieldValue = FieldValue> extends Solution<V> {
  /** @internal */
  readonly parts: SolutionParts;

  /** @internal */
  protected constructor(problem: ScalarProblem, details: SolutionDetails, parts: SolutionParts) {
    super(problem, details);
    this.parts = parts;
  }

  get mesh(): Mesh {
    return this.parts.field.mesh;
  }

  get degrees(): Int32Array {
    return this.parts.resolution.degrees.slice();
  }

  /** By cell: the residuals, scaled as shares of the relative L2 error. They add up in squares. */
  get cellResiduals(): Float64Array {
    return this.parts.indicators.cells.slice();
  }

  cellDegree(cell: number): number {
    const { layout, degrees } = this.parts.resolution;
    const radians = mediumOf(layout, cell).absK * cellScale(layout.mesh, cell);
    return Math.max(degrees[cell] + 1, Math.ceil(1.2 * radians) + 2);
  }

  protected evaluate(evaluation: Evaluation): Values {
    return this.parts.field.evaluate(evaluation);
  }
}

/** A solution of `harmonicVEM`. */
export class HarmonicVEMSolution extends VEMSolution<number> {
  declare readonly problem: DiffusionProblem;
  /** By facet of `mesh`: ∫ a ∂u/∂n out of its first cell. They balance each cell's source to rounding. */
  readonly facetFluxes: Float64Array;

  /** @internal */
  constructor(problem: ScalarProblem, details: SolutionDetails, parts: SolutionParts, facetFluxes: Float64Array) {
    super(problem, details, parts);
    this.facetFluxes = facetFluxes;
  }

  /** ∫ a ∂u/∂n over a named boundary, with n out of the domain: an electrode's charge, or the heat that enters. */
  flux(boundary: string): number {
    const { boundaries, facetCells } = this.mesh;
    const { edges } = this.parts.resolution.layout;
    const facets =
      boundary === 'default' && this.problem.boundary.has(boundary)
        ? [...this.facetFluxes.keys()].filter((facet) => edges[facet].condition?.name === boundary)
        : boundaries.get(boundary);
    if (!facets) {
      const fix = suggestName(boundary, [...boundaries.keys()]);
      throw new InputError('unknown-boundary', `There is no boundary "${boundary}".`, { fix });
    }
    if (facets.some((facet) => facetCells[2 * facet + 1] >= 0 && !edges[facet].condition)) {
      throw new InputError('invalid-value', `"${boundary}" lies inside the domain, where no side is the outside.`, {
        fix: 'Add up facetFluxes with the signs that you mean.',
      });
    }
    return [...facets].reduce((sum, facet) => sum + this.facetFluxes[facet], 0);
  }
}

/** A solution of `trefftzVEM`. */
export class TrefftzVEMSolution extends VEMSolution<Complex> implements FarField {
  declare readonly problem: HelmholtzProblem;
  private readonly pattern: FarFieldPattern;

  /** @internal */
  constructor(problem: ScalarProblem, details: SolutionDetails, parts: SolutionParts, pattern: FarFieldPattern) {
    super(problem, details, parts);
    this.pattern = pattern;
  }

  farField(direction: number | readonly number[]): Complex {
    return this.pattern(direction);
  }

  get farFieldWarnings(): readonly Warning[] {
    if ([...this.problem.boundary.values()].some(({ kind }) => kind === 'radiation')) return [];
    const message =
      'An impedance boundary reflects some of the scattered wave, so this is only near the far field in free space.';
    return [{ code: 'approximate-far-field', message, fix: 'Use "radiation: dtn" on a circle.' }];
  }

  /** The relative error against `exact` in the norm (‖∇e‖² + k²‖e‖²)^½, with the largest wavenumber for k. */
  energyError(): number {
    const k = this.parts.resolution.layout.media.reduce((largest, { absK }) => Math.max(largest, absK), 0);
    const value = this.errors({ gradient: true });
    const gradient = value.gradient ?? value;
    return Math.hypot(gradient.l2, k * value.l2) / Math.hypot(gradient.referenceL2, k * value.referenceL2);
  }
}

/** A solution of `planeWaveVEM`. */
export type PlaneWaveVEMSolution = TrefftzVEMSolution;

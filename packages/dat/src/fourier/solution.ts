import type { Complex } from '@undula/base';
import type { HelmholtzProblem, Solution } from '@undula/core';
import { type Evaluation, type Values, GridSolution, type SolutionDetails } from '@undula/core/method';
import type { ModalField } from '../dat/modal-field.js';
import { layeredLines, PATCH_DEGREE } from '../separation/layered-lines.js';
import type { Wave } from './corner-waves.js';
import { addPointWaves } from './point-waves.js';
import { type Products, seriesProducts, sumProducts, waveProducts } from './products.js';
import type { Rectangle } from './rectangle.js';
import { type ModalSeries, squaredNormsOf } from './series.js';

/** A solution of `fourier`. */
export interface FourierSolution extends Solution<Complex> {
  /** The terms of all series that were large enough to keep. */
  readonly modesKept: number;
  /** ‖u‖ and ‖∇u‖, and the energy ‖∇u‖ + |k| ‖u‖ that the stability bounds are for. */
  norms(): { value: number; gradient: number; energy: number };
}

/** The solution is the sum of these. */
export interface FourierParts {
  readonly waves: readonly Wave[];
  /** The modes between the Dirichlet or Neumann sides, then the lifting, where they are needed. */
  readonly series: readonly ModalSeries[];
  /** What was left to `dat`. */
  readonly field: ModalField | undefined;
}

function linesFor(
  { pointSources }: HelmholtzProblem,
  { geometry, wavenumber }: Rectangle,
  highest: number,
): Float64Array[] {
  const stops = geometry.axis === 0 ? [geometry.along, geometry.across] : [geometry.across, geometry.along];
  return stops.map((own, axis) =>
    layeredLines([...own, ...pointSources.map(({ at }) => at[axis])], wavenumber.re, highest),
  );
}

export class SeriesSolution extends GridSolution<Complex> implements FourierSolution {
  readonly modesKept: number;
  private readonly products: readonly Products[];

  constructor(
    problem: HelmholtzProblem,
    details: SolutionDetails,
    private readonly rectangle: Rectangle,
    private readonly parts: FourierParts,
    highestFrequency: number,
  ) {
    super(problem, details, { lines: linesFor(problem, rectangle, highestFrequency), degree: PATCH_DEGREE });
    this.modesKept = parts.series.reduce(
      (total, { profiles }) => total + profiles.length,
      parts.field?.parts.modes.length ?? 0,
    );
    this.products = [...parts.series.map(seriesProducts), waveProducts(parts.waves)];
  }

  norms(): { value: number; gradient: number; energy: number } {
    const { waves, series, field } = this.parts;
    const isOrthogonal = waves.length === 0 && series.length === 1 && !field && this.rectangle.pointWaves.length === 0;
    const measured = isOrthogonal ? undefined : this.errors({ against: 0, gradient: true });
    const [value, gradient] = measured
      ? [measured.l2, measured.gradient?.l2 ?? NaN]
      : squaredNormsOf(series[0]).map(Math.sqrt);
    const { re, im } = this.rectangle.wavenumber;
    return { value, gradient, energy: gradient + Math.hypot(re, im) * value };
  }

  protected evaluate({ points, cells, gradient }: Evaluation): Values {
    const { axis, along, across } = this.rectangle.geometry;
    const { count, coordinates } = points;
    const local = [along[0], across[0]].map((origin, coordinate) => {
      const values = new Float64Array(count);
      for (let i = 0, at = coordinate ^ axis; i < count; i++, at += 2) values[i] = coordinates[at] - origin;
      return values;
    });
    const components = gradient ? 2 : 1;
    const center = (i: number): [number, number] => [
      this.mesh.cellCenters[2 * cells[i]],
      this.mesh.cellCenters[2 * cells[i] + 1],
    ];
    const forced = this.parts.field?.evaluate(points, gradient, center);
    const [re, im] = [forced?.re, forced?.im].map((part) => part ?? new Float64Array(components * count));
    for (let component = 0; component < components; component++) {
      const sums = sumProducts(this.products, local, gradient ? component ^ axis : -1);
      for (let i = 0; i < count; i++) {
        re[i * components + component] += sums[2 * i];
        im[i * components + component] += sums[2 * i + 1];
      }
    }
    return addPointWaves({ re, im }, this.rectangle.pointWaves, points, gradient);
  }
}

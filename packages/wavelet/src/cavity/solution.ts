import { type Complex, complexAdd, complexScale, InputError, type Warning } from '@undula/base';
import type { FarField, HelmholtzProblem } from '@undula/core';
import {
  type Evaluation,
  type Values,
  formatPosition,
  GridSolution,
  gridInterval,
  type SolutionDetails,
} from '@undula/core/method';
import { type Axis, elementOf } from './axis.js';
import type { Cavity, Outside } from './cavity.js';
import { type Exterior, incidentAt } from './exterior.js';

export interface SolvedCavity {
  readonly cavity: Cavity;
  readonly outside: Outside;
  readonly axes: readonly [Axis, Axis];
  /** Complex, on all nodes, with y running fastest. */
  readonly values: Float64Array;
  readonly exterior: Exterior;
  readonly iterations: number | null;
}

export function requireLossless({ wavenumber }: Outside): void {
  if (wavenumber.im === 0) return;
  throw new InputError(
    'no-far-field',
    'The medium at the aperture absorbs and continues outside, so there is no far field.',
    {
      path: ['wavenumber'],
      fix: 'Give the method the wavenumber above the ground plane, as "outside: { wavenumber }".',
    },
  );
}

/** The total field in a cavity and above its ground plane. */
export class CavityWaveletSolution extends GridSolution<Complex> implements FarField {
  declare readonly problem: HelmholtzProblem;
  readonly farFieldWarnings: readonly Warning[] = [];
  /** The steps of GMRES; null for the direct solver. */
  readonly iterations: number | null;
  readonly #solved: SolvedCavity;

  /** @internal */
  constructor(details: SolutionDetails, solved: SolvedCavity) {
    const { cavity, axes } = solved;
    const degree = Math.max(...axes.map(({ maxDegree }) => maxDegree));
    super(cavity.problem, details, { lines: cavity.linesFromFrame(axes.map(({ lines }) => lines)), degree });
    this.iterations = solved.iterations;
    this.#solved = solved;
  }

  /** The scattered part leaves out the ground plane's reflection, and is zero below the plane. */
  farField(direction: number | readonly number[]): Complex {
    const { cavity, outside, exterior } = this.#solved;
    requireLossless(outside);
    const vector = typeof direction === 'number' ? [Math.cos(direction), Math.sin(direction)] : direction;
    const length = Math.hypot(...vector);
    if (vector.length !== 2 || !(length > 0 && length < Infinity))
      throw new InputError('invalid-value', 'This is not a direction.', {
        fix: 'Give an angle in radians, or two components.',
      });
    const [dx, dy] = cavity.toFrame(vector);
    return exterior.farField(dx / length, dy / length);
  }

  /** The bistatic cross-section 2π|F|², a length, in a direction as for `farField`. */
  radarCrossSection(direction: number | readonly number[]): number {
    const { re, im } = this.farField(direction);
    return 2 * Math.PI * (re * re + im * im);
  }

  /** The total field at a point on or above the ground plane: incident, reflected and scattered. */
  outsideAt(point: readonly number[]): Complex {
    const { cavity, outside, exterior, axes } = this.#solved;
    const [x, y] = cavity.toFrame(point);
    if (point.length !== 2 || !Number.isFinite(x + y) || y < cavity.top - 1e-12 * axes[1].length) {
      throw new InputError('outside-domain', `${formatPosition(point)} is not above the ground plane.`, {
        fix: 'Use at() in the cavity.',
      });
    }
    const { incident } = cavity.problem;
    const scattered = exterior.at(x, y);
    if (!incident) return scattered;
    const [direct, mirrored] = [y, 2 * cavity.top - y].map((level) =>
      incidentAt(cavity, incident, outside.wavenumber, x, level),
    );
    return complexAdd(
      scattered,
      complexAdd(direct, complexScale(mirrored, outside.groundPlane === 'dirichlet' ? -1 : 1)),
    );
  }

  protected evaluate({ points, cells, gradient }: Evaluation): Values {
    const { cavity, axes, values } = this.#solved;
    const { along, sign } = cavity;
    const { count, coordinates } = points;
    const [re, im] = [0, 1].map(() => new Float64Array(gradient ? 2 * count : count));
    const [across, down] = axes.map((axis) => new Shapes(axis, gradient));
    const height = 2 * axes[1].size;
    const contract = (f: Float64Array, g: Float64Array, factor: number, to: number): void => {
      let sumRe = 0;
      let sumIm = 0;
      for (let a = 0; a < across.size; a++) {
        let columnRe = 0;
        let columnIm = 0;
        for (let m = 0, at = (across.first + a) * height + 2 * down.first; m < down.size; m++, at += 2) {
          columnRe += g[m] * values[at];
          columnIm += g[m] * values[at + 1];
        }
        sumRe += f[a] * columnRe;
        sumIm += f[a] * columnIm;
      }
      re[to] = factor * sumRe;
      im[to] = factor * sumIm;
    };
    for (let i = 0; i < count; i++) {
      // The gradient jumps at an interface, and the patch tells the side.
      const patch = gradient ? this.cellPieces(cells[i]).lines : undefined;
      across.moveTo(
        coordinates[2 * i + along],
        patch && patch[along][0] / 2 + patch[along][patch[along].length - 1] / 2,
      );
      down.moveTo(
        sign * coordinates[2 * i + 1 - along],
        patch && (sign * (patch[1 - along][0] + patch[1 - along][patch[1 - along].length - 1])) / 2,
      );
      if (gradient) {
        contract(across.slopes, down.values, across.stretch, 2 * i + along);
        contract(across.values, down.slopes, sign * down.stretch, 2 * i + 1 - along);
      } else contract(across.values, down.values, 1, i);
    }
    return { re, im };
  }
}

/** The functions of an axis at one point. Samples often share a coordinate, and then nothing is computed again. */
class Shapes {
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  first = 0;
  size = 0;
  stretch = 0;
  #position = NaN;

  constructor(
    private readonly axis: Axis,
    private readonly withSlopes: boolean,
  ) {
    this.values = new Float64Array(axis.maxDegree + 1);
    this.slopes = new Float64Array(axis.maxDegree + 1);
  }

  /** On a line of the grid, the cell on the side of `towards`. */
  moveTo(position: number, towards: number | undefined): void {
    if (position === this.#position && towards === undefined) return;
    const { axis } = this;
    const nudge =
      towards === undefined ? 0 : Math.sign(towards - position) * (1e-14 * axis.length + 4e-16 * Math.abs(position));
    const cell = gridInterval(axis.lines, position + nudge);
    const element = elementOf(axis.degrees[cell]);
    this.#position = position;
    this.first = axis.offsets[cell];
    this.size = element.size;
    this.stretch = 2 / axis.width(cell);
    const t = Math.max(-1, Math.min(1, (position - axis.lines[cell]) * this.stretch - 1));
    element.evaluate(t, this.values);
    if (this.withSlopes) element.evaluate(t, this.slopes, true);
  }
}

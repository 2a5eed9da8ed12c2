// The right-hand side. Jumps of the value and a source at the centre are met by a known function, the lift.
import { InputError } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { jumpBetween } from '@undula/core/method';
import { gamma } from '@undula/functions';
import { valueAt } from '../data/line.js';
import { dot8, integrate, POINTS } from '../gauss.js';
import { nearestIndex } from '../positions.js';
import type { Operator } from './operator.js';
import type { Panels } from './panels.js';
import type { Profile } from './profile.js';
import type { Space } from './space.js';

/** Panel p has the values from p × `stride` on. A constant needs only one panel's, with the stride 0. */
export interface Source {
  readonly values: Float64Array;
  readonly stride: number;
}

export interface Load {
  /** By unknown. */
  readonly vector: Float64Array;
  /** Of the solution without the lift, where they are fixed. */
  readonly endValues: readonly number[];
  /** What the lift leaves of f, at the panels' points. */
  readonly source: Source;
  /** By edge: the fall of the flux a u′ there. */
  readonly points: Float64Array | null;
  readonly lift: Profile | null;
}

interface ConcentratedLoads extends Pick<Load, 'points'> {
  /** By edge: the jump of the value. */
  readonly steps: ReadonlyMap<number, number>;
  readonly centerFlux: number;
}

/** The lift is zero at the upper end. `centerFlux` is its constant w a u′. */
function liftOf(panels: Panels, steps: ReadonlyMap<number, number>, centerFlux: number): Profile {
  const { count, edges, rule, line, diffusivity } = panels;
  const starts = new Float64Array(count);
  const slopes = new Float64Array(count * POINTS);
  for (let panel = count - 1, value = 0; panel >= 0; panel--) {
    const width = edges[panel + 1] - edges[panel];
    for (let g = 0, at = panel * POINTS; g < POINTS; g++, at++)
      slopes[at] = centerFlux / (diffusivity[at] * line.weightAt(edges[panel] + width * rule.nodes[g]));
    starts[panel] = value - width * dot8(rule.weights, 0, slopes, panel * POINTS);
    value = starts[panel] - (steps.get(panel) ?? 0);
  }
  return { starts, slopes };
}

function subtractLift({ count, edges, rule, velocity, reaction }: Panels, lift: Profile, source: Float64Array): void {
  const values = new Float64Array(POINTS);
  for (let panel = 0; panel < count; panel++) {
    integrate(rule, lift.slopes, panel * POINTS, lift.starts[panel], edges[panel + 1] - edges[panel], values, 0);
    for (let g = 0, at = panel * POINTS; g < POINTS; g++, at++)
      source[at] -= (reaction ? reaction[at] * values[g] : 0) + (velocity ? velocity[at] * lift.slopes[at] : 0);
  }
}

function concentratedLoads(problem: DiffusionProblem, panels: Panels, isFixed: readonly boolean[]): ConcentratedLoads {
  const { line, edges, count } = panels;
  const points = problem.pointSources.length + problem.jumps.length > 0 ? new Float64Array(count + 1) : null;
  const steps = new Map<number, number>();
  let centerFlux = 0;
  if (!points) return { points, steps, centerFlux };
  const dimension = line.power + 1;
  const sphere = (2 * Math.PI ** (dimension / 2) * line.high ** line.power) / gamma(dimension / 2);
  for (const [i, { at, strength }] of problem.pointSources.entries()) {
    const edge = nearestIndex(edges, at[0]);
    if ((edge === 0 && isFixed[0]) || (edge === count && isFixed[1])) {
      throw new InputError('source-on-boundary', 'It lies on an end whose value is fixed, and has no effect there.', {
        path: ['pointSources', i, 'at'],
        fix: 'Move it into the domain, or give that end a flux condition.',
      });
    }
    if (line.isBall) centerFlux -= strength.re / sphere;
    else points[edge] += strength.re;
  }
  for (let block = 1; block < line.zones.length; block++) {
    const jump = jumpBetween(problem.jumps, line.zones[block - 1], line.zones[block]);
    if (!jump) continue;
    const [x, normal] = [line.stops[block], jump.reversed ? -1 : 1];
    const edge = nearestIndex(edges, x);
    points[edge] -= valueAt(jump.flux, x, normal);
    steps.set(edge, normal * valueAt(jump.value, x, normal));
  }
  return { points, steps, centerFlux };
}

function sourceOf(panels: Panels, problem: DiffusionProblem, lift: Profile | null): Source {
  const constant = panels.constantOf(problem.source);
  const isLifted = lift && (panels.reaction || panels.velocity);
  if (constant !== undefined && !isLifted) return { values: new Float64Array(POINTS).fill(constant), stride: 0 };
  const values = panels.sample(problem.source) ?? new Float64Array(panels.count * POINTS);
  if (isLifted) subtractLift(panels, lift, values);
  return { values, stride: POINTS };
}

/** Adds ∫ w f v for each function v, as ∫ v′ F with F the load between a point and the upper end of its cell. */
class SourceSums {
  readonly all: Float64Array;
  readonly #slopes: Float64Array;
  /** For each function of the cell, then F. */
  readonly #sums: Float64Array;
  readonly #density = new Float64Array(POINTS);
  readonly #beyond = new Float64Array(POINTS);

  constructor(
    private readonly panels: Panels,
    private readonly space: Space,
    private readonly source: Source,
    private readonly points: Float64Array | null,
  ) {
    this.all = new Float64Array(space.size);
    this.#slopes = new Float64Array(space.width * POINTS);
    this.#sums = new Float64Array(space.width + 1);
    if (points) this.all[0] = points[0];
  }

  addCell(cell: number): void {
    const { all } = this;
    const { firstOf } = this.panels;
    const { width, coefficients } = this.space;
    const sums = this.#sums;
    const at = cell * (width + 1);
    for (let k = 0; k <= width; k++) sums[k] = 0;
    for (let panel = firstOf[cell + 1] - 1; panel >= firstOf[cell]; panel--) this.#addPanel(cell, panel);
    all[coefficients[at]] += sums[width] - sums[0];
    for (let k = 0; k < width; k++) if (coefficients[at + 1 + k] >= 0) all[coefficients[at + 1 + k]] += sums[k];
  }

  #addPanel(cell: number, panel: number): void {
    const { space, points } = this;
    const { line, edges, rule } = this.panels;
    const { values, stride } = this.source;
    const { width } = space;
    const sums = this.#sums;
    const density = this.#density;
    const beyond = this.#beyond;
    const low = edges[panel];
    const length = edges[panel + 1] - low;
    if (points) sums[width] += points[panel + 1] * line.weightAt(edges[panel + 1]);
    // The rule is symmetric, so reversed points integrate from the upper end.
    for (let g = 0; g < POINTS; g++) density[POINTS - 1 - g] = values[panel * stride + g];
    if (line.power > 0)
      for (let g = 0; g < POINTS; g++) density[POINTS - 1 - g] *= line.weightAt(low + length * rule.nodes[g]);
    sums[width] = integrate(rule, density, 0, sums[width], length, beyond, 0);
    for (let g = 0; g < POINTS; g++) density[g] = length * rule.weights[g] * beyond[POINTS - 1 - g];
    space.fillSlopes(cell, panel, this.#slopes);
    for (let k = 0; k < width; k++) sums[k] += dot8(density, 0, this.#slopes, k * POINTS);
  }
}

export function assembleLoad(operator: Operator, problem: DiffusionProblem): Load {
  const { panels, space, isFixed, matrix, endColumns } = operator;
  const { points, steps, centerFlux } = concentratedLoads(problem, panels, isFixed);
  const lift = steps.size > 0 || centerFlux !== 0 ? liftOf(panels, steps, centerFlux) : null;
  const source = sourceOf(panels, problem, lift);
  const sums = new SourceSums(panels, space, source, points);
  for (let cell = 0; cell < panels.cells; cell++) sums.addCell(cell);
  const { all } = sums;

  const [lower, upper] = panels.line.ends(problem);
  const liftAtLower = lift?.starts[0] ?? 0;
  const endValues = [lower.value - liftAtLower, upper.value];
  if (!isFixed[0]) all[0] += lower.value - lower.coefficient * liftAtLower;
  if (!isFixed[1]) all[space.size - 1] += upper.value - centerFlux;
  const vector = all.subarray(Number(isFixed[0]), Number(isFixed[0]) + matrix.size);
  for (const [side, column] of endColumns.entries())
    for (let e = 0; e < column.length; e += 2) vector[column[e]] -= column[e + 1] * endValues[side];
  return { vector, endValues, source, points, lift };
}

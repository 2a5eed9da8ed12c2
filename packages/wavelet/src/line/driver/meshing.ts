// The nodes of a solve: those that the user asks for, a first guess for a tolerance, and their refinement.
import { InputError } from '@undula/base';
import { buildMesh, type DiffusionProblem, type MeshSettings } from '@undula/core';
import { type Data, gridInterval, gridLines } from '@undula/core/method';
import { Mesh } from '@undula/mesh';
import { findChanges, pointsAt } from '../data/features.js';
import type { Line } from '../data/line.js';
import type { Survey } from '../data/survey.js';
import type { Indicators } from '../galerkin/indicator.js';
import { limitWidth, merge, nearestIndex, ROUNDING, sorted, subdivide } from '../positions.js';

const FIRST_CELLS = 8;
/** A space that follows the diffusivity starts with nodes on all jumps only if they are this few. */
const FEW_BREAKS = 1024;
const MOST_PARTS = 16;

export function requestedNodes(
  problem: DiffusionProblem,
  mesh: MeshSettings | undefined,
  memoryLimit: number,
): Float64Array {
  if (problem.domain instanceof Mesh) return sorted(buildMesh(problem, { ...mesh, memoryLimit }).vertices);
  return gridLines(problem, { ...mesh, memoryLimit })[0];
}

export function checkedNodes(nodes: readonly number[], [low, high]: readonly number[]): Float64Array {
  const refuse = (index: number, reason: string): InputError =>
    new InputError('invalid-value', reason, {
      path: ['method', 'nodes', index],
      fix: `List the nodes in ascending order, from ${low} to ${high}.`,
    });
  const last = nodes.length - 1;
  for (const [i, end] of [
    [0, low],
    [last, high],
  ])
    if (Math.abs(nodes[i] - end) > 1e-10 * (high - low)) throw refuse(i, `${nodes[i]} is not the end of the domain.`);
  const checked = Float64Array.from(nodes).fill(low, 0, 1).fill(high, last);
  const stray = checked.findIndex((x, i) => i > 0 && !(x - checked[i - 1] > ROUNDING * Math.abs(x)));
  if (stray < 0) return checked;
  throw refuse(stray, `${nodes[stray]} is not above the node before it.`);
}

/** Adds the breaks to the nodes. One that all but meets a node takes its place. */
export function withBreaks(nodes: Float64Array, breaks: Float64Array): Float64Array {
  const isReplaced = new Uint8Array(nodes.length);
  for (const x of breaks) {
    const cell = gridInterval(nodes, x);
    const node = nearestIndex(nodes, x);
    if (Math.abs(nodes[node] - x) <= 1e-6 * (nodes[cell + 1] - nodes[cell])) isReplaced[node] = 1;
  }
  return merge(
    breaks,
    nodes.filter((_, i) => isReplaced[i] === 0),
  );
}

/** About as many cells, uniform between the breaks. `nested` rounds their numbers so that they can be halved often. */
export function fitToBreaks(nodes: Float64Array, breaks: Float64Array, nested: boolean): Float64Array {
  if (breaks.length === 2) return nodes;
  const joined = withBreaks(nodes, breaks);
  if (joined.length === nodes.length && !nested) return joined;
  const density = (nodes.length - 1) / (nodes[nodes.length - 1] - nodes[0]);
  return subdivide(breaks, (i) => {
    const cells = Math.max(1, Math.round(density * (breaks[i + 1] - breaks[i])));
    const unit = nested ? 2 ** Math.max(0, Math.floor(Math.log2(cells)) - 2) : 1;
    return unit * Math.round(cells / unit);
  });
}

function narrowest({ length }: Line, x: number): number {
  return Math.max(1e-22 * length, 64 * ROUNDING * Math.abs(x));
}

/** Grades towards every place where flow or absorption can form a layer, and gives waves a cell for each radian or two. */
function layerNodes(problem: DiffusionProblem, line: Line, nodes: Float64Array, order: number): Float64Array {
  const [velocity] = problem.velocity;
  if (velocity.isZero && problem.reaction.isZero) return new Float64Array(0);
  const shares = [1e-3, 0.3, 0.7, 1 - 1e-3];
  const x = Float64Array.from({ length: (nodes.length - 1) * 4 }, (_, i) => {
    const cell = i >> 2;
    return nodes[cell] + shares[i & 3] * (nodes[cell + 1] - nodes[cell]);
  });
  const [a, b, c] = [problem.diffusivity, velocity, problem.reaction].map((data) => line.evaluate(data, x));
  const most = (cell: number, rate: (i: number) => number): number =>
    Math.max(...shares.map((_, g) => rate(4 * cell + g)));
  const waves = subdivide(nodes, (cell) => {
    const wavenumber = most(cell, (i) => Math.sqrt(Math.max(0, -c[i] / a[i] - (b[i] / (2 * a[i])) ** 2)));
    return Math.min(2 ** 20 / nodes.length, Math.ceil((2 * wavenumber * (nodes[cell + 1] - nodes[cell])) / order));
  });
  return merge(
    waves,
    sorted(
      gradedNodes(line, nodes, (cell) =>
        most(cell, (i) => Math.abs(b[i]) / a[i] + Math.sqrt(Math.max(0, c[i]) / a[i])),
      ),
    ),
  );
}

function gradedNodes(line: Line, nodes: Float64Array, rateIn: (cell: number) => number): number[] {
  const graded: number[] = [];
  for (let cell = 0; cell + 1 < nodes.length; cell++) {
    const [low, high] = [nodes[cell], nodes[cell + 1]];
    const first = Math.max(1 / rateIn(cell), narrowest(line, low), narrowest(line, high));
    for (let depth = first; depth < (high - low) / 3; depth *= 2) graded.push(low + depth, high - depth);
  }
  return graded;
}

/** In a ball of high dimension, a cell over which the weight grows by many orders has nearly dependent functions. */
function steepWeightNodes({ power, high }: Line): number[] {
  const radii: number[] = [];
  if (power > 12) for (let r = high / 100; r < high; r *= 1 + 8 / power) radii.push(r);
  return radii;
}

function signChanges(line: Line, data: Data): number[] {
  if (line.byBlock(data).every(({ constant, table }) => constant || (table && !table.ramp))) return [];
  const signs = (x: Float64Array): Float64Array =>
    line.evaluate(data, x, (datum, at) => datum.evaluateUnchecked(pointsAt(at)).re.map(Math.sign));
  const changes = findChanges(signs, line.low, line.high, data.path);
  return changes.length > 64 ? [] : changes;
}

export interface MeshNeeds {
  /** Of the L2 error. */
  readonly order: number;
  /** Whether every jump of the data must be a node. */
  readonly fitsBreaks: boolean;
  /** Whether the mesh must stay the result of halving a coarse one. */
  readonly isNested: boolean;
}

export function firstNodes(problem: DiffusionProblem, { line, breaks }: Survey, needs: MeshNeeds): Float64Array {
  const ends = Float64Array.of(line.low, line.high);
  const width = line.length / FIRST_CELLS;
  if (needs.isNested) return fitToBreaks(limitWidth(ends, width), needs.fitsBreaks ? breaks : ends, true);
  const pointed = sorted(
    line.stops,
    problem.pointSources.map(({ at }) => at[0]),
  );
  const kept = needs.fitsBreaks || breaks.length <= FEW_BREAKS ? breaks : merge(ends, pointed, ROUNDING * line.length);
  const anchors = merge(kept, sorted(signChanges(line, problem.velocity[0])), 1e-12 * line.length);
  return merge(
    limitWidth(anchors, width),
    sorted(layerNodes(problem, line, anchors, needs.order), steepWeightNodes(line)),
  );
}

export function bisect(nodes: Float64Array, line: Line): Float64Array {
  return subdivide(nodes, (i) => (nodes[i + 1] - nodes[i] > narrowest(line, nodes[i]) / 8 ? 2 : 1));
}

/** Splits the cells whose error is above an equal share of the target. New nodes move to jumps that are near. */
export function splitCells(
  nodes: Float64Array,
  { line, breaks }: Survey,
  { local, spread, total }: Indicators,
  target: number,
  order: number,
): Float64Array {
  const cells = nodes.length - 1;
  // While the error is large, the worst cells pollute the others, whose indicators say little.
  const goal = Math.max(target, total * Math.min(0.1, total > 1e-2 ? 0.1 : 1e-4)) / 2;
  const split = subdivide(nodes, (cell) => {
    const byLocal = ((local[cell] * cells) / goal ** 2) ** (1 / (2 * order));
    const bySpread = ((spread[cell] * cells) / goal) ** (1 / (2 * order - 2));
    const room = Math.floor((nodes[cell + 1] - nodes[cell]) / narrowest(line, nodes[cell]));
    return Math.min(MOST_PARTS, room, Math.ceil(Math.max(byLocal, bySpread)));
  });
  for (let i = 1, old = 1; i + 1 < split.length; i++) {
    if (split[i] === nodes[old]) {
      old++;
      continue;
    }
    const near = breaks[nearestIndex(breaks, split[i])];
    if (Math.abs(near - split[i]) < 0.49 * Math.min(split[i + 1] - split[i], split[i] - split[i - 1])) split[i] = near;
  }
  return split;
}

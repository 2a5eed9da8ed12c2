// The quadrature of a mesh: panels that end at every node and every jump, with the coefficients at their points.
import type { DiffusionProblem } from '@undula/core';
import type { Data } from '@undula/core/method';
import type { Line } from '../data/line.js';
import type { Survey } from '../data/survey.js';
import { POINTS, panelRule } from '../gauss.js';
import { merge } from '../positions.js';

const CHUNK = 1024;

/** A weight r^α that the Gauss rule does not integrate exactly needs short panels near the centre. */
function radiiForWeight({ power, high }: Line, firstNode: number): number[] {
  if (Number.isInteger(power) && power <= 3) return [];
  const ratio = 1 + 1 / Math.max(2, power);
  const radii: number[] = [];
  for (let r = firstNode * 1e-15 ** (1 / (power + 1)); r < high; r *= ratio) radii.push(r);
  return radii;
}

/** Sampled data have `POINTS` values for each panel. */
export class Panels {
  readonly line: Line;
  readonly rule = panelRule();
  readonly edges: Float64Array;
  readonly count: number;
  readonly cells: number;
  /** Cell i has the panels from `firstOf[i]` to `firstOf[i + 1] - 1`. */
  readonly firstOf: Int32Array;
  readonly diffusivity: Float64Array;
  /** Null where it is zero. */
  readonly velocity: Float64Array | null;
  readonly reaction: Float64Array | null;

  constructor(
    problem: DiffusionProblem,
    readonly survey: Survey,
    readonly nodes: Float64Array,
  ) {
    this.line = survey.line;
    const edges = merge(nodes, merge(survey.edges, radiiForWeight(this.line, nodes[1])));
    this.edges = edges;
    this.count = edges.length - 1;
    this.cells = nodes.length - 1;
    this.firstOf = new Int32Array(nodes.length);
    for (let node = 1, edge = 0; node < nodes.length; node++) {
      while (edges[edge] < nodes[node]) edge++;
      this.firstOf[node] = edge;
    }
    this.diffusivity = this.sample(problem.diffusivity, true) as Float64Array;
    this.velocity = this.sample(problem.velocity[0]);
    this.reaction = this.sample(problem.reaction);
  }

  /** Null where the datum is written as zero. */
  sample(data: Data, mustBePositive: boolean = false): Float64Array | null {
    const { line, count } = this;
    const list = line.byBlock(data);
    if (list.every(({ isZero }) => isZero)) return null;
    const values = new Float64Array(count * POINTS);
    const { constant } = list[0];
    if (list.length === 1 && constant?.im === 0) return values.fill(constant.re);
    const buffer = new Float64Array(Math.min(count, CHUNK) * POINTS);
    for (let first = 0; first < count; first += CHUNK) {
      const x = buffer.subarray(0, Math.min(CHUNK, count - first) * POINTS);
      this.#fillPoints(first, x);
      const chunk = line.evaluate(data, x);
      if (mustBePositive) line.requirePositive(chunk, x, data);
      values.set(chunk, first * POINTS);
    }
    return values;
  }

  /** Writes the weights of a panel's points, w included. */
  fillWeights(panel: number, out: Float64Array): void {
    const { nodes, weights } = this.rule;
    const { line } = this;
    const low = this.edges[panel];
    const width = this.edges[panel + 1] - low;
    if (line.power === 0) for (let g = 0; g < POINTS; g++) out[g] = width * weights[g];
    else for (let g = 0; g < POINTS; g++) out[g] = width * weights[g] * line.weightAt(low + width * nodes[g]);
  }

  #fillPoints(first: number, x: Float64Array): void {
    const { edges } = this;
    const { nodes } = this.rule;
    for (let at = 0, panel = first; at < x.length; at += POINTS, panel++) {
      const low = edges[panel];
      const width = edges[panel + 1] - low;
      for (let g = 0; g < POINTS; g++) x[at + g] = low + width * nodes[g];
    }
  }
}

// The quadrature of a mesh: panels that end at every node and every jump, with the coefficients at their points.
import type { DiffusionProblem } from '@undula/core';
import type { Data } from '@undula/core/method';
import type { Line } from '../data/line.js';
import type { Survey } from '../data/survey.js';
import { POINTS, panelRule } from '../gauss.js';
import { merge } from '../positions.js';
import { samplePanels } from './sampling.js';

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
    const constant = this.constantOf(data);
    if (constant === undefined) return samplePanels(this.survey, this.edges, data, mustBePositive);
    return constant === 0 ? null : new Float64Array(this.count * POINTS).fill(constant);
  }

  /** Its value, if that is the same everywhere. */
  constantOf(data: Data): number | undefined {
    const values = this.line.byBlock(data).map(({ constant }) => (constant?.im === 0 ? constant.re : undefined));
    return values.every((value) => value === values[0]) ? values[0] : undefined;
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
}

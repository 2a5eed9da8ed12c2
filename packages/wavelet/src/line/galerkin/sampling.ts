// The values of a datum at the points of all panels.
import type { Data } from '@undula/core/method';
import type { Survey } from '../data/survey.js';
import { dot8, POINTS, panelRule } from '../gauss.js';

const CHUNK = 1024;
/** On a mesh far finer than a formula's own scale, this many panels share one polynomial that matches it to rounding. */
const GROUP = 16;
const LEAST_GROUP = 4;

/** Writes the points of a panel from `x[at]` on. */
function fillPoints(nodes: Float64Array, low: number, high: number, x: Float64Array, at: number): void {
  for (let g = 0; g < POINTS; g++) x[at + g] = low + (high - low) * nodes[g];
}

/** The first panel of each group, then the end. No group crosses an edge of the survey. */
function groupPanels(edges: Float64Array, coarse: Float64Array): Int32Array {
  const starts = new Int32Array(Math.ceil(edges.length / GROUP) + coarse.length + 1);
  let count = 1;
  for (let panel = 1, next = 1; panel < edges.length; panel++) {
    const isCoarse = edges[panel] >= coarse[next] || panel === edges.length - 1;
    if (isCoarse || panel - starts[count - 1] === GROUP) starts[count++] = panel;
    while (next + 1 < coarse.length && coarse[next] <= edges[panel]) next++;
  }
  return starts.subarray(0, count);
}

/** Fills the panels of a group from its own samples, unless their last Legendre coefficients are above rounding. */
function interpolate(
  samples: Float64Array,
  at: number,
  edges: Float64Array,
  first: number,
  end: number,
  out: Float64Array,
): boolean {
  const { toLegendre: m, nodes } = panelRule();
  const c0 = dot8(m, 0, samples, at);
  const c1 = dot8(m, 8, samples, at);
  const c2 = dot8(m, 16, samples, at);
  const c3 = dot8(m, 24, samples, at);
  const c4 = dot8(m, 32, samples, at);
  const c5 = dot8(m, 40, samples, at);
  const c6 = dot8(m, 48, samples, at);
  const c7 = dot8(m, 56, samples, at);
  const size = Math.abs(c0) + Math.abs(c1);
  if (!(Math.abs(c7) <= 1e-12 * size && Math.abs(c6) <= 1e-10 * size)) return false;
  const p0 = c0 - c2 / 2 + (3 * c4) / 8 - (5 * c6) / 16;
  const p1 = c1 - (3 * c3) / 2 + (15 * c5) / 8 - (35 * c7) / 16;
  const p2 = (3 * c2) / 2 - (30 * c4) / 8 + (105 * c6) / 16;
  const p3 = (5 * c3) / 2 - (70 * c5) / 8 + (315 * c7) / 16;
  const p4 = (35 * c4) / 8 - (315 * c6) / 16;
  const p5 = (63 * c5) / 8 - (693 * c7) / 16;
  const p6 = (231 * c6) / 16;
  const p7 = (429 * c7) / 16;
  const scale = 2 / (edges[end] - edges[first]);
  for (let panel = first; panel < end; panel++) {
    const start = (edges[panel] - edges[first]) * scale - 1;
    const span = (edges[panel + 1] - edges[panel]) * scale;
    for (let g = 0; g < POINTS; g++) {
      const s = start + span * nodes[g];
      const q = s * s;
      out[panel * POINTS + g] = p0 + q * (p2 + q * (p4 + q * p6)) + s * (p1 + q * (p3 + q * (p5 + q * p7)));
    }
  }
  return true;
}

type Evaluate = (x: Float64Array) => Float64Array;

/** Fills the groups of panels on which one polynomial follows the datum. */
function interpolateGroups(
  evaluate: Evaluate,
  edges: Float64Array,
  starts: Int32Array,
  values: Float64Array,
  isFilled: Uint8Array,
): void {
  const { nodes } = panelRule();
  const x = new Float64Array((starts.length - 1) * POINTS);
  for (let i = 0; i + 1 < starts.length; i++) fillPoints(nodes, edges[starts[i]], edges[starts[i + 1]], x, i * POINTS);
  const samples = evaluate(x);
  for (let i = 0; i + 1 < starts.length; i++)
    if (interpolate(samples, i * POINTS, edges, starts[i], starts[i + 1], values))
      isFilled.fill(1, starts[i], starts[i + 1]);
}

function evaluateRest(evaluate: Evaluate, edges: Float64Array, values: Float64Array, isFilled: Uint8Array): void {
  const { nodes } = panelRule();
  const chosen = new Int32Array(Math.min(isFilled.length, CHUNK));
  const x = new Float64Array(chosen.length * POINTS);
  for (let panel = isFilled.indexOf(0); panel >= 0; panel = isFilled.indexOf(0, panel)) {
    let count = 0;
    for (; panel < isFilled.length && count < chosen.length; panel++) {
      if (isFilled[panel]) continue;
      fillPoints(nodes, edges[panel], edges[panel + 1], x, count * POINTS);
      chosen[count++] = panel;
    }
    const chunk = evaluate(x.subarray(0, count * POINTS));
    for (let i = 0; i < count; i++)
      for (let g = 0; g < POINTS; g++) values[chosen[i] * POINTS + g] = chunk[i * POINTS + g];
  }
}

export function samplePanels(survey: Survey, edges: Float64Array, data: Data, mustBePositive: boolean): Float64Array {
  const { line } = survey;
  const count = edges.length - 1;
  const values = new Float64Array(count * POINTS);
  const isFilled = new Uint8Array(count);
  const evaluate: Evaluate = (x) => {
    const chunk = line.evaluate(data, x);
    if (mustBePositive) line.requirePositive(chunk, x, data);
    return chunk;
  };
  const isFine = count > Math.max(CHUNK, LEAST_GROUP * survey.edges.length);
  if (isFine && line.byBlock(data).every(({ formula }) => formula))
    interpolateGroups(evaluate, edges, groupPanels(edges, survey.edges), values, isFilled);
  else survey.seen.get(data)?.copyTo(edges, values, isFilled);
  evaluateRest(evaluate, edges, values, isFilled);
  return values;
}

// The values of a datum at the points of all panels.
import type { Data } from '@undula/core/method';
import type { Survey } from '../data/survey.js';
import { dot8, POINTS, panelRule } from '../gauss.js';

const CHUNK = 1024;
/** On a mesh far finer than a formula's own scale, this many panels share one polynomial that matches it to rounding. */
const GROUP = 16;
const LEAST_GROUP = 4;

function fillPoints(ends: Float64Array, first: number, x: Float64Array): void {
  const { nodes } = panelRule();
  for (let at = 0, i = first; at < x.length; at += POINTS, i++) {
    const low = ends[i];
    const width = ends[i + 1] - low;
    for (let g = 0; g < POINTS; g++) x[at + g] = low + width * nodes[g];
  }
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

export function samplePanels(survey: Survey, edges: Float64Array, data: Data, mustBePositive: boolean): Float64Array {
  const { line } = survey;
  const count = edges.length - 1;
  const values = new Float64Array(count * POINTS);
  const buffer = new Float64Array(Math.min(count, CHUNK) * POINTS);
  const evaluate = (x: Float64Array): Float64Array => {
    const chunk = line.evaluate(data, x);
    if (mustBePositive) line.requirePositive(chunk, x, data);
    return chunk;
  };
  const evaluatePanels = (from: number, to: number): void => {
    for (let first = from; first < to; first += CHUNK) {
      const x = buffer.subarray(0, Math.min(CHUNK, to - first) * POINTS);
      fillPoints(edges, first, x);
      values.set(evaluate(x), first * POINTS);
    }
  };

  let done = 0;
  if (
    count > Math.max(CHUNK, LEAST_GROUP * survey.edges.length) &&
    line.byBlock(data).every(({ formula }) => formula)
  ) {
    const starts = groupPanels(edges, survey.edges);
    const ends = new Float64Array(starts.length);
    for (let i = 0; i < ends.length; i++) ends[i] = edges[starts[i]];
    const x = new Float64Array((starts.length - 1) * POINTS);
    fillPoints(ends, 0, x);
    const samples = evaluate(x);
    for (let i = 0; i + 1 < starts.length; i++) {
      if (!interpolate(samples, i * POINTS, edges, starts[i], starts[i + 1], values)) continue;
      evaluatePanels(done, starts[i]);
      done = starts[i + 1];
    }
  }
  evaluatePanels(done, count);
  return values;
}

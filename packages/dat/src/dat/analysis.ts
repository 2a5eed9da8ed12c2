// What is learnt about a problem before any resolution is chosen.
import type { HelmholtzProblem } from '@undula/core';
import type { Values } from '@undula/functions';
import { type Fit, fitPanels } from '../line/fit.js';
import { mergeStops } from '../line/piecewise.js';
import { type Interface, interfacesOf, LineEnd } from '../separation/ends.js';
import { type Geometry, lastOf } from '../separation/geometry.js';
import { fitMedium, SOURCE_LINES, tableBreaks } from '../separation/medium.js';
import { sample, splitLines, spread } from '../separation/sample.js';
import { requireSeparable } from '../separation/separate.js';

export interface Analysis {
  readonly geometry: Geometry;
  readonly fit: Fit;
  readonly ends: readonly LineEnd[];
  readonly interfaces: readonly Interface[];
}

/** The panels that a 2D source gets at first. One with curved edges never has enough, and gets more with the modes. */
export const FIRST_DETAIL = 96;

const known = /* @__PURE__ */ new WeakMap<HelmholtzProblem, Analysis>();

export function analyse(problem: HelmholtzProblem): Analysis {
  let analysis = known.get(problem);
  if (analysis) return analysis;
  const geometry = requireSeparable(problem);
  const fit = fitMedium(problem, geometry, FIRST_DETAIL);
  const ends = [0, 1].map((side) => new LineEnd(problem, geometry, side, fit.breaks[0]));
  analysis = { geometry, fit, ends, interfaces: interfacesOf(problem, geometry) };
  known.set(problem, analysis);
  return analysis;
}

/** Two functions for each end, then two for each interface. */
export function tracesAcross({ ends, interfaces }: Analysis, t: ArrayLike<number>): Values[] {
  return [...ends, ...interfaces].flatMap((place) => place.traces(t));
}

/** Panels across the line, on which all its data are smooth. */
export function fitAcross(problem: HelmholtzProblem, detail: number): Fit {
  const analysis = analyse(problem);
  const { geometry, interfaces } = analysis;
  const { kind, axis, along, across, ends } = geometry;
  const lines = problem.source.isZero ? [] : spread(along, SOURCE_LINES);
  const traces = 4 + 2 * interfaces.length;
  const data = [problem.source, ...ends.flatMap((end) => (end && 'value' in end ? end.value : []))];
  const request = {
    stops: mergeStops(across[0], lastOf(across), [...across, ...(kind === 'polar' ? [] : tableBreaks(data, 1 - axis))]),
    sample: (t: Float64Array) => tracesAcross(analysis, t),
    floors: new Array<number>(traces).fill(1),
    kept: 0,
    scan: 2048,
    mostPanels: 2 ** 14,
  };
  const ofTraces = fitPanels(request);
  if (lines.length === 0) return ofTraces;
  return fitPanels({
    stops: [...ofTraces.breaks],
    sample: (t) => splitLines(sample(geometry, problem.source, lines, t), t.length, lines.length, 1),
    floors: Array.from(lines, () => 1),
    sharedFrom: 0,
    kept: 0,
    scan: 256,
    mostPanels: detail,
  });
}

/** Enough for every wave that propagates, and to see the features of the data. */
export function firstModeCount(problem: HelmholtzProblem): number {
  const { geometry } = analyse(problem);
  const { kind, along, across } = geometry;
  const s = spread(along, 64);
  const { re } = sample(geometry, problem.wavenumber, s, [(across[0] + across[1]) / 2]);
  const halfWaves = re.map((k, i) => k * (kind === 'polar' ? s[i] : (lastOf(across) - across[0]) / Math.PI));
  const propagating = halfWaves.reduce((most, count) => Math.max(most, count), 0);
  const panels = fitAcross(problem, FIRST_DETAIL).reach.length;
  return Math.ceil(Math.max(propagating + 6 * Math.cbrt(propagating) + 8, panels * (kind === 'polar' ? 0.6 : 1.2)));
}

// Separable problems in 2D: the data are projected on sines and cosines across, and each mode is solved on the line.
import { type Complex, complex, complexAbs, complexMultiply, complexScale, Phase, requireMemory } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import type { SolutionDetails, SolveContext } from '@undula/core/method';
import type { Values } from '@undula/functions';
import type { Fit } from '../line/fit.js';
import { type Line, STIFFNESS } from '../line/line.js';
import type { ModeProblem } from '../line/line.worker.js';
import { emptyPiecewise, Interpolant, type Piecewise, TERMS, valueOn } from '../line/piecewise.js';
import { type GridPlan, nearestStop, plannedCells, type Spectrum, toGrid, totalPhase } from '../line/plan-grid.js';
import { solveMany } from '../line/solve-line.js';
import { Basis, interleave } from '../separation/basis.js';
import { requireInside } from '../separation/ends.js';
import { coordinatesOf, type Geometry, lastOf, weightAt } from '../separation/geometry.js';
import { FIRST_LOAD, fitMedium } from '../separation/medium.js';
import { entryOf, sample } from '../separation/sample.js';
import { analyse, FIRST_DETAIL, firstModeCount, fitAcross, tracesAcross } from './analysis.js';
import { checkGrid, checkSolve, treeFor } from './checks.js';
import { endOf } from './line-problem.js';
import { ModalField } from './modal-field.js';
import type { DatOptions } from './options.js';
import { planGrid, type Resolution } from './resolution.js';

/** A coefficient this far below the largest of its datum is rounding, which grows with the phase of the modes. */
const negligibleFor = (modes: number): number => Number.EPSILON * (40 + 2 * modes);

function spectrumOf(geometry: Geometry, lowest: number, highest: number): Spectrum {
  const core = geometry.ends[0] ? undefined : lastOf(geometry.along) / 4;
  return { scale: 1, shifts: [lowest ** 2, highest ** 2], core };
}

function pointSourcesOf(
  { pointSources }: HelmholtzProblem,
  geometry: Geometry,
): { s: number; t: number; strength: Complex }[] {
  return pointSources.map(({ at: [x, y], strength }, i) => {
    const [s, t] = coordinatesOf(geometry, x, y);
    requireInside(s, geometry.along, i);
    requireInside(t, geometry.across, i);
    return { s, t, strength };
  });
}

/** The grid that all the modes would need. Those that the data leave out make it coarser. */
export function planModes(problem: HelmholtzProblem, resolution: Resolution): { plan: GridPlan; count: number } {
  const { geometry, fit } = analyse(problem);
  const basis = Basis.across(geometry, resolution.modes);
  return {
    plan: planGrid(resolution, fit, spectrumOf(geometry, 0, basis.frequency(basis.count - 1)), []),
    count: basis.count,
  };
}

/** F of every mode at the interpolation points of each panel: the source, and by Green's formula the data on the sides. */
function modalLoads(
  problem: HelmholtzProblem,
  geometry: Geometry,
  fit: Fit,
  basis: Basis,
  breaks: Float64Array,
): Values | null {
  const hasSideData = fit.terms.some((terms, i) => terms > 0 && i % fit.channels >= FIRST_LOAD);
  if (problem.source.isZero && !hasSideData) return null;
  const { nodes } = new Interpolant();
  const s = Float64Array.from({ length: TERMS * fit.reach.length }, (_, i) => {
    const panel = Math.floor(i / TERMS);
    return fit.breaks[panel] + ((fit.breaks[panel + 1] - fit.breaks[panel]) * (nodes[i % TERMS] + 1)) / 2;
  });
  const source = problem.source.isZero
    ? undefined
    : basis.project(breaks, s.length, (t) => sample(geometry, problem.source, s, t));
  const [re, im] = [source?.re, source?.im].map((part) => part ?? new Float64Array(s.length * basis.count));
  const sideWeights = geometry.sides.map(({ kind }, side) => basis.sideWeights(side, kind === 'dirichlet'));
  s.forEach((x, i) => {
    const panel = Math.floor(i / TERMS);
    const weight = weightAt(geometry, x);
    const a = valueOn(fit, panel, STIFFNESS, x);
    const onSides = sideWeights.map((_, side) => complexMultiply(a, valueOn(fit, panel, FIRST_LOAD + side, x)));
    for (let j = 0, at = i; j < basis.count; j++, at += s.length) {
      re[at] *= -weight;
      im[at] *= -weight;
      for (let side = 0; side < onSides.length; side++) {
        re[at] -= onSides[side].re * sideWeights[side][j];
        im[at] -= onSides[side].im * sideWeights[side][j];
      }
    }
  });
  return { re, im };
}

/** For each mode, its largest coefficient among the functions from `first` to `last`, over the largest of any mode. */
function relativeSizes(
  { re, im }: Values,
  modes: number,
  first: number,
  last: number,
): { sizes: Float64Array; largest: number } {
  const functions = re.length / modes;
  const sizes = new Float64Array(modes);
  for (let j = 0; j < modes; j++)
    for (let i = j * functions + first; i < j * functions + last; i++)
      sizes[j] = Math.max(sizes[j], Math.abs(re[i]) + Math.abs(im?.[i] ?? 0));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return { sizes: sizes.map((size) => size / largest || 0), largest };
}

function fitLoads(loads: Values, { breaks }: Fit, modes: readonly number[], noise: number): Piecewise {
  const panels = breaks.length - 1;
  const sources = emptyPiecewise(breaks, modes.length);
  const interpolant = new Interpolant();
  modes.forEach((j, channel) => {
    for (let panel = 0; panel < panels; panel++) {
      interpolant.fit(loads, TERMS * (j * panels + panel));
      const slot = panel * modes.length + channel;
      // Where the source is not smooth, a full polynomial would have wild derivatives.
      const isSmooth = interpolant.termsAbove(1e9 * noise) < TERMS - 1;
      sources.terms[slot] = Math.min(isSmooth ? TERMS : 3, interpolant.termsAbove(noise));
      interpolant.writePowers(sources.terms[slot], sources.coefficients, 2 * TERMS * slot);
    }
  });
  return sources;
}

export async function solveModes(
  problem: HelmholtzProblem,
  options: DatOptions,
  resolution: Resolution,
  context: SolveContext,
): Promise<{ field: ModalField; details: SolutionDetails }> {
  const projection = Phase.start('assembly', context);
  const analysis = analyse(problem);
  const { geometry, ends, interfaces } = analysis;
  const detail = FIRST_DETAIL * 2 ** resolution.refinements.length;
  const isRough = analysis.fit.unresolvedAt !== undefined && detail > FIRST_DETAIL;
  const fit = isRough ? fitMedium(problem, geometry, detail) : analysis.fit;
  const basis = Basis.across(geometry, resolution.modes);
  const { breaks } = fitAcross(problem, detail);
  const functions = 4 + 2 * interfaces.length;
  const fix = 'Use fewer modes or a looser tolerance.';
  requireMemory(
    `A solve with ${basis.count} modes`,
    32 * TERMS * fit.reach.length * basis.count,
    fix,
    context.memoryLimit,
  );
  const traces = basis.project(breaks, functions, (t) => interleave(tracesAcross(analysis, t)));
  if (projection.due) await projection.report(0.3);
  const loads = modalLoads(problem, geometry, fit, basis, breaks);
  const points = pointSourcesOf(problem, geometry);

  const ofLoads = loads && relativeSizes(loads, basis.count, 0, TERMS * fit.reach.length);
  const sizes = [
    ...Array.from({ length: functions }, (_, i) => relativeSizes(traces, basis.count, i, i + 1)),
    ...(ofLoads ? [ofLoads] : []),
  ];
  // A resonance of a closed domain must be found even if these data do not excite it.
  const isClosed = !ends.some((end) => end.isOpen);
  const mayResonate = (j: number): boolean =>
    isClosed && (j === 0 || totalPhase(fit, spectrumOf(geometry, basis.frequency(j), 0)) > 1e-3);
  const hasPoints = points.some(({ s }) => s > fit.breaks[0] || geometry.ends[0]);
  const excited = Array.from({ length: basis.count }, (_, j) => j).filter(
    (j) =>
      hasPoints ||
      (j === 0 && points.length > 0) ||
      sizes.some((datum) => datum.sizes[j] > negligibleFor(resolution.modes)) ||
      mayResonate(j),
  );

  const modes = excited.length > 0 ? excited : [0];
  const spectrum = spectrumOf(geometry, basis.frequency(0), basis.frequency(lastOf(modes)));
  const plan = planGrid(
    resolution,
    fit,
    spectrum,
    points.map(({ s }) => s),
  );
  const cells = plannedCells(plan);
  requireMemory(`${modes.length} modes on ${cells} cells`, 32 * cells * modes.length, fix, context.memoryLimit);
  const gridCheck = checkGrid(geometry, fit, spectrum, plan, resolution.order);
  const grid = toGrid(plan);
  const sources = ofLoads
    ? fitLoads(loads, fit, modes, 4 * Number.EPSILON * ofLoads.largest)
    : emptyPiecewise(fit.breaks, 0);
  const line: Line = {
    grid,
    order: resolution.order,
    reciprocalSeries: options.stencil === 'published',
    medium: fit,
    sources,
  };

  const isPolar = geometry.kind === 'polar';
  const coefficients = ends.map((end) => end.coefficients(isPolar ? resolution.modes : 1));
  const diracs = points.map(({ s, t, strength }) => ({
    stop: nearestStop(grid.stops, s),
    shares: basis.at(t).map((value, j) => (isPolar && j > 0 && s < fit.breaks[0] ? 0 : value)),
    flux: complexScale(strength, isPolar ? -1 / lastOf(geometry.along) : -1),
  }));
  const problems = modes.map((j, channel): ModeProblem => {
    const trace = (i: number): Complex => entryOf(traces, j * functions + i);
    const order = isPolar ? basis.frequency(j) : 0;
    const jumps = [
      ...diracs.map(({ stop, shares, flux }) => ({ stop, value: complex(0), flux: complexScale(flux, shares[j]) })),
      ...interfaces.map(({ s }, i) => ({
        stop: nearestStop(grid.stops, s),
        value: trace(4 + 2 * i),
        flux: complexScale(trace(5 + 2 * i), weightAt(geometry, s)),
      })),
    ];
    return {
      scale: 1,
      shift: basis.frequency(j) ** 2,
      source: loads ? channel : -1,
      ends: ends.map((end, side) => endOf(coefficients[side][order], trace(2 * side), trace(2 * side + 1), end.weight)),
      jumps: jumps.filter(({ value, flux }) => complexAbs(value) + complexAbs(flux) > 0),
    };
  });
  projection.finish();

  const result = await solveMany(line, problems, { ...context, tree: treeFor(options, cells) });
  const warnings = [...gridCheck.warnings, ...checkSolve(result, gridCheck)];
  const isCutShort = ({ sizes: own }: (typeof sizes)[number]): boolean =>
    own.slice(-4).filter((size) => size > 0.3).length > 1;
  // The loads of a rectangle hold the data of its sides, which do not fall.
  const falling = isPolar ? sizes : sizes.slice(0, functions);
  if (options.modes !== undefined && falling.some(isCutShort) && options.modes < firstModeCount(problem)) {
    const message = `The ${options.modes} modes end before the coefficients of the data have fallen.`;
    const cure = `Use ${firstModeCount(problem)} modes or more, or leave them to a "tolerance".`;
    warnings.push({ code: 'unresolved', message, path: ['method', 'modes'], fix: cure });
  }
  const incident = modes.map((j) => entryOf(traces, j * functions + 3));
  return {
    field: new ModalField({ geometry, basis, line, modes, problems, result, incident }),
    details: { method: 'dat', unknowns: (cells + 1) * modes.length, residual: result.residual, warnings },
  };
}

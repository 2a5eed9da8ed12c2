// What can go wrong in a solve on a line, and how it is named.
import { InputError, SolverError, type Warning } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { Fit, Singularity } from '../line/fit.js';
import { STIFFNESS, TRANSVERSE } from '../line/line.js';
import type { SweepResult } from '../line/line.worker.js';
import {
  type GridPlan,
  plannedCells,
  steepestDecay,
  type Spectrum,
  totalPhase,
  type WaveResolution,
  waveResolution,
} from '../line/plan-grid.js';
import type { LineWork } from '../line/solve-line.js';
import { leafCount } from '../line/tree.js';
import { type Geometry, lastOf, positionOf } from '../separation/geometry.js';
import type { DatOptions } from './options.js';

/** Radians of a wave in one cell. The stencil has a pole at π. */
const WIDEST_ALLOWED = 3;
const CELLS_PER_LEAF = 8;

export interface GridCheck {
  readonly warnings: readonly Warning[];
  /** The relative errors to expect from the stencils and from rounding, away from a resonance. */
  readonly error: number;
  readonly rounding: number;
}

/** Between the nodes, a polynomial cannot follow an evanescent wave that fades within a small part of a cell. */
function checkLayer(
  geometry: Geometry,
  { decay, at, error }: WaveResolution['layer'],
  cells: number,
  order: number,
): Warning[] {
  if (!(error > 0.05 && decay > 1)) return [];
  const position = positionOf(geometry, at);
  const message = `A cell near ${formatPosition(position)} spans ${decay.toPrecision(2)} decay lengths, so the evanescent wave is not resolved.`;
  const fix = `Use ${Math.ceil((2 * cells * decay) / steepestDecay(order))} cells or more, or leave the cells to a "tolerance".`;
  if (decay > 1.001 * steepestDecay(order)) throw new InputError('unresolved', message, { path: ['mesh'], fix });
  return [{ code: 'unresolved', message, position, path: ['mesh'], fix }];
}

export function checkGrid(geometry: Geometry, fit: Fit, spectrum: Spectrum, plan: GridPlan, order: number): GridCheck {
  const { widest, at, error, layer, fastestDecay } = waveResolution(fit, spectrum, plan, order);
  const position = positionOf(geometry, at);
  const finding = `There are only ${((2 * Math.PI) / widest).toPrecision(2)} cells to a wavelength near ${formatPosition(position)}`;
  if (widest > WIDEST_ALLOWED) {
    const fix = `Use ${Math.ceil(plannedCells(plan) * (widest / 2))} cells or more, or leave the cells to a "tolerance".`;
    throw new InputError('unresolved', `${finding}, so the wave is not resolved.`, { path: ['mesh'], fix });
  }
  const warnings = checkLayer(geometry, layer, plannedCells(plan), order);
  if (fastestDecay > 2 * steepestDecay(order)) {
    const message = `A cell spans ${fastestDecay.toPrecision(2)} decay lengths of the highest mode, which is not resolved.`;
    warnings.push({ code: 'unresolved', message, path: ['method'], fix: 'Use more "pieceCells" or fewer "modes".' });
  }
  if (error > 0.05) {
    const message = `${finding}, and the phase may be wrong by ${error.toPrecision(1)} radians.`;
    warnings.push({ code: 'unresolved', message, position, path: ['mesh'], fix: 'Use more cells or a higher order.' });
  }
  if (fit.unresolvedAt !== undefined && geometry.sides.length === 0 && geometry.kind !== 'polar') {
    const position = positionOf(geometry, fit.unresolvedAt);
    const message = `The data are too rough to follow near ${formatPosition(position)}, and were averaged there.`;
    warnings.push({ code: 'unresolved', message, position, fix: 'Smooth them, or give them as a table.' });
  }
  return { warnings, error, rounding: Number.EPSILON * (4 + totalPhase(fit, spectrum)) };
}

/** The worst one that can cause this error. At a Dirichlet end, a source or a wavenumber acts on nothing. */
export function singularityAbove(
  { along, ends }: Geometry,
  { singularities }: Fit,
  error: number,
): Singularity | undefined {
  const length = lastOf(along) - along[0];
  const isHeld = (at: number): boolean =>
    ends.some((end, side) => end?.kind === 'dirichlet' && Math.abs(at - along[0] - side * length) < 1e-8 * length);
  return singularities
    .filter(
      ({ at, channel, share }) => share > error && (channel === STIFFNESS || channel === TRANSVERSE || !isHeld(at)),
    )
    .sort((a, b) => b.share - a.share)[0];
}

/** Refining cannot show this error, since every grid sees the same data. */
export function checkSingularity(geometry: Geometry, fit: Fit, wanted: number): Warning[] {
  const singularity = singularityAbove(geometry, fit, wanted);
  if (!singularity) return [];
  const position = positionOf(geometry, singularity.at);
  const message = `The data are infinite near ${formatPosition(position)}, which may add an error of ${singularity.share.toExponential(0)}.`;
  return [
    {
      code: 'singular-data',
      message,
      position,
      fix: 'Smooth them there, or give a concentrated source as a point source.',
    },
  ];
}

export function checkSolve({ distance, residual }: SweepResult, { error, rounding }: GridCheck): Warning[] {
  if (distance < 16 * rounding) {
    throw new SolverError(
      'singular-matrix',
      'The problem is singular: it has a solution without any source, a resonance.',
      {
        path: ['wavenumber'],
        fix: 'Change the wavenumber, give it a small imaginary part, or make a boundary absorbing.',
      },
    );
  }
  if (!(residual < Math.max(1e-9, (1e3 * Number.EPSILON) / distance))) {
    throw new SolverError(
      'inaccurate-solve',
      `The linear system has a relative residual of ${residual.toExponential(1)}.`,
      {
        fix: 'Look for data that are infinite or overflow, and leave "derivatives" at its default.',
      },
    );
  }
  if (distance > Math.max(1e-7, Math.min(1e-2, 100 * error))) return [];
  const message = `The problem is close to a resonance, which magnifies errors about ${(1 / distance).toExponential(0)} times.`;
  return [
    { code: 'near-resonance', message, path: ['wavenumber'], fix: 'Give a "tolerance", and check the wavenumber.' },
  ];
}

export function treeFor({ tree }: DatOptions, cells: number): LineWork['tree'] {
  if (!tree) return undefined;
  const { intervals = Math.min(4, cells), split = 1, conditionEstimate = false, ...given } = tree === true ? {} : tree;
  const levels = given.levels ?? Math.max(1, 1 + Math.floor(Math.log2(cells / (intervals * CELLS_PER_LEAF)) / split));
  const shape = { intervals, levels, split, conditionEstimate };
  if (leafCount(shape) <= cells) return shape;
  throw new InputError(
    'out-of-range',
    `The tree has ${leafCount(shape)} lowest intervals, and the grid ${cells} cells.`,
    {
      path: ['method', 'tree'],
      fix: 'Use fewer levels or intervals.',
    },
  );
}

/** For one equation: its rows, its solution, and the sweep's or the tree's own arrays. */
export function bytesPerNode({ tree }: DatOptions): number {
  return tree ? 220 : 120;
}

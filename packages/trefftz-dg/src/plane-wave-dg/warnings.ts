import type { Warning } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { cellCenter, extent } from '../engine/geometry.js';
import type { Indicators } from './indicators.js';
import { mediumOf } from './layout.js';
import { frequencyOf, type HarmonicProblem } from './media.js';
import { type DataJump, vertexAt } from './resolution/data-jumps.js';
import type { Resolution } from './resolution/resolution.js';

/** Residuals that suggest a larger relative error than this are reported when no tolerance watches over it. */
const UNRESOLVED = 2e-2;
/** The indicator is typically this many times the error. */
const OVERSHOOT = 4;
/** The figure for a resonance is a lower bound, since only a part of the load excites it. */
const RESONANT = 3e-3;

/** A corner with waves of its own is named only above this error, as where the data of its walls do not match. */
const BEYOND_CORNER_WAVES = 1e-3;

/** For a solve at a resolution that the user chose. */
export function resolutionWarnings(
  problem: HarmonicProblem,
  { layout, corners, degrees }: Resolution,
  { cells, total, fromResonance }: Indicators,
): Warning[] {
  const { mesh, radii } = layout;
  const worst = cells.reduce((best, value, cell) => (value > cells[best] ? cell : best), 0);
  const corner = corners.find(
    ({ exponent, order, cells: around }) =>
      exponent < 0.99 && around.includes(worst) && (order === undefined || total / OVERSHOOT > BEYOND_CORNER_WAVES),
  );
  const reach = (cell: number): number => mediumOf(layout, cell).absK * radii[cell];
  const starved = degrees.findIndex((degree, cell) => mesh.dimension > 1 && degree < 0.8 * reach(cell));
  const figure = `The residuals suggest a relative error near ${(total / OVERSHOOT).toExponential(0)}`;
  const warnings: Warning[] = [];
  if (fromResonance > RESONANT && fromResonance > 0.99 * total && starved < 0) {
    const { key, noun, damping } = frequencyOf(problem);
    const message = `The ${noun} is so near a resonance that the size of the solution is in doubt by ${Number((100 * Math.min(1, fromResonance)).toPrecision(1))}% or more.`;
    const fix = `Change the ${noun}, ${damping}, or give a "tolerance".`;
    return [{ code: 'near-resonance', message, fix, path: [key] }];
  }
  if (total / OVERSHOOT > UNRESOLVED) {
    const cell = starved < 0 ? worst : starved;
    const position = cellCenter(mesh, cell);
    const need = starved < 0 ? '' : `; the cell there needs a degree above ${Math.ceil(reach(cell))}`;
    const message = `The solution is not resolved near ${formatPosition(position)}${need}. ${figure} or more.`;
    warnings.push({
      code: 'unresolved',
      message,
      fix: 'Raise the degree, refine the mesh, or give a "tolerance".',
      position,
    });
  }
  if (corner && total > 1e-10) {
    const position = [...corner.position];
    const finding = corner.ofData
      ? 'The boundary data jump'
      : corner.order === undefined
        ? `The solution behaves like r^${corner.exponent.toPrecision(2)}`
        : 'The solution is singular';
    const message = `${finding} at ${formatPosition(position)}, where a higher degree ${corner.order === undefined ? 'gains' : 'may gain'} little. ${figure}.`;
    warnings.push({
      code: 'singular-corner',
      message,
      fix: 'Give a "tolerance", which grades the mesh there.',
      position,
    });
  }
  return warnings;
}

/** For a mesh that could not be made to follow the boundary data. */
export function dataJumpWarnings({ layout: { mesh }, dataJumps }: Resolution): Warning[] {
  const onGrid = ({ axis, position }: DataJump): boolean =>
    mesh.grid?.lines[axis].some((line) => Math.abs(line - position[axis]) < 1e-9 * extent(mesh)) ?? true;
  const missed = dataJumps.find((jump) => (mesh.dimension === 2 ? vertexAt(mesh, jump) === undefined : !onGrid(jump)));
  if (!missed) return [];
  const { position } = missed;
  const message = `The boundary data jump at ${formatPosition(position)}, inside a cell's side. The error may be larger than it seems.`;
  return [{ code: 'unresolved', message, fix: 'Put a mesh line there, or leave "mesh" out.', position }];
}

/** `impedance` acts on the scattered wave alone, which is seldom meant on an obstacle. */
export function obstacleWarnings(
  problem: HelmholtzProblem,
  { layout }: Resolution,
  outer: ReadonlySet<number>,
): Warning[] {
  const condition =
    problem.incident && layout.conditions.find((each, facet) => each?.kind === 'impedance' && !outer.has(facet));
  if (!condition) return [];
  return [
    {
      code: 'transparent-obstacle',
      message: `"impedance" acts on the scattered wave, so the incident wave passes through "${condition.name}" undisturbed.`,
      fix: 'For an absorbing obstacle, write robin: { coefficient: -i*k } with your wavenumber over the density for k.',
      path: condition.path,
    },
  ];
}

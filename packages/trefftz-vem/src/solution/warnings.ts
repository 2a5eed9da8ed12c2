// Doubts about a solve at a resolution that the user chose, where no tolerance watches over the error.
import type { Warning } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { cellCenter, verticesOfCell } from '../engine/edges.js';
import { isAbsorbing, mediumOf } from '../engine/layout.js';
import { cellScale } from '../engine/traces.js';
import { cellsAtCorners, type Resolution } from '../resolution/resolution.js';
import type { Corner, Indicators } from './indicators.js';

const UNRESOLVED = 0.03;
const RESONANT = 0.03;

/** The angle that a cell fills as seen from a corner. */
function angleAround(mesh: Mesh, cell: number, [x, y]: Corner['position']): number {
  const corners = Array.from(verticesOfCell(mesh, cell), (v) => [
    mesh.vertices[2 * v] - x,
    mesh.vertices[2 * v + 1] - y,
  ]);
  const tip = corners.findIndex(([u, v]) => u === 0 && v === 0);
  const path = [...corners.slice(tip + 1), ...corners.slice(0, Math.max(tip, 0))];
  let [angle, least, most] = [0, 0, 0];
  for (let j = 1; j < path.length; j++) {
    const [[ax, ay], [bx, by]] = [path[j - 1], path[j]];
    angle += Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    [least, most] = [Math.min(least, angle), Math.max(most, angle)];
  }
  return most - least;
}

function cornerWarnings(resolution: Resolution, worst: number, figure: string): Warning[] {
  const { corners, layout } = resolution;
  const singular = corners.filter(({ exponent }) => exponent < 0.99);
  const wrapped = singular.find(({ position }) => angleAround(layout.mesh, worst, position) > 1.1 * Math.PI);
  if (wrapped) {
    const { position } = wrapped;
    const message = `A cell wraps around the corner at ${formatPosition(position)}, where neither grading nor a higher degree gains much. ${figure}.`;
    return [{ code: 'cell-around-corner', message, fix: 'Cut the cells there along rays from the corner.', position }];
  }
  const touching = cellsAtCorners(resolution);
  const corner = corners.find(({ exponent }, i) => exponent < 0.99 && touching[i].includes(worst));
  if (!corner) return [];
  const { position, exponent } = corner;
  const message = `The solution behaves like r^${exponent.toPrecision(2)} at ${formatPosition(position)}, where a higher degree gains little. ${figure}.`;
  return [{ code: 'singular-corner', message, fix: 'Give a "tolerance", which grades the mesh there.', position }];
}

export function resolutionWarnings(resolution: Resolution, { cells, total, resonance }: Indicators): Warning[] {
  const { layout, degrees } = resolution;
  const worst = cells.reduce((best, value, cell) => (value > cells[best] ? cell : best), 0);
  const figure = `The residuals suggest a relative error near ${total.toExponential(0)}`;
  const warnings = total > 1e-9 ? cornerWarnings(resolution, worst, figure) : [];
  const starved = degrees.findIndex(
    (degree, cell) => degree > 0 && degree < Math.abs(mediumOf(layout, cell).k.re) * cellScale(layout.mesh, cell),
  );
  if (total > UNRESOLVED || starved >= 0) {
    const position = cellCenter(layout.mesh, starved < 0 ? worst : starved);
    const message = `The solution is not resolved near ${formatPosition(position)}. ${figure} or more.`;
    const fix = 'Raise the degree, refine the mesh, or give a "tolerance".';
    return [{ code: 'unresolved', message, fix, position }, ...warnings];
  }
  const isClosed = !layout.edges.some(({ condition }) => isAbsorbing(condition));
  if (isClosed && resonance > RESONANT && layout.media.some(({ k }) => k.re !== 0)) {
    warnings.push({
      code: 'near-resonance',
      message: 'The problem is so near a resonance that the size of the solution is in doubt.',
      fix: 'Change the wavenumber, give it an imaginary part, or give a "tolerance".',
    });
  }
  return warnings;
}

import { dot8, POINTS } from '../gauss.js';
import type { Operator } from './operator.js';
import type { Panels } from './panels.js';
import type { Space } from './space.js';

/** A function of any space: its value at the lower end of each panel, and its slopes at the panel's points. */
export interface Profile {
  readonly starts: Float64Array;
  readonly slopes: Float64Array;
}

function fillCell(
  panels: Panels,
  space: Space,
  cell: number,
  all: Float64Array,
  basis: Float64Array,
  { starts, slopes }: Profile,
): void {
  const { edges, firstOf, rule } = panels;
  const { width, coefficients } = space;
  const at = cell * (width + 1);
  let value = all[coefficients[at]];
  const rise = all[coefficients[at + 1]] - value;
  for (let panel = firstOf[cell]; panel < firstOf[cell + 1]; panel++) {
    const first = panel * POINTS;
    space.fillSlopes(cell, panel, basis);
    for (let g = 0; g < POINTS; g++) slopes[first + g] = rise * basis[g];
    for (let k = 1; k < width && coefficients[at + 1 + k] >= 0; k++) {
      const factor = all[coefficients[at + 1 + k]];
      for (let g = 0; g < POINTS; g++) slopes[first + g] += factor * basis[k * POINTS + g];
    }
    starts[panel] = value;
    value += (edges[panel + 1] - edges[panel]) * dot8(rule.weights, 0, slopes, first);
  }
}

export function profileOf(
  { panels, space, isFixed }: Operator,
  unknowns: Float64Array,
  endValues: readonly number[],
): Profile {
  const all = new Float64Array(space.size);
  all[0] = endValues[0];
  all[space.size - 1] = endValues[1];
  all.set(unknowns, Number(isFixed[0]));
  const profile = { starts: new Float64Array(panels.count), slopes: new Float64Array(panels.count * POINTS) };
  const basis = new Float64Array(space.width * POINTS);
  for (let cell = 0; cell < panels.cells; cell++) fillCell(panels, space, cell, all, basis, profile);
  return profile;
}

/** Overwrites the first. */
export function addProfile(sum: Profile, other: Profile | null): Profile {
  if (!other) return sum;
  for (let i = 0; i < sum.starts.length; i++) sum.starts[i] += other.starts[i];
  for (let i = 0; i < sum.slopes.length; i++) sum.slopes[i] += other.slopes[i];
  return sum;
}

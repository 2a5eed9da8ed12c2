// The error of each cell, from the flux that the equation demands there. Without b and c it is the exact local error.
import { dot8, integrate, POINTS } from '../gauss.js';
import type { Load } from './load.js';
import type { Operator } from './operator.js';
import type { Panels } from './panels.js';
import type { Profile } from './profile.js';

export interface Indicators {
  /** Each cell's part of the squared relative L2 error. */
  readonly local: Float64Array;
  /** Each cell's part of the relative error that it spreads over the domain, by not following the diffusivity. */
  readonly spread: Float64Array;
  /** The relative error of both together. */
  readonly total: number;
}

/** Writes the Péclet number of a cell, its c h²/a, and the relative variation of the diffusivity in it. */
function cellCharacter(panels: Panels, cell: number, out: Float64Array): void {
  const { edges, firstOf, diffusivity, velocity, reaction, rule } = panels;
  let peclet = 0;
  let resistance = 0;
  let absorption = 0;
  let least = Infinity;
  let most = 0;
  for (let panel = firstOf[cell]; panel < firstOf[cell + 1]; panel++) {
    const width = edges[panel + 1] - edges[panel];
    for (let g = 0, at = panel * POINTS; g < POINTS; g++, at++) {
      const a = diffusivity[at];
      const weight = width * rule.weights[g];
      if (a < least) least = a;
      if (a > most) most = a;
      resistance += weight / a;
      if (velocity) peclet += (weight * Math.abs(velocity[at])) / a;
      if (reaction) absorption += weight * reaction[at];
    }
  }
  out[0] = peclet;
  out[1] = absorption * resistance;
  out[2] = Math.min(1, (most - least) / least);
}

/** Whether some cell is so wide that a layer, a wave or the diffusivity may be lost in it. */
export function mayBeUnresolved({ panels, space }: Operator, diffusivityVaries: boolean): boolean {
  const followsDiffusivity = space.followsFlux || !diffusivityVaries;
  if (followsDiffusivity && !panels.velocity && !panels.reaction) return false;
  const character = new Float64Array(3);
  for (let cell = 0; cell < panels.cells; cell++) {
    cellCharacter(panels, cell, character);
    if (character[0] > 2 || Math.abs(character[1]) > 2 || (!followsDiffusivity && character[2] > 0.2)) return true;
  }
  return false;
}

/** `profile` is the solution without the lift. */
export function estimateCells({ panels, space }: Operator, load: Load, profile: Profile): Indicators {
  const { cells, edges, firstOf, diffusivity, velocity, reaction, rule, line } = panels;
  const { source, points, lift } = load;
  const { starts, slopes } = profile;
  const [local, spread] = [0, 1].map(() => new Float64Array(cells));
  const [values, terms, weights, character] = [0, 1, 2, 3].map(() => new Float64Array(POINTS));
  let widest = 0;
  for (let cell = 0; cell < cells; cell++) widest = Math.max(widest, firstOf[cell + 1] - firstOf[cell]);
  const misses = new Float64Array(widest * POINTS);
  let squaredNorm = 0;
  let energy = 0;
  let wholeResistance = 0;

  for (let cell = 0; cell < cells; cell++) {
    const first = firstOf[cell];
    let flux = diffusivity[first * POINTS + POINTS - 1] * slopes[first * POINTS + POINTS - 1];
    let resistance = 0;
    let drift = 0;
    for (let panel = first, m = 0; panel < firstOf[cell + 1]; panel++, m += POINTS) {
      const width = edges[panel + 1] - edges[panel];
      const at = panel * POINTS;
      integrate(rule, slopes, at, starts[panel], width, values, 0);
      panels.fillWeights(panel, weights);
      for (let g = 0; g < POINTS; g++) {
        const slope = slopes[at + g];
        const own = diffusivity[at + g] * slope;
        let term = -source.values[panel * source.stride + g];
        if (reaction) term += reaction[at + g] * values[g];
        if (velocity) term += velocity[at + g] * slope;
        if (line.power > 0) term -= (line.power * own) / (edges[panel] + width * rule.nodes[g]);
        terms[g] = term;
        squaredNorm += weights[g] * (values[g] + (lift ? lift.starts[panel] : 0)) ** 2;
        energy += weights[g] * own * slope;
      }
      if (points && panel > first) flux -= points[panel];
      flux = integrate(rule, terms, 0, flux, width, values, 0);
      for (let g = 0; g < POINTS; g++) {
        const inverse = 1 / diffusivity[at + g];
        misses[m + g] = values[g] * inverse - slopes[at + g];
        resistance += width * rule.weights[g] * inverse;
      }
      drift += width * dot8(rule.weights, 0, misses, m);
    }

    let error = 0;
    let squared = 0;
    let lost = 0;
    for (let panel = first, m = 0; panel < firstOf[cell + 1]; panel++, m += POINTS) {
      panels.fillWeights(panel, weights);
      for (let g = 0; g < POINTS; g++) {
        const a = diffusivity[panel * POINTS + g];
        terms[g] = misses[m + g] - drift / (resistance * a);
        lost += weights[g] * a * terms[g] * terms[g];
      }
      error = integrate(rule, terms, 0, error, edges[panel + 1] - edges[panel], values, 0);
      for (let g = 0; g < POINTS; g++) squared += weights[g] * values[g] * values[g];
    }
    // Flow and absorption damp the response to a residual, which oscillates about as fast as the space can.
    cellCharacter(panels, cell, character);
    const rate = Math.PI * (space.width + 1);
    const damping = 1 + character[0] / rate + Math.max(0, character[1]) / rate ** 2;
    local[cell] = squared / damping ** 2;
    spread[cell] = space.followsFlux ? 0 : (character[2] * lost) / damping ** 2;
    wholeResistance += resistance;
  }

  const energyScale = energy + squaredNorm / (line.length * wholeResistance);
  let [localSum, spreadSum] = [0, 0];
  for (let cell = 0; cell < cells; cell++) {
    if (local[cell] > 0) localSum += local[cell] /= squaredNorm + local[cell];
    if (spread[cell] > 0) spreadSum += spread[cell] /= energyScale + spread[cell];
  }
  return { local, spread, total: Math.sqrt(localSum) + spreadSum };
}

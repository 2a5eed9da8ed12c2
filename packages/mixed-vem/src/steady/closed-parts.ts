// With only Neumann conditions and no reaction, the data must balance, and a constant is left open.
import { InputError, type Warning } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { givenFlux } from '../transport/problem-data.js';
import { addTested } from './load.js';
import type { SteadySystem } from './system.js';

/** The share of all the sources and fluxes that the discretisation can leave unbalanced. Constants lose nothing. */
function allowedImbalance({ source, boundary, velocity, jumps }: DiffusionProblem): number {
  const data = [source, ...[...boundary.values()].flatMap((condition) => givenFlux(condition) ?? [])];
  const isExact = data.every((each) => each.isPiecewiseConstant) && velocity.every((each) => each.isZero);
  return isExact && jumps.length === 0 ? 1e-6 : 0.02;
}

/**
 * Solves with one node of each closed part held at 0. A uniform source takes up what would leak there, and is the
 * measure of the imbalance.
 */
export async function solveBalanced(
  problem: DiffusionProblem,
  system: SteadySystem,
  load: Float64Array,
): Promise<[Float64Array, Warning[]]> {
  const { condensed, pins, parts, spaces, numbering } = system;
  const { solution, leaks } = await condensed.solve(load, pins);
  if (!parts.isClosed.includes(true)) return [solution, []];

  const uniform = new Float64Array(load.length);
  const partOf = new Int32Array(load.length);
  parts.ofCell.forEach((part, cell) => {
    if (parts.isClosed[part]) addTested(system, cell, Float64Array.of(1), spaces.elements[cell].polygon.area, uniform);
    for (let slot = numbering.start[cell]; slot < numbering.start[cell + 1]; slot++)
      partOf[numbering.indices[slot]] = part;
  });
  const { solution: response, leaks: uniformLeaks } = await condensed.solve(uniform, pins);
  const warnings = pins.flatMap((pin, part): Warning[] => {
    if (pin < 0) return [];
    const density = leaks[part] / uniformLeaks[part];
    const net = density * parts.areas[part];
    let gross = 0;
    for (let i = 0; i < load.length; i++) {
      if (partOf[i] !== part) continue;
      solution[i] -= density * response[i];
      gross += Math.abs(load[i]);
    }
    const place = formatPosition([...numbering.positions.subarray(2 * pin, 2 * pin + 2)]);
    const subject = `The boundary${pins.length > 1 ? ` of the part at ${place}` : ''} has only Neumann conditions`;
    const excess = `its fluxes and the sources add up to ${net.toPrecision(3)} instead of 0`;
    if (Math.abs(net) > allowedImbalance(problem) * gross) {
      throw new InputError('incompatible-data', `${subject}, and ${excess}, so there is no steady state.`, {
        path: ['boundary'],
        fix: 'Balance them, or give a part of the boundary a "dirichlet" or "robin" condition.',
      });
    }
    const spread = Math.abs(net) > 1e-6 * gross ? ` On this mesh ${excess}, which a uniform source offsets.` : '';
    const message = `${subject}, which leave a constant open. This solution has the mean 0.${spread}`;
    return [{ code: 'undetermined-constant', message, path: ['boundary'] }];
  });
  return [solution, warnings];
}

/** By cell: the mean of the solution over its part if that is closed, and otherwise 0. */
export function meansToRemove({ parts, spaces }: SteadySystem, projection: Float64Array): Float64Array {
  const means = new Float64Array(parts.areas.length);
  parts.ofCell.forEach((part, cell) => {
    const share = spaces.elements[cell].polygon.area / parts.areas[part];
    if (parts.isClosed[part]) means[part] += share * projection[cell * spaces.concentrationSize];
  });
  return Float64Array.from(parts.ofCell, (part) => means[part]);
}

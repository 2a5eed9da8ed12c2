// A prescribed jump is a known offset of the nodal values on one side of its interface.
import type { DiffusionProblem } from '@undula/core';
import { jumpBetween, meshZones } from '@undula/core/method';
import { facetRule, pointsAlong } from '../spaces/sites.js';
import type { SteadySystem } from './system.js';

/** At a node, the solution in the zone `to` exceeds that in `from` by `value`. */
interface Rise {
  readonly from: number;
  readonly to: number;
  readonly value: number;
}

/** The offset of each zone around a node. Where the jumps do not add up to 0, the solution is singular there. */
function offsetsOfZones(rises: readonly Rise[]): Map<number, number> {
  const offsets = new Map([[rises[0].from, 0]]);
  for (const [zone, offset] of offsets) {
    for (const { from, to, value } of rises) {
      if (from === zone && !offsets.has(to)) offsets.set(to, offset + value);
      if (to === zone && !offsets.has(from)) offsets.set(from, offset - value);
    }
  }
  return offsets;
}

/** Adds the jumps of the flux to `load`. The result is what each cell adds to its unknowns, by slot. */
export function applyJumps(problem: DiffusionProblem, system: SteadySystem, load: Float64Array): Float64Array {
  const { mesh, rule, elements } = system.spaces;
  const { start, indices } = system.numbering;
  const offsets = new Float64Array(indices.length);
  if (problem.jumps.length === 0) return offsets;
  const { facetCells, cellFacets, cellVertexStart } = mesh;
  const { list, ofCell } = meshZones(mesh);
  const rises = new Map<number, Rise[]>();
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const [cell, other] = [facetCells[2 * facet], facetCells[2 * facet + 1]];
    if (other < 0 || ofCell[cell] === ofCell[other]) continue;
    const [from, to] = [ofCell[cell], ofCell[other]];
    const side = cellFacets.indexOf(facet, cellVertexStart[cell]) - cellVertexStart[cell];
    const nodes = system.sideSlots(cell, side).map((slot) => indices[slot]);
    const jump = jumpBetween(problem.jumps, list[from], list[to]);
    const sign = jump?.reversed ? -1 : 1;
    const turned = <P extends { readonly normals: Float64Array }>(points: P): P => ({
      ...points,
      normals: points.normals.map((component) => sign * component),
    });
    const values = jump?.value.evaluateReal(turned(pointsAlong(mesh, facet, rule.nodes)));
    for (const [a, node] of nodes.entries())
      rises.set(node, [...(rises.get(node) ?? []), { from, to, value: sign * (values?.[a] ?? 0) }]);
    const points = facetRule(mesh, [facet], rule.weights.length);
    jump?.flux.evaluateReal(turned(points)).forEach((flux, g) => {
      for (const [a, node] of nodes.entries()) load[node] -= points.weights[g] * flux * rule.lagrange[g][a];
    });
  }
  const byNode = new Map([...rises].map(([node, around]) => [node, offsetsOfZones(around)]));
  for (let cell = 0; cell < elements.length; cell++) {
    for (let slot = start[cell]; slot < start[cell + 1]; slot++)
      offsets[slot] = byNode.get(indices[slot])?.get(ofCell[cell]) ?? 0;
  }
  return offsets;
}

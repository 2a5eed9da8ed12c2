import { complexAbs, InputError } from '@undula/base';
import type { ElasticProblem } from '@undula/core';
import { type Coordinate, meshZones } from '@undula/core/method';
import { type FacetQuadrature, facetQuadrature } from '@undula/mesh';
import { type Layout, mediumOf } from '../layout.js';
import type { Solid } from '../media.js';
import type { ElasticField } from './field.js';
import { impedancesOf } from './operator.js';
import { placeInState } from './state.js';
import { addTraces, type StateSampler, turnIntoFrames } from './traces.js';

const AXES: readonly Coordinate[] = ['x', 'y', 'z'];

function exactSampler(problem: ElasticProblem, { mesh }: Layout, cell: number, rule: FacetQuadrature): StateSampler {
  const exact = problem.exact.get('u');
  if (!exact) {
    throw new InputError('missing-key', 'There is no exact solution to measure against.', {
      path: ['exact'],
      fix: 'Give the problem one, or use "cellResiduals".',
    });
  }
  const { dimension } = mesh;
  const zones = meshZones(mesh);
  const values = exact.map((data) => {
    const datum = data.in(zones.list[zones.ofCell[cell]]);
    return [datum, ...AXES.slice(0, dimension).map((axis) => datum.derivative(axis))].map((each) =>
      each.evaluate(rule),
    );
  });
  return (_point, state, i) => {
    const add = (to: number, { re, im }: (typeof values)[number][number]): void => {
      state[to] += re[i];
      state[to + 1] += im?.[i] ?? 0;
    };
    values.forEach((parts, c) => {
      for (const [part, each] of parts.entries()) add(placeInState(c, part), each);
      add(placeInState(dimension, 0), parts[1 + c]);
    });
  };
}

/** (3.22) of Yuan and Liu at α = β = δ = 1/2, with the weights Z and Z⁻¹ on all faces. */
export function skeletonError(
  problem: ElasticProblem,
  layout: Layout<Solid>,
  field: ElasticField,
  degreeOf: (cell: number) => number,
): number {
  const { mesh, conditions } = layout;
  const { dimension } = mesh;
  let squared = 0;
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const around = [...mesh.facetCells.subarray(2 * facet, 2 * facet + 2)].filter((cell) => cell >= 0);
    const rule = facetQuadrature(mesh, facet, Math.max(...around.map(degreeOf)) + 4);
    const kind = conditions[facet]?.kind;
    const shares = [kind === 'neumann' ? 0 : 0.5, kind === 'dirichlet' ? 0 : 0.5];
    for (const cells of kind ? around.map((cell) => [cell]) : [around]) {
      const misfit = new Float64Array(4 * rule.count * dimension);
      const impedance = new Float64Array(dimension);
      cells.forEach((cell, side) => {
        const solid = mediumOf(layout, cell);
        addTraces(rule, solid, (point, state) => field.addState(cell, point, true, state), 1 - 2 * side, misfit);
        if (kind) addTraces(rule, solid, exactSampler(problem, layout, cell, rule), -1, misfit);
        for (const [c, z] of impedancesOf(solid, dimension).entries()) impedance[c] += complexAbs(z) / cells.length;
      });
      turnIntoFrames(rule, misfit);
      for (let at = 0; at < misfit.length / 2; at++) {
        const [weight, z] = [rule.weights[Math.floor(at / (2 * dimension))], impedance[(at >> 1) % dimension]];
        squared += weight * (shares[0] * z * misfit[at] ** 2 + (shares[1] * misfit[misfit.length / 2 + at] ** 2) / z);
      }
    }
  }
  return Math.sqrt(squared);
}

import { InputError } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { facetConditions, formatPosition, meshZones } from '@undula/core/method';
import { pointsAlong } from '../spaces/sites.js';
import { dot } from '../spaces/small-matrices.js';
import { givenFlux, givenValue } from '../transport/problem-data.js';
import { applyJumps } from './jumps.js';
import type { SteadySystem } from './system.js';

export interface Load {
  /** With the given values in the places of their unknowns. */
  readonly vector: Float64Array;
  /** See `applyJumps`. */
  readonly offsets: Float64Array;
  /** At the quadrature points. */
  readonly source: Float64Array;
}

/** Adds `scale` times the products of these coefficients with the projection of each basis function of a cell. */
export function addTested(
  { spaces, numbering }: SteadySystem,
  cell: number,
  coefficients: Float64Array,
  scale: number,
  into: Float64Array,
): void {
  const { size, projector } = spaces.elements[cell].concentration;
  const rows = projector.length / size;
  for (let j = 0; j < size; j++) {
    into[numbering.indices[numbering.start[cell] + j]] +=
      scale * dot(projector, j * rows, coefficients, 0, coefficients.length);
  }
}

/** A source at a vertex loads its unknown, and any other the projections in its cell. */
function addPointSources({ pointSources }: DiffusionProblem, system: SteadySystem, into: Float64Array): void {
  const { mesh, elements, concentrationSize } = system.spaces;
  pointSources.forEach(({ at, strength }, i) => {
    const cell = mesh.locate(at);
    if (cell < 0) {
      const details = { path: ['pointSources', i, 'at'], fix: 'Move the source inside.' };
      throw new InputError('outside-domain', `${formatPosition(at)} is outside the domain.`, details);
    }
    const distance = (vertex: number): number =>
      Math.hypot(mesh.vertices[2 * vertex] - at[0], mesh.vertices[2 * vertex + 1] - at[1]);
    const corners = mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]);
    const nearest = corners.reduce((best, vertex) => (distance(vertex) < distance(best) ? vertex : best));
    if (distance(nearest) < Math.max(1e-9 * Math.sqrt(mesh.measure), 1e-6 * mesh.cellDiameters[cell])) {
      into[nearest] += strength.re;
      return;
    }
    const [x, y] = system.spaces.origin(cell);
    const values = new Float64Array(concentrationSize);
    elements[cell].polygon.basis.evaluate(at[0] - x, at[1] - y, values);
    addTested(system, cell, values, strength.re, into);
  });
}

/** Where two edges give a vertex different values, it takes their mean. */
function setValues(problem: DiffusionProblem, system: SteadySystem, offsets: Float64Array, into: Float64Array): void {
  const { mesh, boundary, rule } = system.spaces;
  const conditions = facetConditions(problem, mesh);
  const { list, ofCell } = meshZones(mesh);
  const counts = new Uint8Array(into.length);
  for (const { facet, cell, side } of boundary) {
    const condition = conditions[facet];
    const datum = condition && givenValue(condition)?.in(list[ofCell[cell]]);
    const values = datum?.evaluateReal(pointsAlong(mesh, facet, rule.nodes));
    if (!values) continue;
    for (const [a, slot] of system.sideSlots(cell, side).entries()) {
      const node = system.numbering.indices[slot];
      into[node] = (into[node] * counts[node] + values[a] - offsets[slot]) / ++counts[node];
    }
  }
}

export function assembleLoad(problem: DiffusionProblem, system: SteadySystem): Load {
  const { spaces, numbering, boundaryRule } = system;
  const { elements, boundary, rule, concentrationSize: n } = spaces;
  const { start, indices } = numbering;
  const vector = new Float64Array(numbering.positions.length / 2);
  const source = system.sites.sample(problem.source, 0);
  const moments = spaces.project(source, n);
  for (const [cell, { polygon }] of elements.entries())
    addTested(system, cell, moments.subarray(cell * n, (cell + 1) * n), polygon.area, vector);
  addPointSources(problem, system, vector);
  const flux = system.onBoundary(problem, givenFlux);
  boundary.forEach(({ cell, side }, b) => {
    for (const [a, slot] of system.sideSlots(cell, side).entries()) {
      for (let g = 0, site = b * rule.weights.length; g < rule.weights.length; g++, site++)
        vector[indices[slot]] += boundaryRule.weights[site] * flux[site] * rule.lagrange[g][a];
    }
  });
  const offsets = applyJumps(problem, system, vector);
  for (let cell = 0; problem.jumps.length > 0 && cell < elements.length; cell++) {
    const own = offsets.subarray(start[cell], start[cell + 1]);
    if (!own.some(Boolean)) continue;
    const { data } = system.matrixOf(cell);
    own.forEach((offset, j) => {
      for (let i = 0; i < own.length; i++) vector[indices[start[cell] + i]] -= data[i + j * own.length] * offset;
    });
  }
  setValues(problem, system, offsets, vector);
  return { vector, offsets, source };
}

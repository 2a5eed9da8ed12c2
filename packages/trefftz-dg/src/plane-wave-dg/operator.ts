import { type Complex, complex, complexMultiply, complexScale } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { type Condition, meshZones } from '@undula/core/method';
import { type FacetQuadrature, facetQuadrature } from '@undula/mesh';
import { facetDiameter } from '../engine/geometry.js';
import { absorbingLaw, type BoundaryRelation, dirichletRelation, robinRelation } from '../engine/laws.js';
import type { Face, TrefftzOperator } from '../engine/operator.js';
import { type AcousticFunctions, cellFunctions } from './cell-functions.js';
import { edgeModes, solvesOnEdges } from './condensing.js';
import { type DtnCircle, dtnBoundary, findDtnCircle } from './dtn.js';
import { type FaceFlux, fluxChooser } from './fluxes.js';
import { isAbsorbing, type Layout, mediumOf } from './layout.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';

export interface AcousticOperator extends TrefftzOperator {
  readonly cells: readonly AcousticFunctions[];
  readonly layout: Layout;
  readonly degrees: Int32Array;
}

/** Gauss points per direction, for products of two traces. */
function pointCount(
  { layout, degrees }: Resolution,
  facet: number,
  cells: readonly number[],
  dtn: DtnCircle | undefined,
): number {
  const { mesh } = layout;
  if (mesh.dimension === 1) return 1;
  const width = facetDiameter(mesh, facet);
  const phase = width * Math.max(...cells.map((cell) => mediumOf(layout, cell).absK));
  const degree = Math.max(...cells.map((cell) => degrees[cell]));
  if (mesh.dimension === 3)
    return Math.ceil(Math.max(degree + 0.15 * phase, 0.45 * phase)) + (mesh.curvedCells.has(cells[0]) ? 4 : 2);
  const modePhase = dtn && layout.conditions[facet]?.kind === 'radiation' ? (width * dtn.order) / dtn.radius : 0;
  const count =
    Math.max(degree + 0.3 * phase, 0.6 * phase) + 0.4 * modePhase + (mesh.curves.has(facet) ? 5 + 0.2 * degree : 3);
  // An even count keeps points off the middle of the facet, where a point source may lie.
  return 2 * Math.ceil(count / 2);
}

/** c in q + cu = g: one value, or one at each point. */
function robinCoefficients(layout: Layout, condition: Condition, cell: number, rule: FacetQuadrature): Complex[] {
  if (condition.kind === 'robin') {
    const zones = meshZones(layout.mesh);
    const datum = condition.coefficient.in(zones.list[zones.ofCell[cell]]);
    if (datum.constant) return [datum.constant];
    const { re, im } = datum.evaluate(rule);
    return Array.from(re, (value, i) => complex(value, im?.[i]));
  }
  const { a, k } = mediumOf(layout, cell);
  return [isAbsorbing(condition) ? complexMultiply(complex(0, -1), complexMultiply(a, k)) : complex(0)];
}

/**
 * -1 where the only dissipation is a Robin coefficient with a positive imaginary part. That is absorption under the time
 * factor e^{+iωt}, as in the paper, and the fluxes must then dissipate the same way.
 */
function dissipationSign({ media }: Layout, problem: HelmholtzProblem): number {
  const signs = media.map(({ k }) => Math.sign(k.im));
  for (const condition of problem.boundary.values()) {
    if (isAbsorbing(condition)) signs.push(1);
    if (condition.kind === 'robin')
      signs.push(...condition.coefficient.given.map(({ constant }) => -Math.sign(constant?.im ?? 0)));
  }
  return signs.includes(-1) && !signs.includes(1) ? -1 : 1;
}

function boundaryRelations(
  condition: Condition,
  coefficients: readonly Complex[],
  flux: FaceFlux,
  sign: number,
): BoundaryRelation[] {
  if (condition.kind === 'dirichlet') return [dirichletRelation(sign * flux.lambda)];
  const mu = condition.kind === 'neumann' ? flux.beta : flux.delta / (1 - flux.delta);
  return coefficients.map((c) => robinRelation(complexScale(c, 1 / flux.eta), (-Math.sign(c.im) || sign) * mu));
}

export function acousticOperator(
  problem: HelmholtzProblem,
  resolution: Resolution,
  options: PlaneWaveDGOptions,
): AcousticOperator {
  const { layout, degrees } = resolution;
  const { mesh } = layout;
  const cells = cellFunctions(layout, degrees, options);
  const fluxBetween = fluxChooser(layout, degrees, cells, options);
  const dtn = findDtnCircle(problem, resolution, options.dtnModes);
  const sign = dissipationSign(layout, problem);
  const onEdges = sign > 0 && solvesOnEdges(resolution, options);
  const faces: Face[] = [];
  const dtnFaces: number[] = [];

  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const [first, second] = [mesh.facetCells[2 * facet], mesh.facetCells[2 * facet + 1]];
    const around = second < 0 ? [first] : [first, second];
    const rule = facetQuadrature(mesh, facet, pointCount(resolution, facet, around, dtn));
    const condition = layout.conditions[facet];
    if (!condition) {
      const { alpha, beta, gamma, eta } = fluxBetween(around);
      faces.push({
        facet,
        first,
        second,
        rule,
        impedance: [eta],
        law: { kind: 'interior', alpha: sign * alpha, beta: sign * beta, gamma },
        modes: onEdges ? edgeModes(resolution, facet, around) : undefined,
      });
    } else if (dtn && condition.kind === 'radiation') {
      dtnFaces.push(faces.push({ facet, first, second, rule, impedance: [dtn.eta], law: absorbingLaw(0.5) }) - 1);
    } else {
      for (const cell of around) {
        const outward = cell === first ? rule : { ...rule, normals: rule.normals.map((value) => -value) };
        const flux = fluxBetween([cell]);
        const relations = boundaryRelations(condition, robinCoefficients(layout, condition, cell, outward), flux, sign);
        faces.push({
          facet,
          first: cell,
          second: -1,
          rule: outward,
          impedance: [flux.eta],
          law: { kind: 'boundary', relations },
        });
      }
    }
  }
  const filter = options.filter === false ? null : (options.filter ?? 1e-13);
  return { mesh, faces, cells, filter, modalBoundary: dtn && dtnBoundary(dtn, dtnFaces), layout, degrees };
}

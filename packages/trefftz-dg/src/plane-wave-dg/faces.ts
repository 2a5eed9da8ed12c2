// The faces of a mesh with their quadrature rules and flux laws, for fluids and solids alike.
import { type Complex, complex, complexMultiply, complexScale } from '@undula/base';
import { meshZones } from '@undula/core/method';
import { type FacetQuadrature, facetQuadrature } from '@undula/mesh';
import { facetDiameter, verticesOfFacet } from '../engine/geometry.js';
import { absorbingLaw, type BoundaryRelation, dirichletRelation, robinRelation } from '../engine/laws.js';
import type { Face, TrefftzOperator } from '../engine/operator.js';
import { edgeModes, solvesOnEdges } from './condensing.js';
import { cornerRule } from './corner-waves.js';
import type { DtnCircle } from './dtn.js';
import type { FaceFlux } from './fluxes.js';
import { isAbsorbing, type Layout, mediumOf, type Wall } from './layout.js';
import type { HarmonicProblem, Medium } from './media.js';
import type { PlaneWaveDGOptions } from './options.js';
import type { Resolution } from './resolution/resolution.js';

export interface WaveOperator<M extends Medium = Medium> extends TrefftzOperator {
  readonly layout: Layout<M>;
  readonly degrees: Int32Array;
}

/** What the faces need to know of an equation. `cells` are those at a face: one at a condition, and two inside. */
export interface FaceModel {
  flux(cells: readonly number[]): FaceFlux;
  /** The flux's η for each component. */
  impedance(cells: readonly number[], eta: number): number[];
  /** Z in the absorbing condition q − iZu = g, for each component. */
  absorption(cell: number): Complex[];
  readonly dtn?: DtnCircle;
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
  // Between cells a rule meets no data, and the scheme is consistent with any. It need only keep Green's identity nearly.
  const isPlain =
    cells.length === 2 &&
    !layout.conditions[facet] &&
    !mesh.curves.has(facet) &&
    !cells.some((cell) => mesh.curvedCells.has(cell));
  if (mesh.dimension === 3 && isPlain) return Math.ceil(Math.max(0.9 * degree + 0.1 * phase, 0.45 * phase)) + 1;
  if (mesh.dimension === 3)
    return Math.ceil(Math.max(degree + 0.15 * phase, 0.45 * phase)) + (mesh.curvedCells.has(cells[0]) ? 4 : 2);
  const modePhase = dtn && layout.conditions[facet]?.kind === 'radiation' ? (width * dtn.order) / dtn.radius : 0;
  const count =
    Math.max(degree + 0.3 * phase, 0.6 * phase) + 0.4 * modePhase + (mesh.curves.has(facet) ? 5 + 0.2 * degree : 3);
  // A short side sees a small share of the oscillations around a cell.
  const share = Math.min(1, (0.65 * width) / Math.min(...cells.map((cell) => layout.radii[cell])));
  const enough = isPlain ? Math.max(share * degree + 0.1 * phase + 4, 0.6 * phase + 3) : Infinity;
  // An even count keeps points off the middle of the facet, where a point source may lie.
  return 2 * Math.ceil(Math.min(count, enough) / 2);
}

/** c in q + cu = g: one value, one for each component, or one for each component at each point. */
function robinCoefficients(
  layout: Layout,
  model: FaceModel,
  condition: Wall,
  cell: number,
  rule: FacetQuadrature,
): Complex[] {
  const absorption = model.absorption(cell);
  if (isAbsorbing(condition)) return absorption.map((z) => complexMultiply(complex(0, -1), z));
  if (condition.kind !== 'robin') return [complex(0)];
  const zones = meshZones(layout.mesh);
  const datum = condition.coefficient.in(zones.list[zones.ofCell[cell]]);
  const { constant } = datum;
  if (constant) return absorption.map(() => constant);
  const { re, im } = datum.evaluate(rule);
  return Array.from(re, (value, i) => absorption.map(() => complex(value, im?.[i]))).flat();
}

/**
 * -1 where the only dissipation is a Robin coefficient with a positive imaginary part. That is absorption under the time
 * factor e^{+iωt}, as in the paper, and the fluxes must then dissipate the same way.
 */
function dissipationSign({ media }: Layout, problem: HarmonicProblem): number {
  const signs = media.map(({ k }) => Math.sign(k.im));
  for (const condition of problem.boundary.values()) {
    if (isAbsorbing(condition)) signs.push(1);
    if (condition.kind === 'robin')
      signs.push(...condition.coefficient.given.map(({ constant }) => -Math.sign(constant?.im ?? 0)));
  }
  return signs.includes(-1) && !signs.includes(1) ? -1 : 1;
}

function boundaryRelations(
  condition: Wall,
  coefficients: readonly Complex[],
  flux: FaceFlux,
  impedance: readonly number[],
  sign: number,
): BoundaryRelation[] {
  if (condition.kind === 'dirichlet') return [dirichletRelation(sign * flux.lambda)];
  const mu = condition.kind === 'neumann' ? flux.beta : flux.delta / (1 - flux.delta);
  return coefficients.map((c, i) =>
    robinRelation(complexScale(c, 1 / impedance[i % impedance.length]), (-Math.sign(c.im) || sign) * mu),
  );
}

export function waveFaces(
  problem: HarmonicProblem,
  resolution: Resolution,
  options: PlaneWaveDGOptions,
  model: FaceModel,
): { faces: Face[]; dtnFaces: number[] } {
  const { layout } = resolution;
  const { mesh } = layout;
  const { dtn } = model;
  const sign = dissipationSign(layout, problem);
  const onEdges = sign > 0 && solvesOnEdges(problem, resolution, options);
  const withWaves = new Set(resolution.corners.flatMap(({ order, vertex }) => (order === undefined ? [] : vertex)));
  const faces: Face[] = [];
  const dtnFaces: number[] = [];

  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const [first, second] = [mesh.facetCells[2 * facet], mesh.facetCells[2 * facet + 1]];
    const around = second < 0 ? [first] : [first, second];
    const count = pointCount(resolution, facet, around, dtn);
    const marked = withWaves.size > 0 ? Array.from(verticesOfFacet(mesh, facet), (end) => withWaves.has(end)) : [];
    const atCorner = marked.includes(true);
    const rule = atCorner ? cornerRule(mesh, facet, count, marked) : facetQuadrature(mesh, facet, count);
    const condition = layout.conditions[facet];
    if (!condition) {
      const { alpha, beta, gamma, eta } = model.flux(around);
      faces.push({
        facet,
        first,
        second,
        rule,
        impedance: model.impedance(around, eta),
        law: { kind: 'interior', alpha: sign * alpha, beta: sign * beta, gamma },
        modes: onEdges ? edgeModes(resolution, facet, around, atCorner) : undefined,
      });
    } else if (dtn && condition.kind === 'radiation') {
      dtnFaces.push(faces.push({ facet, first, second, rule, impedance: [dtn.eta], law: absorbingLaw(0.5) }) - 1);
    } else {
      for (const cell of around) {
        const outward = cell === first ? rule : { ...rule, normals: rule.normals.map((value) => -value) };
        const flux = model.flux([cell]);
        const impedance = model.impedance([cell], flux.eta);
        const coefficients = robinCoefficients(layout, model, condition, cell, outward);
        const relations = boundaryRelations(condition, coefficients, flux, impedance, sign);
        faces.push({
          facet,
          first: cell,
          second: -1,
          rule: outward,
          impedance,
          law: { kind: 'boundary', relations },
        });
      }
    }
  }
  return { faces, dtnFaces };
}

export function filterOf({ filter = 1e-13 }: PlaneWaveDGOptions): number | null {
  return filter === false ? null : filter;
}

// The steady operator: assembled and factored once, and then solved for any load.
import { Phase } from '@undula/base';
import type { DiffusionProblem } from '@undula/core';
import { type Condition, type Data, facetConditions, type SolveContext } from '@undula/core/method';
import { type DenseMatrix, multifrontalSolver } from '@undula/linalg';
import { type Compartments, findCompartments } from '../flow/compartments.js';
import { polynomialCount } from '../spaces/cell-basis.js';
import { cellSites, facetRule, Sites } from '../spaces/sites.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { numberConcentration } from '../transport/numbering.js';
import { robinCoefficient } from '../transport/problem-data.js';
import { type Coefficients, cellMatrix } from './cell-matrix.js';
import { CondensedSystem } from './condensed-system.js';

export class SteadySystem {
  readonly numbering: ReturnType<typeof numberConcentration>;
  readonly sites: Sites;
  readonly coefficients: Coefficients;
  /** Those that are not closed hold the solution's level by a condition or a reaction. */
  readonly parts: Compartments;
  /** The unknown that is held at 0 in each closed part; −1 in the others. */
  readonly pins: readonly number[];
  readonly condensed: CondensedSystem;
  /** Of the Gauss points of the boundary edges. */
  readonly boundaryRule: ReturnType<typeof facetRule>;
  private readonly robin: Float64Array;

  constructor(
    problem: DiffusionProblem,
    readonly spaces: MixedVEMSpaces,
    context: SolveContext,
  ) {
    const { mesh, boundary, rule, pointStart } = spaces;
    this.numbering = numberConcentration(spaces);
    const { start, indices, nodeCount } = this.numbering;
    this.sites = cellSites(spaces);
    const [reaction, ...velocity] = [problem.reaction, ...problem.velocity].map((data) => this.sites.sample(data, 0));
    const diffusivity = this.sites.sampleInRange(problem.diffusivity, 0, 'positive');
    this.coefficients = { diffusivity, reaction, velocity };
    const count = rule.weights.length;
    const facets = boundary.map(({ facet }) => facet);
    this.boundaryRule = facetRule(mesh, facets, count);
    this.robin = this.onBoundary(problem, robinCoefficient);

    const conditions = facetConditions(problem, mesh);
    const hasValue = facets.map((facet) => conditions[facet]?.kind === 'dirichlet');
    const holds = hasValue.map((given, b) => given || this.robin.subarray(b * count, (b + 1) * count).some(Boolean));
    const parts = findCompartments(spaces, holds);
    const isClosed = [...parts.isClosed];
    parts.ofCell.forEach((part, cell) => {
      isClosed[part] &&= !reaction.subarray(pointStart[cell], pointStart[cell + 1]).some(Boolean);
    });
    this.parts = { ...parts, isClosed };
    this.pins = isClosed.map((closed, part) => (closed ? indices[start[parts.ofCell.indexOf(part)]] : -1));

    const fixed = new Uint8Array(nodeCount);
    for (const pin of this.pins) if (pin >= 0) fixed[pin] = 1;
    boundary.forEach(({ cell, side }, b) => {
      if (hasValue[b]) for (const slot of this.sideSlots(cell, side)) fixed[indices[slot]] = 1;
    });
    const isSymmetric = problem.velocity.every((data) => data.isZero);
    // The matrix may be indefinite or singular, which takes a solver that pivots.
    const solver = context.solver ?? multifrontalSolver();
    const moments = polynomialCount(spaces.concentrationDegree - 2);
    this.condensed = new CondensedSystem(this.numbering, moments, fixed, isSymmetric, { ...context, solver });
  }

  async factor(context: SolveContext): Promise<void> {
    const { cellCount } = this.spaces.mesh;
    const assembly = Phase.start('assembly', context);
    for (let cell = 0; cell < cellCount; cell++) {
      this.condensed.addCell(cell, this.matrixOf(cell));
      if (assembly.due) await assembly.report(cell / cellCount);
    }
    assembly.finish();
    const factoring = Phase.start('factorisation', context);
    await this.condensed.factor();
    factoring.finish();
  }

  /** With the Robin terms of its sides. */
  matrixOf(cell: number): DenseMatrix {
    const { spaces, robin, boundaryRule, numbering } = this;
    const { boundary, rule } = spaces;
    const matrix = cellMatrix(spaces, cell, this.coefficients);
    for (let b = firstEdgeOf(boundary, cell); boundary[b]?.cell === cell; b++) {
      const dofs = this.sideSlots(cell, boundary[b].side).map((slot) => slot - numbering.start[cell]);
      rule.lagrange.forEach((traces, g) => {
        const site = b * rule.weights.length + g;
        const weight = robin[site] * boundaryRule.weights[site];
        for (let j = 0; weight !== 0 && j < dofs.length; j++) {
          for (let i = 0; i < dofs.length; i++)
            matrix.data[dofs[i] + dofs[j] * matrix.rows] += weight * traces[i] * traces[j];
        }
      });
    }
    return matrix;
  }

  /** The places in `numbering.indices` of the nodes along a side. */
  sideSlots(cell: number, side: number): number[] {
    const { elements, concentrationDegree: m } = this.spaces;
    const nodes = elements[cell].polygon.sides * m;
    return Array.from({ length: m + 1 }, (_, a) => this.numbering.start[cell] + ((side * m + a) % nodes));
  }

  /** A datum of the conditions, at the points of `boundaryRule`. */
  onBoundary(problem: DiffusionProblem, pick: (condition: Condition) => Data | undefined): Float64Array {
    const { mesh, boundary, rule } = this.spaces;
    const { coordinates, normals } = this.boundaryRule;
    const byFacet = facetConditions(problem, mesh);
    const edges = boundary.flatMap((edge) => Array.from(rule.weights, () => edge));
    const conditions = edges.map(({ facet }) => byFacet[facet] as Condition);
    const cells = edges.map(({ cell }) => cell);
    return new Sites(mesh, coordinates, cells, { conditions, normals }).sample(pick, 0);
  }
}

/** The edges are in the order of their cells. */
function firstEdgeOf(boundary: MixedVEMSpaces['boundary'], cell: number): number {
  let [low, high] = [0, boundary.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (boundary[middle].cell < cell) low = middle + 1;
    else high = middle;
  }
  return low;
}

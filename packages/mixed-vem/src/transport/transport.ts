// One implicit step (7.30) of the concentration in a given flow.
import type { DarcyFlow } from '../flow/darcy.js';
import { polynomialCount } from '../spaces/cell-basis.js';
import { CellSystem, type SolverOptions } from '../spaces/cell-system.js';
import { dot } from '../spaces/small-matrices.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import type { Stabilisation } from '../spaces/stabilisation.js';
import { CellForms, type Convection, type TransportMedium } from './cell-forms.js';
import { FluxCorrection } from './flux-correction.js';
import { numberConcentration } from './numbering.js';

/** Of a `TransportSolver`. */
export interface TransportOptions extends SolverOptions {
  readonly stabilisation?: Stabilisation;
  readonly convection?: Convection;
  /** For a concentration of degree 1. `TransportSolver.weightless` tells where it could not be had. */
  readonly fluxCorrection?: boolean;
  /** By edge of `spaces.boundary`: whether the concentration is given on it, and whether that of its inflow is. */
  readonly hasValue?: readonly boolean[];
  readonly hasInflow?: readonly boolean[];
}

/** The operator is factored again only when one of these is another object than in the step before. */
export interface TransportOperator {
  readonly flow: DarcyFlow;
  /** q⁺, as `flowSize` coefficients per cell. */
  readonly injection: Float64Array;
  /** r in a further term rc, at the quadrature points. */
  readonly reaction?: Float64Array;
  /** α in D∇c·n + αc = g, at `spaces.edgePoints` of the boundary edges. */
  readonly robin?: Float64Array;
}

/** The right-hand sides of a step. Those left out are zero. */
export interface TransportLoads {
  /** q⁺ĉ + f, as `concentrationSize` coefficients per cell. */
  readonly source?: Float64Array;
  /** g, and the concentration of the inflow, at `spaces.edgePoints` of the boundary edges. */
  readonly flux?: Float64Array;
  readonly inflow?: Float64Array;
  /** The given concentrations, at `spaces.edgeNodes` of the boundary edges. */
  readonly values?: Float64Array;
}

/** The state after a step. */
export interface TransportStep {
  readonly concentration: Float64Array;
  /** The rates at which solute entered and left. */
  readonly entering: number;
  readonly leaving: number;
}

interface Assembled extends TransportOperator {
  readonly step: number;
  readonly matrix: Float64Array;
  /** Their products with the concentration are the parts of the two rates that depend on it. */
  readonly entering: Float64Array;
  readonly leaving: Float64Array;
}

/** Takes implicit steps of the concentration in a given flow. */
export class TransportSolver {
  /** @internal */
  readonly system: CellSystem;
  /** The first unknowns, which are values at points. */
  readonly nodeCount: number;
  /** The unknowns of the function 1. */
  readonly one: Float64Array;
  /** Its product with a concentration is ∫ φc. */
  readonly lumped: Float64Array;
  /** A vertex whose lumped mass is not positive, which rules out flux correction; otherwise −1. */
  readonly weightless: number;
  private readonly forms: CellForms;
  private readonly mass: Float64Array;
  private readonly correction: FluxCorrection | undefined;
  /** The unknowns along each boundary edge. */
  private readonly edgeNodes: readonly Int32Array[];
  private assembled: Assembled | undefined;

  constructor(
    private readonly spaces: MixedVEMSpaces,
    medium: TransportMedium,
    private readonly options: TransportOptions = {},
  ) {
    const { elements, boundary, concentrationDegree: m } = spaces;
    const numbering = numberConcentration(spaces);
    const { start, indices, nodeCount } = numbering;
    this.nodeCount = nodeCount;
    this.edgeNodes = boundary.map(({ cell, side }) =>
      new Int32Array(m + 1).map((_, a) => indices[start[cell] + ((side * m + a) % (elements[cell].polygon.sides * m))]),
    );
    const fixed = new Uint8Array(numbering.positions.length / 2);
    this.edgeNodes.forEach((nodes, b) => {
      if (options.hasValue?.[b]) for (const node of nodes) fixed[node] = 1;
    });
    this.system = new CellSystem(numbering, fixed, false, options);
    this.forms = new CellForms(
      spaces,
      medium,
      options.stabilisation ?? 'diagonal',
      options.convection ?? 'conservative',
    );
    this.mass = this.system.zeros();
    for (let cell = 0; cell < elements.length; cell++) this.system.addCell(this.mass, cell, this.forms.mass(cell));
    const moments = polynomialCount(m - 2);
    const one = Float64Array.from(fixed, (_, i) => Number(i < nodeCount || (i - nodeCount) % moments === 0));
    this.lumped = one.map((_, i) => this.system.rowTimes(this.mass, i, one));
    this.one = one;
    const corrects = options.fluxCorrection === true && m === 1;
    this.weightless = corrects ? this.lumped.findIndex((value) => !(value > 0)) : -1;
    this.correction =
      corrects && this.weightless < 0 ? new FluxCorrection(this.system, this.mass, this.lumped) : undefined;
  }

  /** Frees the factors. */
  dispose(): void {
    this.system.dispose();
  }

  /** The L2 projection, as `concentrationSize` coefficients per cell. */
  project(concentration: Float64Array): Float64Array {
    const { elements, concentrationSize: n } = this.spaces;
    const { start, indices } = this.system.numbering;
    const { rows } = this.forms;
    const coefficients = new Float64Array(n * elements.length);
    for (let cell = 0; cell < elements.length; cell++) {
      const { size, projector } = elements[cell].concentration;
      for (let j = 0; j < size; j++) {
        const value = concentration[indices[start[cell] + j]];
        for (let i = 0; i < n; i++) coefficients[cell * n + i] += projector[j * rows + i] * value;
      }
    }
    return coefficients;
  }

  /** Solves φ(c − old)/step + u·∇c − ∇·(D∇c) + q⁺c = source. */
  async step(
    old: Float64Array,
    step: number,
    operator: TransportOperator,
    loads: TransportLoads = {},
  ): Promise<TransportStep> {
    const { system, correction, mass, lumped, one } = this;
    const { fixed } = system;
    const assembled = await this.assemble(operator, step);
    const load = this.load(operator.flow, loads);
    let entering = dot(load, 0, one, 0, one.length);
    for (let i = 0; i < load.length; i++)
      load[i] += (correction ? lumped[i] * old[i] : system.rowTimes(mass, i, old)) / step;
    const solved = await system.solve(this.withValues(load, loads.values));
    for (let i = 0; i < load.length; i++)
      if (fixed[i]) entering += system.rowTimes(assembled.matrix, i, solved) - load[i];
    const { values, gain } = correction?.correct(solved, old, step) ?? { values: solved, gain: 0 };
    return {
      concentration: values,
      entering: entering + gain / step + dot(assembled.entering, 0, solved, 0, solved.length),
      leaving: dot(assembled.leaving, 0, solved, 0, solved.length),
    };
  }

  /** Where two edges give a vertex different values, it takes their mean. */
  private withValues(load: Float64Array, values: Float64Array | undefined): Float64Array {
    const { hasValue } = this.options;
    if (!hasValue?.includes(true)) return load;
    const result = load.slice();
    const counts = new Uint8Array(load.length);
    this.edgeNodes.forEach((nodes, b) => {
      for (let a = 0; hasValue[b] && a < nodes.length; a++) {
        const node = nodes[a];
        result[node] = (result[node] * counts[node] + (values?.[b * nodes.length + a] ?? 0)) / ++counts[node];
      }
    });
    return result;
  }

  /** Adds the moments of a function, given by `size` coefficients per cell, against each basis function. */
  private addMoments(into: Float64Array, coefficients: Float64Array, size: number): void {
    const { elements, concentrationSize } = this.spaces;
    const { start, indices } = this.system.numbering;
    const count = Math.min(size, concentrationSize);
    for (let cell = 0; cell < elements.length; cell++) {
      const { polygon, concentration } = elements[cell];
      for (let j = 0; j < concentration.size; j++) {
        into[indices[start[cell] + j]] +=
          polygon.area * dot(concentration.projector, j * this.forms.rows, coefficients, cell * size, count);
      }
    }
  }

  private forBoundaryPoints(
    flow: DarcyFlow,
    visit: (b: number, site: number, weight: number, outflow: number, traces: Float64Array) => void,
  ): void {
    const { boundary, elements, rule, degree } = this.spaces;
    const count = rule.weights.length;
    boundary.forEach(({ facet, cell, side }, b) => {
      for (let g = 0; g < count; g++) {
        const outflow = dot(flow.normalVelocity, facet * (degree + 1), rule.legendre[g], 0, degree + 1);
        visit(b, b * count + g, rule.weights[g] * elements[cell].polygon.lengths[side], outflow, rule.lagrange[g]);
      }
    });
  }

  private load(flow: DarcyFlow, { source, flux, inflow }: TransportLoads): Float64Array {
    const load = new Float64Array(this.one.length);
    if (source) this.addMoments(load, source, this.spaces.concentrationSize);
    if (!flux && !inflow) return load;
    this.forBoundaryPoints(flow, (b, site, weight, outflow, traces) => {
      const carried = inflow && this.options.hasInflow?.[b] ? Math.max(0, -outflow) * inflow[site] : 0;
      for (let a = 0; a < traces.length; a++)
        load[this.edgeNodes[b][a]] += weight * (carried + (flux?.[site] ?? 0)) * traces[a];
    });
    return load;
  }

  private async assemble(operator: TransportOperator, step: number): Promise<Assembled> {
    const { flow, injection, robin } = operator;
    const { assembled: last, system, spaces, mass } = this;
    const isSame = (['flow', 'injection', 'robin', 'reaction'] as const).every((key) => last?.[key] === operator[key]);
    if (isSame && last?.step === step) return last;
    const values = system.zeros();
    for (let cell = 0; cell < spaces.elements.length; cell++)
      system.addCell(values, cell, this.forms.transport(cell, flow, injection, operator.reaction));
    const [entering, leaving] = [new Float64Array(this.one.length), new Float64Array(this.one.length)];
    const withdrawal = injection.slice();
    for (let i = 0; i < withdrawal.length; i++) withdrawal[i] -= flow.divergence[i];
    this.addMoments(leaving, withdrawal, spaces.flowSize);
    this.forBoundaryPoints(flow, (b, site, weight, outflow, traces) => {
      const nodes = this.edgeNodes[b];
      const inflow = Math.max(0, -outflow);
      const exchange = (robin?.[site] ?? 0) + (this.options.hasInflow?.[b] ? inflow : 0);
      if (outflow === 0 && exchange === 0) return;
      for (let a = 0; a < nodes.length; a++) {
        entering[nodes[a]] += weight * (inflow - exchange) * traces[a];
        leaving[nodes[a]] += weight * Math.max(0, outflow) * traces[a];
        for (let other = 0; other < nodes.length; other++) {
          values[system.pattern.findEntry(nodes[a], nodes[other])] +=
            weight * (outflow / 2 + exchange) * traces[a] * traces[other];
        }
      }
    });
    const matrix = this.correction?.lowOrderMatrix(values, step) ?? values;
    if (!this.correction) for (let entry = 0; entry < matrix.length; entry++) matrix[entry] += mass[entry] / step;
    await system.factor(matrix);
    this.assembled = { ...operator, step, matrix, entering, leaving };
    return this.assembled;
  }
}

// What a user should know about a run that went through.
import type { Warning } from '@undula/base';
import type { MiscibleDisplacementProblem } from '@undula/core';
import { facetPosition, formatPosition } from '@undula/core/method';
import type { DarcyFlow } from '../flow/darcy.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import type { StepLoads, TransportData } from '../transport/problem-data.js';
import type { Ledger } from './ledger.js';

/** The share of the data's range by which the concentration may leave it without a warning. */
const OVERSHOOT = 0.05;

export class Doubts {
  private readonly found = new Map<string, Warning>();
  /** The range of the initial and injected concentrations, which bounds the solution if nothing else adds solute. */
  private low = Infinity;
  private high = -Infinity;
  private isBounded: boolean;
  private checked: DarcyFlow | undefined;

  constructor(
    private readonly problem: MiscibleDisplacementProblem,
    private readonly spaces: MixedVEMSpaces,
    private readonly data: TransportData,
  ) {
    this.isBounded = problem.source.isZero;
  }

  add(warning: Warning): void {
    if (!this.found.has(warning.code)) this.found.set(warning.code, warning);
  }

  admit(concentrations: Iterable<number> = []): void {
    for (const value of concentrations) {
      this.low = Math.min(this.low, value);
      this.high = Math.max(this.high, value);
    }
  }

  watch(flow: DarcyFlow, loads: StepLoads, robin: Float64Array | undefined): void {
    this.isBounded &&= !loads.flux && !robin;
    if (this.data.hasValue.includes(true) && !loads.values) this.admit([0]);
    if (this.data.hasInflow.includes(true) && !loads.inflow) this.admit([0]);
    for (const values of [loads.inflow, loads.values, loads.injected]) this.admit(values);
    if (flow === this.checked || this.problem.exact.size > 0) return;
    this.checked = flow;
    const { boundary, degree, mesh } = this.spaces;
    const { hasValue, hasInflow } = this.data;
    const inflow = (facet: number): number => -flow.normalVelocity[facet * (degree + 1)];
    const open = boundary.filter(({ facet }, b) => !hasValue[b] && !hasInflow[b] && inflow(facet) > 0);
    if (open.length === 0 || robin) return;
    const fastest = flow.normalVelocity.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const edge = open.find(({ facet }) => inflow(facet) > 1e-3 * fastest);
    if (!edge) return;
    const position = facetPosition(mesh, edge.facet);
    this.add({
      code: 'inflow-not-given',
      message: `Fluid enters near ${formatPosition(position)} with no concentration given, so it takes the one that it finds there.`,
      fix: 'Add "concentration" to that side under "flowBoundary".',
      path: ['flowBoundary'],
      position,
    });
  }

  conclude({ least, greatest, worstBalance }: Ledger): Warning[] {
    const { low, high } = this;
    const slack = OVERSHOOT * (high - low) + 1e-6 * Math.abs(high);
    if (this.isBounded && (least < low - slack || greatest > high + slack)) {
      const range = (a: number, b: number): string => `${Number(a.toPrecision(3))} to ${Number(b.toPrecision(3))}`;
      this.add({
        code: 'unresolved-front',
        message: `During the run the concentration ranged from ${range(least, greatest)}, though its data span ${range(low, high)}.`,
        fix: 'Use degree 0 with flux correction, which keeps the bounds, or a finer mesh.',
        path: ['method'],
      });
    }
    if (worstBalance > 1e-3) {
      this.add({
        code: 'mass-not-conserved',
        message: `The solute's account is off by ${(100 * worstBalance).toPrecision(2)}%.`,
        fix: 'Use the conservative convection form.',
        path: ['method', 'convection'],
      });
    }
    return [...this.found.values()];
  }
}

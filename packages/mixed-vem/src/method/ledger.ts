// The account of the solute, which becomes the solution's histories.
import type { PlacedWell } from '../flow/wells.js';
import { dot } from '../spaces/small-matrices.js';
import type { TransportSolver, TransportStep } from '../transport/transport.js';

export class Ledger {
  /** The extremes of the nodal values over all steps. */
  least = Infinity;
  greatest = -Infinity;
  worstBalance = 0;
  private readonly poreVolume: number;
  private readonly initialMass: number;
  private readonly totals = { injected: 0, produced: 0 };
  private readonly increments = { injected: 0, produced: 0 };
  private scale = 0;

  constructor(
    private readonly transport: TransportSolver,
    private readonly wells: readonly PlacedWell[],
    private readonly coefficientsPerCell: number,
    initial: Float64Array,
  ) {
    this.poreVolume = this.massOf(transport.one);
    this.initialMass = this.massOf(initial);
  }

  /** Sums the rates by the rule that stepped the concentration: BDF2 carries a third of the last increment over. */
  add({ entering, leaving }: TransportStep, step: number, carried: number): void {
    const { increments, totals } = this;
    increments.injected = carried * increments.injected + step * entering;
    increments.produced = carried * increments.produced + step * leaving;
    totals.injected += increments.injected;
    totals.produced += increments.produced;
  }

  entry(concentration: Float64Array, projection: Float64Array): Record<string, number> {
    const { poreVolume, initialMass } = this;
    const { lumped, nodeCount } = this.transport;
    const { injected, produced } = this.totals;
    const mass = this.massOf(concentration);
    let minimum = Infinity;
    let maximum = -Infinity;
    let gross = 0;
    for (let i = 0; i < concentration.length; i++) gross += Math.abs(lumped[i] * concentration[i]);
    for (let i = 0; i < nodeCount; i++) {
      minimum = Math.min(minimum, concentration[i]);
      maximum = Math.max(maximum, concentration[i]);
    }
    this.scale = Math.max(this.scale, gross, Math.abs(injected), Math.abs(produced));
    const massBalance = this.scale > 0 ? (mass - initialMass - injected + produced) / this.scale : 0;
    this.least = Math.min(this.least, minimum);
    this.greatest = Math.max(this.greatest, maximum);
    this.worstBalance = Math.max(this.worstBalance, Math.abs(massBalance));
    const resident = poreVolume - initialMass;
    const recovery = resident > 1e-12 * poreVolume ? (mass - initialMass) / resident : 0;
    const entry: Record<string, number> = { mass, injected, produced, massBalance, recovery, minimum, maximum };
    for (const { name, shares } of this.wells) {
      let mean = 0;
      for (const [cell, share] of shares) mean += share * projection[cell * this.coefficientsPerCell];
      entry[`well ${name}`] = mean;
    }
    return entry;
  }

  private massOf(concentration: Float64Array): number {
    return dot(this.transport.lumped, 0, concentration, 0, concentration.length);
  }
}

import type { Rates } from '../flow/rates.js';
import type { StepLoads } from '../transport/problem-data.js';

function total(values: ArrayLike<number> | undefined): number {
  let sum = 0;
  for (let i = 0; values && i < values.length; i++) sum += Math.abs(values[i]);
  return sum;
}

/** Notices a schedule that jumps. BDF2 would be of first order across it, and inject half a step too much or too little. */
export class Switches {
  private values: number[] = [];
  private changes: number[] = [];

  /** To be called once for each time, in order. */
  occurAt({ wellRates, boundary, distributed }: Rates, loads: StepLoads): boolean {
    const others = [boundary, distributed, loads.source, loads.inflow, loads.values, loads.flux];
    const values = [...wellRates, ...others.map(total)];
    const changes = values.map((value, i) => Math.abs(value - (this.values[i] ?? value)));
    const jumps = changes.some((change, i) => change > 10 * this.changes[i] && change > 0.02 * Math.abs(values[i]));
    [this.values, this.changes] = [values, changes];
    return jumps;
  }
}

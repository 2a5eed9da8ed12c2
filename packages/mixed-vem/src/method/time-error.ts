import type { Solution } from '@undula/core';

/** The relative error that each displacement's steps are thought to have caused. */
export const timeErrorOf: WeakMap<Solution, number> = new WeakMap();

/**
 * BDF2 adds a third of the third difference to the error at each step. The second half of a run stands for all of it,
 * since dispersion wipes out the large errors of an abrupt start.
 */
export class TimeError {
  private recent: Float64Array[] = [];
  private sum = 0;

  constructor(
    private readonly areas: Float64Array,
    private readonly duration: number,
  ) {}

  /** `projection` has the coefficients of each cell. */
  add(time: number, projection: Float64Array, restarts: boolean): void {
    this.recent = [projection, ...(restarts ? [] : this.recent.slice(0, 3))];
    if (this.recent.length < 4 || time < this.duration / 2) return;
    const [a, b, c, d] = this.recent;
    const difference = new Float64Array(a.length);
    for (let i = 0; i < a.length; i++) difference[i] = a[i] - d[i] + 3 * (c[i] - b[i]);
    this.sum += (2 * this.norm(difference)) / 3;
  }

  get relative(): number {
    return this.sum / (this.norm(this.recent[0]) || Infinity);
  }

  private norm(coefficients: Float64Array): number {
    const { areas } = this;
    const n = coefficients.length / areas.length;
    let squares = 0;
    for (let cell = 0, at = 0; cell < areas.length; cell++)
      for (let i = 0; i < n; i++, at++) squares += areas[cell] * coefficients[at] ** 2;
    return Math.sqrt(squares);
  }
}

// One level of the Dirac Assisted Tree. Each of its knots has two local solutions that vanish at the neighbouring
// knots: one for the source times the knot's hat function, and one for a Dirac at the knot. At the lowest level they
// are solved on the grid; above, they are linked from those of the level below. Only their end fluxes are kept.
import { type FixedEnds, LOAD, LOWER, ROW, SUM, UPPER } from './rows.js';
import { ABOVE, BELOW, conditionOf, DIAGONAL, DIRAC, SOURCE, solveWindow, WIDTH } from './window.js';

/** The fluxes of a knot: the source's and the Dirac's at the left end, then at the right. */
export const FLUXES = 8;
const RIGHT = 4;

export interface LevelPlan {
  /** The intervals between this level's knots, and between the nodes or knots below. */
  readonly intervals: number;
  readonly intervalsBelow: number;
  /** Set where the level below is the grid. */
  readonly fixed: FixedEnds | undefined;
}

export type LevelArrays = {
  /** The rows of the grid, or the fluxes of the level below. */
  readonly below: Float64Array;
  /** The fluxes on the way up; the strengths of the Diracs on the way down. */
  readonly own: Float64Array;
  /** On the way down, gathers the strengths of the level below, or the solution. */
  readonly result: Float64Array;
};

export class TreeLevel {
  private readonly rows: Float64Array;
  private scratch: Float64Array | undefined;
  private first = 0;
  private size = 0;

  constructor(
    private readonly plan: LevelPlan,
    private readonly arrays: LevelArrays,
  ) {
    const spread = plan.intervals > 0 ? 2 * Math.ceil(plan.intervalsBelow / plan.intervals) : plan.intervalsBelow;
    this.rows = new Float64Array(WIDTH * (spread + 2));
  }

  /** Finds a knot's fluxes. */
  raise(knot: number): void {
    const { rows } = this;
    const { own } = this.arrays;
    this.load(knot);
    solveWindow(rows, this.size);
    for (let side = 0; side < 2; side++) {
      const index = side === 0 ? this.first : this.first + this.size - 1;
      const at = FLUXES * knot + RIGHT * side;
      own.fill(0, at, at + RIGHT);
      if (index === (side === 0 ? 0 : this.plan.intervalsBelow)) continue;
      this.addFluxes(knot, index, side, at);
    }
  }

  /** Adds the part of a knot, whose Dirac's strength is now known, to the result. The root is knot 0 of no intervals. */
  lower(knot: number): void {
    const { rows } = this;
    const { own, result } = this.arrays;
    this.load(knot);
    solveWindow(rows, this.size);
    const re = this.plan.intervals > 0 ? own[2 * knot] : 0;
    const im = this.plan.intervals > 0 ? own[2 * knot + 1] : 0;
    const stride = this.plan.fixed ? 4 : 2;
    for (let i = 0, row = 0, at = stride * this.first; i < this.size; i++, row += WIDTH, at += stride) {
      result[at] += rows[row + SOURCE] + re * rows[row + DIRAC] - im * rows[row + DIRAC + 1];
      result[at + 1] += rows[row + SOURCE + 1] + re * rows[row + DIRAC + 1] + im * rows[row + DIRAC];
    }
  }

  condition(knot: number): number {
    this.load(knot);
    this.scratch ??= new Float64Array(this.rows.length);
    return conditionOf(this.rows, this.size, this.scratch);
  }

  private position(knot: number): number {
    return Math.round((knot * this.plan.intervalsBelow) / this.plan.intervals);
  }

  /** These weights refine a hat function. The thesis's Algorithm 2.1 leaves them out. */
  private hat(knot: number, index: number): number {
    if (this.plan.intervals === 0) return 1;
    const centre = this.position(knot);
    return index === centre ? 1 : 1 - (index - centre) / (this.position(index < centre ? knot - 1 : knot + 1) - centre);
  }

  /** A window that reaches an end of the domain keeps the true condition there. */
  private load(knot: number): void {
    const { rows } = this;
    const { below } = this.arrays;
    const { intervals, intervalsBelow, fixed } = this.plan;
    const first = knot <= 1 ? 0 : this.position(knot - 1) + 1;
    const last = knot >= intervals - 1 ? intervalsBelow : this.position(knot + 1) - 1;
    const centre = intervals > 0 ? this.position(knot) : -1;
    this.first = first;
    this.size = last - first + 1;
    let before = 0;
    let weight = this.hat(knot, first);
    for (let index = first, row = 0; index <= last; index++, row += WIDTH) {
      const after = index < last ? this.hat(knot, index + 1) : 0;
      const isFixed = fixed !== undefined && ((index === 0 && fixed[0]) || (index === intervalsBelow && fixed[1]));
      const at = ROW * index;
      const scale = fixed && !isFixed ? this.rowScale(index) : 1;
      for (let part = 0; part < 2; part++) {
        const one = 1 - part;
        if (fixed) {
          const lower = isFixed ? 0 : below[at + LOWER + part] * scale;
          const upper = isFixed ? 0 : below[at + UPPER + part] * scale;
          rows[row + BELOW + part] = lower;
          rows[row + ABOVE + part] = index < last ? upper : 0;
          rows[row + DIAGONAL + part] = isFixed ? one : below[at + SUM + part] * scale - lower - upper;
          rows[row + SOURCE + part] = weight * below[at + LOAD + part] * scale;
        } else {
          const fromLeft = FLUXES * (index - 1) + RIGHT + part;
          const fromRight = FLUXES * (index + 1) + part;
          rows[row + BELOW + part] = index > first ? below[fromLeft + 2] : 0;
          rows[row + ABOVE + part] = index < last ? below[fromRight + 2] : 0;
          rows[row + DIAGONAL + part] = one;
          rows[row + SOURCE + part] =
            -(index > first ? before * below[fromLeft] : 0) - (index < last ? after * below[fromRight] : 0);
        }
        rows[row + DIRAC + part] = index === centre && !isFixed ? one * scale : 0;
      }
      before = weight;
      weight = after;
    }
  }

  private rowScale(node: number): number {
    const { below } = this.arrays;
    const at = ROW * node;
    return 1 / (Math.abs(below[at]) + Math.abs(below[at + 1]) + Math.abs(below[at + 2]) + Math.abs(below[at + 3]));
  }

  private addFluxes(knot: number, index: number, side: number, at: number): void {
    const { rows } = this;
    const { below, own } = this.arrays;
    const row = WIDTH * (index - this.first);
    const onGrid = side === 0 ? ROW * (index - 1) + UPPER : ROW * (index + 1) + LOWER;
    const from = this.plan.fixed ? onGrid : FLUXES * index + RIGHT * side + 2;
    for (let i = 0; i < 4; i += 2) {
      own[at + i] = below[from] * rows[row + SOURCE + i] - below[from + 1] * rows[row + SOURCE + i + 1];
      own[at + i + 1] = below[from] * rows[row + SOURCE + i + 1] + below[from + 1] * rows[row + SOURCE + i];
    }
    if (this.plan.fixed) return;
    const weight = this.hat(knot, index);
    own[at] += weight * below[from - 2];
    own[at + 1] += weight * below[from - 1];
  }
}

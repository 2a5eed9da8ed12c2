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
  /** Two numbers for each node, in place of the loads of the grid's rows; or none. */
  readonly loads: Float64Array;
};

export class TreeLevel {
  private readonly rows: Float64Array;
  private scratch: Float64Array | undefined;
  /** Node i has its load at `loadStart + i * loadStride`. */
  private readonly loads: Float64Array;
  private readonly loadStart: number;
  private readonly loadStride: number;
  private first = 0;
  private size = 0;
  private center = 0;
  private leftSlope = 0;
  private rightSlope = 0;

  constructor(
    private readonly plan: LevelPlan,
    private readonly arrays: LevelArrays,
  ) {
    const spread = plan.intervals > 0 ? 2 * Math.ceil(plan.intervalsBelow / plan.intervals) : plan.intervalsBelow;
    this.rows = new Float64Array(WIDTH * (spread + 2));
    [this.loads, this.loadStart, this.loadStride] =
      arrays.loads.length > 0 ? [arrays.loads, 0, 2] : [arrays.below, LOAD, ROW];
  }

  /** Finds a knot's fluxes. At an end of the domain they stay zero. */
  raise(knot: number): void {
    const { rows } = this;
    this.load(knot);
    solveWindow(rows, this.size, 2);
    for (let side = 0; side < 2; side++) {
      const index = side === 0 ? this.first : this.first + this.size - 1;
      const at = FLUXES * knot + RIGHT * side;
      if (index !== (side === 0 ? 0 : this.plan.intervalsBelow)) this.writeFluxes(index, side, at);
    }
  }

  /**
   * Adds the part of a knot, whose Dirac's strength is now known, to the result. The root is knot 0 of no intervals.
   * A result that `isZero` is not read: reading fresh memory before writing it takes two page faults.
   */
  lower(knot: number, isZero: boolean): void {
    const { rows } = this;
    const { own, result } = this.arrays;
    this.load(knot);
    if (this.plan.intervals > 0) {
      // The Dirac is real, and in one row.
      const row = WIDTH * (this.center - this.first);
      rows[row + SOURCE] += own[2 * knot] * rows[row + DIRAC];
      rows[row + SOURCE + 1] += own[2 * knot + 1] * rows[row + DIRAC];
    }
    solveWindow(rows, this.size, 1);
    const stride = this.plan.fixed ? 4 : 2;
    for (let i = 0, row = 0, at = stride * this.first; i < this.size; i++, row += WIDTH, at += stride) {
      result[at] = (isZero ? 0 : result[at]) + rows[row + SOURCE];
      result[at + 1] = (isZero ? 0 : result[at + 1]) + rows[row + SOURCE + 1];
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
  private hat(index: number): number {
    return 1 - (index - this.center) * (index < this.center ? this.leftSlope : this.rightSlope);
  }

  /** A window that reaches an end of the domain keeps the true condition there. */
  private load(knot: number): void {
    const { intervals, intervalsBelow, fixed } = this.plan;
    const isRoot = intervals === 0;
    const before = isRoot ? 0 : this.position(knot - 1);
    const after = isRoot ? 0 : this.position(knot + 1);
    this.center = isRoot ? -1 : this.position(knot);
    this.leftSlope = isRoot ? 0 : 1 / (before - this.center);
    this.rightSlope = isRoot ? 0 : 1 / (after - this.center);
    this.first = knot <= 1 ? 0 : before + 1;
    this.size = (knot >= intervals - 1 ? intervalsBelow + 1 : after) - this.first;
    if (fixed) this.loadLocal(fixed);
    else this.loadLinks();
  }

  private loadLocal(fixed: FixedEnds): void {
    const { rows, first, size, center, loads, loadStart, loadStride } = this;
    const { below } = this.arrays;
    for (let index = first, row = 0, at = ROW * first; index < first + size; index++, row += WIDTH, at += ROW) {
      const lowerRe = below[at + LOWER];
      const lowerIm = below[at + LOWER + 1];
      const upperRe = below[at + UPPER];
      const upperIm = below[at + UPPER + 1];
      const scale = 1 / (Math.abs(lowerRe) + Math.abs(lowerIm) + Math.abs(upperRe) + Math.abs(upperIm));
      const weight = this.hat(index) * scale;
      rows[row + BELOW] = lowerRe * scale;
      rows[row + BELOW + 1] = lowerIm * scale;
      rows[row + DIAGONAL] = (below[at + SUM] - lowerRe - upperRe) * scale;
      rows[row + DIAGONAL + 1] = (below[at + SUM + 1] - lowerIm - upperIm) * scale;
      rows[row + ABOVE] = upperRe * scale;
      rows[row + ABOVE + 1] = upperIm * scale;
      rows[row + SOURCE] = loads[loadStart + index * loadStride] * weight;
      rows[row + SOURCE + 1] = loads[loadStart + index * loadStride + 1] * weight;
      rows[row + DIRAC] = index === center ? scale : 0;
      rows[row + DIRAC + 1] = 0;
    }
    rows[WIDTH * (size - 1) + ABOVE] = rows[WIDTH * (size - 1) + ABOVE + 1] = 0;
    if (fixed[0] && first === 0) this.fix(0);
    if (fixed[1] && first + size > this.plan.intervalsBelow) this.fix(first + size - 1);
  }

  private fix(node: number): void {
    const row = WIDTH * (node - this.first);
    this.rows.fill(0, row, row + WIDTH);
    this.rows[row + DIAGONAL] = 1;
    for (let part = 0; part < 2; part++)
      this.rows[row + SOURCE + part] = this.hat(node) * this.loads[this.loadStart + node * this.loadStride + part];
  }

  /** Each Dirac cancels the fluxes that its neighbours leave at its knot. */
  private loadLinks(): void {
    const { rows, first, center } = this;
    const { below } = this.arrays;
    const last = first + this.size - 1;
    for (let index = first, row = 0; index <= last; index++, row += WIDTH) {
      const fromLeft = FLUXES * (index - 1) + RIGHT;
      const fromRight = FLUXES * (index + 1);
      const before = this.hat(index - 1);
      const after = this.hat(index + 1);
      for (let part = 0; part < 2; part++) {
        rows[row + BELOW + part] = index > first ? below[fromLeft + 2 + part] : 0;
        rows[row + ABOVE + part] = index < last ? below[fromRight + 2 + part] : 0;
        rows[row + DIAGONAL + part] = 1 - part;
        rows[row + SOURCE + part] =
          -(index > first ? before * below[fromLeft + part] : 0) - (index < last ? after * below[fromRight + part] : 0);
        rows[row + DIRAC + part] = index === center ? 1 - part : 0;
      }
    }
  }

  private writeFluxes(index: number, side: number, at: number): void {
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
    const weight = this.hat(index);
    own[at] += weight * below[from - 2];
    own[at + 1] += weight * below[from - 1];
  }
}

// Values between the nodes. Near an interface, the nodes beyond it are replaced by the continuation of the near side.
import { blockAxis } from '../grid/block-axis.js';
import { Interpolator } from '../grid/interpolation.js';
import { linesOf } from '../grid/square-grid.js';
import type { Grid } from './grid.js';
import type { Jumps } from './jumps.js';

/** With eight, waves between the nodes would be ten times worse than at them. */
const POINTS = 10;
/** Continuations lose accuracy with distance, so windows that need them are smaller. */
const PATCH = 8;
const MOST_PATCHES = 2 ** 15;

export class Field {
  private readonly whole: Interpolator;
  private readonly local: Interpolator;
  /** 1 at the first node of each cell whose window may hold two zones. */
  private readonly isNear: Uint8Array | null = null;
  private readonly patches = new Map<number, Float64Array>();
  private readonly width: number;

  constructor(
    private readonly grid: Grid,
    private readonly values: Float64Array,
    private readonly jumps: Jumps,
  ) {
    this.width = grid.cells[0] + 1;
    this.whole = new Interpolator(
      linesOf(grid).map((lines) => blockAxis(lines)),
      POINTS,
    );
    const steps = blockAxis(new Float64Array(PATCH).map((_, i) => i));
    this.local = new Interpolator([steps, steps], PATCH);
    if (!jumps.zoneOfNode) return;
    this.isNear = new Uint8Array(values.length / 2);
    for (const node of jumps.irregularNodes()) {
      const [[left, right], [bottom, top]] = [node % this.width, Math.floor(node / this.width)].map((index, axis) => {
        const cells = grid.cells[axis];
        // Windows at a side are one-sided, and reach further.
        return [index < POINTS ? 0 : index - POINTS / 2, index > cells - POINTS ? cells : index + POINTS / 2];
      });
      for (let j = bottom; j <= top; j++) this.isNear.fill(1, j * this.width + left, j * this.width + right + 1);
    }
  }

  /** Writes the value, or the gradient, of the side `zone` at a point. False if no node of that zone is near. */
  read(
    x: number,
    y: number,
    zone: number,
    gradient: boolean,
    into: { re: Float64Array; im: Float64Array },
    at: number,
  ): boolean {
    const { lower, cells, h } = this.grid;
    const s = (x - lower[0]) / h;
    const t = (y - lower[1]) / h;
    const i = Math.max(0, Math.min(cells[0] - 1, Math.floor(s)));
    const j = Math.max(0, Math.min(cells[1] - 1, Math.floor(t)));
    let { whole: interpolator, values } = this;
    let unit = 1;
    if (this.isNear?.[i + this.width * j]) {
      const left = Math.max(0, Math.min(cells[0] + 1 - PATCH, i + 1 - PATCH / 2));
      const bottom = Math.max(0, Math.min(cells[1] + 1 - PATCH, j + 1 - PATCH / 2));
      const patch = this.patch(i, j, left, bottom, zone);
      if (!patch) return false;
      [interpolator, values, unit] = [this.local, patch, h];
      interpolator.moveTo(s - left, t - bottom, gradient ? 1 : 0);
    } else if (this.jumps.zoneOfNode && this.jumps.zoneOfNode[i + this.width * j] !== zone) return false;
    else interpolator.moveTo(x, y, gradient ? 1 : 0);
    if (!gradient) {
      into.re[at] = interpolator.read(values, 0, 0, 2, 0);
      into.im[at] = interpolator.read(values, 0, 0, 2, 1);
    }
    for (let axis = 0; gradient && axis < 2; axis++) {
      into.re[2 * at + axis] = interpolator.read(values, 1 - axis, axis, 2, 0) / unit;
      into.im[2 * at + axis] = interpolator.read(values, 1 - axis, axis, 2, 1) / unit;
    }
    return true;
  }

  /** The window of cell (i, j), continued from its nearest node in the zone. */
  private patch(i: number, j: number, left: number, bottom: number, zone: number): Float64Array | undefined {
    const { width, jumps, values, patches } = this;
    const key = i + width * j + values.length * zone;
    const known = patches.get(key);
    if (known) return known;
    let [fromI, fromJ, least] = [0, 0, Infinity];
    for (let b = bottom; b < bottom + PATCH; b++) {
      for (let a = left; a < left + PATCH; a++) {
        const distance = (a - i - 0.5) ** 2 + (b - j - 0.5) ** 2;
        if (distance < least && jumps.zoneOfNode?.[a + width * b] === zone) [fromI, fromJ, least] = [a, b, distance];
      }
    }
    if (least > 5) return undefined;
    const patch = new Float64Array(2 * PATCH ** 2);
    for (let b = bottom, at = 0; b < bottom + PATCH; b++) {
      for (let a = left; a < left + PATCH; a++) {
        const { re, im } = jumps.between(fromI, fromJ, a, b);
        patch[at++] = values[2 * (a + width * b)] - re;
        patch[at++] = values[2 * (a + width * b) + 1] - im;
      }
    }
    if (patches.size >= MOST_PATCHES) patches.clear();
    patches.set(key, patch);
    return patch;
  }
}

// Values between the nodes. Near an interface, the nodes beyond it are replaced by the continuation of the near side.
import { blockAxis } from '../grid/block-axis.js';
import { Interpolator } from '../grid/interpolation.js';
import { linesOf } from '../grid/square-grid.js';
import { taylorWeights } from '../grid/weights.js';
import type { Grid } from './grid.js';
import type { Jumps } from './jumps.js';

/** With eight, waves between the nodes would be ten times worse than at them. */
const POINTS = 10;
/** Continuations lose accuracy with distance, so windows that need them are smaller. */
const PATCH = 8;
const MOST_PATCHES = 2 ** 15;

/** By the position of a cell in its window: the sizes of the weights and of the error term at its centre. */
const POSITIONS = Array.from({ length: PATCH - 1 }, (_, position) => {
  const nodes = Array.from({ length: PATCH }, (_, n) => n - position - 0.5);
  const error = nodes.reduce((product, node, n) => (product * Math.abs(node)) / (n + 1), 1);
  return { weights: taylorWeights(nodes).subarray(0, PATCH).map(Math.abs), error };
});
/** On the same scale, a continuation over r cells errs by about this times r⁹. */
const CONTINUATION_ERROR = 1e-4;

interface Patch {
  /** Its first node. */
  readonly left: number;
  readonly bottom: number;
  readonly values: Float64Array;
}

export class Field {
  private readonly whole: Interpolator;
  private readonly local: Interpolator;
  /** 1 at the first node of each cell whose window may hold two zones. */
  private readonly isNear: Uint8Array | null = null;
  private readonly patches = new Map<number, Patch>();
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
      const patch = this.patch(i, j, zone);
      if (!patch) return false;
      [interpolator, values, unit] = [this.local, patch.values, h];
      interpolator.moveTo(s - patch.left, t - patch.bottom, gradient ? 1 : 0);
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

  /** The node of the zone that is nearest to cell (i, j). */
  private nearestNode(i: number, j: number, zone: number): number[] | undefined {
    const { cells } = this.grid;
    let nearest: number[] | undefined;
    let least = Infinity;
    for (let b = Math.max(0, j - 1); b <= Math.min(cells[1], j + 2); b++) {
      for (let a = Math.max(0, i - 1); a <= Math.min(cells[0], i + 2); a++) {
        const distance = (a - i - 0.5) ** 2 + (b - j - 0.5) ** 2;
        if (distance < least && this.jumps.zoneOfNode?.[a + this.width * b] === zone)
          [nearest, least] = [[a, b], distance];
      }
    }
    return nearest;
  }

  /** The first node of the window that errs least: it leans away from an interface, beyond which expansions may diverge. */
  private chooseWindow(i: number, j: number, [fromI, fromJ]: number[]): [number, number] {
    const { cells } = this.grid;
    const [firstI, firstJ] = [Math.max(0, i + 2 - PATCH), Math.max(0, j + 2 - PATCH)];
    const [lastI, lastJ] = [Math.min(cells[0], i + PATCH - 1), Math.min(cells[1], j + PATCH - 1)];
    const width = lastI - firstI + 1;
    const risks = new Float64Array(width * (lastJ - firstJ + 1));
    for (let b = firstJ, at = 0; b <= lastJ; b++) {
      for (let a = firstI; a <= lastI; a++) {
        const squared = this.jumps.squaredReach(fromI, fromJ, a, b);
        risks[at++] = CONTINUATION_ERROR * squared * squared * squared * squared * Math.sqrt(squared);
      }
    }
    let best: [number, number] = [firstI, firstJ];
    let least = Infinity;
    for (let bottom = firstJ; bottom + PATCH - 1 <= lastJ; bottom++) {
      for (let left = firstI; left + PATCH - 1 <= lastI; left++) {
        const x = POSITIONS[i - left];
        const y = POSITIONS[j - bottom];
        let error = x.error + y.error;
        for (let b = 0; b < PATCH && error < least; b++) {
          const line = (bottom + b - firstJ) * width + left - firstI;
          for (let a = 0; a < PATCH; a++) error += x.weights[a] * y.weights[b] * risks[line + a];
        }
        if (error < least) [best, least] = [[left, bottom], error];
      }
    }
    return best;
  }

  private patch(i: number, j: number, zone: number): Patch | undefined {
    const { width, jumps, values, patches } = this;
    const key = i + width * j + values.length * zone;
    const known = patches.get(key);
    if (known) return known;
    const from = this.nearestNode(i, j, zone);
    if (!from) return undefined;
    const [left, bottom] = this.chooseWindow(i, j, from);
    const patch = { left, bottom, values: new Float64Array(2 * PATCH ** 2) };
    for (let b = bottom, at = 0; b < bottom + PATCH; b++) {
      for (let a = left; a < left + PATCH; a++) {
        const { re, im } = jumps.between(from[0], from[1], a, b);
        patch.values[at++] = values[2 * (a + width * b)] - re;
        patch.values[at++] = values[2 * (a + width * b) + 1] - im;
      }
    }
    if (patches.size >= MOST_PATCHES) patches.clear();
    patches.set(key, patch);
    return patch;
  }
}

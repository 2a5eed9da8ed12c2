// Piecewise polynomial interpolation of nodal values, which never reaches across the edge of a block.
import { gridInterval } from '@undula/core/method';
import type { BlockAxis } from './block-axis.js';
import { coordinateTolerance } from './square-grid.js';

/** Eight points give values of order 8 and gradients of order 7, so neither limits a scheme of order 6. */
export const INTERPOLATION_POINTS = 8;
const MOST_POINTS = 12;
const FACTORIALS = [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800];

/** The Lagrange weights along one axis, for the value and its first two derivatives. */
class AxisWeights {
  /** The first copy of the window, and its length. */
  first = 0;
  count = 0;
  block = 0;
  readonly weights: Float64Array[] = [0, 1, 2].map(() => new Float64Array(MOST_POINTS));
  private readonly tolerance: number;
  private position = NaN;
  private derivatives = 0;

  constructor(
    private readonly axis: BlockAxis,
    private readonly points: number,
  ) {
    this.tolerance = coordinateTolerance(axis.stops[0], axis.stops[axis.stops.length - 1]);
  }

  moveTo(position: number, toward: number, derivatives: number): void {
    const { stops, starts, nodes, h } = this.axis;
    const block = stops.length > 2 ? gridInterval(stops, position + Math.sign(toward - position) * this.tolerance) : 0;
    // Points often come along grid lines.
    if (position === this.position && block === this.block && derivatives <= this.derivatives) return;
    this.position = position;
    this.derivatives = derivatives;
    const start = starts[block];
    const available = starts[block + 1] - start;
    const n = Math.min(this.points, available);
    const centered = Math.floor((position - nodes[start]) / h + 1 - n / 2);
    const first = start + Math.max(0, Math.min(available - n, centered));
    const t = (position - nodes[first]) / h;
    this.block = block;
    this.first = first;
    this.count = n;

    // The weight of node j is the product of (t - k) over k < j, times that over k > j, times a constant.
    const value = this.weights[0];
    const slope = this.weights[1];
    const curvature = this.weights[2];
    for (let j = 0, p = 1, dp = 0, ddp = 0; j < n; j++) {
      value[j] = p;
      slope[j] = dp;
      curvature[j] = ddp;
      ddp = ddp * (t - j) + 2 * dp;
      dp = dp * (t - j) + p;
      p *= t - j;
    }
    for (let j = n - 1, p = 1, dp = 0, ddp = 0, sign = 1; j >= 0; j--, sign = -sign) {
      const scale = sign / (FACTORIALS[j] * FACTORIALS[n - 1 - j]);
      if (derivatives > 1) curvature[j] = (scale * (curvature[j] * p + 2 * slope[j] * dp + value[j] * ddp)) / (h * h);
      if (derivatives > 0) slope[j] = (scale * (slope[j] * p + value[j] * dp)) / h;
      value[j] *= scale * p;
      ddp = ddp * (t - j) + 2 * dp;
      dp = dp * (t - j) + p;
      p *= t - j;
    }
  }
}

/** Reads arrays over the copies of two axes, x fastest. A block with too few nodes gets a lower degree. */
export class Interpolator {
  private readonly x: AxisWeights;
  private readonly y: AxisWeights;
  private readonly width: number;
  private readonly blocksAcross: number;

  constructor(axes: readonly BlockAxis[], points: number = INTERPOLATION_POINTS) {
    [this.x, this.y] = axes.map((axis) => new AxisWeights(axis, points));
    this.width = axes[0].nodes.length;
    this.blocksAcross = axes[0].stops.length - 1;
  }

  /** The block of the current point, x fastest. */
  get block(): number {
    return this.x.block + this.blocksAcross * this.y.block;
  }

  /** Goes to a point, ready for up to two `derivatives`. On an interface it takes the side of (towardX, towardY). */
  moveTo(x: number, y: number, derivatives: number = 0, towardX: number = Infinity, towardY: number = Infinity): void {
    this.x.moveTo(x, towardX, derivatives);
    this.y.moveTo(y, towardY, derivatives);
  }

  /** Adds `factor` times the weights that the copies of the x axis have in the value. */
  addWeightsAlongX(sums: Float64Array, factor: number): void {
    const { first, count, weights } = this.x;
    for (let i = 0; i < count; i++) sums[first + i] += factor * weights[0][i];
  }

  /** The m-th derivative in x and n-th in y. Interleaved complex values have `stride` 2, and `part` 0 or 1. */
  read(values: Float64Array, m: number = 0, n: number = 0, stride: number = 1, part: number = 0): number {
    const { x, y, width } = this;
    const along = x.weights[m];
    const across = y.weights[n];
    let total = 0;
    for (let j = 0; j < y.count; j++) {
      let sum = 0;
      for (let i = 0, at = ((y.first + j) * width + x.first) * stride + part; i < x.count; i++, at += stride)
        sum += along[i] * values[at];
      total += across[j] * sum;
    }
    return total;
  }
}

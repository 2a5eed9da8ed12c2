// Galerkin integrals of the kernels over two flux panels.
import { type Complex, complexAbs } from '@undula/base';
import { distanceTo, evaluateKernel, kernel, partOf, pointsNeeded, type Segment } from './kernel.js';
import { shapeFunctions, unitGauss } from './panels.js';

/** For test function i on the first panel and trial function j on the second, six numbers from 6 (i (m + 1) + j) on: ∬G, ∬∂G/∂n of the second, and ∬∂G/∂n of the first. */
export type PairIntegrals = Float64Array;

/** The innermost piece of a graded rule is this small, relative to its panel. */
const SMALLEST = 2 ** -30;
const [GRADING, GRADED_PIECES] = [0.3, 26];

function endGap(a: Segment, b: Segment): number {
  return Math.min(distanceTo(a, b.x, b.y), distanceTo(a, b.x + b.length * b.tx, b.y + b.length * b.ty));
}

export class PairIntegrator {
  private readonly size: number;
  private readonly digits: number;
  private readonly wholePanel = new Map<number, Float64Array>();
  private readonly inner: Float64Array;

  constructor(
    private readonly k: Complex,
    private readonly degree: number,
  ) {
    this.size = degree + 1;
    this.digits = Math.min(12, 6 + degree / 2);
    this.inner = new Float64Array(6 * this.size);
  }

  /** A panel with itself: in the distance z of the two points, only one integral is singular. */
  same(length: number): PairIntegrals {
    const { size, degree } = this;
    const result = new Float64Array(6 * size * size);
    const [outer, along] = [unitGauss(degree + 8), unitGauss(size)];
    const [first, second] = [new Float64Array(size), new Float64Array(size)];
    for (let piece = 0, high = 1; piece < GRADED_PIECES; piece++, high *= GRADING) {
      const width = piece === GRADED_PIECES - 1 ? high : high * (1 - GRADING);
      outer.points.forEach((point, p) => {
        const z = high - width * point;
        evaluateKernel(this.k, z * length);
        for (let q = 0; q < size; q++) {
          const weight = length * length * width * outer.weights[p] * (1 - z) * along.weights[q];
          shapeFunctions(degree, (1 - z) * along.points[q], first);
          shapeFunctions(degree, (1 - z) * along.points[q] + z, second);
          for (let i = 0, at = 0; i < size; i++) {
            for (let j = 0; j < size; j++, at += 6) {
              const product = weight * (first[i] * second[j] + first[j] * second[i]);
              result[at] += product * kernel[0];
              result[at + 1] += product * kernel[1];
            }
          }
        }
      });
    }
    return result;
  }

  /** Two panels that touch at most at an end. The longer piece is halved until the two are well apart. */
  apart(a: Segment, b: Segment): PairIntegrals {
    const result = new Float64Array(6 * this.size * this.size);
    const visit = (a0: number, a1: number, b0: number, b1: number): void => {
      const [first, second] = [partOf(a, a0, a1), partOf(b, b0, b1)];
      const longer = Math.max(first.length, second.length);
      const gap = Math.min(endGap(first, second), endGap(second, first));
      const share = Math.max(a1 - a0, b1 - b0);
      if (gap < 0.45 * longer) {
        if (share < SMALLEST) return;
        const [am, bm] = [(a0 + a1) / 2, (b0 + b1) / 2];
        if (first.length === longer) return void [visit(a0, am, b0, b1), visit(am, a1, b0, b1)];
        return void [visit(a0, a1, b0, bm), visit(a0, a1, bm, b1)];
      }
      // A small piece adds little, and sees the shape functions as nearly constant.
      const count = ({ length }: Segment): number =>
        pointsNeeded(
          share < 0.02 ? 1 : this.degree,
          gap / length,
          complexAbs(this.k) * length,
          Math.max(0, this.digits + Math.log10(share)),
        );
      this.addProduct(result, first, this.weighted(count(first), a0, a1), second, this.weighted(count(second), b0, b1));
    };
    visit(0, 1, 0, 1);
    return result;
  }

  /** The shape functions times the weights, at the Gauss points of a part of a panel. */
  private weighted(count: number, from: number, to: number): Float64Array {
    const { size } = this;
    const isWhole = to - from === 1;
    const known = isWhole && this.wholePanel.get(count);
    if (known) return known;
    const { points, weights } = unitGauss(count);
    const table = new Float64Array(count * size);
    for (let p = 0; p < count; p++) {
      shapeFunctions(this.degree, from + (to - from) * points[p], table, p * size);
      for (let i = 0; i < size; i++) table[p * size + i] *= weights[p];
    }
    if (isWhole) this.wholePanel.set(count, table);
    return table;
  }

  private addProduct(result: Float64Array, a: Segment, tests: Float64Array, b: Segment, trials: Float64Array): void {
    const { size, inner, k } = this;
    const outerPoints = unitGauss(tests.length / size).points;
    const innerPoints = unitGauss(trials.length / size).points;
    for (let p = 0; p < outerPoints.length; p++) {
      inner.fill(0);
      for (let q = 0; q < innerPoints.length; q++) {
        const dx = b.x - a.x + innerPoints[q] * b.length * b.tx - outerPoints[p] * a.length * a.tx;
        const dy = b.y - a.y + innerPoints[q] * b.length * b.ty - outerPoints[p] * a.length * a.ty;
        evaluateKernel(k, Math.sqrt(dx * dx + dy * dy));
        const alongSecond = dx * b.ty - dy * b.tx;
        const alongFirst = dy * a.tx - dx * a.ty;
        for (let j = 0, at = 0; j < size; j++, at += 6) {
          const trial = trials[q * size + j];
          inner[at] += trial * kernel[0];
          inner[at + 1] += trial * kernel[1];
          inner[at + 2] += trial * alongSecond * kernel[2];
          inner[at + 3] += trial * alongSecond * kernel[3];
          inner[at + 4] += trial * alongFirst * kernel[2];
          inner[at + 5] += trial * alongFirst * kernel[3];
        }
      }
      for (let i = 0, at = 0; i < size; i++) {
        const test = tests[p * size + i] * a.length * b.length;
        for (let j = 0; j < inner.length; j++) result[at++] += test * inner[j];
      }
    }
  }
}

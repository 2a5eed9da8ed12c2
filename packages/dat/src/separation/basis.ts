// Real orthonormal sines and cosines across the line, and the projection of data on them.
import { gaussLegendre, type Values } from '@undula/functions';
import { DenseMatrix, multiply } from '@undula/linalg';
import { type Geometry, lastOf } from './geometry.js';

const GAUSS_POINTS = 32;
/** The radians of the highest mode that one Gauss rule takes. */
const PHASE_PER_RULE = 32;
const BLOCK_ENTRIES = 2 ** 18;

export class Basis {
  /**
   * On an interval, function j has j + `offset` half waves. On a circle the functions are 1, cos t, sin t, cos 2t, …
   */
  constructor(
    readonly kind: 'sine' | 'cosine' | 'circle',
    readonly count: number,
    readonly low: number,
    readonly length: number,
    readonly offset: number = 0,
  ) {}

  /** The functions that meet the conditions at two sides. */
  static between(isDirichlet: readonly boolean[], count: number, low: number, length: number): Basis {
    const offset = (Number(isDirichlet[0]) + Number(isDirichlet[1])) / 2;
    return new Basis(isDirichlet[0] ? 'sine' : 'cosine', count, low, length, offset);
  }

  /** `modes` counts the distinct frequencies. */
  static across({ kind, across, sides }: Geometry, modes: number): Basis {
    if (kind === 'polar') return new Basis('circle', 2 * modes - 1, 0, 2 * Math.PI);
    return Basis.between(
      sides.map((side) => side.kind === 'dirichlet'),
      modes,
      across[0],
      lastOf(across) - across[0],
    );
  }

  frequency(j: number): number {
    return this.kind === 'circle' ? (j + 1) >> 1 : ((j + this.offset) * Math.PI) / this.length;
  }

  /** Writes the first `count` functions at t, or their derivatives, from `out[at]` on. */
  write(t: number, out: Float64Array, at: number, count: number, derivative: boolean = false): void {
    const isCircle = this.kind === 'circle';
    const unit = isCircle ? 1 : Math.PI / this.length;
    const angle = unit * (t - this.low);
    const stepCos = Math.cos(angle);
    const stepSin = Math.sin(angle);
    const size = Math.sqrt(2 / this.length);
    const first = isCircle ? 1 : this.offset;
    // A quarter turn makes a sine of a cosine, and another its derivative.
    const start = first * angle + (Math.PI / 2) * (Number(derivative) - Number(this.kind === 'sine'));
    let cos = size * Math.cos(start);
    let sin = size * Math.sin(start);
    for (let j = isCircle ? 1 : 0, m = first; j < count; j++, m++) {
      const factor = derivative ? m * unit : 1;
      out[at + j] = factor * cos;
      if (isCircle && ++j < count) out[at + j] = factor * sin;
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    if (this.frequency(0) === 0 && count > 0) out[at] = derivative ? 0 : size * Math.SQRT1_2;
  }

  at(t: number, derivative: boolean = false): Float64Array {
    const values = new Float64Array(this.count);
    this.write(t, values, 0, this.count, derivative);
    return values;
  }

  /** What Green's formula multiplies a side's datum by: Y for a normal derivative, and −∂ₙY for a value. */
  sideWeights(side: number, isDirichlet: boolean): Float64Array {
    return this.at(this.low + side * this.length, isDirichlet).map((value) =>
      isDirichlet && side === 1 ? -value : value,
    );
  }

  /**
   * The coefficients of `functions` functions that are smooth between `breaks`. `sample` gives them at points across,
   * the function running fastest. So it does in the result, which has a row of coefficients for each mode.
   */
  project(breaks: ArrayLike<number>, functions: number, sample: (t: Float64Array) => Values): Values {
    const { count } = this;
    const [points, weights]: number[][] = [[], []];
    for (let panel = 0; panel + 1 < breaks.length; panel++) {
      const width = breaks[panel + 1] - breaks[panel];
      const phase = width * this.frequency(count - 1);
      const parts = Math.max(1, Math.ceil(phase / PHASE_PER_RULE));
      const gauss = gaussLegendre(Math.min(GAUSS_POINTS, Math.ceil(12 + (0.75 * phase) / parts)));
      for (let part = 0; part < parts; part++) {
        for (let q = 0; q < gauss.points.length; q++) {
          points.push(breaks[panel] + (width * (part + (gauss.points[q] + 1) / 2)) / parts);
          weights.push((width * gauss.weights[q]) / (2 * parts));
        }
      }
    }
    const [re, im] = [DenseMatrix.real(functions, count), DenseMatrix.real(functions, count)];
    const block = Math.min(
      points.length,
      Math.max(GAUSS_POINTS, Math.floor(BLOCK_ENTRIES / Math.max(count, functions))),
    );
    const storage = new Float64Array(count * block);
    for (let first = 0; first < points.length; first += block) {
      const t = Float64Array.from(points.slice(first, first + block));
      const table = DenseMatrix.real(count, t.length, storage.subarray(0, count * t.length));
      t.forEach((value, q) => this.write(value, storage, q * count, count));
      const values = sample(t);
      for (const [part, into] of [
        [values.re, re],
        [values.im, im],
      ] as const) {
        if (!part) continue;
        const weighted = part.map((value, i) => value * weights[first + Math.floor(i / functions)]);
        multiply(DenseMatrix.real(functions, t.length, weighted), table, { right: 'transpose', beta: 1, into });
      }
    }
    return { re: re.data, im: im.data };
  }
}

/** Interleaves functions at the same points, as `project` wants them. */
export function interleave(functions: readonly Values[]): Values {
  const length = functions.length * functions[0].re.length;
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  functions.forEach((values, j) => {
    for (let i = 0; i < values.re.length; i++) {
      re[i * functions.length + j] = values.re[i];
      if (values.im) im[i * functions.length + j] = values.im[i];
    }
  });
  return { re, im };
}

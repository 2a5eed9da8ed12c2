/** One term of a filter: `weight` times the entry at `index`. */
export interface Tap {
  readonly index: number;
  readonly weight: number;
}

// Periods per pass, so that all passes over one stretch find it in the first cache.
const STRETCH = 512;

/**
 * y[output + k outputStep] += Σ weight x[index + k inputStep] for k below `count`, for each of several outputs.
 * Taps go four or two at a time, which keeps their weights in registers.
 */
export class StridedSums {
  /** Per pass: the output, the number of taps, and four indices. */
  readonly #passes: Int32Array;
  readonly #weights: Float64Array;
  readonly #count: number;
  readonly #inputStep: number;
  readonly #outputStep: number;

  constructor(
    sums: readonly { readonly output: number; readonly taps: readonly Tap[] }[],
    { count, inputStep, outputStep }: { count: number; inputStep: number; outputStep: number },
  ) {
    const passes: number[] = [];
    const weights: number[] = [];
    for (const { output, taps } of sums) {
      for (let first = 0; first < taps.length; first += 4) {
        passes.push(output, Math.min(4, taps.length - first));
        for (let t = first; t < first + 4; t++) {
          passes.push((taps[t] ?? taps[first]).index);
          weights.push(taps[t]?.weight ?? 0);
        }
      }
    }
    this.#passes = Int32Array.from(passes);
    this.#weights = Float64Array.from(weights);
    this.#count = count;
    this.#inputStep = inputStep;
    this.#outputStep = outputStep;
  }

  add(x: Float64Array, xStart: number, y: Float64Array, yStart: number, width: number): void {
    const xStep = this.#inputStep * width;
    const yStep = this.#outputStep * width;
    if (width > 4) {
      for (let k = 0; k < this.#count; k++) this.#run(x, xStart + k * xStep, 1, y, yStart + k * yStep, 1, width, width);
      return;
    }
    for (let k = 0; k < this.#count; k += STRETCH) {
      const length = Math.min(STRETCH, this.#count - k);
      for (let l = 0; l < width; l++)
        this.#run(x, xStart + k * xStep + l, xStep, y, yStart + k * yStep + l, yStep, length, width);
    }
  }

  #run(
    x: Float64Array,
    xStart: number,
    xStep: number,
    y: Float64Array,
    yStart: number,
    yStep: number,
    length: number,
    width: number,
  ): void {
    const passes = this.#passes;
    const weights = this.#weights;
    for (let p = 0, w = 0; p < passes.length; p += 6, w += 4) {
      let to = (yStart + passes[p] * width) | 0;
      const end = (to + length * yStep) | 0;
      let from = (xStart + passes[p + 2] * width) | 0;
      const second = ((passes[p + 3] - passes[p + 2]) * width) | 0;
      const w0 = weights[w];
      const w1 = weights[w + 1];
      if (passes[p + 1] <= 2) {
        for (; to < end; to = (to + yStep) | 0, from = (from + xStep) | 0)
          y[to] += w0 * x[from] + w1 * x[(from + second) | 0];
        continue;
      }
      const third = ((passes[p + 4] - passes[p + 2]) * width) | 0;
      const fourth = ((passes[p + 5] - passes[p + 2]) * width) | 0;
      const w2 = weights[w + 2];
      const w3 = weights[w + 3];
      for (; to < end; to = (to + yStep) | 0, from = (from + xStep) | 0)
        y[to] +=
          w0 * x[from] + w1 * x[(from + second) | 0] + (w2 * x[(from + third) | 0] + w3 * x[(from + fourth) | 0]);
    }
  }
}

import {
  applyMap,
  applyTransposed,
  kronecker,
  type LinearMap,
  levelwiseProduct,
  Pyramid,
} from '../multilevel/index.js';
import { requireThat } from './options.js';
import { type ThresholdOptions, thresholdDetails } from './threshold.js';

/** Of one application of a `WaveletTransform`. */
export interface WaveletTransformOptions {
  /** Each entry is a real part followed by an imaginary part. */
  readonly complex?: boolean;
  /** Overwritten with the result. It must not be the input. */
  readonly into?: Float64Array;
}

/** Between the coefficients of the finest scaling functions and those of the wavelet basis, coarse to fine, in O(n). */
export class WaveletTransform {
  readonly size: number;
  #levels: Int8Array | undefined;

  /** `listLevels` gives each coefficient's level, and −1 for the coarsest scaling functions, which are of level `from`. */
  /** @internal */
  constructor(
    readonly synthesis: LinearMap,
    readonly dualSynthesis: LinearMap,
    readonly from: number,
    private readonly listLevels: () => Int8Array,
  ) {
    this.size = synthesis.rows;
  }

  /** Of each coefficient: the level of its wavelet, or −1 for a scaling function. In a product, that of the finest factor. */
  get levels(): Int8Array {
    this.#levels ??= this.listLevels();
    return this.#levels;
  }

  forward(x: Float64Array, options?: WaveletTransformOptions): Float64Array {
    return applyTransposed(this.dualSynthesis, x, layout(options));
  }

  inverse(x: Float64Array, options?: WaveletTransformOptions): Float64Array {
    return applyMap(this.synthesis, x, layout(options));
  }

  forwardTransposed(x: Float64Array, options?: WaveletTransformOptions): Float64Array {
    return applyMap(this.dualSynthesis, x, layout(options));
  }

  /** Turns inner products with the scaling functions into those with the wavelets. */
  inverseTransposed(x: Float64Array, options?: WaveletTransformOptions): Float64Array {
    return applyTransposed(this.synthesis, x, layout(options));
  }

  /** The factors 2^(−js) that make the functions a Riesz basis of the Sobolev space of order s. */
  sobolevScales(order: number): Float64Array {
    return Float64Array.from(this.levels, (level) => 2 ** (-order * Math.max(level, this.from)));
  }

  /** A copy without the small details. The coarsest scaling functions always stay. */
  threshold(x: Float64Array, options: ThresholdOptions): Float64Array {
    return thresholdDetails(x, this.levels, options);
  }
}

function layout({ complex = false, into }: WaveletTransformOptions = {}): { width: number; into?: Float64Array } {
  return { width: complex ? 2 : 1, into };
}

export function pyramidTransform(synthesis: Pyramid, dualSynthesis: Pyramid, from: number): WaveletTransform {
  return new WaveletTransform(synthesis, dualSynthesis, from, () => {
    const levels = new Int8Array(synthesis.columns).fill(-1);
    for (const [l, start] of synthesis.starts.entries()) levels.fill(from + l, start, synthesis.starts[l + 1]);
    return levels;
  });
}

/** On a grid whose first axis runs fastest. `levelwise` pairs functions of one level, and `full` those of all levels. */
export function tensorTransform(
  axes: readonly WaveletTransform[],
  kind: 'levelwise' | 'full' = 'levelwise',
): WaveletTransform {
  requireThat(axes.length > 0, [], 'There is no axis.', 'Give one transform per axis.');
  requireThat(
    kind === 'levelwise' || kind === 'full',
    ['kind'],
    `"${kind}" is unknown.`,
    'Give "levelwise" or "full".',
  );
  const from = Math.max(...axes.map((axis) => axis.from));
  const [primal, dual] = [axes.map(({ synthesis }) => synthesis), axes.map(({ dualSynthesis }) => dualSynthesis)];
  if (kind === 'levelwise') {
    const nested = primal.every((map) => map instanceof Pyramid);
    requireThat(nested, ['kind'], 'A full product has no levels to pair.', 'Give all the axes in one call.');
    return pyramidTransform(levelwiseProduct(primal as Pyramid[]), levelwiseProduct(dual as Pyramid[]), from);
  }
  const outer = (fast: Int8Array, slow: Int8Array): Int8Array =>
    new Int8Array(fast.length * slow.length).map((_, i) =>
      Math.max(fast[i % fast.length], slow[Math.floor(i / fast.length)]),
    );
  return new WaveletTransform(kronecker(primal), kronecker(dual), from, () =>
    axes.map(({ levels }) => levels).reduce(outer),
  );
}

/** The values of all functions of a basis at one point, then their derivatives along each axis, `size` apart. */
export interface BasisValues {
  readonly re: Float64Array;
  /** A real basis leaves this alone. */
  readonly im: Float64Array;
}

/** Solutions of Δu + k²u = 0 around the origin. */
export interface WaveBasis {
  readonly dimension: number;
  readonly size: number;
  readonly complex: boolean;
  /** Coordinates beyond the dimension are ignored. Without `gradient`, only the values are written. */
  evaluate(x: number, y: number, z: number, gradient: boolean, out: BasisValues): void;
  /** @internal A faster way to the value of one combination: it adds that to the first two numbers of `out`. */
  addCombination?(x: number, y: number, coefficients: Float64Array, out: Float64Array): void;
}

/** Room for the values and gradients of a basis at one point. */
export function basisValues({ size, dimension }: Pick<WaveBasis, 'size' | 'dimension'>): BasisValues {
  return { re: new Float64Array(size * (dimension + 1)), im: new Float64Array(size * (dimension + 1)) };
}

let shared: BasisValues | undefined;

/** Room for any basis, valid until the next call. */
export function sharedBasisValues(basis: WaveBasis): BasisValues {
  if (!shared || shared.re.length < basis.size * (basis.dimension + 1))
    shared = basisValues({ size: 2 * basis.size, dimension: 3 });
  return shared;
}

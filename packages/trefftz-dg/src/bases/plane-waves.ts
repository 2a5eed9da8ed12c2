import { type Complex, complexAbs, toComplex } from '@undula/base';
import type { BasisValues, WaveBasis } from './basis.js';
import { type BasisShape, basisSize } from './fourier-bessel.js';

/** exp(i κ·x − shift) for complex vectors κ with κ·κ = k². */
class ExponentialBasis implements WaveBasis {
  readonly complex = true;
  readonly size: number;

  constructor(
    readonly dimension: number,
    /** Three entries for each wave. */
    private readonly kappaRe: Float64Array,
    private readonly kappaIm: Float64Array,
    private readonly shifts: Float64Array,
  ) {
    this.size = shifts.length;
  }

  evaluate(x: number, givenY: number, givenZ: number, gradient: boolean, { re, im }: BasisValues): void {
    const { dimension, size, kappaRe, kappaIm, shifts } = this;
    const y = dimension > 1 ? givenY : 0;
    const z = dimension > 2 ? givenZ : 0;
    for (let j = 0, at = 0; j < size; j++, at += 3) {
      const phase = kappaRe[at] * x + kappaRe[at + 1] * y + kappaRe[at + 2] * z;
      const decay = kappaIm[at] * x + kappaIm[at + 1] * y + kappaIm[at + 2] * z + shifts[j];
      const modulus = decay === 0 ? 1 : Math.exp(-decay);
      const cos = modulus * Math.cos(phase);
      const sin = modulus * Math.sin(phase);
      re[j] = cos;
      im[j] = sin;
      if (!gradient) continue;
      for (let axis = 0, to = size + j; axis < dimension; axis++, to += size) {
        re[to] = -kappaRe[at + axis] * sin - kappaIm[at + axis] * cos;
        im[to] = kappaRe[at + axis] * cos - kappaIm[at + axis] * sin;
      }
    }
  }
}

interface Direction {
  readonly re: readonly number[];
  readonly im?: readonly number[];
}

/** Each wave is scaled to at most 1 within the radius. */
export function exponentials(
  dimension: number,
  k: Complex,
  radius: number,
  directions: readonly Direction[],
): WaveBasis {
  const [kappaRe, kappaIm] = [new Float64Array(3 * directions.length), new Float64Array(3 * directions.length)];
  const shifts = Float64Array.from(directions, ({ re, im }, j) => {
    for (let axis = 0; axis < dimension; axis++) {
      kappaRe[3 * j + axis] = k.re * re[axis] - k.im * (im?.[axis] ?? 0);
      kappaIm[3 * j + axis] = k.im * re[axis] + k.re * (im?.[axis] ?? 0);
    }
    return radius * Math.hypot(kappaIm[3 * j], kappaIm[3 * j + 1], kappaIm[3 * j + 2]);
  });
  return new ExponentialBasis(dimension, kappaRe, kappaIm, shifts);
}

/** Evenly spread unit vectors: equal angles from `rotation` on in 2D, Fibonacci points in 3D, both ways in 1D. */
export function evenDirections(dimension: number, count: number, rotation: number = 0): number[][] {
  if (dimension === 1) return [[1], [-1]];
  return Array.from({ length: count }, (_, j) => {
    const angle = rotation + (dimension === 2 ? (2 * Math.PI * j) / count : j * Math.PI * (3 - Math.sqrt(5)));
    if (dimension === 2) return [Math.cos(angle), Math.sin(angle)];
    const height = 1 - (2 * j + 1) / count;
    const ring = Math.sqrt(1 - height * height);
    return [ring * Math.cos(angle), ring * Math.sin(angle), height];
  });
}

/** exp(ik d·x) for each unit vector d. */
export function planeWaveBasis(
  shape: Omit<BasisShape, 'degree'>,
  directions: readonly (readonly number[])[],
): WaveBasis {
  return exponentials(
    shape.dimension,
    toComplex(shape.wavenumber),
    shape.radius,
    directions.map((re) => ({ re })),
  );
}

/**
 * Propagating and evanescent waves in 2D, d = (cos(φ + iζ), sin(φ + iζ)): twice as many as the degree asks for, to be
 * filtered. They reach the high orders that propagating waves lose to rounding, which matters near singularities.
 */
export function evanescentBasis({ wavenumber, radius, degree }: BasisShape, rotation: number = 0): WaveBasis {
  const k = toComplex(wavenumber);
  const count = 2 * (2 * degree + 1);
  const directions = Array.from({ length: count }, (_, j) => {
    const s = (2 * j + 1) / count - 1;
    const phi = rotation + Math.PI * j * (Math.sqrt(5) - 1);
    const zeta = Math.sign(s) * Math.acosh(Math.max(1, (Math.abs(s) * degree) / (complexAbs(k) * radius)));
    const [cos, sin, cosh, sinh] = [Math.cos(phi), Math.sin(phi), Math.cosh(zeta), Math.sinh(zeta)];
    return { re: [cos * cosh, sin * cosh], im: [-sin * sinh, cos * sinh] };
  });
  return exponentials(2, k, radius, directions);
}

/** The directions of plane waves: those given, or as many as the degree stands for. */
export function unitDirections(
  { dimension, degree }: Pick<BasisShape, 'dimension' | 'degree'>,
  directions: number | readonly (readonly number[])[] | undefined,
  rotation: number,
): number[][] {
  if (typeof directions === 'object')
    return directions.map((direction) => direction.map((value) => value / Math.hypot(...direction)));
  return evenDirections(dimension, directions ?? basisSize(dimension, degree), rotation);
}

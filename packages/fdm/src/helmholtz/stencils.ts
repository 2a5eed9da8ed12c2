// Nine-point stencils for Δu + k²u on square cells, in the interior, on sides and at corners.
import {
  type Complex,
  complex,
  complexAbs,
  complexAdd as add,
  complexDivide as divide,
  complexMultiply as multiply,
  complexScale as scale,
  complexSubtract as subtract,
} from '@undula/base';
import { type PrintedEnd, publishedQuadrant, type Quadrant } from './published.js';

/** A side with ∂ₙu + αu = g. `robin` is αh. */
export interface End {
  readonly kind: 'dirichlet' | 'neumann' | 'impedance' | 'robin';
  readonly robin: Complex;
}

/** c₀ + c₁t + c₂t². */
type Quadratic = readonly [Complex, Complex, Complex];

const ZERO = complex(0);
const ONE = complex(1);
/** Enough for power series in kh up to 2π. */
const TERMS = 28;

/** Jₙ(z) n! / (z/2)ⁿ, from z². */
function scaledBessel(n: number, squared: Complex): Complex {
  let sum = ONE;
  for (let k = TERMS; k > 0; k--) sum = add(ONE, scale(multiply(sum, squared), -0.25 / (k * (n + k))));
  return sum;
}

/** The truncation error of a plane wave has no term in 1 or cos 4θ, which all but minimises its mean square. */
function besselQuadrant(z2: Complex): Quadrant {
  const diagonal = scale(z2, 2);
  const edge = scale(divide(scaledBessel(4, diagonal), scaledBessel(4, z2)), 2);
  const center = scale(add(scale(multiply(edge, scaledBessel(0, z2)), 2), scaledBessel(0, diagonal)), -1);
  return { c00: center, c10: edge, c01: edge, c11: ONE };
}

/**
 * The waves that meet both conditions are φ_a(ξ, x) φ_b(η, y), with φ_a = cos ξx + a sin(ξx)/ξ and ξ², η² = z²/2 ∓ t.
 * The stencil is exact for the three with t³ = 3z⁴t/16, the Chebyshev points of the travelling ones. Arithmetic modulo
 * that cubic stays accurate as the three merge at z = 0.
 */
function robinQuadrant(z2: Complex, a: Complex, b: Complex): Quadrant {
  const cube = scale(multiply(z2, z2), 3 / 16);
  const times = (p: Quadratic, q: Quadratic): Quadratic => {
    const term = (n: number): Complex =>
      p.reduce((sum, value, i) => (n - i >= 0 && n - i < 3 ? add(sum, multiply(value, q[n - i])) : sum), ZERO);
    return [term(0), add(term(1), multiply(cube, term(3))), add(term(2), multiply(cube, term(4)))];
  };
  const wave = (robin: Complex, sign: number): Quadratic => {
    let sum: Quadratic = [ZERO, ZERO, ZERO];
    for (let n = TERMS; n >= 0; n--) {
      const factor = -1 / ((2 * n + 1) * (2 * n + 2));
      const [first, ...rest] = times(sum, [scale(z2, factor / 2), complex(sign * factor), ZERO]);
      sum = [add(first, add(ONE, scale(robin, 1 / (2 * n + 1)))), ...rest];
    }
    return sum;
  };
  const [x, y] = [wave(a, -1), wave(b, 1)];
  const both = times(x, y);
  const cross = (p: Quadratic, q: Quadratic): Complex => subtract(multiply(p[1], q[2]), multiply(p[2], q[1]));
  const c10 = divide(cross(y, both), cross(x, y));
  const c01 = divide(cross(both, x), cross(x, y));
  return { c00: scale(add(add(multiply(c10, x[0]), multiply(c01, y[0])), both[0]), -1), c10, c01, c11: ONE };
}

/** The stencil of a node that has these sides behind it, along x and along y. */
export function quadrant(z: Complex, x: End | undefined, y: End | undefined, published: boolean): Quadrant {
  if (published && x?.kind !== 'robin' && y?.kind !== 'robin')
    return publishedQuadrant(z, (x?.kind ?? 'interior') as PrintedEnd, (y?.kind ?? 'interior') as PrintedEnd);
  const [a, b] = [x?.robin ?? ZERO, y?.robin ?? ZERO];
  const z2 = multiply(z, z);
  return complexAbs(a) + complexAbs(b) === 0 ? besselQuadrant(z2) : robinQuadrant(z2, a, b);
}

/** Along an axis a node is first, inside or last. */
export type Place = 0 | 1 | 2;

/** A side takes its mirror image's share, so that a Neumann side is the folded interior stencil. */
const SHARES = [
  [0, 2, 2],
  [1, 2, 1],
  [2, 2, 0],
];

/** The factors of the nodes (−1, −1), (0, −1), …, (1, 1), each as its real and imaginary part. */
export function unfold({ c00, c10, c01, c11 }: Quadrant, placeX: Place, placeY: Place): Float64Array {
  const values = [c11, c01, c11, c10, c00, c10, c11, c01, c11];
  return Float64Array.from(
    values.flatMap(({ re, im }, at) => {
      const share = SHARES[placeX][at % 3] * SHARES[placeY][Math.floor(at / 3)];
      return [share * re, share * im];
    }),
  );
}

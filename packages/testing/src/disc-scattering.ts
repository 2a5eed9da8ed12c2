import {
  type Complex,
  complex,
  complexAdd,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
} from '@undula/base';
import { besselJSequence, hankel1Sequence } from '@undula/functions';

/** An `admittance` Y means ∂u/∂r + iYu = 0. A penetrable disc lies in a medium of density 1. */
export type DiscObstacle =
  'soft' | 'hard' | { readonly admittance: number } | { readonly wavenumber: number; readonly density: number };

/** The series solution for a plane wave that strikes a disc. */
export interface DiscScattering {
  /** The total field. It can serve as a problem's `exact`. */
  total(point: { readonly x: number; readonly y: number }): Complex;
  /** F in u_s ~ F e^{ikr}/√r. */
  farField(angle: number): Complex;
}

type Sequence = (n: number) => Complex;

const POWERS_OF_I: readonly Complex[] = [
  { re: 1, im: 0 },
  { re: 0, im: 1 },
  { re: -1, im: 0 },
  { re: 0, im: -1 },
];

function bessel(x: number, count: number): Sequence {
  const values = new Float64Array(count + 1);
  besselJSequence(x, values);
  return (n) => complex(values[n]);
}

function hankel(x: number, count: number): Sequence {
  const values = new Float64Array(2 * count + 2);
  hankel1Sequence(x, 0, values);
  return (n) => complex(values[2 * n], values[2 * n + 1]);
}

/** d/dr of f_n(kr) at r = 1. */
function slope(f: Sequence, k: number, n: number): Complex {
  return complexAdd(complexScale(f(n), n), complexScale(f(n + 1), -k));
}

/** Mie's series for the wave e^{ikx} and the unit disc about the origin. */
export function discScattering(k: number, obstacle: DiscObstacle): DiscScattering {
  const medium = typeof obstacle === 'object' && 'wavenumber' in obstacle ? obstacle : undefined;
  const fastest = Math.max(k, medium?.wavenumber ?? 0);
  const count = Math.ceil(fastest + 12 * Math.cbrt(fastest) + 6);
  const [regular, outgoing, inner] = [bessel(k, count), hankel(k, count), bessel(medium?.wavenumber ?? k, count)];
  // Mode n meets p ∂u/∂r + qu = 0 at r = 1.
  const relation = (n: number): [Complex, Complex] => {
    if (medium) return [inner(n), complexScale(slope(inner, medium.wavenumber, n), -1 / medium.density)];
    if (obstacle === 'soft') return [complex(0), complex(1)];
    return [complex(1), complex(0, typeof obstacle === 'object' && 'admittance' in obstacle ? obstacle.admittance : 0)];
  };
  const outside = Array.from({ length: count }, (_, n) => {
    const [p, q] = relation(n);
    const residual = (f: Sequence): Complex => complexAdd(complexMultiply(p, slope(f, k, n)), complexMultiply(q, f(n)));
    return complexScale(complexDivide(residual(regular), residual(outgoing)), -1);
  });
  const inside = outside.map((c, n) =>
    complexDivide(complexAdd(regular(n), complexMultiply(c, outgoing(n))), inner(n)),
  );
  const series = (coefficients: readonly Complex[], term: Sequence, angle: number): Complex =>
    coefficients.reduce(
      (total, c, n) =>
        complexAdd(total, complexScale(complexMultiply(c, term(n)), (n > 0 ? 2 : 1) * Math.cos(n * angle))),
      complex(0),
    );
  const turned =
    (f: Sequence): Sequence =>
    (n) =>
      complexMultiply(POWERS_OF_I[n % 4], f(n));
  return {
    total({ x, y }) {
      const [r, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
      if (medium && r < 1) return series(inside, turned(bessel(medium.wavenumber * r, count)), angle);
      return complexAdd(
        complex(Math.cos(k * x), Math.sin(k * x)),
        series(outside, turned(hankel(k * r, count)), angle),
      );
    },
    farField: (angle) => series(outside, () => complexSqrt(complex(0, -2 / (Math.PI * k))), angle),
  };
}

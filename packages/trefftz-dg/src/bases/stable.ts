import { type Complex, complex, complexAbs, complexExp, complexMultiply, complexScale, toComplex } from '@undula/base';
import { type BasisValues, basisValues, type WaveBasis } from './basis.js';
import { type BasisShape, fourierBesselBasis } from './fourier-bessel.js';

interface Term {
  readonly target: number;
  readonly source: number;
  readonly weight: Complex;
}

/** The terms of function n: the sum over l ≡ n mod p of i^|l| J_|l|(kr) e^{il(θ − rotation)}, over its leading factor. */
function* aliasedTerms(n: number, degree: number, highest: number, kR: Complex, rotation: number): Generator<Term> {
  const count = 2 * degree + 1;
  let factor = complex(1);
  for (let order = Math.abs(n); order <= highest; order++) {
    for (const l of order === 0 ? [0] : [order, -order]) {
      if ((l - n) % count !== 0) continue;
      const weight = complexMultiply(factor, complexExp(complex(0, -l * rotation)));
      yield { target: n + degree, source: Math.max(0, 2 * order - 1), weight };
      if (l !== 0)
        yield { target: n + degree, source: 2 * order, weight: complexMultiply(weight, complex(0, Math.sign(l))) };
    }
    factor = complexMultiply(factor, complexScale({ re: -kR.im, im: kR.re }, 0.5 / (order + 1)));
  }
}

/**
 * The span of 2q + 1 evenly spread plane waves in 2D, in the basis (4.19) of Gittelson, Hiptmair and Perugia, which stays
 * independent as kR → 0. The Jacobi-Anger expansion gives it without cancellation.
 */
export function stableBasis(shape: BasisShape, rotation: number = 0): WaveBasis {
  const { degree, radius } = shape;
  const kR = complexScale(toComplex(shape.wavenumber), radius);
  let highest = Math.max(degree, Math.ceil(complexAbs(kR)));
  for (let tail = 1; tail > 1e-17;) tail *= complexAbs(kR) / (2 * ++highest);
  const circular = fourierBesselBasis({ ...shape, degree: highest });
  const size = 2 * degree + 1;
  const terms = Array.from({ length: size }, (_, j) => [
    ...aliasedTerms(j - degree, degree, highest, kR, rotation),
  ]).flat();
  const inner = basisValues(circular);
  return {
    dimension: 2,
    size,
    complex: true,
    evaluate(x: number, y: number, _z: number, gradient: boolean, { re, im }: BasisValues): void {
      circular.evaluate(x, y, 0, gradient, inner);
      const parts = gradient ? 3 : 1;
      re.fill(0, 0, parts * size);
      im.fill(0, 0, parts * size);
      for (const { target, source, weight } of terms) {
        for (let part = 0; part < parts; part++) {
          const from = part * circular.size + source;
          re[part * size + target] += weight.re * inner.re[from] - weight.im * inner.im[from];
          im[part * size + target] += weight.re * inner.im[from] + weight.im * inner.re[from];
        }
      }
    },
  };
}

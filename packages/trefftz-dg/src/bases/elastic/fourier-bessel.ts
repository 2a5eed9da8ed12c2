// With ξ = x/R, a harmonic polynomial H of degree l, V the harmonic part of ξH, and [H]_k the scalar wave S_ν(kr) H:
//   the P wave  L = [∇H]_P − (k_P R)² [V]_P/(2l + d),   with ∇·L = −(k_P R)² [H]_P,
//   the S wave  N = [∇H]_S + (k_S R)² [V]_S · l/((l + d − 2)(2l + d)),
// and in 3D the S wave M = [ξ × ∇H]_S. L and N both tend to ∇H as kR → 0, so L is replaced by D = (N − L)/(k_S R)².
// N, M and D tend to the solutions of the static equation of degree l − 1, l and l + 1, for any Poisson's ratio.
import { complex, complexAdd, complexMultiply, complexScale } from '@undula/base';
import { fourierBesselBasis } from '../fourier-bessel.js';
import { ElasticBasis, type ElasticShape, Terms } from './basis.js';
import { type Combination, Ladder } from './ladder.js';
import { WavePair } from './wave-pair.js';

/** A harmonic polynomial's place, and by axis its vectors ∇H, V and ξ × ∇H. */
interface Vectors {
  readonly place: number;
  readonly gradient: readonly Combination[];
  readonly raised: readonly Combination[];
  readonly turned: readonly Combination[];
}

const known: Vectors[][] = [];

function vectorsOfDegree(dimension: number, l: number): Vectors[] {
  const ladder = new Ladder(dimension);
  const axes = [0, 1, 2].slice(0, dimension);
  return (known[2 * l + dimension - 2] ??= ladder.ofDegree(l).map((harmonic) => ({
    place: ladder.place(harmonic),
    gradient: axes.map((axis) => ladder.combine(ladder.lower(harmonic, axis))),
    raised: axes.map((axis) => ladder.combine(ladder.raise(harmonic, axis))),
    turned: dimension === 3 ? axes.map((axis) => ladder.combine(ladder.turn(harmonic, axis))) : [],
  })));
}

/** cos kx and (sin kx)/(kR). */
function lineBasis({ kP, radius }: ElasticShape): ElasticBasis {
  const terms = new Terms();
  terms.add(0, 0, 1);
  terms.add(1, 1, complexMultiply(kP, kP), -radius);
  terms.next();
  terms.add(0, 1, 1);
  terms.add(1, 0, 1 / radius);
  terms.next();
  return new ElasticBasis(fourierBesselBasis({ dimension: 1, wavenumber: kP, radius, degree: 1 }), terms);
}

/**
 * Circular or spherical P and S waves. With both degrees q there are 2(2q + 1) in 2D and 3(q + 1)² in 3D, which follow
 * any solution to order q + 1, and stay independent at every frequency.
 */
export function elasticFourierBesselBasis(shape: ElasticShape, pDegree: number, sDegree: number): ElasticBasis {
  const { dimension, kS, radius } = shape;
  if (dimension === 1) return lineBasis(shape);
  const scalars = new WavePair(shape, Math.max(sDegree + 2, pDegree), pDegree);
  const { offset, ratio } = scalars;
  const zSquared = complexScale(complexMultiply(kS, kS), radius * radius);
  // [H]_P = [H]_S − (k_S R)² × the difference.
  const pSquared = complexMultiply(ratio, zSquared);
  const terms = new Terms();
  const add = (vector: readonly Combination[], start: number, factor: Parameters<Terms['add']>[2], scale = 1): void => {
    vector.forEach((combination, axis) => {
      for (const [place, weight] of combination) terms.add(axis, start + place, factor, scale * weight);
    });
  };
  if (dimension === 2) {
    add([[[2, -1]], [[1, 1]]], 0, 1);
    terms.next();
  }
  for (let l = 0; l <= Math.max(sDegree + 1, pDegree - 1); l++) {
    const pWeight = 1 / (2 * l + dimension);
    const sWeight = l === 0 ? 0 : (l * pWeight) / (l + dimension - 2);
    for (const { place, gradient, raised, turned } of vectorsOfDegree(dimension, l)) {
      if (l > 0 && l <= sDegree + 1) {
        add(gradient, 0, 1);
        add(raised, 0, zSquared, sWeight);
        terms.next();
      }
      if (l > 0 && l <= sDegree && dimension === 3) {
        add(turned, 0, 1);
        terms.next();
      }
      if (l >= pDegree) continue;
      add(gradient, offset, 1);
      add(raised, 0, complexAdd(complex(sWeight), complexScale(ratio, pWeight)));
      add(raised, offset, pSquared, -pWeight);
      terms.add(dimension, place, ratio, 1 / radius);
      terms.add(dimension, offset + place, pSquared, -1 / radius);
      terms.next();
    }
  }
  return new ElasticBasis(scalars, terms);
}

// The two series of the solution: a lifting for the data on the Dirichlet or Neumann sides, and the modes between those
// sides for what is then left on the other two.
import { type Complex, complex, complexAbs, complexMultiply } from '@undula/base';
import type { Values } from '@undula/functions';
import { Basis } from '../separation/basis.js';
import { entryOf, valuesFrom } from '../separation/sample.js';
import { type Wave, waveFactor, waveOnSide } from './corner-waves.js';
import { Profile, squaredRate } from './profile.js';
import type { Rectangle, SidePair } from './rectangle.js';

/** The sum of profile j in one coordinate times function j of the basis in the other. */
export interface ModalSeries {
  readonly basis: Basis;
  readonly profiles: readonly Profile[];
}

export function modeBasis({ pairs }: Rectangle, count: number): Basis {
  return Basis.between(
    pairs[1].operators.map(({ slope }) => slope === 0),
    count,
    0,
    pairs[1].distance,
  );
}

/** The coefficients of the two data of a pair, less the waves' share. */
export function projectPair(rectangle: Rectangle, pair: number, basis: Basis, waves: readonly Wave[]): Values {
  const { breaks, datum } = rectangle.pairs[pair];
  const length = rectangle.pairs[1 - pair].distance;
  const onSides = [0, 1].map((side) => waves.map((wave) => waveOnSide(rectangle, wave, pair, side)));
  // The rule must also follow the waves, where the basis is too short to see to that.
  const rate = Math.max(0, ...waves.map(({ rates }) => complexAbs(rates[1 - pair])));
  const parts = rate > basis.frequency(basis.count - 1) ? Math.ceil((rate * length) / 4) : 1;
  const lines = Float64Array.from([
    ...breaks,
    ...Array.from({ length: parts - 1 }, (_, i) => (length * (i + 1)) / parts),
  ]).sort();
  return basis.project(lines, 2, (x) => {
    let factors: Complex[] = [];
    return valuesFrom(2 * x.length, (i) => {
      if (i % 2 === 0) factors = waves.map((wave) => waveFactor(wave, 1 - pair, x[i >> 1]));
      let { re, im } = datum(i % 2, x[i >> 1]);
      for (let j = 0, weights = onSides[i % 2]; j < factors.length; j++) {
        re -= factors[j].re * weights[j].re - factors[j].im * weights[j].im;
        im -= factors[j].re * weights[j].im + factors[j].im * weights[j].re;
      }
      return { re, im };
    });
  });
}

export function seriesFor(
  wavenumber: Complex,
  { distance, operators }: SidePair,
  basis: Basis,
  data: Values,
): ModalSeries {
  const profileOf = (j: number): Profile =>
    new Profile(squaredRate(wavenumber, basis.frequency(j)), distance, operators, [
      entryOf(data, 2 * j),
      entryOf(data, 2 * j + 1),
    ]);
  return { basis, profiles: Array.from({ length: basis.count }, (_, j) => profileOf(j)) };
}

/** Offsets and stretches of the lifting's cosines, the fastest to converge first. */
const FAMILIES: readonly (readonly [number, number])[] = [
  [0, 1],
  [0.5, 1],
  [0.5, 1.0731],
  [0.5, 1.1947],
];
/** A lifting closer to a resonance between its two sides loses too many digits. */
const SAFE_DISTANCE = 1e-4;

/** Cosines for which the lifting does not resonate. Stretched ones see the data continued by zero. */
export function liftingBasis({ wavenumber, pairs }: Rectangle, count: number): Basis {
  const { distance: width, operators } = pairs[1];
  const isFree = operators.every(({ slope }) => slope === 1);
  const candidates = FAMILIES.map(([offset, stretch]) => {
    const basis = new Basis('cosine', count, 0, stretch * pairs[0].distance, offset);
    let distance = SAFE_DISTANCE;
    for (let n = 0; n === 0 || basis.frequency(n - 1) <= wavenumber.re; n++) {
      const squared = squaredRate(wavenumber, basis.frequency(n));
      const profile = new Profile(squared, width, operators, [complex(0), complex(0)]);
      distance = Math.min(distance, profile.distance, isFree ? complexAbs(squared) * width ** 2 : 1);
    }
    return { basis, distance };
  });
  return candidates.reduce((best, candidate) => (candidate.distance > best.distance ? candidate : best)).basis;
}

/** Takes the lifting's traces off the coefficients of the ends' data. Green's formula gives them in closed form. */
export function subtractLifting(
  { wavenumber, pairs }: Rectangle,
  lifting: Basis,
  sideData: Values,
  modes: Basis,
  endData: Values,
): Values {
  const [re, im] = [endData.re.slice(), endData.im?.slice() ?? new Float64Array(endData.re.length)];
  const weights = pairs[1].operators.map(({ slope }, side) => modes.sideWeights(side, slope === 0));
  const onEnds = pairs[0].operators.map(({ value, slope }, end) => {
    const [values, slopes] = [false, true].map((derivative) => lifting.at(end * pairs[0].distance, derivative));
    return (n: number): Complex =>
      complex(value.re * values[n] + slope * (2 * end - 1) * slopes[n], value.im * values[n]);
  });
  // For each n: both ends' operators times both sides' data.
  const products = new Float64Array(8 * lifting.count);
  const rates = new Float64Array(lifting.count);
  for (let n = 0; n < lifting.count; n++) {
    rates[n] = squaredRate(wavenumber, lifting.frequency(n)).re;
    for (let i = 0; i < 4; i++)
      ({ re: products[8 * n + 2 * i], im: products[8 * n + 2 * i + 1] } = complexMultiply(
        onEnds[i >> 1](n),
        entryOf(sideData, 2 * n + (i & 1)),
      ));
  }
  const loss = 2 * wavenumber.re * wavenumber.im;
  for (let j = 0; j < modes.count; j++) {
    const squared = modes.frequency(j) ** 2;
    const [first, second] = [weights[0][j], weights[1][j]];
    for (let end = 0; end < 2; end++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let n = 0, at = 4 * end; n < lifting.count; n++, at += 8) {
        const gap = squared - rates[n];
        const factor = 1 / (gap * gap + loss * loss);
        const termRe = first * products[at] + second * products[at + 2];
        const termIm = first * products[at + 1] + second * products[at + 3];
        sumRe += (termRe * gap - termIm * loss) * factor;
        sumIm += (termIm * gap + termRe * loss) * factor;
      }
      re[2 * j + end] -= sumRe;
      im[2 * j + end] -= sumIm;
    }
  }
  return { re, im };
}

/** By Parseval's identity: the integrals of |u|² and of |∇u|². */
export function squaredNormsOf({ basis, profiles }: ModalSeries): [number, number] {
  const sums: [number, number] = [0, 0];
  profiles.forEach((profile, j) => {
    const [values, slopes] = profile.squaredNorms();
    sums[0] += values;
    sums[1] += slopes + basis.frequency(j) ** 2 * values;
  });
  return sums;
}

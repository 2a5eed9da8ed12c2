// Plane waves that take on the data and their derivatives at the corners. The rest of the data then fits any sine or
// cosine series, which converges at about fifth order instead of first.
import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexDivide,
  complexExp,
  complexMultiply,
  complexScale,
  complexSubtract,
} from '@undula/base';
import { DenseMatrix, multiply, svd } from '@undula/linalg';
import type { Rectangle } from './rectangle.js';

/** The amplitude times the product of exp(rate (x − anchor)) in s and in t. The anchors keep both factors below 1. */
export interface Wave {
  readonly rates: readonly Complex[];
  readonly anchors: readonly number[];
  readonly amplitude: Complex;
}

const WAVES = 40;
const RANK_CUTOFF = 1e-9;
/** Waves that are larger than the data by more than this would cancel, and bring rounding errors with them. */
const MOST_GROWTH = 1e4;

export function waveFactor({ rates, anchors }: Wave, coordinate: number, x: number): Complex {
  return complexExp(complexScale(rates[coordinate], x - anchors[coordinate]));
}

/** A side's operator applied to a wave, without the factor along the side. */
export function waveOnSide({ pairs }: Rectangle, wave: Wave, pair: number, side: number): Complex {
  const { value, slope } = pairs[pair].operators[side];
  const operator = complexAdd(value, complexScale(wave.rates[pair], slope * (2 * side - 1)));
  return complexMultiply(
    complexMultiply(operator, wave.amplitude),
    waveFactor(wave, pair, side * pairs[pair].distance),
  );
}

/** Where the rectangle is smaller than a wavelength, real directions are nearly dependent, so they become complex. */
function unitWaves({ wavenumber, pairs }: Rectangle, scale: number): Wave[] {
  const isLong = scale > complexAbs(wavenumber);
  return Array.from({ length: WAVES }, (_, j) => {
    const angle = (2 * Math.PI * (isLong ? 2 * (j >> 1) + 0.3 : j + 0.3)) / WAVES;
    const z = complexMultiply(isLong ? complex(scale) : wavenumber, complex(Math.cos(angle), Math.sin(angle)));
    const partner = complexDivide(complexMultiply(wavenumber, wavenumber), z);
    const rates = [
      complexMultiply(complexAdd(z, partner), complex(0, 0.5)),
      complexScale(complexSubtract(z, partner), isLong && j % 2 === 1 ? -0.5 : 0.5),
    ];
    return { rates, anchors: rates.map(({ re }, i) => (re > 0 ? pairs[i].distance : 0)), amplitude: complex(1) };
  });
}

function matching(
  rectangle: Rectangle,
  waves: readonly Wave[],
  scale: number,
  derivatives: number,
): Wave[] | undefined {
  const rows: Complex[][] = [];
  const targets: Complex[][] = [];
  let dataSize = 0;
  for (const [pair, { operators, datum }] of rectangle.pairs.entries()) {
    const length = rectangle.pairs[1 - pair].distance;
    for (const [side, { value, slope }] of operators.entries()) {
      const weight = 1 / (complexAbs(value) + slope * scale);
      for (let i = 0; i <= 16; i++) dataSize = Math.max(dataSize, weight * complexAbs(datum(side, (i * length) / 16)));
      for (const corner of [0, length]) {
        let row = waves.map((wave) =>
          complexScale(
            complexMultiply(waveOnSide(rectangle, wave, pair, side), waveFactor(wave, 1 - pair, corner)),
            weight,
          ),
        );
        for (let order = 0; order <= derivatives; order++) {
          rows.push(row);
          targets.push([complexScale(datum(side, corner, order), weight / scale ** order)]);
          row = row.map((entry, j) => complexScale(complexMultiply(entry, waves[j].rates[1 - pair]), 1 / scale));
        }
      }
    }
  }
  if (targets.every(([target]) => complexAbs(target) <= 1e-11 * dataSize)) return [];
  const { u, values, v } = svd(DenseMatrix.fromRows(rows).toComplex());
  const weights = multiply(u, DenseMatrix.fromRows(targets).toComplex(), { left: 'adjoint' });
  weights.data.forEach(
    (entry, i) => (weights.data[i] = values[i >> 1] > RANK_CUTOFF * values[0] ? entry / values[i >> 1] : 0),
  );
  const amplitudes = multiply(v, weights);
  if (amplitudes.data.reduce((sum, entry) => sum + Math.abs(entry), 0) > MOST_GROWTH * dataSize) return undefined;
  return waves.map((wave, j) => ({ ...wave, amplitude: amplitudes.get(j, 0) }));
}

/** Matches three derivatives, or fewer where the data are too rough for that. */
export function cornerWaves(rectangle: Rectangle): Wave[] {
  const { wavenumber, pairs } = rectangle;
  const scale = Math.max(complexAbs(wavenumber), 6 / Math.max(pairs[0].distance, pairs[1].distance));
  const waves = unitWaves(rectangle, scale);
  for (let derivatives = 3; derivatives >= 0; derivatives--) {
    const matched = matching(rectangle, waves, scale, derivatives);
    if (matched) return matched;
  }
  return [];
}

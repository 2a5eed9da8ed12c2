import { complexAbs } from '@undula/base';
import { type Face, traceLength } from './operator.js';

/** The squared residuals on a face, in the scaling of `traceScales`. Over η, `value` is ∫|u misfit|²; times η, `flux` is ∫|q misfit|². */
export interface FaceResidual {
  readonly value: number;
  readonly flux: number;
}

function sumOfSquares(values: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let i = start; i < end; i++) total += values[i] * values[i];
  return total;
}

/**
 * How far a solution is from meeting a face's conditions. The residual of q + cu = g is put down to q and to u in the
 * shares that cost least when q is weighed against u by `balance` times the face's impedance.
 */
export function faceResidual(
  face: Face,
  misfit: Float64Array,
  incoming: Float64Array | undefined,
  balance: number,
): FaceResidual {
  const length = 2 * traceLength(face);
  if (face.law.kind === 'interior') {
    return { value: sumOfSquares(misfit, 0, length), flux: sumOfSquares(misfit, length, 2 * length) };
  }
  const { relations } = face.law;
  let inValue = 0;
  let inFlux = 0;
  for (let u = 0; u < length; u += 2) {
    const { flux, value } = relations[(u / 2) % relations.length];
    const q = length + u;
    const re = flux.re * misfit[q] - flux.im * misfit[q + 1] + value.re * misfit[u] - value.im * misfit[u + 1];
    const im = flux.re * misfit[q + 1] + flux.im * misfit[q] + value.re * misfit[u + 1] + value.im * misfit[u];
    const squared = (re - (incoming?.[u] ?? 0)) ** 2 + (im - (incoming?.[u + 1] ?? 0)) ** 2;
    const [a, b] = [(complexAbs(flux) * balance) ** 2, complexAbs(value) ** 2];
    inValue += (squared * b) / (a + b) ** 2;
    inFlux += (squared * a * balance ** 2) / (a + b) ** 2;
  }
  return { value: inValue, flux: inFlux };
}

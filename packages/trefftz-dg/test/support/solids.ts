import { box, elastic } from '@undula/core';

export const steel = { young: 200e9, poisson: 0.3, density: 7800 };
export const square = box([0, 1], [0, 1]);
export const absorbing = { default: { impedance: 'exact' } };
const shearSpeed = Math.sqrt(200e9 / 2.6 / 7800);

/** A surface wave along y = 0 in steel, at `ratio` times the shear speed. */
export function rayleighWave(ratio, boundary = {}) {
  const omega = 4e4 * Math.PI;
  const kS = omega / shearSpeed;
  return elastic({
    domain: square,
    ...steel,
    omega,
    constants: { k: kS / ratio, a: `sqrt(k^2 - ${kS}^2/3.5)`, b: `sqrt(k^2 - ${kS}^2)` },
    exact: [
      'b*(exp(-b*y) - 2*k^2/(k^2 + b^2)*exp(-a*y))*exp(i*k*x)',
      'i*k*(exp(-b*y) - 2*a*b/(k^2 + b^2)*exp(-a*y))*exp(i*k*x)',
    ],
    boundary: { ...absorbing, ...boundary },
  });
}

/** A P wave along (0.6, 0.8) and an S wave along x, of wavenumber kS, where μ = ρ = 1. */
export function twoWaves(kS, lambda, boundary = absorbing) {
  return elastic({
    domain: square,
    density: 1,
    mu: 1,
    lambda,
    omega: kS,
    constants: { P: `exp(i*${kS}/sqrt(${lambda} + 2)*(0.6*x + 0.8*y))`, S: `exp(i*${kS}*x)` },
    exact: ['0.6*P', '0.8*P + S'],
    boundary,
  });
}

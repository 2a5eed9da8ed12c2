import { box, type ElasticProblem, elastic } from '@undula/core';

const STEEL = { young: 200e9, poisson: 0.3, density: 7800 };
const SOFT = { young: 2000, poisson: 0.3, density: 78 };
const SHEAR_SPEED = Math.sqrt(STEEL.young / 2.6 / STEEL.density);
const absorbing = { default: { impedance: 'exact' } };

/** (6.2). The paper's speed is approximate, so only the true one leaves y = 0 free of traction. */
export function rayleighWave(freeSurface: boolean): ElasticProblem {
  const omega = 4e4 * Math.PI;
  const kS = omega / SHEAR_SPEED;
  const k = kS / (freeSurface ? 0.9274127097 : (0.87 + 1.12 * 0.3) / 1.3);
  return elastic({
    domain: box([0, 1], [0, 1]),
    ...STEEL,
    omega,
    constants: { k, a: Math.sqrt(k * k - (kS * kS) / 3.5), b: Math.sqrt(k * k - kS * kS) },
    exact: [
      'b*(exp(-b*y) - 2*k^2/(k^2 + b^2)*exp(-a*y))*exp(i*k*x)',
      'i*k*(exp(-b*y) - 2*a*b/(k^2 + b^2)*exp(-a*y))*exp(i*k*x)',
    ],
    boundary: freeSurface ? { ...absorbing, ymin: { neumann: 0 } } : absorbing,
  });
}

/** (6.3), with b = (1, −1, 0)/√2. */
export function diagonalWaves(): ElasticProblem {
  const omega = 1e4 * Math.PI;
  return elastic({
    domain: box([0, 1], [0, 1], [0, 1]),
    ...STEEL,
    omega,
    constants: {
      phase: `i*${omega / SHEAR_SPEED}*(x + y + z)/sqrt(3)`,
      P: 'exp(phase/sqrt(3.5))/sqrt(3)',
      S: 'exp(phase)',
    },
    exact: ['P + (1/sqrt(2) - 1/sqrt(6))*S', 'P - (1/sqrt(2) + 1/sqrt(6))*S', 'P + 2/sqrt(6)*S'],
    boundary: absorbing,
  });
}

/** Sections 6.3 and 6.4. */
export function forced(dimension: 2 | 3, omegaOverPi: number): ElasticProblem {
  return elastic({
    domain: dimension === 2 ? box([0, 1], [0, 1]) : box([0, 1], [0, 1], [0, 1]),
    ...SOFT,
    omega: omegaOverPi * Math.PI,
    exact: dimension === 2 ? ['x*cos(y)', '-y*sin(x)'] : ['x*z*cos(y)', '-z*sin(y)', 'x*y'],
    source: 'exact',
    boundary: absorbing,
  });
}

// Problem files, as objects, without their resolution.
import { box } from '@undula/core';

export interface Resolution {
  readonly domain?: object;
  readonly mesh?: object;
  readonly method?: { readonly name: string; readonly degree: number };
  readonly tolerance?: number;
}

export function byHand(mesh: object | undefined, degree: number): Resolution {
  return { mesh, method: { name: 'plane-wave-dg', degree } };
}

/** Without `exact`, so that the command integrates no error, as the peers' times leave that out too. */
export function hankelProblem(k: number): object {
  const slope = `-${k}*hankel1(1, ${k}*R)*((x + 0.25)*nx + y*ny)/R`;
  return {
    equation: 'helmholtz',
    domain: box([0, 1], [0, 1]),
    constants: { R: 'hypot(x + 0.25, y)' },
    wavenumber: k,
    boundary: { default: { impedance: `${slope} - i*${k}*hankel1(0, ${k}*R)` } },
  };
}

/** As in peers/helmholtz-square.py. */
export function softSquareProblem(k: number): object {
  return {
    equation: 'helmholtz',
    domain: box([-1, 1], [-1, 1], { holes: [box([-0.5, 0.5], [-0.5, 0.5], { name: 'obstacle' })] }),
    wavenumber: k,
    incident: { planeWave: [0.8, 0.6] },
    boundary: { obstacle: { dirichlet: 0 }, default: { impedance: 0 } },
  };
}

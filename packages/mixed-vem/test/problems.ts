import { box, miscibleDisplacement } from '@undula/core';

export const closed = { default: { neumann: 0 } };
export const last = (u, name) => u.histories[name].values.at(-1);
export const worst = (u, name) => Math.max(...u.histories[name].values.map(Math.abs));

export function fiveSpot(changes = {}) {
  return miscibleDisplacement({
    domain: box([0, 1000], [0, 1000]),
    duration: 3600,
    porosity: 0.1,
    permeability: 80,
    dispersivity: { longitudinal: 50, transverse: 5 },
    wells: [
      { at: [1000, 1000], rate: 30 },
      { at: [0, 0], rate: -30, name: 'producer' },
    ],
    boundary: closed,
    ...changes,
  });
}

/** Every datum is derived from the three fields. */
export function manufactured(fields, changes = {}) {
  return miscibleDisplacement({
    domain: box([0, 1], [0, 1]),
    duration: 1,
    diffusivity: 0.2,
    exact: { fields },
    source: 'exact',
    flowSource: 'exact',
    gravity: 'exact',
    initial: 'exact',
    flowBoundary: { xmax: { pressure: 'exact' }, default: { flux: 'exact' } },
    boundary: { xmin: { dirichlet: 'exact' }, default: { neumann: 'exact' } },
    ...changes,
  });
}

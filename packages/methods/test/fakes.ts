import { box, helmholtz } from '@undula/core';
import { schema } from '@undula/core/method';

export const planeWave = helmholtz({
  constants: { k: 6, q: 9 },
  domain: box([0, 1], [0, 1]),
  wavenumber: 'k',
  exact: 'exp(i*k*(0.6*x + 0.8*y))',
  boundary: { default: { impedance: 'exact' } },
});

/** An entry whose method only answers questions, and notes in `loaded` that it was asked for. */
export function fakeEntry(name, rank, { loaded = [], flops = 1, ...overrides } = {}) {
  const method = {
    name,
    optionsSchema: schema.object({ optional: { order: schema.integer() } }),
    supports: () => ({ supported: true }),
    firstResolution: () => null,
    cost: () => ({ unknowns: 1, bytes: 1, flops }),
    ...overrides,
  };
  const load = async () => {
    loaded.push(name);
    return (options) => ({ ...method, options });
  };
  return { name, summary: 'A fake', equations: ['helmholtz'], rank, load };
}

// A user's first program. The release checks run it in Node and in a browser, and weigh its bundle.
import { box, helmholtz, solve } from '@undula/core';
import { planeWaveDG } from '@undula/trefftz-dg';

const problem = helmholtz({
  domain: box([0, 1], [0, 1]),
  wavenumber: 20,
  exact: 'hankel1(0, 20*hypot(x + 0.5, y))',
  boundary: { default: { impedance: 'exact' } },
});
const u = await solve(problem, { method: planeWaveDG(), tolerance: 1e-6 });
const { relativeL2 } = u.errors();
if (!(relativeL2 < 1e-6)) throw new Error(`The error is ${relativeL2}.`);
console.log('solved', relativeL2);

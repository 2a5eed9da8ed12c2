// A plane wave strikes a disc. It needs the triangle mesher, the DtN condition and the far field, so it weighs more.
import { disc, helmholtz, solve } from '@undula/core';
import { planeWaveDG } from '@undula/trefftz-dg';

const problem = helmholtz({
  domain: disc([0, 0], 2, { name: 'outer', holes: [disc([0, 0], 1, { name: 'obstacle' })] }),
  wavenumber: 5,
  incident: { planeWave: [1, 0] },
  boundary: { obstacle: { dirichlet: 0 }, outer: { radiation: 'dtn' } },
});
const u = await solve(problem, { method: planeWaveDG(), tolerance: 1e-6 });
if (!u.toleranceMet) throw new Error(`The error is estimated at ${u.errorEstimate}.`);
console.log('solved', u.farField(0));

import { diffusion, solve } from '@undula/core';
import { crossInterfaceFDM, transportFDM } from '@undula/fdm';
import { harmonicVEM } from '@undula/trefftz-vem';
import { expect, it } from 'vitest';

const box = [
  [0, 2],
  [0, 1],
];

it('cross-interface differences agree with harmonic virtual elements on a stiff corner', async () => {
  const problem = diffusion({
    domain: { box },
    diffusivity: {
      table: [
        [100, 1],
        [1, 1],
      ],
    },
    boundary: { xmin: { dirichlet: 1 }, xmax: { dirichlet: 0 }, default: { neumann: 0 } },
  });
  const grid = await solve(problem, { method: crossInterfaceFDM(), mesh: { cells: [64, 32] } });
  const graded = await solve(problem, { method: harmonicVEM(), tolerance: 1e-3 });
  expect(graded.errors({ against: grid }).relativeL2).toBeLessThan(2e-3);
});

it('transport without a velocity agrees with cross-interface differences', async () => {
  const problem = diffusion({ domain: { box }, source: 'exp(x*y)', boundary: { default: { dirichlet: 'x' } } });
  const mesh = { size: 1 / 16 };
  const [first, second] = [
    await solve(problem, { method: transportFDM(), mesh }),
    await solve(problem, { method: crossInterfaceFDM(), mesh }),
  ];
  expect(first.errors({ against: second }).relativeL2).toBeLessThan(1e-9);
});

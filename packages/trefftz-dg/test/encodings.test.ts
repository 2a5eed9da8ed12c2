import { readFileSync } from 'node:fs';
import { helmholtz, solve } from '@undula/core';
import { formatMeshVtu, formatMsh, parseMesh } from '@undula/io';
import { expect, test } from 'vitest';
import { planeWaveDG } from '../src/index.js';

const load = (name) => parseMesh(readFileSync(new URL(`../../io/test/fixtures/meshes/${name}`, import.meta.url)));

const PLANE = {
  exact: 'exp(3*i*(0.6*x + 0.8*y)) + besselj(0, 3*hypot(x - 2, y + 1))',
  point: [0.7, 0.31],
  bound: 1e-3,
};
const SPACE = { exact: 'exp(i*(x + 2*y + 2*z))', point: [0.3, 0.41, 0.52], bound: 1e-2 };

const MESHES = [
  [
    'straight triangles',
    PLANE,
    `hole-v41.msh hole-v41-bin.msh hole-v22.msh hole-v22-bin.msh hole-gaps-v22.msh hole-gaps-v41.msh
    hole-nogroups-v41.msh hole-overlap-v22.msh hole.mesh hole.vtk hole-bin.vtk hole-v51.vtk hole-ascii.vtu
    hole-base64-zlib.vtu hole-raw-zlib-big-endian.vtu`,
  ],
  ['curved triangles', PLANE, 'hole-o2-v41.msh hole-o2-v22-bin.msh hole-clockwise-o2-v41.msh'],
  ['two materials', PLANE, 'two-materials-v41.msh two-materials-v22.msh'],
  ['tetrahedra', SPACE, 'cube-tet-v41.msh cube-tet-v22-bin.msh'],
];

test.each(MESHES)('every encoding of a mesh of %s gives one answer', async (_, { exact, point, bound }, files) => {
  const meshes = Object.fromEntries(files.split(/\s+/).map((name) => [name, load(name)]));
  const [first] = Object.values(meshes);
  Object.assign(meshes, { 'our MSH': parseMesh(formatMsh(first)), 'our VTU': parseMesh(formatMeshVtu(first)) });
  const solveOn = (domain) =>
    solve(helmholtz({ domain, wavenumber: 3, exact, boundary: { default: { impedance: 'exact' } } }), {
      method: planeWaveDG({ degree: 2 }),
    });
  const reference = await solveOn(first);
  expect((await reference.errors()).relativeL2).toBeLessThan(bound);
  const { re, im } = reference.at(point);
  for (const [name, mesh] of Object.entries(meshes).slice(1)) {
    expect((await solveOn(mesh)).at(point), name).toEqual({ re: expect.closeTo(re, 10), im: expect.closeTo(im, 10) });
  }
});

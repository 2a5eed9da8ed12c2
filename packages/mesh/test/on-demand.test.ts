import { underPath } from '@undula/base';
import { expect, test } from 'vitest';
import { box, disc, generateMesh, gradeMesh, refineMesh } from '../src/index.js';
import * as onDemand from '../src/on-demand.js';

const square = box([0, 1], [0, 1]);
const arraysOf = ({ vertices, cellVertices, boundaries }) => ({ vertices, cellVertices, boundaries });

test.each([
  ['a grid', square, { cells: 2, refine: 1 }],
  ['triangles', disc([0, 0], 1), { size: 0.5, refine: 1 }],
  ['polygons', square, { shape: 'voronoi', cells: 3 }],
  ['a given mesh', generateMesh(square, { cells: 2 }), { refine: 2 }],
])('the meshers that load on demand give the same: %s', async (_, domain, options) => {
  const mesh = await onDemand.generateMesh(domain, options);
  expect(arraysOf(mesh)).toEqual(arraysOf(generateMesh(domain, options)));
  expect((await onDemand.refineMesh(mesh, [0])).parents).toEqual(refineMesh(mesh, [0]).parents);
  const grading = { points: [mesh.vertices.slice(0, 2)], layers: 2 };
  expect(arraysOf((await onDemand.gradeMesh(mesh, grading)).mesh)).toEqual(arraysOf(gradeMesh(mesh, grading).mesh));
});

test('their refusals keep the path of the key', async () => {
  const made = underPath(['mesh'], () => onDemand.generateMesh(square, { size: -1 }));
  await expect(made).rejects.toMatchObject({ code: 'invalid-value', path: ['mesh', 'size'] });
});

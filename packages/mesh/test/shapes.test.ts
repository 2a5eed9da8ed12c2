import { expect, test } from 'vitest';
import { ball, box, checkShape, describeShape, disc, generateMesh } from '../src/index.js';
import { CUBE, expectRatio, outline, PLATE, refusal, SQUARE } from './support.js';

const square = (extras) => ({ ...SQUARE, ...extras });

test('a shape is described without a mesh', () => {
  const { measure, ...rest } = describeShape(PLATE);
  expectRatio(measure, 4 - Math.PI * 0.09, 1e-14);
  expect(rest).toMatchObject({ dimension: 2, lower: [-1, -1], upper: [1, 1], regions: ['lens'] });
  expect(rest.boundaries.sort()).toEqual(['hole', 'lens', 'xmax', 'xmin', 'ymax', 'ymin']);
  expect(describeShape(ball(2, 3))).toMatchObject({ dimension: 1, lower: [0], upper: [2] });
});

test('a polygon may repeat its first vertex at the end', () => {
  expect(describeShape(outline([0, 0, 2, 0, 0, 1, 0, 0], { sides: ['a', 'b', 'c'] })).measure).toBeCloseTo(1, 14);
});

test.each([
  ['a bow tie', outline([0, 0, 1, 1, 1, 0, 0, 2]), /crosses or touches itself/, ['polygon']],
  ['a flat polygon', outline([0, 0, 1, 0, 2, 0]), /touches itself|no area/, undefined],
  ['a reversed range', box([0, 1], [1, 0]), /empty/, ['box', 1]],
  ['a NaN', outline([0, 0, 1, 0, Number.NaN, 1]), /finite/, ['polygon', 2]],
  ['a negative radius', disc([0, 0], -1), /positive/, ['disc', 'radius']],
  ['a cut outside', square({ cuts: { y: [0.5, 2] } }), /outside the box/, ['cuts', 'y', 1]],
  ['too few names', outline([0, 0, 1, 0, 0, 1], { sides: ['a'] }), /3 sides/, ['sides']],
  ['a hole that sticks out', square({ holes: [disc([1, 0.5], 0.2)] }), /reaches outside/, ['holes', 0]],
  ['overlapping holes', square({ holes: [disc([0.4, 0.5], 0.2), disc([0.6, 0.5], 0.25)] }), /overlaps/, ['holes', 0]],
  [
    'overlapping inclusions',
    square({ inclusions: [disc([0.4, 0.5], 0.2), disc([0.6, 0.5], 0.25)] }),
    /overlaps/,
    ['inclusions', 0],
  ],
  ['a hole that takes everything', square({ holes: [SQUARE] }), /leave nothing/, []],
  ['a hole in 3D', { ...CUBE, holes: [disc([0.5, 0.5], 0.1)] }, /Only 2D/, ['holes']],
])('%s is refused', (_, shape, reason, path) => {
  const error = refusal(() => checkShape(shape));
  expect(error.code).toBe('invalid-shape');
  expect(error.reason).toMatch(reason);
  if (path) expect(error.path ?? []).toEqual(path);
});

test.each([
  [SQUARE, { cells: 4, size: 0.1 }, /Both/],
  [SQUARE, { cells: 2.5 }, /whole number/],
  [SQUARE, { cells: [2, 2, 2] }, /2 axes/],
  [SQUARE, { size: 0 }, /positive/],
  [SQUARE, { sise: 1 }, /"size"/],
  [SQUARE, { shape: 'hexagons' }, /"hexagon"/],
  [CUBE, { shape: 'voronoi' }, /Only 2D/],
  [PLATE, { shape: 'box' }, /parallel to the axes/],
  [PLATE, { size: { lense: 0.1, default: 1 } }, /"lens"/],
  [PLATE, { size: { lens: 0.1 } }, /"default"/],
  [box([1e15, 1e15 + 1]), { cells: 100 }, /rounding/],
])('wrong options are named: %j with %j', (shape, options, message) => {
  expect(refusal(() => generateMesh(shape, options)).message).toMatch(message);
});

test('a mesh too large for memory is refused before it is built', () => {
  const slit = square({ holes: [box([0.1, 0.9], [1e-9, 0.5])] });
  for (const [shape, options] of [
    [SQUARE, { size: 1e-9 }],
    [SQUARE, { refine: 40 }],
    [PLATE, { size: 1e-6 }],
    [PLATE, { size: 0.01, shape: 'voronoi', memoryLimit: 1e6 }],
    [slit, {}],
  ]) {
    expect(refusal(() => generateMesh(shape, options)).code).toBe('out-of-memory');
  }
});

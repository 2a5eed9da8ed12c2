import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMesh, disc, generateMesh, straightSidedCircles, withCircles } from '../src/index.js';
import {
  cornersOf,
  expectRatio,
  faultsOf,
  groupMeasure,
  L_SHAPE,
  PLATE,
  range,
  refusal,
  regionMeasure,
  sizesOf,
} from './support.js';

/** Cells are written as words, with one letter for each vertex: a is vertex 0. */
const lists = (words) => words.split(' ').map((word) => [...word].map((letter) => letter.charCodeAt(0) - 97));
const planar = (vertices, words, extras) => createMesh({ dimension: 2, vertices, cells: lists(words), ...extras });
const CORNERS = [0, 0, 1, 0, 1, 1, 0, 1];

test('cells are turned the positive way, and unused vertices are dropped', () => {
  const mesh = planar([9, 9, ...CORNERS], 'bcd bed', {
    boundaries: { diagonal: lists('db') },
    regions: { upper: [1] },
  });
  expect([mesh.vertexCount, mesh.facetCount, cornersOf(mesh, 1)]).toEqual([4, 5, [0, 2, 3]]);
  const [facet] = mesh.boundaries.get('diagonal');
  expect([...mesh.facetCells.subarray(2 * facet, 2 * facet + 2)]).toEqual([0, 1]);
  expect(faultsOf(createMesh({ dimension: 1, vertices: [3, 0, 1], cells: lists('ac bc') }), 3)).toEqual([]);
  expect(
    faultsOf(createMesh({ dimension: 3, vertices: [0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1], cells: lists('abcd') }), 1 / 6),
  ).toEqual([]);
});

test('a hanging node joins the cell on whose edge it lies', () => {
  const mesh = planar([...CORNERS, 2, 0, 2, 0.5, 2, 1, 1, 0.5], 'abcd befh hfgc', {
    boundaries: { wall: lists('bc') },
  });
  expect(cornersOf(mesh, 0)).toEqual([0, 1, 7, 2, 3]);
  expect([mesh.facetCount, sizesOf(mesh.boundaries)]).toEqual([10, { wall: 2 }]);
  expect(faultsOf(mesh, 2)).toEqual([]);
});

test('a vertex across a thin strip of cells is no hanging node', () => {
  const mesh = planar([0, 0, 1, 0, 1, 1e-7, 0, 1e-7, 0, 2e-7, 0.5, 2e-7, 1, 2e-7], 'abcd dcgfe');
  expect([mesh.facetCount, cornersOf(mesh, 0)]).toEqual([8, [0, 1, 2, 3]]);
});

test('a slit is kept if it is named, and is otherwise a fault', () => {
  const vertices = [...CORNERS, 1, 0, 2, 0, 2, 1];
  expect(refusal(() => planar(vertices, 'abcd efgc')).code).toBe('unjoined-cells');
  expect(planar(vertices, 'abcd efgc', { boundaries: { crack: lists('bc ec') } }).facetCount).toBe(8);
});

test.each([
  ['no area', [0, 0, 1, 0, 2, 0], 'abc', 'degenerate-cell'],
  ['a bow tie', CORNERS, 'abdc', 'degenerate-cell'],
  ['a repeated cell', CORNERS, 'abc bca', 'overlapping-cells'],
  ['crossing cells', [0, 0, 2, 0, 0, 2, 0.5, 0.5, 3, 0.5, 0.5, 3], 'abc def', 'overlapping-cells'],
  ['a cell within a cell', [0, 0, 9, 0, 0, 9, 1, 1, 2, 1, 1, 2], 'abc def', 'overlapping-cells'],
  ['a missing vertex', CORNERS, 'abz', 'invalid-mesh'],
  ['a NaN', [0, 0, 1, 0, Number.NaN, 1], 'abc', 'invalid-mesh'],
])('%s is refused at any scale, by the tag of the cell', (_, vertices, words, code) => {
  for (const scale of [1e-9, 1, 1e9]) {
    const error = refusal(() =>
      planar(
        vertices.map((value) => value * scale),
        words,
        { cellTags: [71, 72] },
      ),
    );
    expect([error.code, error.reason]).toEqual([code, expect.stringMatching(/7[12]/)]);
  }
});

test('a curve that misses its vertices or folds its cell is refused', () => {
  const mesh = planar([0, 0, 1, 0, 0.5, 0.1], 'abc');
  const bent = (curve) => refusal(() => mesh.withCurves(new Map([[0, curve]]))).code;
  expect(bent({ kind: 'arc', center: [0.5, -1], radius: 1 })).toBe('invalid-curve');
  expect(bent({ kind: 'polynomial', nodes: Float64Array.of(0, 0, 0.5, 0.3, 1, 0) })).toBe('degenerate-cell');
});

test('an arc that only just crosses the opposite side is refused', () => {
  const cellWith = (height) =>
    planar([-3, height, -0.6, 0.8, 0.8, 0.6, 2.5, height, 0.5, height], 'abcde', {
      curves: [{ vertices: [1, 2], curve: { kind: 'arc', center: [0, 0], radius: 1 } }],
    });
  expect(cellWith(1 + 1e-6).cellCount).toBe(1);
  expect(refusal(() => cellWith(1 - 1e-6)).reason).toMatch(/crosses or touches itself/);
});

describe('circles', () => {
  /** The mesh as a first-order file would hold it. */
  function straightened(mesh, digits = 17) {
    const edgesOf = (facets) => [...facets].map((facet) => mesh.facetVertices.slice(2 * facet, 2 * facet + 2));
    return createMesh({
      dimension: 2,
      vertices: mesh.vertices.map((value) => Number(value.toPrecision(digits))),
      cells: { start: mesh.cellVertexStart, vertices: mesh.cellVertices },
      boundaries: new Map(
        [...mesh.boundaries].filter(([name]) => name !== 'lens').map(([name, facets]) => [name, edgesOf(facets)]),
      ),
      regions: mesh.regions,
    });
  }

  test.each([
    [17, 1e-13],
    [7, 1e-6],
  ])('are found and restored from %i digits', (digits, tolerance) => {
    const polygonal = straightened(generateMesh(PLATE, { size: 0.1 }), digits);
    expect(straightSidedCircles(polygonal)).toEqual(['hole', 'lens']);
    const mesh = withCircles(polygonal, ['hole', 'lens']);
    expectRatio(groupMeasure(mesh, 'hole'), 0.6 * Math.PI, tolerance);
    expectRatio(regionMeasure(mesh, 'lens'), Math.PI * 0.35 ** 2, tolerance);
    expect(straightSidedCircles(mesh)).toEqual([]);
  });

  test('of one group are fitted one by one', () => {
    const holes = [disc([-0.5, 0], 0.3, { name: 'walls' }), disc([0.4, 0.1], 0.2, { name: 'walls' })];
    const mesh = withCircles(straightened(generateMesh(disc([0, 0], 1, { name: 'walls', holes }), { size: 0.2 })), [
      'walls',
    ]);
    expect(faultsOf(mesh, Math.PI * 0.87)).toEqual([]);
  });

  test('may be arcs between straight sides', () => {
    const vertices = [0, 0, ...range(5).flatMap((i) => [Math.cos(i / 2), Math.sin(i / 2)])];
    const mesh = planar(vertices, 'abc acd ade aef', {
      boundaries: { arc: lists('bc cd de ef'), all: lists('ab bc cd de ef fa') },
    });
    for (const name of ['arc', 'all']) expectRatio(withCircles(mesh, [name]).measure, 1);
    expect(straightSidedCircles(mesh)).toEqual([]);
  });

  test('are not fitted to an ellipse or a polygon', () => {
    const vertices = range(16).flatMap((i) => [1.001 * Math.cos((Math.PI * i) / 8), Math.sin((Math.PI * i) / 8)]);
    const ellipse = createMesh({ dimension: 2, vertices, cells: [range(16)], regions: { all: [0] } });
    expect(straightSidedCircles(ellipse)).toEqual([]);
    expect(refusal(() => withCircles(ellipse, ['all'])).code).toBe('not-a-circle');
    expect(refusal(() => withCircles(generateMesh(L_SHAPE), ['far'])).reason).toMatch(/straight lines/);
    expect(refusal(() => withCircles(ellipse, ['al'])).fix).toMatch('"all"');
  });
});

test('a vertex of a line belongs to the cell on its right, however the cells are numbered', () => {
  const vertices = Array.from({ length: 41 }, (_, i) => i / 8);
  const cells = vertices.slice(1).map((_, i) => (i % 2 ? [i, i + 1] : [i + 1, i]));
  fc.assert(
    fc.property(fc.shuffledSubarray(cells, { minLength: cells.length }), (shuffled) => {
      const mesh = createMesh({ dimension: 1, vertices, cells: shuffled });
      const centers = Array.from(mesh.locateAll(Float64Array.from(vertices)), (cell) => mesh.cellCenters[cell]);
      expect(centers).toEqual(vertices.map((x) => (x < 5 ? x + 1 / 16 : x - 1 / 16)));
    }),
  );
});

import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildMesh, createProblem } from '../src/index.js';

const make = (box, keys) =>
  createProblem({ equation: 'diffusion', domain: { box }, boundary: { default: { dirichlet: 0 } }, ...keys });
const datumOf = (box, diffusivity, keys) => make(box, { diffusivity, ...keys }).diffusivity.given[0];
const values = (datum, ...points) => [
  ...datum.evaluate({
    count: points.length,
    dimension: [points[0]].flat().length,
    coordinates: Float64Array.from(points.flat()),
  }).re,
];
const lines = ({ table }) => table.breakpoints.map((axis) => [...axis]);
const [rod, sheet] = [
  [[0, 4]],
  [
    [0, 3],
    [0, 2],
  ],
];
const map = [
  [1, 2, 3],
  [4, 5, 6],
];

describe('a matrix', () => {
  it('lies as a map does, and tells its grid', () => {
    const datum = datumOf(sheet, { table: map });
    expect(values(datum, [0, 0], [3, 2], [1, 1], [-0.1, 2.1])).toEqual([4, 3, 2, 1]);
    expect(lines(datum)).toEqual([
      [0, 1, 2, 3],
      [0, 1, 2],
    ]);
    expect([...datum.withPath(['other']).table.values.re]).toEqual([4, 5, 6, 1, 2, 3]);
    expect(
      values(datumOf(sheet, { table: map, firstRow: 'bottom', scale: 'c' }, { constants: { c: 10 } }), [0, 0]),
    ).toEqual([10]);
  });

  it('has each value at its own cell, in any units', () => {
    const size = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(size, size, size, fc.integer({ min: -9, max: 9 }), fc.boolean(), (nx, ny, nz, power, flat) => {
        const unit = 10 ** power;
        const range = (n) => [...Array(n).keys()];
        const nested = range(nz).map((k) =>
          range(ny).map((j) => range(nx).map((i) => 1 + i + 10 * (ny - 1 - j) + 100 * k)),
        );
        const input = flat ? { table: Float64Array.from(nested.flat(2)), cells: [nx, ny, nz] } : { table: nested };
        const datum = datumOf(
          [nx, ny, nz].map((n) => [7 * unit, (7 + n) * unit]),
          input,
        );
        const cells = range(nx).flatMap((i) => range(ny).flatMap((j) => range(nz).map((k) => [i, j, k])));
        const centres = cells.map((cell) => cell.map((i) => (7.5 + i) * unit));
        expect(values(datum, ...centres)).toEqual(cells.map(([i, j, k]) => 1 + i + 10 * j + 100 * k));
      }),
      { numRuns: 40, seed: 1 },
    );
  });

  it('does not vary along the axes that it lacks', () => {
    const datum = datumOf(sheet, { table: [1, 2, 3] });
    expect(['x', 'y', 't'].map((variable) => datum.mayDependOn(variable))).toEqual([true, false, false]);
  });

  it('may cover one region, and is refused where it does not reach', () => {
    const datum = datumOf(
      sheet,
      { left: { table: map, box: [[0, 1.5]] }, default: 1 },
      { regions: { left: 'x < 1.5' } },
    );
    expect(values(datum, [0.7, 0], [1.5, 0])).toEqual([5, 6]);
    expect(() => values(datum, [2, 0])).toThrow(/diffusivity.left: The table does not reach \(2, 0\)/);
  });

  it('may mark a region, or be a component of a vector', () => {
    const problem = make(sheet, {
      regions: {
        rock: {
          table: [
            [0, 0, 1],
            [0, 0, 0],
          ],
        },
      },
      velocity: [{ table: map }, 0],
    });
    expect([...buildMesh(problem, { cells: [3, 2] }).regions.get('rock')]).toEqual([5]);
    expect(values(problem.velocity[0].given[0], [0, 0])).toEqual([4]);
  });

  it('yields to a region called table', () => {
    expect(datumOf(rod, { table: 5, default: 1 }, { regions: { table: 'x < 1' } }).constant.re).toBe(5);
  });
});

describe('layers', () => {
  it.each([
    { table: { x: [0, 1], value: [5, 7] } },
    { table: { x: [0, 1, 4], value: [5, 7, 9] }, interpolation: 'step' },
    { table: { from: [4, 0], to: [1, 1], k: [7, 5] } },
    { table: { thickness: [1, 0, 3], a: [5, 6, 7], b: [0, 0, 0] }, column: 'a' },
  ])('%j', (input) => {
    const datum = datumOf(rod, input);
    expect(lines(datum)).toEqual([[0, 1, 4]]);
    expect(values(datum, 0, 0.99, 1, 4)).toEqual([5, 5, 7, 7]);
  });

  it('may lie across y', () => {
    const datum = datumOf(sheet, { table: { thickness: [0.5, 1.5], value: [5, 7] }, axis: 'y' });
    expect(values(datum, [2, 0.4], [0, 0.6])).toEqual([5, 7]);
  });

  it('may be joined by lines, with a jump at a repeated position', () => {
    const datum = datumOf(rod, { table: { x: [0, 2, 2, 4], value: [1, 3, 10, 20] }, interpolation: 'linear' });
    expect(values(datum, 0, 1, 2, 3, 4)).toEqual([1, 2, 10, 15, 20]);
  });

  it('add up without drift', () => {
    const count = 30_000;
    const datum = datumOf(rod, { table: { thickness: Array(count).fill(4 / count), value: Array(count).fill(1) } });
    expect(Math.abs(datum.table.breakpoints[0][count] - 4)).toBeLessThan(1e-15);
  });
});

it.each([
  [sheet, { table: [[1, 2], [3]] }, /table\[1\]: This row has the length 1/],
  [
    sheet,
    {
      table: [
        [1, 2],
        [3, 0],
      ],
    },
    /table\[1\]\[1\]: The value is 0/,
  ],
  [sheet, { table: [[1, NaN]] }, /table\[0\]\[1\]: The value is NaN/],
  [sheet, { table: [] }, /empty/],
  [sheet, { table: map, cells: [2, 2] }, /6 values for 2 × 2/],
  [sheet, { table: map, box: [[0, 2]] }, /covers x from 0 to 2/],
  [sheet, { table: map, firstrow: 'top' }, /Did you mean "firstRow"/],
  [sheet, { table: map, interpolation: 'linear' }, /does not apply/],
  [sheet, { table: 'map.csv' }, /In a program, give the values/],
  [rod, { table: map }, /3 × 2 cells/],
  [rod, { table: { x: [0, 2, 4], value: [1, 2, 3] } }, /look like samples/],
  [rod, { table: { x: [0, 2, 1], value: [1, 2, 3] } }, /x\[2\]: 1 comes after 2/],
  [rod, { table: { x: [0, 2], value: [1] } }, /list of 1/],
  [rod, { table: { y: [0], value: [1] } }, /no axis y/],
  [rod, { table: { from: [0, 1], to: [2, 4], value: [1, 2] } }, /overlap/],
  [rod, { table: { thickness: [1, 2], value: [1, 2] } }, /covers x from 0 to 3/],
])('a wrong table is refused: %j %j', (box, input, message) => expect(() => datumOf(box, input)).toThrow(message));

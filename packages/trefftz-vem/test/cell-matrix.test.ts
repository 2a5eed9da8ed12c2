import { DenseMatrix, multiply, refineEigenvalue } from '@undula/linalg';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import * as conforming from '../src/plane-wave-vem.js';
import * as nonconforming from '../src/trefftz-vem.js';

const square = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const makers = {
  bessel: (cell, k) => nonconforming.trefftzVEMCellMatrix(cell, k, { degree: 4 }),
  waves: (cell, k) => nonconforming.trefftzVEMCellMatrix(cell, k, { degree: 4, basis: 'plane-waves' }),
  hats: (cell, k) => conforming.planeWaveVEMCellMatrix(cell, k, { degree: 4 }),
};

/** The Bloch matrix of the unit square lattice, for a real or complex wavenumber z along an angle. */
function bloch({ matrix, blocks }, angle) {
  const kind = ({ position }) => position.map((at) => at % 1).join();
  const starts = new Map();
  let size = 0;
  for (const block of blocks.filter((each, i) => blocks.findIndex((other) => kind(other) === kind(each)) === i)) {
    starts.set(kind(block), size);
    size += block.size;
  }
  const spread = ({ re, im }) => {
    const result = DenseMatrix.complex(matrix.rows, size);
    for (const block of blocks) {
      const along = block.position[0] * Math.cos(angle) + block.position[1] * Math.sin(angle);
      const modulus = Math.exp(-im * along);
      for (let j = 0; j < block.size; j++)
        result.set(
          block.start + j,
          starts.get(kind(block)) + j,
          modulus * Math.cos(re * along),
          modulus * Math.sin(re * along),
        );
    }
    return result;
  };
  return {
    matrix: (z) => multiply(spread({ re: -z.re, im: -z.im }), multiply(matrix, spread(z)), { left: 'transpose' }),
  };
}

it.each([
  ['waves', 5.878501e-3],
  ['hats', -2.829651e-3],
])('%s: the matrices give the reference dispersion', (name, shift) => {
  const { value } = refineEigenvalue(bloch(makers[name](square, 3), 0.3), 3);
  expect((value.re - 3) / shift).toBeCloseTo(1, 5);
  expect(Math.abs(value.im)).toBeLessThan(1e-10);
});

it.each(Object.keys(makers))('%s: the matrix is Hermitian, and the same for a translated cell', (name) => {
  const cell = [
    [0, 0],
    [1, 0.1],
    [1, 0.9],
    [0.6, 0.6],
    [0, 1],
  ];
  const { matrix } = makers[name](cell, 3);
  const gap = (other) =>
    multiply(other, DenseMatrix.identity(matrix.rows), { beta: -1, into: matrix.clone() }).norm() / matrix.norm();
  expect(gap(matrix.adjoint())).toBeLessThan(1e-15);
  const shift = fc.double({ min: -5, max: 5, noNaN: true });
  const isSame = (dx, dy) =>
    gap(
      makers[name](
        cell.map(([x, y]) => [x + dx, y + dy]),
        3,
      ).matrix,
    ) < 1e-8;
  fc.assert(fc.property(shift, shift, isSame), { seed: 8, numRuns: 10 });
});

it('refuses a cell at its Dirichlet eigenvalue, and a missing degree', () => {
  expect(() => nonconforming.trefftzVEMCellMatrix(square, Math.PI * Math.SQRT2, { degree: 12 })).toThrow(/eigenvalue/);
  expect(() => conforming.planeWaveVEMCellMatrix(square, 1, {})).toThrow(/degree/);
});

import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { DenseMatrix } from '../src/index.js';
import { fromMlMatrix, toMlMatrix } from '../src/ml-matrix.js';
import { expectError, randomMatrix, scaled } from './dense-helpers.js';

const example = () =>
  DenseMatrix.fromRows([
    [1, { re: 2, im: 3 }, 4],
    [5, 6, { re: 0, im: -7 }],
  ]);

describe('DenseMatrix', () => {
  it('stores columns in turn, with complex parts side by side', () => {
    expect([...example().data]).toEqual([1, 0, 5, 0, 2, 3, 6, 0, 4, 0, 0, -7]);
    expect(DenseMatrix.fromRows([[1], [2]])).toMatchObject({ rows: 2, columns: 1, complex: false });
    expect(DenseMatrix.fromRows([])).toMatchObject({ rows: 0, columns: 0 });
  });

  it('transposes, conjugates and cuts blocks as copies', () => {
    const a = example();
    expect(a.transpose().get(1, 0)).toEqual({ re: 2, im: 3 });
    expect(a.adjoint().get(2, 1)).toEqual({ re: 0, im: 7 });
    expect([...a.block(1, 1, 1, 2).data]).toEqual([6, 0, 0, -7]);
    for (const copy of [a.clone(), a.toComplex(), a.block(0, 0, 2, 3)]) copy.set(0, 0, 9);
    expect(a).toEqual(example());
  });

  it('has a norm that neither overflows nor underflows', () => {
    for (const scale of [1, 1e200, 1e-200])
      expect(scaled(example(), scale).norm() / scale).toBeCloseTo(Math.sqrt(140), 13);
  });

  it('names bad sizes, indices and entries', () => {
    expectError(() => DenseMatrix.real(-1, 2), 'invalid-size');
    expectError(() => DenseMatrix.real(1e7, 1e7), 'out-of-memory');
    expectError(() => DenseMatrix.complex(2, 2, new Float64Array(4)), 'size-mismatch', /8 numbers, not 4/);
    expectError(() => DenseMatrix.real(1, 1, [1]), 'invalid-type');
    expectError(() => DenseMatrix.fromRows([[1, 2], [3]]), 'size-mismatch', /Row 1/);
    expectError(() => DenseMatrix.fromRows([['1']]), 'invalid-type');
    expectError(() => example().get(2, 0), 'out-of-range');
    expectError(() => example().get(0, -1), 'out-of-range');
    expectError(() => example().block(1, 0, 2, 1), 'out-of-range');
    expectError(() => DenseMatrix.identity(1).set(0, 0, 1, 1), 'complex-into-real');
  });
});

describe('conversion to and from ml-matrix', () => {
  it('keeps every entry in its place', () => {
    const [real, complex] = [randomMatrix(3, 5, false), example()];
    expect(fromMlMatrix(toMlMatrix(real))).toEqual(real);
    expect(toMlMatrix(complex, 're').getRow(0)).toEqual([1, 2, 4]);
    expect(fromMlMatrix(toMlMatrix(complex, 're'), toMlMatrix(complex, 'im'))).toEqual(complex);
  });

  it('never drops an imaginary part unasked', () => {
    expectError(() => toMlMatrix(example()), 'complex-into-real');
    expectError(() => fromMlMatrix(new Matrix(2, 2), new Matrix(2, 3)), 'size-mismatch');
  });
});

import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DenseMatrix, multiply, solveTriangular } from '../src/index.js';
import { ADJOINT, HEAP_START, Kernels, LOWER, NONE, RIGHT, TRANSPOSE } from '../src/kernels/index.js';
import { expectClose, expectError, mapped, randomMatrix } from './dense-helpers.js';

function place(kernels, start, ...matrices) {
  return matrices.map((a) => {
    kernels.floats.set(a.data, start / 8);
    start += a.data.byteLength;
    return start - a.data.byteLength;
  });
}

function read(kernels, address, like) {
  const a = like.clone();
  a.data.set(kernels.floats.subarray(address / 8, address / 8 + a.data.length));
  return a;
}

describe('kernels', () => {
  it.each([
    [false, 23, 18],
    [true, 71, 70],
    [false, 523, 519],
  ])('update only the lower part of a block within a larger matrix (complex: %s, %i by %i)', (complex, m, n) => {
    const [a, b, c] = [
      randomMatrix(m + 2, 5, complex, 1),
      randomMatrix(n + 1, 5, complex, 2),
      randomMatrix(m + 3, n + 1, complex, 3),
    ];
    const kernels = new Kernels(HEAP_START + 2 ** 22);
    const [left, right, target] = place(kernels, HEAP_START, a, b, c);
    kernels.exports.subtractProductLower(complex, NONE, TRANSPOSE, m, n, 5, left, m + 2, right, n + 1, target, m + 3);
    const full = multiply(a.block(0, 0, m, 5), b, {
      right: 'transpose',
      alpha: -1,
      beta: 1,
      into: c.block(0, 0, m, n + 1),
    });
    const expected = mapped(c, (i, j, z) => (i >= j && i < m && j < n ? full.get(i, j) : z));
    expectClose(read(kernels, target, c), expected, 1e-15);
  });

  it.each([2 ** 31 - 4000, 3.9 * 2 ** 30 - ((3.9 * 2 ** 30) % 16)])('work at address %i', (start) => {
    const t = mapped(randomMatrix(21, 21, true, 1), (i, j, z) => (i === j ? 5 : z));
    const b = randomMatrix(9, 21, true, 2);
    const kernels = new Kernels();
    kernels.reserve(start + 2 ** 16);
    const [triangle, x, product] = place(kernels, start, t, b, b);
    kernels.exports.gemm(true, NONE, ADJOINT, 9, 21, 21, 1, 0, x, 9, triangle, 21, 0, 0, product, 9);
    expectClose(read(kernels, product, b), multiply(b, t, { right: 'adjoint' }), 0);
    kernels.exports.trsm(true, RIGHT, LOWER, NONE, false, 9, 21, triangle, 21, x, 9);
    expectClose(read(kernels, x, b), solveTriangular(t, b, { triangle: 'lower', side: 'right' }), 0);
  });

  it('work in an engine without relaxed SIMD', async () => {
    const { Module } = WebAssembly;
    const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function (bytes) {
      if (bytes.toHex().includes('fd8702')) throw new WebAssembly.CompileError('Unknown opcode');
      return new Module(bytes);
    });
    vi.resetModules();
    // Test files share their modules, and later ones must not inherit these kernels.
    onTestFinished(() => void vi.resetModules());
    const plain = await import('../src/index.js');
    const a = plain.DenseMatrix.complex(40, 40, randomMatrix(40, 40, true).data);
    const product = plain.multiply(a, a);
    const quotient = plain.lu(a).solve(product);
    expect(compile.mock.results.map(({ type }) => type)).toEqual(['throw', 'return']);
    compile.mockRestore();
    const same = DenseMatrix.complex(40, 40, a.data);
    expectClose(product, multiply(same, same), 1e-15);
    expectClose(quotient, same, 1e-12);
  });

  it('refuse more than one memory holds', () => {
    expectError(() => new Kernels().reserve(2 ** 32), 'out-of-memory', /4 GiB/);
    expectError(() => multiply(DenseMatrix.real(30000, 1), DenseMatrix.real(1, 30000)), 'out-of-memory');
  });

  it('serve a call that outgrows the memory kept between calls', () => {
    const ones = DenseMatrix.real(9e6, 1, new Float64Array(9e6).fill(1));
    expect(multiply(ones, ones, { left: 'transpose' }).get(0, 0).re).toBe(9e6);
  });
});

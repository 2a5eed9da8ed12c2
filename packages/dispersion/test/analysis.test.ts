import { contourEigenvalues, DenseMatrix } from '@undula/linalg';
import { trefftzVEM } from '@undula/trefftz-vem';
import { expect, test } from 'vitest';
import {
  blochOperator,
  dispersionCurve,
  dispersionSweep,
  femScheme,
  largestCellSize,
  lattice,
  planeWaveDGScheme,
  planeWaveVEMScheme,
  trefftzVEMScheme,
} from '../src/index.js';
import { points } from './patches.js';

const squares = lattice('squares');
const nodes = (positions) => positions.map((position, start) => ({ support: 'node', position, start, size: 1 }));
const fromLocals = (localMatrices) => ({ name: 'custom', localMatrices });

const stencil = fromLocals((_, k) => [
  {
    matrix: DenseMatrix.fromRows([[4 - k * k, -1, -1, -1, -1]]),
    blocks: nodes([[0, 0]]),
    columnBlocks: nodes(points(0, 0, 1, 0, -1, 0, 0, 1, 0, -1)),
  },
]);

const finiteVolumes = fromLocals(function* ({ cells, edges }, k) {
  const middle = (cell) => [0, 1].map((c) => (cell[0][c] + cell[2][c]) / 2);
  for (const cell of cells) yield { matrix: DenseMatrix.fromRows([[-k * k]]), blocks: nodes([middle(cell)]) };
  for (const { left, right } of edges)
    yield { matrix: DenseMatrix.fromRows(points(1, -1, -1, 1)), blocks: nodes([left, right].map(middle)) };
});

test('a stencil and edge matrices both give the relation of five-point differences', async () => {
  for (const scheme of [stencil, finiteVolumes]) {
    for (const { angle, wavenumber: z } of (await dispersionCurve(squares, scheme, 1.2, { angles: 11 })).waves)
      expect(4 - 2 * Math.cos(z.re * Math.cos(angle)) - 2 * Math.cos(z.re * Math.sin(angle))).toBeCloseTo(1.44, 12);
  }
});

test('the contour method finds the wave and its mirror image', async () => {
  const operator = await blochOperator(squares, stencil, 1.9);
  const root = 2 * Math.asin(0.95);
  const { values } = contourEigenvalues(operator.along(0), { center: 3, radius: 1 });
  expect(values.map(({ re }) => re)).toEqual([expect.closeTo(root, 12), expect.closeTo(2 * Math.PI - root, 12)]);
});

test('a sweep fits its rates to the curves that rounding leaves alone', async () => {
  const options = { degrees: [3, 4], wavenumbers: [0.002, 0.5, 1], angles: 30 };
  const sweep = await dispersionSweep(squares, (degree) => femScheme({ degree }), options);
  expect(sweep.orders.map(({ order }) => order)).toEqual([expect.closeTo(6, 0.7), expect.closeTo(8, 0.7)]);
  expect(sweep.gains.map(({ wavenumber }) => wavenumber)).toEqual([0.5, 1]);
  expect(sweep.warnings.map(({ code }) => code)).toEqual(['rounding-limit']);
});

test('errors that are only rounding, or too large to trust, are marked', async () => {
  const codes = async (scheme, k) =>
    (await dispersionCurve(lattice('triangles'), scheme, k, { angles: 5 })).warnings.map(({ code }) => code);
  for (const make of [trefftzVEMScheme, planeWaveVEMScheme, femScheme]) {
    expect(await codes(make({ degree: 3 }), 0.01)).toEqual(['rounding-limit']);
    expect(await codes(make({ degree: 3 }), 30)).toEqual(['unresolved-wave']);
  }
});

test('a matrix that is singular everywhere is not taken for an exact scheme', async () => {
  const twice = fromLocals((patch, k) => [
    ...stencil.localMatrices(patch, k),
    { matrix: DenseMatrix.real(1, 1), blocks: nodes([[0.5, 0.5]]) },
  ]);
  await expect(dispersionCurve(squares, twice, 1)).rejects.toMatchObject({ code: 'singular-matrix' });
  const sweep = await dispersionSweep(squares, (q) => (q ? stencil : twice), { degrees: [0, 1], wavenumbers: [1] });
  expect([sweep.curves.length, sweep.warnings[0].code]).toEqual([1, 'singular-matrix']);
});

test('the largest cell for a phase error', async () => {
  const request = { wavenumber: 50, distance: 2, phaseError: 0.01, angles: 8 };
  // Bilinear elements lag by (kh)²/24.
  const side = await largestCellSize(squares, femScheme({ degree: 1 }), request);
  expect(side / (Math.sqrt(24e-4) / 50)).toBeCloseTo(0.995, 1.9);
  const scheme = planeWaveDGScheme({ degree: 12 });
  const large = await largestCellSize(squares, scheme, request);
  const errorAt = async (size) => (await dispersionCurve(lattice('squares', size), scheme, 50, { angles: 8 })).error;
  expect([(await errorAt(large)) <= 1e-4, (await errorAt(1.02 * large)) <= 1e-4]).toEqual([true, false]);
  const impossible = largestCellSize(squares, femScheme({ degree: 1 }), { ...request, phaseError: 1e-13 });
  await expect(impossible).rejects.toMatchObject({ code: 'rounding-limit' });
});

test('bad input is named', async () => {
  const one = DenseMatrix.identity(1);
  const block = { support: 'node', position: [1, 0], start: 0, size: 2 };
  const refuses = (scheme, k, message, options) =>
    expect(dispersionCurve(squares, scheme, k, options)).rejects.toThrow(message);
  await refuses(stencil, -1, /^wavenumber/);
  await refuses(stencil, 1, /^angles/, { angles: 0 });
  await refuses(stencil, 1, 'cancelled', { signal: AbortSignal.abort() });
  await refuses(trefftzVEM({ degree: 3 }), 1, 'not the method itself');
  for (const [locals, message] of [
    [[{ matrix: one, blocks: nodes([[0, 0]]) }], 'Nothing couples'],
    [[{ matrix: one, blocks: [block] }], 'do not cover the 1 rows'],
    [[{ matrix: DenseMatrix.fromRows([[NaN]]), blocks: [] }], 'not finite'],
    [[{ matrix: DenseMatrix.real(1, 2), blocks: nodes([[0, 0]]), columnBlocks: [block] }], 'has 2 unknowns'],
  ]) {
    const scheme = fromLocals(() => locals);
    await refuses(scheme, 1, message);
  }
});

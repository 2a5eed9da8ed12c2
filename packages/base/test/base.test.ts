import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AbortError,
  complex,
  complexAbs,
  complexDivide,
  complexMultiply,
  complexSqrt,
  complexSubtract,
  InputError,
  nearestName,
  Phase,
  requireMemory,
  underPath,
} from '../src/index.js';

const part = fc.double({ min: -1e6, max: 1e6, noNaN: true });
const nonZero = fc.record({ re: part, im: part }).filter((z) => complexAbs(z) > 1e-6);

test('division undoes multiplication', () => {
  fc.assert(
    fc.property(nonZero, nonZero, (a, b) => {
      const back = complexDivide(complexMultiply(a, b), b);
      expect(complexAbs(complexSubtract(back, a))).toBeLessThan(1e-14 * complexAbs(a));
    }),
  );
  expect(complexDivide(complex(1e300, 1e300), complex(1e300, 1e300))).toEqual(complex(1, 0));
});

test('the square root is the principal one', () => {
  fc.assert(
    fc.property(nonZero, (z) => {
      const root = complexSqrt(z);
      expect(root.re).toBeGreaterThanOrEqual(0);
      expect(complexAbs(complexSubtract(complexMultiply(root, root), z))).toBeLessThan(1e-14 * complexAbs(z));
    }),
  );
  expect(complexSqrt(complex(-4))).toEqual(complex(0, 2));
});

test('an error gathers its place as it travels up', () => {
  const fail = () => {
    throw new InputError('bad-radius', 'The radius is negative.', { path: ['radius'], fix: 'Make it positive.' });
  };
  expect(() => underPath(['domain', 'holes', 0], fail)).toThrow(
    'domain.holes[0].radius: The radius is negative. Make it positive.',
  );
  const located = new InputError('x', 'Wrong.').with({ location: { file: 'a.yaml', line: 3, column: 5 } });
  expect(located).toBeInstanceOf(InputError);
  expect(located.message).toBe('a.yaml:3:5: Wrong.');
});

test('a misspelt name finds its neighbour, and a foreign one finds none', () => {
  const known = ['wavenumber', 'density', 'source', 'boundary'];
  expect(nearestName('wavenubmer', known)).toBe('wavenumber');
  expect(nearestName('Boundaries', known)).toBe('boundary');
  expect(nearestName('xyz', known)).toBeUndefined();
});

test('a timer can cancel a loop that only reports progress', async () => {
  const phase = Phase.start('work', { signal: AbortSignal.timeout(1) });
  const loop = async () => {
    for (;;) if (phase.due) await phase.report(0.5);
  };
  await expect(loop()).rejects.toBeInstanceOf(AbortError);
});

test('memory is refused with both figures', () => {
  expect(() => requireMemory('The matrix', 3 * 2 ** 30, 'Use fewer cells.', 2 ** 29)).toThrow(/3 GiB.*512 MiB.*fewer/);
});

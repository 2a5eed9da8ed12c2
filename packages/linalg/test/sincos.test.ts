import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sincos } from '../src/index.js';
import { expectError, randomMatrix } from './dense-helpers.js';

function largestError(angles) {
  const [sines, cosines] = [new Float64Array(angles.length), new Float64Array(angles.length)];
  sincos(angles, sines, cosines);
  const error = (x, i) => Math.max(Math.abs(sines[i] - Math.sin(x)), Math.abs(cosines[i] - Math.cos(x)));
  return angles.reduce((largest, x, i) => Math.max(largest, error(x, i)), 0);
}

describe('sincos', () => {
  it.each([1, 100, 1.5e6, 1e7, 1e300])('is accurate for angles up to %d', (size) => {
    expect(largestError(randomMatrix(5001, 1, false).data.map((x) => size * Math.tan(x) * 0.64))).toBeLessThan(3e-16);
  });

  it('is accurate at the edges of the quadrants, and for any doubles', () => {
    expect(largestError(Float64Array.from({ length: 4000 }, (_, i) => (499 * (i - 2000) * Math.PI) / 4))).toBeLessThan(
      3e-16,
    );
    const angles = fc.float64Array({ noNaN: true, noDefaultInfinity: true });
    fc.assert(fc.property(angles, (x) => largestError(x) < 3e-16));
  });

  it('confines NaN to its own place, works in place, and writes no further than the angles', () => {
    const angles = Float64Array.of(Number.NaN, 0, Infinity, 1e-200, 1e22);
    const cosines = new Float64Array(6).fill(7);
    sincos(angles, angles, cosines);
    expect([...angles]).toEqual([Number.NaN, 0, Number.NaN, 1e-200, Math.sin(1e22)]);
    expect([...cosines]).toEqual([Number.NaN, 1, Number.NaN, 1, Math.cos(1e22), 7]);
    expectError(() => sincos(cosines, angles, angles), 'size-mismatch');
  });
});

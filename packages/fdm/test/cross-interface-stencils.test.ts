import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crossingExponent, interfaceStencil } from '../src/cross-interface-fdm.js';

const seeded = { seed: 5, numRuns: 40 };
const diffusivity = fc.double({ min: -6, max: 6, noNaN: true }).map((power) => 10 ** power);
const four = fc.tuple(diffusivity, diffusivity, diffusivity, diffusivity);
const offset = fc.double({ min: 1e-6, max: 1 - 1e-6, noNaN: true });

describe('interface stencils', () => {
  it('has the known entries at a crossing off the grid', () => {
    const { coefficients, secondPath } = interfaceStencil({ offsets: [0.25, 0.75], diffusivities: [2, 1, 3, 4] });
    const expected = [
      -0.128618 + 0.142581,
      -0.287784,
      -0.087348,
      -0.110056,
      1,
      -0.211102,
      -0.036097,
      -0.215023,
      -0.066553,
    ];
    for (const [k, value] of expected.entries()) expect(coefficients[k]).toBeCloseTo(value, 5);
    expect(secondPath).toBeCloseTo(0.142581, 6);
  });

  it('is (2.11) at a crossing on a node, at any contrast', () => {
    fc.assert(
      fc.property(four, ([a1, a2, a3, a4]) => {
        const { coefficients } = interfaceStencil({ offsets: [0, 0], diffusivities: [a2, a1, a3, a4] });
        const corner = (a1 * (a2 + a3)) / (a1 + a4);
        const published = [
          -corner * a4,
          -2 * a3 * (a1 + a2),
          -a3 * a2,
          -2 * a1 * (a2 + a3),
          5 * (a2 + a3) * (a1 + a2),
          -2 * a2 * (a2 + a3),
          -corner * a1,
          -2 * a2 * (a1 + a2),
          -a2 * a2,
        ];
        for (const [k, value] of published.entries())
          expect((coefficients[k] * published[4]) / value).toBeCloseTo(1, 12);
      }),
      seeded,
    );
  });

  it('gives rows of an M-matrix at order 3', () => {
    fc.assert(
      fc.property(four, offset, fc.option(offset, { freq: 2 }), ([a, b, c, d], wx, wy) => {
        const diffusivities = wy === null ? [a, b, a, b] : [a, b, c, d];
        const { coefficients } = interfaceStencil({ offsets: [wx, wy], diffusivities, order: 3 });
        expect(Math.max(...coefficients.filter((_, k) => k !== 4))).toBeLessThanOrEqual(0);
        expect(coefficients.reduce((sum, value) => sum + value)).toBeCloseTo(0, 13);
      }),
      seeded,
    );
  });

  it('stays bounded where rounding hides that the system loses rank', () => {
    const { coefficients, secondPath } = interfaceStencil({ offsets: [0.3, 0.6], diffusivities: [0.1, 0.3, 0.7, 2.1] });
    expect(Math.max(...coefficients.map(Math.abs), Math.abs(secondPath))).toBeLessThan(2);
  });

  it('has the exponent of a checkerboard, and 1 for a product of layers', () => {
    expect(crossingExponent(161.4476387975881, 1, 161.4476387975881, 1)).toBeCloseTo(0.1, 12);
    expect(crossingExponent(1, 2, 6, 3)).toBeCloseTo(1, 12);
    expect(crossingExponent(1e12, 1, 1, 1)).toBeCloseTo(2 / 3, 9);
  });
});

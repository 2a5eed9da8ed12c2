import { complex, complexDivide, complexSqrt } from '@undula/base';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { elasticFourierBesselBasis, elasticPlaneWaveBasis, evenDirections } from '../src/plane-wave-dg.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

/** By function: `get(slot, part)` as [re, im]. */
function sample(basis, point) {
  const parts = basis.dimension + 1;
  const out = { re: new Float64Array(16 * basis.size), im: new Float64Array(16 * basis.size) };
  basis.evaluate(point[0], point[1], point[2], true, out);
  return (j, slot, part) => [out.re, out.im].map((values) => values[(slot * parts + part) * basis.size + j]);
}

test('every function solves the Navier equation, and its derivatives and divergence are its own', () => {
  const cases = fc.record({
    dimension: fc.constantFrom(2, 3),
    logK: between(-4, 1),
    lambda: fc.constantFrom(-0.5, 1.5, 1e4),
    loss: fc.constantFrom(0, 0.1),
    planeWaves: fc.boolean(),
    point: fc.tuple(between(0.1, 0.6), between(-0.6, -0.1), between(0.1, 0.6)),
  });
  fc.assert(
    fc.property(cases, ({ dimension, logK, lambda, loss, planeWaves, point }) => {
      // With μ = 1 − i·loss, (λ + μ)∇(∇·u) + μΔu + ω²u = 0.
      const inertia = 100 ** logK;
      const wavenumber = (modulus) => complexSqrt(complexDivide(complex(inertia), modulus));
      const shape = {
        dimension,
        kS: wavenumber(complex(1, -loss)),
        kP: wavenumber(complex(lambda + 2, -2 * loss)),
        radius: 0.9,
      };
      const basis = planeWaves
        ? elasticPlaneWaveBasis(shape, evenDirections(dimension, 4), evenDirections(dimension, 5))
        : elasticFourierBesselBasis(shape, 5, 4);
      const axes = [0, 1, 2].slice(0, dimension);
      const step = 1e-5;
      const here = sample(basis, point);
      const beside = axes.map((axis) =>
        [-1, 1].map((side) => sample(basis, point.with(axis, point[axis] + side * step))),
      );
      const slope = (j, slot, part, axis, half) =>
        (beside[axis][1](j, slot, part)[half] - beside[axis][0](j, slot, part)[half]) / (2 * step);
      const sum = (term) => axes.reduce((total, axis) => total + term(axis), 0);
      let worst = 0;
      for (let j = 0; j < basis.size; j++) {
        for (const half of [0, 1]) {
          const defects = [here(j, dimension, 0)[half] - sum((c) => here(j, c, 1 + c)[half])];
          for (const c of axes) {
            const viscous = (part) =>
              here(j, dimension, 1 + c)[part] + sum((axis) => slope(j, c, 1 + axis, axis, part));
            const lossy = loss * viscous(1 - half) * (half === 0 ? 1 : -1);
            defects.push(
              lambda * here(j, dimension, 1 + c)[half] + viscous(half) + lossy + inertia * here(j, c, 0)[half],
            );
            defects.push(sum((axis) => Math.abs(slope(j, c, 0, axis, half) - here(j, c, 1 + axis)[half])));
          }
          worst = Math.max(worst, ...defects.map(Math.abs));
        }
      }
      expect(worst).toBeLessThan(1e-7 * (1 + inertia));
    }),
    { numRuns: 40, seed: 4 },
  );
});

test('a degree stands for as many functions as that many plane waves do', () => {
  const shape = { kP: complex(1), kS: complex(2), radius: 1 };
  expect([1, 2, 3].map((dimension) => elasticFourierBesselBasis({ ...shape, dimension }, 4, 4).size)).toEqual([
    2, 18, 75,
  ]);
  expect(elasticFourierBesselBasis({ ...shape, dimension: 2 }, 2, 4).size).toBe(5 + 9);
});

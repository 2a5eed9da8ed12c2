// Examples 4.1 to 4.3 of the thesis: data for which the energy grows with k as fast as its bound.
import { box, type ConditionInput, type HelmholtzProblem, helmholtz } from '@undula/core';
import { schema } from '@undula/core/method';

/** The options of `sharpExample`. */
export interface SharpExampleOptions {
  /** Where the datum √2 sin(nπy) lies: on the impedance side `xmin`, on `xmax`, or in the whole unit square. */
  readonly datum: 'xmin' | 'xmax' | 'source';
  /** The condition on `xmax`. The other two sides are Dirichlet. */
  readonly opposite: 'dirichlet' | 'neumann' | 'impedance';
  /** n, from 1. */
  readonly mode: number;
}

const optionsSchema = schema.object({
  required: {
    datum: schema.choice('xmin', 'xmax', 'source'),
    opposite: schema.choice('dirichlet', 'neumann', 'impedance'),
    mode: schema.integer({ atLeast: 1 }),
  },
});

function energyOf({ datum, opposite }: SharpExampleOptions, k: number): number {
  const { PI, SQRT2, sqrt } = Math;
  if (datum === 'source') {
    const [c, p, q] = {
      dirichlet: [SQRT2, 3 / 4, 1 / 2],
      neumann: [4 * SQRT2, 1 / 2, 1 / 8],
      impedance: [1 / SQRT2, 2, 2],
    }[opposite];
    const r = (PI / k) ** 2;
    return ((c * k * k) / PI ** 3) * (sqrt(1 + p * r - q * r * r) + sqrt(1 + p * r));
  }
  if (opposite === 'impedance') return sqrt(((k / PI) ** 2 + 1) / 2);
  if (datum === 'xmin') return ((opposite === 'neumann' ? 2 : 1) * SQRT2 * k) / PI;
  return opposite === 'neumann'
    ? ((4 * SQRT2) / PI) * k * k * sqrt(1 / PI ** 2 + 1 / (4 * k * k))
    : (SQRT2 / PI) * k * sqrt(k * k + PI * PI);
}

/** A problem just above a mode's cutoff, and its ‖∇u‖ + k‖u‖ in closed form. */
export function sharpExample(options: SharpExampleOptions): { problem: HelmholtzProblem; energy: number } {
  const { datum, opposite, mode } = optionsSchema.parse(options);
  const wavenumber = Math.PI * Math.hypot(mode, opposite === 'neumann' ? 0.5 : 1);
  const valueOn = (place: string): string | number => (place === datum ? `sqrt(2)*sin(${mode}*pi*y)` : 0);
  const problem = helmholtz({
    domain: box([0, 1], [0, 1]),
    wavenumber,
    source: valueOn('source'),
    boundary: {
      xmin: { impedance: valueOn('xmin') },
      xmax: { [opposite]: valueOn('xmax') } as ConditionInput,
      default: { dirichlet: 0 },
    },
  });
  return { problem, energy: energyOf(options, wavenumber) };
}

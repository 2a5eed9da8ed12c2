// A smooth solution needs the data of two sides to fit at their corner: each side's condition, applied to the
// other's data, must give the same.
import {
  type Complex,
  complex,
  complexAbs,
  complexAdd,
  complexMultiply,
  complexScale,
  complexSubtract,
  type Warning,
} from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { localTaylor } from '../grid/derivatives.js';
import { lineAt } from './grid.js';
import type { Scheme } from './scheme.js';
import { outwardNormal, sideValues, type Term } from './side-load.js';

const DEGREE = 7;
/** Relative to the size of the data. Sampling alone leaves less. */
const MISFIT = 1e-4;
/** A sum counts as at least this share of its terms. */
const CANCELLED = 1e-3;

/** The condition of the side `other` applied to the data of `side` at their corner, for h = 1, and its natural size. */
function crossTerm(
  data: readonly Term[][],
  scheme: Scheme,
  side: number,
  other: number,
  corner: Float64Array,
): { value: Complex; size: number } {
  const { grid, ends, z2 } = scheme;
  const inward = { step: other % 2 === 0 ? grid.h : -grid.h, window: [0, 0.5] } as const;
  const axes = side < 2 ? ([null, inward] as const) : ([inward, null] as const);
  const [level, slope] = data[side].reduce<Complex[]>(
    (sums, { field, factor }) => {
      const { re, im } = localTaylor(field, corner, { axes, degree: DEGREE, normal: outwardNormal(side) });
      return sums.map((sum, n) => complexAdd(sum, complexMultiply(factor, complex(re[n], im?.[n]))));
    },
    [complex(0), complex(0)],
  );
  const { kind, robin } = ends[other];
  const unit = ends[side].kind === 'dirichlet' ? 1 : grid.h;
  // Terms may cancel, as the data do with the field of a point source, and leave only their rounding.
  const largestOf = (terms: readonly Term[]): number =>
    sideValues(terms, scheme, side).reduce((most, value) => Math.max(most, complexAbs(value)), 0);
  const largest = Math.max(largestOf(data[side]), ...data[side].map((term) => CANCELLED * largestOf([term])));
  if (kind === 'dirichlet') return { value: complexScale(level, unit), size: unit * largest };
  const rate = Math.sqrt(complexAbs(z2)) + complexAbs(robin) + 1 / Math.min(...grid.cells);
  return {
    value: complexScale(complexSubtract(complexMultiply(robin, level), slope), unit),
    size: unit * (rate * largest + complexAbs(slope)),
  };
}

export function checkCorners(data: readonly Term[][], scheme: Scheme): Warning[] {
  const { grid, ends } = scheme;
  const misfits = [0, 1].flatMap((x) =>
    [2, 3].map((y) => {
      const corner = Float64Array.of(lineAt(grid, 0, x * grid.cells[0]), lineAt(grid, 1, (y - 2) * grid.cells[1]));
      const [a, b] = [crossTerm(data, scheme, x, y, corner), crossTerm(data, scheme, y, x, corner)];
      const order = ends[x].kind === 'dirichlet' && ends[y].kind === 'dirichlet' ? 1 : 2;
      return { corner, order, misfit: complexAbs(complexSubtract(a.value, b.value)), size: a.size + b.size };
    }),
  );
  // Data that vanish on two sides, but for rounding, are measured against those of the others.
  const floor = 1e-9 * Math.max(...misfits.map(({ size }) => size));
  const [worst] = misfits
    .filter(({ misfit, size }) => misfit > MISFIT * size + floor)
    .sort((a, b) => a.order - b.order);
  if (!worst) return [];
  return [
    {
      code: 'incompatible-data',
      message: `The data of the two sides do not fit at ${formatPosition(worst.corner)}, so the solution is singular there. Expect order ${worst.order} in L2, not 6.`,
      fix: 'Give a "tolerance", or choose a method that refines towards corners, such as plane-wave-dg.',
      path: ['boundary'],
    },
  ];
}

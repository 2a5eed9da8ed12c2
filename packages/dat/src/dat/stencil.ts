import { type Complex, complex, complexAdd, complexMultiply, complexScale, InputError, toComplex } from '@undula/base';
import { HIGHEST_ORDER, LocalSolutions, reciprocals, Series, tailSums } from '../line/series.js';

/** One side of a node, for (a u′)′ + k2 u = f. Each list has the value and then the derivatives; missing ones are 0. */
export interface CompactStencilSide {
  /** The distance to the neighbour. */
  readonly step: number;
  readonly a: readonly (number | Complex)[];
  readonly k2: readonly (number | Complex)[];
  readonly f?: readonly (number | Complex)[];
}

/** lower u(x − h₋) + diagonal u(x) + upper u(x + h₊) − load is the jump of a u′ at x. */
export interface CompactStencil {
  readonly lower: Complex;
  readonly diagonal: Complex;
  readonly upper: Complex;
  readonly rightHandSide: Complex;
}

/** The options of `compactStencil`. */
export interface CompactStencilOptions {
  /** Even. It takes `order` − 1 derivatives of a, and one fewer of k2 and f. */
  readonly order: number;
  /** A side that is left out adds nothing, so one side alone gives the flux for a boundary condition. */
  readonly left?: CompactStencilSide;
  readonly right?: CompactStencilSide;
  readonly stencil?: 'division' | 'published';
}

function fill(series: Series, derivatives: CompactStencilSide['a'], step: number, factor: number, most: number): void {
  series.terms = Math.min(most, derivatives.length);
  series.complex = true;
  for (let j = 0; j < series.terms; factor *= step / ++j)
    ({ re: series.re[j], im: series.im[j] } = complexScale(toComplex(derivatives[j]), factor));
}

/** The weight of the neighbour, that of the node itself, and the load. */
function oneSide(
  side: CompactStencilSide | undefined,
  sign: number,
  { order, stencil }: CompactStencilOptions,
): Complex[] {
  if (!side) return [complex(0), complex(0), complex(0)];
  const { step, a, k2, f = [] } = side;
  const local = new LocalSolutions(order);
  fill(local.a, a, sign * step, 1, order);
  fill(local.k, k2, sign * step, step * step, order - 1);
  fill(local.f, f, sign * step, step * step, order - 1);
  if (!(step > 0) || (local.a.re[0] <= 0 && local.a.im[0] === 0))
    throw new InputError('not-positive', 'The step and the value of a must be positive.', {
      path: [sign > 0 ? 'right' : 'left'],
    });
  local.solveSourceless();
  local.solveForced();
  const out = new Float64Array(4);
  reciprocals(local.odd, out, stencil === 'published' ? new Series() : undefined);
  const weight = complexMultiply(complex(out[0] / step, out[1] / step), toComplex(a[0]));
  tailSums(local.even, out);
  const own = complexMultiply(weight, complex(-1 - out[0], -out[1]));
  tailSums(local.forced, out);
  return [weight, own, complexMultiply(weight, complex(out[0], out[1]))];
}

/** The compact three-point stencil at a node, from the derivatives of the data on its two sides. */
export function compactStencil(options: CompactStencilOptions): CompactStencil {
  const { order } = options;
  if (!(order % 2 === 0 && order >= 2 && order <= HIGHEST_ORDER))
    throw new InputError('out-of-range', `The order is ${order}.`, {
      path: ['order'],
      fix: `Give an even one up to ${HIGHEST_ORDER}.`,
    });
  const [left, right] = [oneSide(options.left, -1, options), oneSide(options.right, 1, options)];
  return {
    lower: left[0],
    diagonal: complexAdd(left[1], right[1]),
    upper: right[0],
    rightHandSide: complexAdd(left[2], right[2]),
  };
}

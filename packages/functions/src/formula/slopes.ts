import { InputError } from '@undula/base';
import type { Algebra } from './graph.js';
import type { AnalyticFunction } from './nodes.js';

/** f'(u), given v = f(u), on the same side of any cut as f. */
export function slope<T>(algebra: Algebra<T>, f: AnalyticFunction, u: T, v: T): T {
  const apply = algebra.apply.bind(algebra);
  const one = algebra.constant(1);
  const over = (numerator: number, w: T): T => apply('divide', algebra.constant(numerator), w);
  const square = (w: T): T => apply('multiply', w, w);
  const oneLessSquare = (w: T): T => apply('multiply', apply('subtract', one, w), apply('add', one, w));
  switch (f) {
    case 'exp':
      return v;
    case 'expm1':
      return apply('exp', u);
    case 'log':
    case 'log2':
    case 'log10':
      return over({ log: 1, log2: Math.LOG2E, log10: Math.LOG10E }[f], u);
    case 'log1p':
      return over(1, apply('add', one, u));
    case 'sqrt':
      return over(1 / 2, v);
    case 'cbrt':
      return over(1 / 3, square(v));
    case 'sin':
      return apply('cos', u);
    case 'cos':
      return apply('negate', apply('sin', u));
    case 'tan':
      return apply('add', one, square(v));
    case 'asin':
    case 'acos':
      return over(f === 'asin' ? 1 : -1, apply('sqrt', oneLessSquare(u)));
    case 'atan':
      return over(1, apply('add', one, square(u)));
    case 'sinh':
      return apply('cosh', u);
    case 'cosh':
      return apply('sinh', u);
    case 'tanh':
      return oneLessSquare(v);
    case 'asinh':
      return over(1, apply('sqrt', apply('add', one, square(u))));
    case 'acosh':
      return over(1, apply('multiply', apply('sqrt', apply('subtract', u, one)), apply('sqrt', apply('add', u, one))));
    case 'atanh':
      return over(1, oneLessSquare(u));
    case 'erf':
    case 'erfc':
      return apply(
        'multiply',
        algebra.constant((f === 'erf' ? 2 : -2) / Math.sqrt(Math.PI)),
        apply('exp', apply('negate', square(u))),
      );
    case 'airyai':
    case 'airybi':
      return apply(`${f}prime`, u);
    case 'airyaiprime':
    case 'airybiprime':
      return apply('multiply', u, apply(f === 'airyaiprime' ? 'airyai' : 'airybi', u));
  }
}

export function varyingOrderError(name: string): InputError {
  return new InputError('not-differentiable', `The order of ${name} varies, so the formula cannot be differentiated.`, {
    fix: `Give a constant order first, as in ${name}(0, x).`,
  });
}

import { InputError } from '@undula/base';

/** A square matrix known by its products. A complex vector lists the real and imaginary part of each entry in turn. */
export interface LinearOperator {
  readonly size: number;
  readonly complex: boolean;
  /** Overwrites y with A x, and leaves x alone. The two are different arrays. */
  apply(x: Float64Array, y: Float64Array): void;
  /** The same for the conjugate transpose. Only singular values need it. */
  applyAdjoint?(x: Float64Array, y: Float64Array): void;
}

export type Space = Pick<LinearOperator, 'size' | 'complex'>;

export function vectorLength({ size, complex }: Space): number {
  return complex ? 2 * size : size;
}

function describe({ size, complex }: Space): string {
  return `${complex ? 'complex' : 'real'} of size ${size}`;
}

export function requireVector(space: Space, x: Float64Array, name: string): void {
  if (!(x instanceof Float64Array)) {
    throw new InputError('invalid-type', `${name} must be a Float64Array.`, {
      fix: 'Of a DenseMatrix, pass its data.',
    });
  }
  if (x.length === vectorLength(space)) return;
  const reason = `${name} has ${x.length} numbers, and the operator is ${describe(space)}.`;
  throw new InputError('size-mismatch', reason, { fix: `Give ${vectorLength(space)} numbers.` });
}

export function requireOperator(a: LinearOperator, preconditioner?: LinearOperator): void {
  for (const operator of preconditioner ? [a, preconditioner] : [a]) {
    if (typeof operator?.apply === 'function' && Number.isInteger(operator.size) && operator.size >= 0) continue;
    throw new InputError('invalid-type', 'This is not an operator.', { fix: 'Give { size, complex, apply(x, y) }.' });
  }
  if (!preconditioner || describe(preconditioner) === describe(a)) return;
  const reason = `It is ${describe(preconditioner)}, and the operator is ${describe(a)}.`;
  throw new InputError('size-mismatch', reason, { path: ['preconditioner'] });
}

export function requireTolerance(value: number): void {
  if (value >= 0 && value < 1) return;
  const details = { path: ['tolerance'], fix: 'Give a relative tolerance, at least 0 and below 1.' };
  throw new InputError('invalid-value', `The tolerance is ${value}.`, details);
}

export function requireCount(option: string, value: number, least: number = 1): void {
  if (Number.isInteger(value) && value >= least) return;
  const details = { path: [option], fix: `Give a whole number from ${least} up.` };
  throw new InputError('invalid-value', `The value is ${value}.`, details);
}

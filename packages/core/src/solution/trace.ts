// One-sided values, for the solutions that tell the sides of an interface apart.
import { InputError } from '@undula/base';

/** The limits at a point from one side. */
export interface Trace<V> {
  readonly value: V;
  readonly gradient: V[];
  /** The vector whose normal part is continuous: a∇u, or ∇u/ρ. */
  readonly flux: V[];
}

/** Which side of an interface to take. */
export interface TraceOptions {
  /** A direction that points into that side, of any length; a number on a line. 1 along each axis by default. */
  readonly toward?: ArrayLike<number> | number;
}

/** `toward` as a unit vector. */
export function traceDirection(options: TraceOptions, dimension: number): number[] {
  // A side that is given in any other way would silently be the default one.
  if (typeof options !== 'object' || Object.keys(options).some((key) => key !== 'toward'))
    throw new InputError('invalid-value', 'The side is not given as a direction.', { fix: 'Give { toward }.' });
  const { toward } = options;
  const vector = typeof toward === 'number' ? [toward] : Array.from(toward ?? Array<number>(dimension).fill(1));
  const length = Math.hypot(...vector);
  if (vector.length === dimension && length > 0 && length < Infinity) return vector.map((part) => part / length);
  throw new InputError('invalid-value', `[${vector.join(', ')}] is not a direction in ${dimension}D.`, {
    path: ['toward'],
    fix: dimension === 1 ? 'Give -1 for the left side, or 1 for the right.' : `Give ${dimension} numbers, not all 0.`,
  });
}

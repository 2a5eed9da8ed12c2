import { InputError } from '@undula/base';
import type { Mesh } from '../mesh.js';

/** The options of `timeSlabs`. */
export interface SlabOptions {
  readonly duration: number;
  /** A number of equal steps, or the ascending times at which they end. 0 and the duration may be left out. */
  readonly steps: number | ArrayLike<number>;
  /** Into how many equal parts each cell cuts a step: one number, or one per cell. 1 by default. */
  readonly substeps?: number | ArrayLike<number>;
}

/** Prisms over the cells of a mesh, between flat fronts. */
export interface SlabMesh {
  readonly mesh: Mesh;
  /** The fronts, from 0 to the duration. */
  readonly times: Float64Array;
  /** By cell. */
  readonly substeps: Int32Array;
}

/** @internal */
export function requirePositive(key: string, value: number): void {
  if (value > 0 && value < Infinity) return;
  throw new InputError('out-of-range', `The value is ${value}.`, { path: [key], fix: 'Give a positive number.' });
}

/** @internal */
export function valuesByCell(mesh: Mesh, key: string, given: number | ArrayLike<number>): Float64Array {
  const values = typeof given === 'number' ? new Float64Array(mesh.cellCount).fill(given) : Float64Array.from(given);
  if (values.length !== mesh.cellCount) {
    const reason = `There are ${values.length} values for ${mesh.cellCount} cells.`;
    throw new InputError('wrong-size', reason, { path: [key], fix: 'Give one number, or one per cell.' });
  }
  for (const value of values) requirePositive(key, value);
  return values;
}

function requireWhole(key: string, value: number): void {
  if (Number.isInteger(value) && value >= 1) return;
  throw new InputError('out-of-range', `The value is ${value}.`, { path: [key], fix: 'Give a whole number from 1.' });
}

function frontTimes({ duration, steps }: SlabOptions): Float64Array {
  if (typeof steps === 'number') {
    requireWhole('steps', steps);
    return Float64Array.from({ length: steps + 1 }, (_, i) => (i === steps ? duration : (duration * i) / steps));
  }
  const times = [0];
  for (let i = 0; i < steps.length; i++) {
    if (i === 0 && steps[i] === 0) continue;
    if (i === steps.length - 1 && Math.abs(steps[i] - duration) <= 1e-10 * duration) break;
    if (!(steps[i] > times[times.length - 1] && steps[i] < duration)) {
      throw new InputError('out-of-range', `A step cannot end at ${steps[i]}.`, {
        path: ['steps', i],
        fix: `List ascending times between 0 and the duration, ${duration}.`,
      });
    }
    times.push(steps[i]);
  }
  return Float64Array.from([...times, duration]);
}

/** Time slabs over any mesh. */
export function timeSlabs(mesh: Mesh, options: SlabOptions): SlabMesh {
  requirePositive('duration', options.duration);
  const substeps = valuesByCell(mesh, 'substeps', options.substeps ?? 1);
  for (const count of substeps) requireWhole('substeps', count);
  return { mesh, times: frontTimes(options), substeps: Int32Array.from(substeps) };
}

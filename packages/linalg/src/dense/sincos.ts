import { InputError } from '@undula/base';
import { binary } from '../kernels/sincos.generated.js';
import { Scratch } from './scratch.js';

interface SincosKernels {
  sincos(count: number, angles: number, sines: number, cosines: number, limit: number, table: number): boolean;
}

/** The kernel's reduction by multiples of pi/2 is exact up to here. */
const REDUCTION_LIMIT = 1.6e6;
/** Three arrays of this length stay in the first-level cache. */
const BATCH = 1024;
/** Up to this length, a loop copies faster than a view is made. */
const SHORT = 48;
const TABLE_BYTES = 320;

/**
 * Fills `sines` and `cosines` for all of `angles`, to 3e-16 however large they are. NaN and infinite
 * angles give NaN. An output may be longer than `angles`, and may be `angles` itself.
 */
export function sincos(angles: Float64Array, sines: Float64Array, cosines: Float64Array): void {
  const { length } = angles;
  if (sines.length < length || cosines.length < length) {
    const reason = `There are ${length} angles, and room for ${sines.length} sines and ${cosines.length} cosines.`;
    throw new InputError('size-mismatch', reason);
  }
  const scratch = Scratch.open(3 * 8 * BATCH + TABLE_BYTES);
  const kernels = scratch.module<SincosKernels>(binary);
  const { floats } = scratch;
  const angle = scratch.take(8 * BATCH) / 8;
  const sine = scratch.take(8 * BATCH) / 8;
  const cosine = scratch.take(8 * BATCH) / 8;
  const table = scratch.take(TABLE_BYTES);
  for (let start = 0; start < length; start += BATCH) {
    const count = Math.min(BATCH, length - start);
    floats.set(count === length ? angles : angles.subarray(start, start + count), angle);
    if (count % 2 === 1) floats[angle + count] = 0;
    if (!kernels.sincos(count, 8 * angle, 8 * sine, 8 * cosine, REDUCTION_LIMIT, table)) {
      for (let i = 0; i < count; i++) {
        if (Math.abs(floats[angle + i]) <= REDUCTION_LIMIT) continue;
        floats[sine + i] = Math.sin(floats[angle + i]);
        floats[cosine + i] = Math.cos(floats[angle + i]);
      }
    }
    if (count > SHORT) {
      sines.set(floats.subarray(sine, sine + count), start);
      cosines.set(floats.subarray(cosine, cosine + count), start);
    } else {
      for (let i = 0; i < count; i++) {
        sines[start + i] = floats[sine + i];
        cosines[start + i] = floats[cosine + i];
      }
    }
  }
}

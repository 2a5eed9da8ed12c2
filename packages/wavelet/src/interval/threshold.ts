import { InputError } from '@undula/base';
import { requireThat, requireWhole } from './options.js';

/** Which wavelet coefficients to drop. */
export interface ThresholdOptions {
  /** Details smaller than this become zero. */
  readonly below?: number;
  /** Or: the number of largest details to keep. */
  readonly keep?: number;
  /** Also shrinks the others by the threshold, as for denoising. */
  readonly soft?: boolean;
  readonly complex?: boolean;
}

/** A copy without the small details. Coefficients whose level is negative always stay. */
export function thresholdDetails(
  x: Float64Array,
  levels: Int8Array,
  { below, keep, soft = false, complex = false }: ThresholdOptions,
): Float64Array {
  const width = complex ? 2 : 1;
  if (x.length !== levels.length * width)
    throw new InputError('size-mismatch', `The input has ${x.length} numbers.`, {
      fix: `Give ${levels.length * width}.`,
    });
  requireThat((below === undefined) !== (keep === undefined), [], 'It needs one threshold.', 'Give "below" or "keep".');
  requireThat((below ?? 0) >= 0, ['below'], `The value is ${below}.`, 'Give a number from 0 up.');
  requireWhole(['keep'], keep ?? 0, 0);
  const sizes = new Float64Array(levels.length);
  for (let i = 0; i < sizes.length; i++)
    if (levels[i] >= 0) sizes[i] = complex ? Math.hypot(x[2 * i], x[2 * i + 1]) : Math.abs(x[i]);
  const bound = below ?? sizes.slice().sort()[levels.length - 1 - (keep as number)] ?? 0;
  let ties = keep === undefined ? Infinity : keep - sizes.reduce((count, size) => count + Number(size > bound), 0);
  const result = x.slice();
  for (let i = 0; i < sizes.length; i++) {
    if (levels[i] < 0 || sizes[i] === 0) continue;
    const stays = sizes[i] > bound || (sizes[i] === bound && ties-- > 0);
    for (let l = 0; l < width; l++) result[i * width + l] *= stays ? (soft ? 1 - bound / sizes[i] : 1) : 0;
  }
  return result;
}

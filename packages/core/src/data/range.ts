import { type Complex, InputError } from '@undula/base';

export type RangeName = 'real' | 'positive' | 'positive-or-complex';

export function checkRange({ re, im }: Complex, range: RangeName | undefined): void {
  if (range === undefined || (range === 'positive-or-complex' && im !== 0)) return;
  if (Math.abs(im) > 1e-13 * Math.abs(re)) {
    throw new InputError('not-real', 'The value is complex.', { fix: 'Give a real one.' });
  }
  if (range !== 'real' && re <= 0) {
    throw new InputError('not-positive', `The value is ${re}.`, { fix: 'Give a positive one.' });
  }
}

import { InputError } from '@undula/base';

export function requireInteger(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError('invalid-argument', `${what} is ${value}.`, {
    fix: `Give a whole number from ${least} to ${most}.`,
  });
}

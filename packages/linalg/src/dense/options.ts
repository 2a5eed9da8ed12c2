import { InputError, suggestName } from '@undula/base';
import { ADJOINT, NONE, TRANSPOSE } from '../kernels/core.js';

/** What is done to a matrix before it is used. `adjoint` is the conjugate transpose. */
export type Operation = 'none' | 'transpose' | 'adjoint';

export function unknownChoice(option: string, value: unknown, choices: string[]): InputError {
  const fix = suggestName(String(value), choices);
  return new InputError('invalid-value', `"${String(value)}" is not a known value.`, { path: [option], fix });
}

export function operationCode(operation: Operation | undefined, option: string): number {
  if (operation === undefined || operation === 'none') return NONE;
  if (operation === 'transpose') return TRANSPOSE;
  if (operation === 'adjoint') return ADJOINT;
  throw unknownChoice(option, operation, ['none', 'transpose', 'adjoint']);
}

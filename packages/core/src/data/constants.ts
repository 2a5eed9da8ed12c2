import { type Complex, InputError, underPath } from '@undula/base';
import { checkConstantName, type Formula, parseFormula } from '@undula/functions';
import * as schema from '../schema/builders.js';
import type { Constants } from '../schema/schema.js';
import { isPlainMap, wrongType } from '../schema/values.js';

const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;

function checkName(name: string): void {
  underPath([name], () => checkConstantName(name));
  if (name !== 'exact') return;
  throw new InputError('reserved-name', '"exact" already has a meaning.', {
    path: [name],
    fix: 'Choose another name.',
  });
}

/** Constants may use each other, in any order. One that uses coordinates stands for its formula. */
export function resolveConstants(input: unknown = {}): Constants {
  if (!isPlainMap(input)) throw wrongType('a map of names', input, 'Write { name: value }.');
  const constants: Record<string, Complex | Formula> = Object.create(null);

  const resolve = (name: string, users: readonly string[]): void => {
    if (name in constants) return;
    if (users.includes(name) || users.length > 200) {
      const chain = [...users, name].slice(-8).join(' → ');
      throw new InputError('circular-constants', `Constants depend on each other without end: ${chain}.`, {
        path: [name],
        fix: 'Give one of them as a number.',
      });
    }
    const value = input[name];
    if (typeof value === 'string') {
      // The exponent of 1e5 is no name.
      const words = value.replace(/(?<![\p{L}\p{N}_])\d+\.?\d*e[+-]?\d+/giu, '').match(NAME) ?? [];
      for (const word of words) if (Object.hasOwn(input, word)) resolve(word, [...users, name]);
    }
    constants[name] = underPath([name], () => {
      const formula = typeof value === 'string' ? parseFormula(value, { constants }) : undefined;
      return formula && !formula.constant ? formula : schema.complex().parse(value, { constants });
    });
  };

  Object.keys(input).forEach(checkName);
  for (const name of Object.keys(input)) resolve(name, []);
  return Object.freeze(constants);
}

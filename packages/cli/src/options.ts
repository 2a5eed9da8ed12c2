import { InputError, suggestName } from '@undula/base';
import type { OptionDefinition } from './command.js';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InputError('wrong-type', `Expected a whole number from ${least} to ${most}, but found "${text}".`);
  };
}

export function finiteNumber(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InputError('wrong-type', `Expected a number, but found "${text}".`);
}

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text)) return text;
    throw new InputError('unknown-choice', `"${text}" is not a choice here.`, { fix: suggestName(text, choices) });
  };
}

export const jsonOption: OptionDefinition = {
  flags: '--json',
  description: 'print one JSON object, and nothing else, on standard output',
};

export const setOption: OptionDefinition = {
  flags: '--set <key.path=value>',
  description: 'change a key of the problem file',
  repeats: true,
};

export const threadsOption: OptionDefinition = {
  flags: '--threads <count>',
  description: 'the most threads to use; all cores by default',
  parse: wholeNumber(1, 1024),
};

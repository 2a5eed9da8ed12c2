import type { Problem } from '../problem/equations/index.js';
import { internalsOf } from '../problem/internals.js';
import { isPlainMap } from '../schema/values.js';

const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;

/** Whether a formula anywhere in the value may use one of the names. It errs toward yes, as for a Unicode spelling. */
function mentions(value: unknown, names: ReadonlySet<string>): boolean {
  if (typeof value === 'string')
    return /[^\s -~]/.test(value) || (value.match(NAME) ?? []).some((word) => names.has(word));
  if (Array.isArray(value)) return value.some((item) => mentions(item, names));
  return isPlainMap(value) && Object.values(value).some((item) => mentions(item, names));
}

/** Whether a constant, and all that follow from it, leave the operator and these options of the solve alone. */
export function changesOnlyData(problem: Problem, constant: string, options: object): boolean {
  const { written, equation } = internalsOf(problem);
  const { constants, boundary, exact: _exact, ...rest } = written;
  const names = new Set([constant]);
  for (const name of names)
    for (const [other, value] of Object.entries(constants as object))
      if (mentions(value, new Set([name]))) names.add(other);
  const coefficients = Object.values(boundary as Record<string, { robin?: { coefficient: unknown } }>).map(
    ({ robin }) => robin?.coefficient,
  );
  const operator = Object.entries(rest).flatMap(([key, value]) => (equation.loadKeys.includes(key) ? [] : [value]));
  return !mentions([...operator, ...coefficients, options], names);
}

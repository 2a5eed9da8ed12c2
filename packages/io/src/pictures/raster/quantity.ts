import type { FieldDescription, FieldOptions, Solution } from '@undula/core';
import type { Values } from '@undula/core/method';
import { checkChoice, invalidOption } from '../options.js';

/** What is shown of a complex value. */
export type ComplexPart = 'real' | 'imaginary' | 'modulus' | 'phase';

/** Which field and component, at which time. */
export interface QuantityOptions extends FieldOptions {
  /** Of a vector field, counted from 0 or named. Without it, the vector's length is taken. */
  readonly component?: number | 'x' | 'y' | 'z';
}

const PARTS: readonly ComplexPart[] = ['real', 'imaginary', 'modulus', 'phase'];

export function partOf({ re, im }: Values, part: ComplexPart): Float64Array {
  if (part === 'real') return re;
  const values = new Float64Array(re.length);
  for (let i = 0; i < re.length; i++) {
    const y = im ? im[i] : 0 * re[i];
    values[i] = part === 'imaginary' ? y : part === 'phase' ? Math.atan2(y, re[i]) : Math.sqrt(re[i] * re[i] + y * y);
  }
  return values;
}

/** One number, real or complex, for each point of a solution: a scalar field, a component, or a vector's length. */
export class Quantity {
  readonly field: FieldDescription;
  /** Undefined for the length. */
  readonly component: number | undefined;
  readonly complex: boolean;
  /** At the time that was asked for. */
  readonly solution: Solution;

  constructor(solution: Solution, options: QuantityOptions & { readonly part?: ComplexPart }) {
    const { component, part, time } = options;
    this.solution = time === undefined ? solution : solution.atTime(time);
    checkChoice('part', part, PARTS);
    this.field = solution.field(options.field);
    const { name, components, complex } = this.field;
    const index = typeof component === 'string' ? ['x', 'y', 'z'].indexOf(component) : component;
    if (index !== undefined && !(Number.isInteger(index) && index >= 0 && index < components)) {
      const fix = components === 1 ? 'Leave it out.' : `Choose from 0 to ${components - 1}.`;
      throw invalidOption(['component'], `The field "${name}" has no component ${component}.`, fix);
    }
    if (!complex && (part === 'imaginary' || part === 'phase'))
      throw invalidOption(['part'], `The field "${name}" is real.`, 'Choose "real" or "modulus".');
    if (components > 1 && index === undefined && part !== undefined && part !== 'modulus')
      throw invalidOption(['component'], `The part "${part}" is that of one component.`, 'Say which, such as "x".');
    this.component = components === 1 ? 0 : index;
    this.complex = complex && this.component !== undefined;
  }

  label(part: ComplexPart): string {
    const { name, components, vector } = this.field;
    if (this.component === undefined) return `|${name}|`;
    const symbol = components === 1 ? name : `${name}_${vector ? 'xyz'[this.component] : this.component}`;
    if (part === 'modulus') return `|${symbol}|`;
    return this.complex ? `${{ real: 'Re', imaginary: 'Im', phase: 'arg' }[part]} ${symbol}` : symbol;
  }

  sample(coordinates: Float64Array, cells?: Int32Array): Values {
    const { component, field } = this;
    const { re, im, count, components } = this.solution.sample(coordinates, { field: field.name, cells });
    if (components === 1) return { re, im };
    const each = (value: (first: number) => number): Float64Array =>
      new Float64Array(count).map((_, i) => value(i * components));
    if (component !== undefined)
      return { re: each((first) => re[first + component]), im: im && each((first) => im[first + component]) };
    const length = (first: number): number => {
      let sum = 0;
      for (let i = first; i < first + components; i++) sum += re[i] ** 2 + (im ? im[i] ** 2 : 0);
      return Math.sqrt(sum);
    };
    return { re: each(length), im: null };
  }
}

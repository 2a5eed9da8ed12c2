import { type DiffusionProblem, diffusion, type Solution } from '@undula/core';

const alternate = (even: number, odd: number): string => `(floor(256*x) == 2*floor(128*x) ? ${even} : ${odd})`;
const CONTRAST = alternate(1e4, 1e-4);

const DATA: Record<number, [diffusivity: string, source: string]> = {
  1: ['1/(1.05 + sin(512*pi*x))', '1000*x'],
  2: [CONTRAST, 'x'],
  3: ['1/(x^2*(1.05 + sin(1024*pi*x)))', '1'],
  4: ['2*e + sin(512*pi*x)*exp(x^2)*cos(10*x)', 'sin(2*x)*cos(x)'],
  5: [`${CONTRAST}*exp(x^2 + 1)*(10 + cos(20*x))`, 'cos(4*x)'],
  6: [`${CONTRAST}*(10 + sin(40*x))`, `${alternate(1, 1e-3)}*cos(10*x)`],
};

export function example(number: number): DiffusionProblem {
  const [diffusivity, source] = DATA[number];
  return diffusion({ domain: { box: [[0, 1]] }, diffusivity, source, boundary: { default: { dirichlet: 0 } } });
}

export const COLUMNS = ['relative u', "relative u'", "relative au'", 'max u', "max u'", "max au'"];

/** The paper's six errors, on equally spaced points. The relative ones are divided by the norms of `divisor`. */
export function sampledErrors(
  u: Solution,
  reference: Solution,
  number: number,
  divisor: Solution = reference,
): number[] {
  const intervals = number === 3 ? 2 ** 15 : 2 ** 14;
  const all = Float64Array.from({ length: intervals + 1 }, (_, i) => i / intervals);
  // In Example 3, a is infinite at 0.
  const x = number === 3 ? all.subarray(1) : all;
  const read = (v: Solution): Float64Array[] => [
    v.sample(x).re,
    v.sampleGradient(x).re,
    v.sample(x, { field: 'flux' }).re,
  ];
  const norm = (values: Float64Array): number => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  const [ours, theirs, sizes] = [u, reference, divisor].map(read);
  const errors = ours.map((values, k) => values.map((value, i) => Math.abs(value - theirs[k][i])));
  return [
    ...errors.map((error, k) => norm(error) / norm(sizes[k])),
    ...errors.map((error) => error.reduce((most, value) => Math.max(most, value))),
  ];
}

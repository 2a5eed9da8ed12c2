import { solve, wave } from '@undula/core';

export const unitBox = (n) => ({ box: Array(n).fill([0, 1]) });
export const rigid = { default: { neumann: 0 } };

export function known(input, pressure, velocity) {
  return wave({
    speed: 1,
    duration: 1,
    initial: 'exact',
    boundary: { default: { dirichlet: 'exact' } },
    exact: { fields: { pressure, velocity } },
    ...input,
  });
}

export function standingWave(n, input = {}) {
  const axes = ['x', 'y', 'z'].slice(0, n);
  const mode = (along) => axes.map((axis) => `${axis === along ? 'cos' : 'sin'}(pi*${axis})`).join('*');
  const velocity = axes.map((axis) => `-${mode(axis)}*sin(sqrt(${n})*pi*t)/sqrt(${n})`);
  return known({ domain: unitBox(n), ...input }, `${mode()}*cos(sqrt(${n})*pi*t)`, velocity);
}

/** (36d) of Imbert-Gérard, Moiola and Stocker, whose density varies. */
export function besselWave(input = {}) {
  return known(
    { domain: { box: [[2, 3]] }, speed: 'x/sqrt(x^2 - 2)', density: 'x^-2', ...input },
    '-(sin(x) - x*cos(x))*sin(t)/x^2',
    ['-(x*sin(x) - 2*(sin(x) - x*cos(x))/x)*cos(t)'],
  );
}

export async function errorsOf(problem, method, mesh) {
  return (await solve(problem, { method, mesh, output: { keepHistory: true } })).spacetimeErrors();
}

export async function errorOf(problem, method, mesh) {
  return (await solve(problem, { method, mesh })).errors().relativeL2;
}

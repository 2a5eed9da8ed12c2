// Waves with known solutions. Each comes from a potential u, with p = uₜ and v = −∇u/ρ.
import { type Method, type MeshSettings, solve, type WaveInput, type WaveProblem, wave } from '@undula/core';
import type { WaveDGErrors, SpacetimeTrefftzDGSolution } from '@undula/spacetime-dg';

const AXES = ['x', 'y', 'z'];

export function known(
  input: Omit<WaveInput, 'boundary'> & Partial<WaveInput>,
  pressure: unknown,
  velocity: unknown[],
): WaveProblem {
  return wave({
    initial: 'exact',
    boundary: { default: { dirichlet: 'exact' } },
    exact: { fields: { pressure, velocity } },
    ...input,
  });
}

/** The lowest mode of the unit box, as far as its walls are those of the domain. */
export function standingWave(n: number, duration: number, length: number = 1): WaveProblem {
  const axes = AXES.slice(0, n);
  const mode = (differentiated?: string): string =>
    axes.map((axis) => `${axis === differentiated ? 'cos' : 'sin'}(pi*${axis})`).join('*');
  const domain = { box: axes.map((): [number, number] => [0, length]) };
  const velocity = axes.map((axis) => `-${mode(axis)}*sin(sqrt(${n})*pi*t)/sqrt(${n})`);
  return known({ domain, speed: 1, duration }, `${mode()}*cos(sqrt(${n})*pi*t)`, velocity);
}

export async function errorsOf(
  problem: WaveProblem,
  method: Method<SpacetimeTrefftzDGSolution>,
  mesh: MeshSettings,
): Promise<WaveDGErrors> {
  return (await solve(problem, { method, mesh, output: { keepHistory: true } })).spacetimeErrors();
}

/** For a speed and a density of 1. It spares the integrals over all the tents. */
export async function finalErrorOf(
  problem: WaveProblem,
  method: Method<SpacetimeTrefftzDGSolution>,
  mesh: MeshSettings,
): Promise<{ finalTime: number; tents: number }> {
  const solution = await solve(problem, { method, mesh });
  return {
    finalTime: Math.hypot(solution.errors().l2, solution.errors({ field: 'velocity' }).l2),
    tents: solution.march.tents,
  };
}

import type { Equation } from '../equation.js';
import { type DiffusionInput, type DiffusionProblem, diffusionEquation } from './diffusion.js';
import { type HelmholtzInput, type HelmholtzProblem, helmholtzEquation } from './helmholtz.js';

/** Each equation's input and problem, by its name. */
export interface Equations {
  helmholtz: { input: HelmholtzInput; problem: HelmholtzProblem };
  diffusion: { input: DiffusionInput; problem: DiffusionProblem };
}

export const equations: Readonly<Record<keyof Equations, Equation>> = {
  helmholtz: helmholtzEquation,
  diffusion: diffusionEquation,
};

export type Problem = Equations[keyof Equations]['problem'];

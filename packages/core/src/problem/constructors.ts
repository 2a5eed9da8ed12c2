import { createProblem } from './create.js';
import type { DiffusionInput, DiffusionProblem } from './equations/diffusion.js';
import type { HelmholtzInput, HelmholtzProblem } from './equations/helmholtz.js';

/** −∇·(∇u/ρ) − k²u/ρ = f, with the time factor e^{−iωt}. */
export function helmholtz(input: HelmholtzInput): HelmholtzProblem {
  return createProblem({ ...input, equation: 'helmholtz' });
}

/** −∇·(a∇u) + b·∇u + cu = f. */
export function diffusion(input: DiffusionInput): DiffusionProblem {
  return createProblem({ ...input, equation: 'diffusion' });
}

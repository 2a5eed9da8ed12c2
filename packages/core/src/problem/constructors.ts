import { createProblem } from './create.js';
import type { DiffusionInput, DiffusionProblem } from './equations/diffusion.js';
import type { HelmholtzInput, HelmholtzProblem } from './equations/helmholtz.js';
import type { ElasticInput, ElasticProblem } from './equations/elastic.js';
import type { MiscibleDisplacementInput, MiscibleDisplacementProblem } from './equations/miscible-displacement.js';
import type { PlateInput, PlateProblem } from './equations/plate.js';
import type { SchrodingerInput, SchrodingerProblem } from './equations/schrodinger.js';
import type { WaveInput, WaveProblem } from './equations/wave.js';

/** −∇·(∇u/ρ) − k²u/ρ = f, with the time factor e^{−iωt}. */
export function helmholtz(input: HelmholtzInput): HelmholtzProblem {
  return createProblem({ ...input, equation: 'helmholtz' });
}

/** −∇·(a∇u) + b·∇u + cu = f. */
export function diffusion(input: DiffusionInput): DiffusionProblem {
  return createProblem({ ...input, equation: 'diffusion' });
}

/** −∇·σ(u) − ρω²u = f, with the time factor e^{−iωt}. */
export function elastic(input: ElasticInput): ElasticProblem {
  return createProblem({ ...input, equation: 'elastic' });
}

/** DΔ²u = f. */
export function plate(input: PlateInput): PlateProblem {
  return createProblem({ ...input, equation: 'plate' });
}

/** iψₜ + Δψ/2 − Vψ = f. */
export function schrodinger(input: SchrodingerInput): SchrodingerProblem {
  return createProblem({ ...input, equation: 'schrodinger' });
}

/** ∇p + ρvₜ = 0 and ∇·v + pₜ/(ρc²) = 0. */
export function wave(input: WaveInput): WaveProblem {
  return createProblem({ ...input, equation: 'wave' });
}

/** φcₜ + u·∇c − ∇·(D(u)∇c) = q⁺(ĉ − c), ∇·u = q⁺ − q⁻ and u = −K(∇p − ρ(c)g)/μ(c). */
export function miscibleDisplacement(input: MiscibleDisplacementInput): MiscibleDisplacementProblem {
  return createProblem({ ...input, equation: 'miscible-displacement' });
}

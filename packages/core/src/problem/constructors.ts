import { problemOf } from './create.js';
import { type DiffusionInput, type DiffusionProblem, diffusionEquation } from './equations/diffusion.js';
import { type HelmholtzInput, type HelmholtzProblem, helmholtzEquation } from './equations/helmholtz.js';
import { type ElasticInput, type ElasticProblem, elasticEquation } from './equations/elastic.js';
import {
  type MiscibleDisplacementInput,
  type MiscibleDisplacementProblem,
  miscibleDisplacementEquation,
} from './equations/miscible-displacement.js';
import { type PlateInput, type PlateProblem, plateEquation } from './equations/plate.js';
import { type SchrodingerInput, type SchrodingerProblem, schrodingerEquation } from './equations/schrodinger.js';
import { type WaveInput, type WaveProblem, waveEquation } from './equations/wave.js';

/** −∇·(∇u/ρ) − k²u/ρ = f, with the time factor e^{−iωt}. */
export function helmholtz(input: HelmholtzInput): HelmholtzProblem {
  return problemOf(helmholtzEquation(), input);
}

/** −∇·(a∇u) + b·∇u + cu = f. */
export function diffusion(input: DiffusionInput): DiffusionProblem {
  return problemOf(diffusionEquation(), input);
}

/** −∇·σ(u) − ρω²u = f, with the time factor e^{−iωt}. */
export function elastic(input: ElasticInput): ElasticProblem {
  return problemOf(elasticEquation(), input);
}

/** DΔ²u = f. */
export function plate(input: PlateInput): PlateProblem {
  return problemOf(plateEquation(), input);
}

/** iψₜ + Δψ/2 − Vψ = f. */
export function schrodinger(input: SchrodingerInput): SchrodingerProblem {
  return problemOf(schrodingerEquation(), input);
}

/** ∇p + ρvₜ = 0 and ∇·v + pₜ/(ρc²) = 0. */
export function wave(input: WaveInput): WaveProblem {
  return problemOf(waveEquation(), input);
}

/** φcₜ + u·∇c − ∇·(D(u)∇c) = q⁺(ĉ − c), ∇·u = q⁺ − q⁻ and u = −K(∇p − ρ(c)g)/μ(c). */
export function miscibleDisplacement(input: MiscibleDisplacementInput): MiscibleDisplacementProblem {
  return problemOf(miscibleDisplacementEquation(), input);
}

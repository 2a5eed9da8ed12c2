import type { Equation } from '../equation.js';
import { type DiffusionInput, type DiffusionProblem, diffusionEquation } from './diffusion.js';
import { type HelmholtzInput, type HelmholtzProblem, helmholtzEquation } from './helmholtz.js';
import { type ElasticInput, type ElasticProblem, elasticEquation } from './elastic.js';
import {
  type MiscibleDisplacementInput,
  type MiscibleDisplacementProblem,
  miscibleDisplacementEquation,
} from './miscible-displacement.js';
import { type PlateInput, type PlateProblem, plateEquation } from './plate.js';
import { type SchrodingerInput, type SchrodingerProblem, schrodingerEquation } from './schrodinger.js';
import { type WaveInput, type WaveProblem, waveEquation } from './wave.js';

/** Each equation's input and problem, by its name. */
export interface Equations {
  helmholtz: { input: HelmholtzInput; problem: HelmholtzProblem };
  diffusion: { input: DiffusionInput; problem: DiffusionProblem };
  elastic: { input: ElasticInput; problem: ElasticProblem };
  plate: { input: PlateInput; problem: PlateProblem };
  schrodinger: { input: SchrodingerInput; problem: SchrodingerProblem };
  wave: { input: WaveInput; problem: WaveProblem };
  'miscible-displacement': { input: MiscibleDisplacementInput; problem: MiscibleDisplacementProblem };
}

/** Each is a function, so that a bundle holds only the equations that its program names. */
export const equations: Readonly<Record<keyof Equations, () => Equation>> = {
  helmholtz: helmholtzEquation,
  diffusion: diffusionEquation,
  elastic: elasticEquation,
  plate: plateEquation,
  schrodinger: schrodingerEquation,
  wave: waveEquation,
  'miscible-displacement': miscibleDisplacementEquation,
};

/** A checked problem of any equation. `equation` tells which. */
export type Problem = Equations[keyof Equations]['problem'];

import type { MiscibleDisplacementProblem } from '@undula/core';
import type { DarcySolver, DarcyFlow } from '../flow/darcy.js';
import type { Rates } from '../flow/rates.js';
import { type Sites, variesInTime } from '../spaces/sites.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { applyLaw, type Rock } from './medium.js';

/** The fluid at one time, by the coefficients of its concentration's projection. */
export interface Fluid {
  readonly time: number;
  readonly projection: Float64Array;
}

/** The flow of a fluid, solved again only if something that it depends on has changed. */
export class CoupledFlow {
  private readonly isViscous: boolean;
  private readonly isBuoyant: boolean;
  private readonly gravityVaries: boolean;
  private factored: Fluid | undefined;
  private readonly recent: { fluid: Fluid; rates: Rates; flow: DarcyFlow }[] = [];

  constructor(
    private readonly problem: MiscibleDisplacementProblem,
    private readonly spaces: MixedVEMSpaces,
    private readonly sites: Sites,
    private readonly rock: Rock,
    private readonly darcy: DarcySolver,
  ) {
    this.isViscous = !problem.viscosity.constant;
    this.isBuoyant = !problem.density.constant && problem.gravity.some((data) => !data.isZero);
    this.gravityVaries = variesInTime(...problem.gravity);
  }

  async of(fluid: Fluid, rates: Rates): Promise<DarcyFlow> {
    const { problem, spaces, sites, recent } = this;
    const isCoupled = this.isViscous || this.isBuoyant || this.gravityVaries;
    const known = recent.find((entry) => entry.rates === rates && (entry.fluid === fluid || !isCoupled));
    if (known) return known.flow;
    const concentration = spaces.atPoints(fluid.projection, spaces.concentrationSize);
    if (!this.factored || (this.isViscous && this.factored !== fluid)) {
      await this.darcy.factor(this.rock.resistance, applyLaw(problem.viscosity, concentration, true));
      this.factored = fluid;
    }
    const density = problem.gravity.some((data) => !data.isZero) && applyLaw(problem.density, concentration, false);
    const force = density
      ? problem.gravity.map((data) =>
          spaces.project(
            sites.sample(data, fluid.time).map((g, i) => g * density[i]),
            spaces.flowSize,
          ),
        )
      : undefined;
    const flow = await this.darcy.solve({ ...rates, force });
    if (recent.unshift({ fluid, rates, flow }) > 3) recent.pop();
    return flow;
  }
}

import { Phase } from '@undula/base';
import type { SchrodingerProblem } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import { Layout, type Stage } from './layout.js';
import type { SchrodingerDGOptions } from './options.js';
import { Slab } from './slab.js';
import { SlabSolver } from './solver.js';
import { SlabSystem } from './system.js';

async function assemble(problem: SchrodingerProblem, layout: Layout, start: number, phase: Phase): Promise<SlabSystem> {
  const system = new SlabSystem(new Slab(problem, layout, start));
  for (const share of system.assemble(!problem.source.isZero)) if (phase.due) await phase.report(share);
  return system;
}

/** The operator of one stage. It is assembled again only for a step whose coefficients differ. */
export class Stepper {
  private constructor(
    readonly layout: Layout,
    readonly solver: SlabSolver,
    private system: SlabSystem,
    private assembledFor: { problem: SchrodingerProblem; start: number },
  ) {}

  static async prepare(
    problem: SchrodingerProblem,
    stage: Stage,
    options: SchrodingerDGOptions,
    context: SolveContext,
  ): Promise<Stepper> {
    const phase = Phase.start('assembly', context);
    const layout = new Layout(problem, stage, options);
    const system = await assemble(problem, layout, stage.start, phase);
    phase.finish();
    const solver = new SlabSolver(options.conditionEstimate ?? stage.space === 'exponential');
    await solver.factor(system, context);
    return new Stepper(layout, solver, system, { problem, start: stage.start });
  }

  async systemAt(problem: SchrodingerProblem, start: number, { signal }: SolveContext): Promise<SlabSystem> {
    const isCurrent = problem === this.assembledFor.problem && start === this.assembledFor.start;
    if (isCurrent || this.system.slab.serves(problem, start)) return this.system;
    const phase = Phase.start('assembly', { signal });
    this.system = await assemble(problem, this.layout, start, phase);
    this.assembledFor = { problem, start };
    phase.finish();
    return this.system;
  }
}

import { InputError, underPath } from '@undula/base';
import type { Method, WaveProblem } from '@undula/core';
import type { Schema } from '@undula/core/method';
import { March } from './march.js';
import {
  type QuasiTrefftzDGOptions,
  quasiTrefftzSchema,
  type Settings,
  type SpacetimeTrefftzDGOptions,
  trefftzSchema,
} from './options.js';
import { isPotentialFlow, type Resolution, Resolver } from './resolution.js';
import type { WaveDGSolution } from './solution.js';
import { StageStore } from './stages.js';
import { supports } from './supports.js';

function refuseConflicts({ marching, substeps, conditionEstimate, space, basis, profiles, degree }: Settings): void {
  const refuse = (key: string, reason: string, fix: string): never => {
    throw new InputError('conflicting-keys', reason, { path: ['method', key], fix });
  };
  if (marching === 'tents' && substeps !== undefined)
    refuse('substeps', 'Tents take local steps by themselves.', 'Leave it out, or use "marching: slabs".');
  if (marching === 'tents' && conditionEstimate)
    refuse('conditionEstimate', 'Tents have no global matrix.', 'Leave it out, or use "marching: slabs".');
  if (space === 'full' && (basis === 'plane-waves' || profiles))
    refuse('space', 'Plane waves span only the space "potential".', 'Leave out "space".');
  if (profiles && degree !== undefined) refuse('degree', 'The number of profiles sets the degree.', 'Leave it out.');
  if (profiles && (basis ?? 'plane-waves') !== 'plane-waves')
    refuse('basis', 'Profiles make plane waves.', 'Leave it out.');
}

function waveMethod(settings: Settings, optionsSchema: Schema<object>): Method<WaveDGSolution> {
  refuseConflicts(settings);
  const method: Method<WaveDGSolution, WaveProblem, Resolution> = {
    name: settings.name,
    optionsSchema,
    hasResolution: settings.degree !== undefined || settings.profiles !== undefined,
    supports: (problem) => supports(problem, settings),
    firstResolution: (problem, request) => new Resolver(problem, settings, request).first(),
    finerResolution: (problem, resolution, refinement) =>
      new Resolver(problem, settings, refinement).finer(resolution, refinement),
    cost: (_problem, { cost }) => cost,
    async prepare(_problem, { settings: chosen, stages, cost, needsIndicator }, preparing) {
      const [store, general] = [new StageStore(chosen), new StageStore(settings)];
      await store.get(stages[0], preparing);
      return {
        solve(problem, context) {
          // Other data may not fit the smaller space that was chosen for the first ones.
          const [own, kept] = chosen === settings || isPotentialFlow(problem) ? [chosen, store] : [settings, general];
          return new March(problem, own, context).run(stages, kept, cost.unknowns, needsIndicator);
        },
        dispose() {
          store.dispose();
          general.dispose();
        },
      };
    },
  };
  return method;
}

/** Space-time Trefftz DG, for acoustic waves in piecewise constant media (Moiola and Perugia 2018). */
export function spacetimeTrefftzDG(options: SpacetimeTrefftzDGOptions = {}): Method<WaveDGSolution> {
  return waveMethod(
    { ...underPath(['method'], () => trefftzSchema.parse(options)), name: 'spacetime-trefftz-dg' },
    trefftzSchema,
  );
}

/** Space-time quasi-Trefftz DG, for acoustic waves in piecewise smooth media (Imbert-Gérard, Moiola and Stocker 2023). */
export function quasiTrefftzDG(options: QuasiTrefftzDGOptions = {}): Method<WaveDGSolution> {
  return waveMethod(
    { ...underPath(['method'], () => quasiTrefftzSchema.parse(options)), name: 'quasi-trefftz-dg' },
    quasiTrefftzSchema,
  );
}

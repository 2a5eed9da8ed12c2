import { type Complex, complexAbs, complexSubtract, InputError, Phase, type Warning } from '@undula/base';
import { type HelmholtzProblem, prepare, type SolveOptions } from '@undula/core';
import type { SolveContext } from '@undula/core/method';
import { Cavity, readOutside } from './cavity.js';
import { cavityMethod } from './method.js';
import type { CavityWaveletOptions } from './options.js';
import type { PreparedCavity } from './prepared.js';
import type { Resolution } from './resolution.js';
import { requireLossless } from './solution.js';

/** The options of `backscatter`. */
export interface BackscatterOptions extends Omit<SolveOptions, 'method'> {
  /** The directions in which the radar lies, in radians from the x axis. */
  readonly angles: ArrayLike<number>;
  readonly method?: CavityWaveletOptions;
}

/** What `backscatter` finds. */
export interface Backscatter {
  /** The monostatic cross-section 2π|F|² at each angle, a length. */
  readonly crossSections: Float64Array;
  readonly farFields: readonly Complex[];
  readonly unknowns: number;
  /** Of the field inside, for the oblique wave that set the resolution. */
  readonly errorEstimate: number | null;
  readonly warnings: readonly Warning[];
}

/** The echo of a plane wave from each angle, on one factorisation. The problem's own incident wave is replaced. */
export async function backscatter(
  problem: HelmholtzProblem,
  { angles, method: options = {}, ...settings }: BackscatterOptions,
): Promise<Backscatter> {
  const method = cavityMethod(options);
  const cavity = new Cavity(problem);
  requireLossless(readOutside(cavity, options));
  if (
    !problem.source.isZero ||
    problem.pointSources.length > 0 ||
    options.apertureSource ||
    cavity.walls.some(({ value }) => !value.isZero)
  )
    throw new InputError('unsupported-problem', 'A cavity with sources of its own has no cross-section.', {
      fix: 'Leave out the sources and wall data.',
    });
  const directions = Array.from(angles, (angle, i) => {
    const direction = [-Math.cos(angle), -Math.sin(angle)];
    if (cavity.toFrame(direction)[1] <= 1e-12) return direction;
    throw new InputError('out-of-range', `The angle ${angle} does not point above the ground plane.`, {
      path: ['angles', i],
      fix: 'Give radians from the x axis.',
    });
  });

  // An oblique wave excites the even and the odd modes alike.
  const oblique = cavity.along === 0 ? [0.6, -0.8 * cavity.sign] : [-0.8 * cavity.sign, 0.6];
  const made: PreparedCavity[] = [];
  const keeping = {
    ...method,
    async prepare(each: HelmholtzProblem, resolution: Resolution, context: SolveContext) {
      made[0] = (await method.prepare(each, resolution, context)) as PreparedCavity;
      return made[0];
    },
  };
  const prepared = await prepare(problem.with({ incident: { planeWave: oblique } }), {
    ...settings,
    method: keeping as SolveOptions['method'],
  });
  try {
    const { statistics, errorEstimate, warnings } = await prepared.solve();
    const work = { signal: settings.signal };
    // The shortcut has no residual of its own, so it must first agree with a checked solve.
    const [checked, shortcut] = [
      await made[0].backscatter(oblique, false, work),
      await made[0].backscatter(oblique, true, work),
    ];
    const quick =
      complexAbs(complexSubtract(checked, shortcut)) <= Math.max(1e-9, (errorEstimate ?? 0) / 3) * complexAbs(checked);
    const phase = Phase.start('angles', settings);
    const farFields: Complex[] = [];
    for (const direction of directions) {
      farFields.push(await made[0].backscatter(direction, quick, work));
      if (phase.due) await phase.report(farFields.length / directions.length);
    }
    phase.finish();
    const crossSections = Float64Array.from(farFields, (value) => 2 * Math.PI * complexAbs(value) ** 2);
    return { crossSections, farFields, unknowns: statistics.unknowns, errorEstimate, warnings };
  } finally {
    prepared.dispose();
  }
}

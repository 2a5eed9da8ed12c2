import { type Complex, SolverError } from '@undula/base';
import { AssembledOperator } from '../bloch/operator.js';
import type { PeriodicPatch } from '../patch/patch.js';
import type { BlochScheme, LocalMatrix } from '../schemes/scheme.js';

/** Changes the rounding errors of a scheme's own work, and no error that rounding leaves visible. */
const NUDGE = 1 + 7.3e-14;
/** Stands for the errors in entries that the nudge does not reach, as in the stiffness of a small cell. */
const JITTER = 8 * Number.EPSILON;

function jittered(local: LocalMatrix, index: number): LocalMatrix {
  const matrix = local.matrix.clone();
  for (let i = 0, seed = 48271 * (index + 1); i < matrix.data.length; i++) {
    seed = (48271 * seed) % 2147483647;
    matrix.data[i] *= 1 + JITTER * (seed / 2 ** 30 - 1);
  }
  return { ...local, matrix };
}

/**
 * How much the relative error changes in some directions if the wavenumber and the local matrices change in their last
 * digits. Infinite if no wave is then found.
 */
export async function measureRounding(
  patch: PeriodicPatch,
  scheme: BlochScheme,
  k: number,
  probes: readonly { readonly angle: number; readonly wavenumber: Complex }[],
): Promise<number> {
  const nudged = NUDGE * k;
  const locals = Array.from(await scheme.localMatrices(patch, nudged), jittered);
  const operator = await AssembledOperator.assemble(patch, { name: scheme.name, localMatrices: () => locals }, nudged);
  const follow = operator.follower();
  try {
    const changes = probes.map(({ angle, wavenumber }) => {
      const { re, im } = follow(angle);
      // In moduli, since either of two roots that are equally near may be found.
      return Math.abs(Math.hypot(re - nudged, im) - Math.hypot(wavenumber.re - k, wavenumber.im)) / k;
    });
    return Math.max(Number.EPSILON, ...changes);
  } catch (error) {
    if (error instanceof SolverError) return Infinity;
    throw error;
  }
}

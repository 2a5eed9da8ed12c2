import type { Complex, Warning } from '@undula/base';
import type { Solution } from './solution.js';

/** What the solution of a scattering problem adds. */
export interface FarField {
  /**
   * F in u_s ~ F e^{ikr}/√r, at an angle in radians from the x axis. In 3D, u_s ~ F e^{ikr}/r along a direction.
   * Throws an `InputError` that says why where the problem has no far field.
   */
  farField(direction: number | readonly number[]): Complex;
  /** Doubts that concern the far field alone, to be shown with it. */
  readonly farFieldWarnings: readonly Warning[];
}

/** Whether the solution's method gives far fields. */
export function hasFarField(solution: Solution): solution is Solution & FarField {
  return 'farField' in solution;
}

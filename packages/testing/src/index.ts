import { accuracyChecks } from './accuracy-checks.js';
import { interfaceChecks } from './interface-checks.js';
import { outputChecks } from './output-checks.js';
import type { ConformanceCheck, ConformanceSpec } from './spec.js';

export type { Frame } from './frame.js';
export { observedOrders } from './orders.js';
export type { ConformanceCase, ConformanceCheck, ConformanceSpec } from './spec.js';

/** What every method must pass, as checks to hand to any test runner. */
export function conformanceChecks(spec: ConformanceSpec): ConformanceCheck[] {
  return [...accuracyChecks(spec), ...interfaceChecks(spec), ...outputChecks(spec)];
}
export { type DiscObstacle, type DiscScattering, discScattering } from './disc-scattering.js';

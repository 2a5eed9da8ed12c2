import { InputError } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { meshZones } from '@undula/core/method';
import type { CellWaves } from '../engine/system.js';
import type { FarFieldPattern } from './far-field-pattern.js';
import { isAbsorbing, mediumOf } from './layout.js';
import type { AcousticOperator } from './operator.js';

/** The far field, or the reason why there is none. */
export async function farFieldOf(
  problem: HelmholtzProblem,
  operator: AcousticOperator,
  waves: CellWaves,
  outer: ReadonlySet<number>,
): Promise<FarFieldPattern | InputError> {
  const { layout, faces, mesh } = operator;
  const indices = faces.flatMap(({ facet }, index) => (outer.has(facet) ? [index] : []));
  const zones = meshZones(mesh);
  const medium = mediumOf(layout, faces[indices[0]].first);
  const refuse = (reason: string): InputError =>
    new InputError('no-far-field', `There is no far field: ${reason}.`, {
      fix: 'Surround the scatterers with one medium, and give all of the outer boundary "radiation: dtn" or "impedance: 0".',
    });
  for (const { facet, first } of indices.map((index) => faces[index])) {
    const condition = problem.boundary.get(layout.conditions[facet]?.name ?? '');
    const open =
      isAbsorbing(condition) &&
      (condition?.kind !== 'impedance' || condition.value.in(zones.list[zones.ofCell[first]]).isZero);
    if (!open) return refuse(`the boundary "${condition?.name}" does not simply let waves out`);
    if (mediumOf(layout, first) !== medium) return refuse('the outer boundary touches more than one medium');
  }
  const { farFieldPattern } = await import('./exterior.js');
  return farFieldPattern(operator, indices, waves);
}

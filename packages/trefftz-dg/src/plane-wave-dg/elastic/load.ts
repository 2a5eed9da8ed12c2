import { complex, type WorkOptions } from '@undula/base';
import type { ElasticProblem } from '@undula/core';
import { meshZones } from '@undula/core/method';
import { FLUX, Misfits, VALUE } from '../../engine/misfits.js';
import { mediumOf } from '../layout.js';
import type { PlaneWaveDGOptions } from '../options.js';
import type { WaveLoad } from '../prepared.js';
import { volumeSource } from '../sources/volume-source.js';
import type { ElasticOperator } from './operator.js';
import type { PolynomialPart } from './polynomial-part.js';
import { elasticSource } from './source.js';
import { addTraces, turnIntoFrames } from './traces.js';

/** By cell. */
export type ParticularParts = ReadonlyMap<number, PolynomialPart>;

export async function elasticLoad(
  problem: ElasticProblem,
  operator: ElasticOperator,
  options: PlaneWaveDGOptions,
  shapes: Int32Array,
  work: WorkOptions,
): Promise<WaveLoad<ParticularParts>> {
  const { layout, faces } = operator;
  const source = elasticSource(problem, operator, options, shapes);
  const { parts, volumeTerms, remainders, warnings } = await volumeSource(problem, operator, source, work);
  const zones = meshZones(layout.mesh);
  const collected = new Misfits(faces);
  faces.forEach(({ facet, first, second, rule }, face) => {
    for (const cell of [first, second]) {
      const part = parts.get(cell);
      if (!part) continue;
      const sign = cell === first ? 1 : -1;
      addTraces(
        rule,
        mediumOf(layout, cell),
        (point, state) => part.addState(point, true, state),
        sign,
        collected.of(face),
      );
    }
    const condition = layout.conditions[facet] && problem.boundary.get(layout.conditions[facet].name);
    if (!condition || condition.kind === 'radiation') return;
    const half = condition.kind === 'dirichlet' ? VALUE : FLUX;
    for (const [component, data] of condition.value.entries())
      collected.addDatum(face, data.in(zones.list[zones.ofCell[first]]), half, complex(-1), { component });
  });
  const misfits = collected.finish();
  for (const [face, misfit] of misfits) turnIntoFrames(faces[face].rule, misfit);
  return { misfits, volumeTerms, knownParts: parts, sourceRemainders: remainders, warnings };
}

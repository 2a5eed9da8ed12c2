import type { WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { hasSource } from '../media.js';
import type { AcousticOperator } from '../operator.js';
import type { KnownPart, KnownParts } from './known-part.js';
import type { VolumeSource } from './volume-source.js';

/** What the problem's sources add to the waves of each cell. Their code is loaded only where there are any. */
export async function acousticParts(
  problem: HelmholtzProblem,
  operator: AcousticOperator,
  sourceDegree: number | false | undefined,
  shapes: Int32Array,
  work: WorkOptions,
): Promise<{ volume: VolumeSource<KnownPart>; knownParts: KnownParts }> {
  const { layout } = operator;
  const volume: VolumeSource<KnownPart> = hasSource(problem)
    ? await (await import('./index.js')).acousticSource(problem, operator, sourceDegree, shapes, work)
    : { parts: new Map(), volumeTerms: new Map(), remainders: new Float64Array(layout.mesh.cellCount), warnings: [] };
  const hasPoints = problem.pointSources.length > 0 || problem.incident?.kind === 'pointSource';
  const ofPoints = hasPoints
    ? (await import('./index.js')).pointSourceParts(problem, layout)
    : new Array<KnownPart[]>(layout.mesh.cellCount).fill([]);
  const knownParts = ofPoints.map((parts, cell) => {
    const particular = volume.parts.get(cell);
    return particular ? [...parts, particular] : parts;
  });
  return { volume, knownParts };
}

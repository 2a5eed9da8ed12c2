import { InputError, type KeyPath } from '@undula/base';
import type { Problem, Support } from '@undula/core';
import { coarseLayout } from '../plane-wave-dg/resolution/first-mesh.js';

function refuse(reason: string, path?: KeyPath, fix: string = 'Use plane-wave-dg.'): Support {
  return { supported: false, reason, fix, path };
}

/** Helmholtz on polygons, driven through its boundary. */
export async function supports(problem: Problem): Promise<Support> {
  if (problem.equation !== 'helmholtz')
    return refuse(`It is for the Helmholtz equation, not ${problem.equation}.`, undefined, 'Choose another method.');
  const { dimension, source, pointSources, jumps, incident, boundary } = problem;
  if (dimension !== 2) return refuse('It is for two dimensions.', ['domain']);
  if (!source.isZero) return refuse('It takes no volume source.', ['source']);
  if (pointSources.length > 0) return refuse('It takes no point sources.', ['pointSources']);
  if (jumps.length > 0) return refuse('It takes no prescribed jumps.', ['jumps']);
  const conditions = [...boundary.values()];
  const radiation = conditions.find(({ kind }) => kind === 'radiation');
  if (radiation) return refuse('It has no exact radiation condition.', radiation.path);
  try {
    const { mesh, conditions: walls, mediumIndex } = await coarseLayout(problem);
    if (mesh.curves.size > 0)
      return refuse('Its boundary elements are straight, and the domain has curved edges.', ['domain']);
    if (!incident) return { supported: true };
    const outerMedia = new Set(
      walls.flatMap((wall, facet) => (wall?.kind === 'impedance' ? [mediumIndex[mesh.facetCells[2 * facet]]] : [])),
    );
    if (outerMedia.size !== 1)
      return refuse('An incident wave needs "impedance" boundaries, all in one medium.', ['incident']);
    const isInside = incident.kind === 'pointSource' && mesh.locate(incident.position) >= 0;
    return isInside ? refuse('It takes no point sources inside the domain.', ['incident']) : { supported: true };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'varying-coefficient') throw error;
    return refuse(error.reason.replace('It varies', 'This varies'), error.path, error.fix);
  }
}

// Where the mesh is ours to choose, it should follow the interfaces that the user wrote as conditions.
import { InputError } from '@undula/base';
import { Mesh } from '@undula/mesh';
import type { Datum } from '../data/datum.js';
import type { Method } from '../solve/method.js';
import type { Problem } from './equations/index.js';
import { internalsOf } from './internals.js';
import { fixesMesh, type MeshSettings } from './mesh.js';

const fitted = new WeakMap<Problem, Problem>();

async function fit(problem: Problem): Promise<Problem> {
  const { domain, regions } = problem;
  // Blocks already say what the regions are.
  if (domain instanceof Mesh || domain.ball || (domain.cuts && regions.size > 0)) return problem;
  const inside = internalsOf(problem).allData.filter(({ path }) => path[0] !== 'boundary' && path[0] !== 'exact');
  const data: Datum[] = [...regions.values(), ...inside.flatMap(({ given }) => given)];
  const formulas = data.flatMap(({ formula }) => (formula && !formula.constant ? [formula] : []));
  if (formulas.length === 0) return problem;
  const { followOutlines } = await import('./follow-outlines.js');
  const shape = await followOutlines(problem, domain, formulas);
  try {
    return shape === domain ? problem : problem.with({ domain: shape });
  } catch (error) {
    if (error instanceof InputError) return problem;
    throw error;
  }
}

/**
 * The same problem, with `cuts` and `inclusions` on the lines and circles where its regions or formulas switch.
 * It is the problem itself if there are none, if `mesh` fixes the cells, or if the method would then refuse it.
 */
export async function fitDomain<P extends Problem>(
  problem: P,
  mesh?: MeshSettings,
  method?: Pick<Method, 'supports'>,
): Promise<P> {
  internalsOf(problem);
  if (fixesMesh(mesh)) return problem;
  const result = fitted.get(problem) ?? (await fit(problem));
  fitted.set(problem, result).set(result, result);
  const isRefused = result !== problem && (await method?.supports?.(result))?.supported === false;
  return isRefused ? problem : (result as P);
}

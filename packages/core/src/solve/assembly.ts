import { defaultMemoryLimit, InputError, requireMemory, underPath } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import { type MeshSettings, meshSettingsSchema } from '../problem/mesh.js';
import type { Solution } from '../solution/solution.js';
import type { Method } from './method.js';

/** For a function that assembles a method's system: its first resolution on this mesh, after the checks of `solve`. */
export async function assemblyResolution<R>(
  method: Method<Solution, Problem, R>,
  problem: Problem,
  settings: MeshSettings | undefined,
): Promise<R> {
  const support = await method.supports(problem);
  if (!support.supported) throw new InputError('unsupported-problem', support.reason, support);
  const mesh = settings && underPath(['mesh'], () => meshSettingsSchema.parse(settings, problem));
  const resolution = await method.firstResolution(problem, {
    mesh,
    tolerance: undefined,
    memoryLimit: defaultMemoryLimit(),
  });
  requireMemory('The linear system', method.cost(problem, resolution).bytes, 'Ask for fewer cells.');
  return resolution;
}

import {
  type StudyOptions as CoreOptions,
  type Method,
  type Problem,
  type Study,
  study as studyBy,
} from '@undula/core';
import { schema } from '@undula/core/method';
import type { CatalogueOptions } from './entry.js';
import { type MethodByName, type ResolvedMethod, resolveMethod } from './resolve.js';

/** The options of `study`. The method may be given by name, or left out. */
export interface StudyOptions extends Omit<CoreOptions, 'method'>, CatalogueOptions {
  /** Left out, it is the fastest that fits. Given by name, its `degree` or `order` is what a `p` study varies. */
  readonly method?: CoreOptions['method'] | MethodByName;
}

function withVariableDegree(
  problem: Problem,
  { options, make }: ResolvedMethod,
  { refine = 'h', degree }: StudyOptions,
): Pick<CoreOptions, 'method' | 'degree'> {
  const method: Method = make();
  const known = Object.keys(method.optionsSchema.json.properties ?? {});
  const key = ['degree', 'order'].find((name) => known.includes(name));
  if (!options || !key) return { method };
  const written = options[key];
  const isNumber = typeof written === 'number' || typeof written === 'string';
  // The method's own default order, or a resolution that is no single degree, is what its user would study.
  const keepsOwn = refine === 'h' && degree === undefined && !isNumber && (key === 'order' || method.hasResolution);
  if (keepsOwn) return { method };
  return {
    method: (value) => make({ [key]: value }),
    degree: degree ?? (isNumber ? schema.integer().parse(written, problem) : undefined),
  };
}

/** The `study` of `@undula/core`, with a `method` that may be a name or be left out. */
export async function study(problem: Problem, options: StudyOptions = {}): Promise<Study> {
  const { methods, method, ...rest } = options;
  if (typeof method === 'function') return studyBy(problem, { ...rest, method });
  const resolved = await resolveMethod(problem, { method, methods, mesh: rest.mesh, memoryLimit: rest.memoryLimit });
  return studyBy(problem, { ...rest, ...withVariableDegree(problem, resolved, options) });
}

// The resolutions of a study, from the first on and without end.
import { InputError, UndulaError } from '@undula/base';
import { Mesh } from '@undula/mesh';
import { describeDomain } from '../problem/domain.js';
import type { Problem } from '../problem/equations/index.js';
import { fixesMesh, type MeshSettings } from '../problem/mesh.js';
import type { Method } from '../solve/method.js';

export type MethodOfDegree = (degree: number | undefined) => Method;

export interface Level {
  readonly method: Method;
  readonly mesh: MeshSettings | undefined;
  readonly size: number | null;
  readonly degree: number | null;
  readonly tolerance: number | null;
}

export interface Plan {
  readonly problem: Problem;
  readonly method: Method | MethodOfDegree;
  readonly mesh: MeshSettings | undefined;
  readonly degree: number | undefined;
  readonly memoryLimit: number;
}

const USUAL_DEGREE = 3;
const HIGHEST_DEGREE = 150;
/** A study begins with about half the unknowns that the method itself would take for this tolerance. */
const ROUGH_TOLERANCE = 1e-2;

function halved(problem: Problem, mesh: MeshSettings): MeshSettings {
  const { cells, size, refine = 0, steps } = mesh;
  const inTime = steps === undefined ? mesh : { ...mesh, steps: 2 * steps };
  if (problem.domain instanceof Mesh) return { ...inTime, refine: refine + 1 };
  if (cells !== undefined)
    return { ...inTime, cells: typeof cells === 'number' ? 2 * cells : cells.map((count) => 2 * count) };
  if (typeof size === 'number') return { ...inTime, size: size / 2 };
  if (size === undefined) return { ...inTime, refine: refine + 1 };
  return { ...inTime, size: Object.fromEntries(Object.entries(size).map(([name, length]) => [name, length / 2])) };
}

function sides({ domain }: Problem): number[] {
  const { lower, upper } = describeDomain(domain);
  return upper.map((high, axis) => high - lower[axis]);
}

/** The typical edge length that the settings ask for. */
function nominalSize(problem: Problem, { cells, size, refine = 0 }: MeshSettings): number {
  const { domain, dimension } = problem;
  const before = (): number => {
    if (domain instanceof Mesh) return (domain.measure / domain.cellCount) ** (1 / dimension);
    if (size !== undefined) return typeof size === 'number' ? size : Math.max(...Object.values(size));
    return Math.max(...sides(problem).map((side, axis) => side / (Array.isArray(cells) ? cells[axis] : (cells ?? 1))));
  };
  return before() / 2 ** refine;
}

/** Undefined where the method refuses this resolution. */
async function unknownsOf(
  { problem, memoryLimit }: Plan,
  method: Method,
  mesh: MeshSettings | undefined,
  tolerance?: number,
): Promise<number | undefined> {
  try {
    return method.cost(problem, await method.firstResolution(problem, { mesh, tolerance, memoryLimit })).unknowns;
  } catch (error) {
    if (error instanceof UndulaError) return undefined;
    throw error;
  }
}

/** The user's mesh, or the coarsest on which the error should be starting to fall. */
async function firstMesh(plan: Plan, method: Method, share: number): Promise<MeshSettings> {
  const { problem, mesh: given = {} } = plan;
  if (fixesMesh(given)) return given;
  if (problem.domain instanceof Mesh) return { ...given, refine: 0 };
  const wanted = share * ((await unknownsOf(plan, method, plan.mesh, ROUGH_TOLERANCE)) ?? 0);
  const coarsest = { ...given, size: Math.min(Math.max(...sides(problem)) / 2, ...sides(problem)) };
  for (let [mesh, halvings]: [MeshSettings, number] = [coarsest, 0]; halvings < 24 / problem.dimension; halvings++) {
    if (((await unknownsOf(plan, method, mesh)) ?? -1) >= wanted) return mesh;
    mesh = halved(problem, mesh);
  }
  return coarsest;
}

/** The degrees that the method offers for this problem. */
async function* degreesFrom(
  { problem }: Plan,
  make: MethodOfDegree,
  first: number,
): AsyncGenerator<{ degree: number; method: Method }> {
  for (let degree = first; degree <= HIGHEST_DEGREE; degree++) {
    let method: Method;
    try {
      method = make(degree);
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    if ((await method.supports(problem)).supported) yield { degree, method };
  }
}

export async function* finerMeshes(plan: Plan): AsyncGenerator<Level> {
  const { problem, method: given, degree: asked } = plan;
  const withDegree = async (make: MethodOfDegree): Promise<{ degree: number | null; method: Method }> => {
    if (asked !== undefined) return { degree: asked, method: make(asked) };
    return (await degreesFrom(plan, make, USUAL_DEGREE).next()).value ?? { degree: null, method: make(undefined) };
  };
  const { degree, method } = typeof given === 'function' ? await withDegree(given) : { degree: null, method: given };
  for (let mesh = await firstMesh(plan, method, 1 / 2 ** problem.dimension); ; mesh = halved(problem, mesh))
    yield { method, mesh, size: nominalSize(problem, mesh), degree, tolerance: null };
}

export async function* higherDegrees(plan: Plan): AsyncGenerator<Level> {
  const { problem, method: make, degree: asked } = plan;
  if (typeof make !== 'function') {
    throw new InputError('no-degree', `The degree of ${make.name} cannot be varied here.`, {
      path: ['refine'],
      fix: 'Refine "h" or "hp" instead. A program may also give the method as a function of its degree.',
    });
  }
  const free = make(undefined);
  const mesh = await firstMesh(plan, free, 1);
  const wanted = asked === undefined ? ((await unknownsOf(plan, free, plan.mesh, ROUGH_TOLERANCE)) ?? 0) / 2 : 0;
  let started = false;
  for await (const { degree, method } of degreesFrom(plan, make, asked ?? 1)) {
    started ||= ((await unknownsOf(plan, method, mesh)) ?? Infinity) >= wanted;
    if (started) yield { method, mesh, size: nominalSize(problem, mesh), degree, tolerance: null };
  }
}

/** The method refines by itself, which for DG and VEM means grading the mesh while it raises the degrees. */
export function* tighterTolerances({ method: given, mesh }: Plan): Generator<Level> {
  const method = typeof given === 'function' ? given(undefined) : given;
  const open = mesh && { shape: mesh.shape, seed: mesh.seed };
  for (let digits = 2; digits <= 14; digits++)
    yield { method, mesh: open, size: null, degree: null, tolerance: Number(`1e-${digits}`) };
}

import { underPath } from '@undula/base';
import type { Method, Problem, Support } from '@undula/core';
import type { Cost, Schema } from '@undula/core/method';
import { edgesOfCell, type ScalarProblem } from '../engine/layout.js';
import { finerResolution } from '../resolution/finer.js';
import { firstResolution } from '../resolution/first.js';
import { fixesDegree, type Resolution } from '../resolution/resolution.js';
import type {
  HarmonicVEMSolution,
  PlaneWaveVEMSolution,
  TrefftzVEMSolution,
  VEMSolution,
} from '../solution/solutions.js';
import {
  type HarmonicVEMOptions,
  harmonicSchema,
  type PlaneWaveVEMOptions,
  planeWaveSchema,
  type TrefftzVEMOptions,
  trefftzSchema,
} from './options.js';
import { momentCount } from './polynomial-scheme.js';
import { assembleSystem, explainSingular, factorOperator, Prepared, type Variant } from './prepared.js';
import { supportsHarmonic, supportsPlaneWave, supportsTrefftz } from './supports.js';
import { harmonicVariant, planeWaveVariant, referencePolicy, trefftzVariant } from './variants.js';

/** From the sizes of the cell matrices, with the fill and the work of nested dissection. */
function costOf(problem: ScalarProblem, { layout, degrees }: Resolution, onVertices: boolean): Cost {
  const { mesh, edges } = layout;
  const sizes = edges.map((edge) => (onVertices ? 2 * degrees[0] + 1 : momentCount(layout, degrees, edge)));
  let [squares, cubes] = [0, 0];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const size = edgesOfCell(layout, cell).reduce((sum, edge) => sum + sizes[edge], 0);
    squares += size ** 2;
    cubes += size ** 3;
  }
  const weight = (problem.equation === 'helmholtz' ? 2 : 1) * (onVertices ? 2 : 1);
  return {
    unknowns: onVertices ? mesh.vertexCount * sizes[0] : sizes.reduce((a, b) => a + b),
    bytes:
      3e3 * mesh.cellCount + squares * (mesh.grid ? 0 : 24) + squares * weight * (8 + 2 * Math.log2(mesh.cellCount)),
    flops: 2e5 * mesh.cellCount + cubes * weight * (10 + Math.sqrt(mesh.cellCount)),
  };
}

function methodOf<S extends VEMSolution>(
  variant: Variant<S>,
  optionsSchema: Schema<object>,
  supports: (problem: Problem) => Support,
): Method<S> {
  const { name, policy } = variant;
  const method: Method<S, ScalarProblem, Resolution> = {
    name,
    optionsSchema,
    hasResolution: fixesDegree(policy),
    supports,
    firstResolution: (problem, request) => firstResolution(problem, request, policy),
    finerResolution: (problem, _resolution, refinement) =>
      finerResolution(problem, refinement, policy, referencePolicy(policy)),
    cost: (problem, resolution) => costOf(problem, resolution, Boolean(policy.isUniform) && !resolution.isReference),
    async prepare(problem, resolution, context) {
      const system = await assembleSystem(problem, resolution, variant, context);
      return new Prepared(
        system,
        variant,
        await factorOperator(system.operator, context).catch((error) => {
          throw explainSingular(error, problem, system);
        }),
      );
    },
  };
  return method;
}

export function parseOptions<O>(optionsSchema: Schema<O>, given: O): O {
  return underPath(['method'], () => optionsSchema.parse(given));
}

/** Nonconforming harmonic virtual elements: steady diffusion on any 2D mesh whose cells each hold one material. */
export function harmonicVEM(options: HarmonicVEMOptions = {}): Method<HarmonicVEMSolution> {
  return methodOf(harmonicVariant(parseOptions(harmonicSchema, options)), harmonicSchema, supportsHarmonic);
}

/** Nonconforming Trefftz virtual elements: the Helmholtz equation on any 2D mesh whose cells each hold one medium. */
export function trefftzVEM(options: TrefftzVEMOptions = {}): Method<TrefftzVEMSolution> {
  const parsed = parseOptions(trefftzSchema, options);
  return methodOf(trefftzVariant(parsed), trefftzSchema, (problem) => supportsTrefftz(problem, parsed));
}

/** Conforming plane-wave virtual elements: the Helmholtz equation in one medium, for comparison with the other two. */
export function planeWaveVEM(options: PlaneWaveVEMOptions = {}): Method<PlaneWaveVEMSolution> {
  return methodOf(planeWaveVariant(parseOptions(planeWaveSchema, options)), planeWaveSchema, supportsPlaneWave);
}

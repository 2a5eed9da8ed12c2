// The `diffusion` equation is one step of the transport, of infinite length, in a fluid at rest.
import { Phase } from '@undula/base';
import type { DiffusionProblem, Support } from '@undula/core';
import {
  type Condition,
  type Data,
  facetConditions,
  type PreparedMethod,
  type SolveContext,
} from '@undula/core/method';
import { multifrontalSolver } from '@undula/linalg';
import { evaluatePolynomials } from '../method/fields.js';
import { type MixedVEMOptions, NAME } from '../method/options.js';
import { type MixedVEMSolution, StateSolution } from '../method/solution.js';
import { boundarySites, cellSites } from '../spaces/sites.js';
import { Spaces } from '../spaces/spaces.js';
import { givenFlux, givenValue, robinCoefficient } from '../transport/problem-data.js';
import { TransportSolver } from '../transport/transport.js';
import type { SteadyResolution } from './resolution.js';

export function supportsDiffusion({ dimension, pointSources, jumps, boundary, reaction }: DiffusionProblem): Support {
  const no = (reason: string, key: string): Support => ({ supported: false, reason, path: [key] });
  if (dimension !== 2) return no('It needs a 2D domain.', 'domain');
  if (pointSources.length > 0) return no('It takes no pointSources.', 'pointSources');
  if (jumps.length > 0) return no('It takes no jumps.', 'jumps');
  if (reaction.isZero && [...boundary.values()].every(({ kind }) => kind === 'neumann')) {
    return no('It needs a reaction, or a side that is not Neumann.', 'boundary');
  }
  return { supported: true };
}

export async function prepareDiffusion(
  prepared: DiffusionProblem,
  resolution: SteadyResolution,
  { stabilisation }: MixedVEMOptions,
  context: SolveContext,
): Promise<PreparedMethod<DiffusionProblem, MixedVEMSolution>> {
  const { mesh, leastError } = resolution;
  const spaces = await Spaces.build(mesh, resolution, context);
  const assembly = Phase.start('assembly', context);
  const sites = cellSites(spaces);
  const onBoundary = (
    problem: DiffusionProblem,
    pick: (condition: Condition) => Data | undefined,
    shares: Float64Array,
  ): Float64Array => boundarySites(spaces, facetConditions(problem, mesh), shares).sample(pick, 0);
  const diffusivity = sites.sampleInRange(prepared.diffusivity, 0, 'positive');
  const none = new Float64Array(diffusivity.length);
  const conditions = facetConditions(prepared, mesh);
  const transport = new TransportSolver(
    spaces,
    { porosity: none.map(() => 1), diffusivity, longitudinal: none, transverse: none },
    {
      ...context,
      stabilisation,
      // The matrix may be indefinite or singular, which takes a solver that pivots.
      solver: context.solver ?? multifrontalSolver(),
      hasValue: spaces.boundary.map(({ facet }) => conditions[facet]?.kind === 'dirichlet'),
    },
  );
  const zero = new Float64Array(spaces.flowSize * mesh.cellCount);
  const normalVelocity = new Float64Array(mesh.facetCount * (spaces.degree + 1));
  const [x, y, reaction] = [...prepared.velocity, prepared.reaction].map((data) => sites.sample(data, 0));
  const operator = {
    flow: { normalVelocity, velocity: [zero, zero] as const, divergence: zero, pressure: zero },
    injection: zero,
    robin: onBoundary(prepared, robinCoefficient, spaces.rule.points),
    pointwise: { reaction, drift: [x, y] },
  };
  assembly.finish();
  const unknowns = transport.one.length;
  return {
    async solve(problem, work) {
      const phase = Phase.start('solution', work);
      const { concentration } = await transport.step(new Float64Array(unknowns), Infinity, operator, {
        source: spaces.project(sites.sample(problem.source, 0), spaces.concentrationSize),
        flux: onBoundary(problem, givenFlux, spaces.rule.points),
        values: onBoundary(problem, givenValue, spaces.rule.nodes),
      });
      phase.finish();
      const projection = [transport.project(concentration)];
      return new StateSolution(
        problem,
        { method: NAME, unknowns, residual: transport.system.residual, leastError },
        {
          mesh,
          cellDegree: () => spaces.concentrationDegree,
          evaluate: (evaluation) => evaluatePolynomials(spaces, projection, evaluation),
        },
        spaces.degree,
        null,
        concentration.slice(0, mesh.vertices.length / 2),
      );
    },
    dispose: () => transport.system.dispose(),
  };
}

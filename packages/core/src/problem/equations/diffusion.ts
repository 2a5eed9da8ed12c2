import { divergenceTerms, gradient, normalTerms, product, sum } from '../../data/algebra.js';
import type { Data, Zone } from '../../data/data.js';
import type { Datum } from '../../data/datum.js';
import { type DataInput, dataSchema, type VectorInput, vectorSchema } from '../../data/reader.js';
import { defineEquation, type Equation, type ExactOperators, scalarField } from '../equation.js';
import { jumpsSchema, pointSourcesSchema, readJumps, readPointSources } from '../loads.js';
import type { CommonInput, Jump, JumpInput, PointSource, PointSourceInput, ProblemBase } from '../types.js';

/** The keys of `diffusion`, as in a problem file. */
export interface DiffusionInput extends CommonInput {
  readonly diffusivity?: DataInput;
  readonly velocity?: VectorInput;
  readonly reaction?: DataInput;
  readonly source?: DataInput;
  readonly pointSources?: readonly PointSourceInput[];
  readonly jumps?: readonly JumpInput[] | 'exact';
}

/** −∇·(a∇u) + b·∇u + cu = f. */
export interface DiffusionProblem extends ProblemBase<DiffusionInput> {
  readonly equation: 'diffusion';
  readonly diffusivity: Data;
  readonly velocity: readonly Data[];
  readonly reaction: Data;
  readonly source: Data;
  readonly pointSources: readonly PointSource[];
  readonly jumps: readonly Jump[];
}

export function diffusionEquation(): Equation {
  return defineEquation({
    name: 'diffusion',
    required: {},
    optional: {
      diffusivity: dataSchema.describe('a; 1 by default'),
      velocity: vectorSchema.describe('b; 0 by default'),
      reaction: dataSchema.describe('c; 0 by default'),
      source: dataSchema.describe('f in −∇·(a∇u) + b·∇u + cu = f'),
      pointSources: pointSourcesSchema,
      jumps: jumpsSchema,
    },
    conditions: ['dirichlet', 'neumann', 'robin'],
    loadKeys: ['source', 'pointSources', 'jumps'],
    fields: () => [scalarField('u', false)],
    build({ diffusivity: a = 1, velocity: b = 0, reaction: c = 0, source: f = 0, ...input }, context) {
      const { reader, dimension } = context;
      const diffusivity = reader.scalar(a, ['diffusivity'], { range: 'positive' });
      const velocity = reader.vector(b, ['velocity'], { range: 'real' });
      const reaction = reader.scalar(c, ['reaction'], { range: 'real' });

      const u = (zone: Zone): Datum => context.exact('u', zone)[0];
      const flow = (zone: Zone): Datum[] => gradient(u(zone), dimension).map((g) => product(g, diffusivity.in(zone)));
      const operators: ExactOperators = {
        trace: (zone) => [u(zone)],
        flux: (zone) => [normalTerms(flow(zone))],
        interior: (zone) => [
          [
            ...divergenceTerms(flow(zone), context.radialDimension).map((term) => product(term, -1)),
            ...gradient(u(zone), dimension).map((g, axis) => product(g, velocity[axis].in(zone))),
            product(u(zone), reaction.in(zone)),
          ],
        ],
      };
      const source = reader.scalar(f, ['source'], {
        range: 'real',
        fromExact: (zone) => sum(operators.interior(zone)[0]),
      });
      const pointSources = readPointSources(input.pointSources, reader, 'real');
      const jumps = readJumps(input.jumps, reader, operators, 'real');
      return {
        properties: { diffusivity, velocity, reaction, source, pointSources, jumps },
        operators,
        coefficients: [diffusivity, ...velocity, reaction],
        source: [source],
      };
    },
  });
}

import type { Coordinate } from '@undula/functions';
import { divergenceTerms, gradient, normalTerms, product, spaceAxes, sum } from '../../data/algebra.js';
import type { Data, Zone } from '../../data/data.js';
import type { Datum } from '../../data/datum.js';
import { type DataInput, dataSchema } from '../../data/reader.js';
import { defineEquation, type Equation, type ExactOperators, scalarField } from '../equation.js';
import { pointSourcesSchema, readPointSources } from '../loads.js';
import type { CommonInput, PointSource, PointSourceInput, ProblemBase } from '../types.js';
import { checkPoisson } from './elastic.js';

/** The keys of `plate`, as in a problem file. */
export interface PlateInput extends CommonInput {
  readonly rigidity?: DataInput;
  readonly poisson?: DataInput;
  readonly source?: DataInput;
  readonly pointSources?: readonly PointSourceInput[];
}

/** DΔ²u = f; where the material varies, ∇·∇·(D(1 − ν)∇²u + Dν Δu I) = f. */
export interface PlateProblem extends ProblemBase<PlateInput> {
  readonly equation: 'plate';
  readonly rigidity: Data;
  readonly poisson: Data;
  readonly source: Data;
  readonly pointSources: readonly PointSource[];
}

export function plateEquation(): Equation {
  return defineEquation({
    name: 'plate',
    required: {},
    optional: {
      rigidity: dataSchema.describe('D; 1 by default'),
      poisson: dataSchema.describe("Poisson's ratio; 0.3 by default"),
      source: dataSchema.describe('f in DΔ²u = f'),
      pointSources: pointSourcesSchema,
    },
    conditions: ['clamped'],
    loadKeys: ['source', 'pointSources'],
    fields: () => [scalarField('u', false)],
    build(
      { rigidity: d = 1, poisson: nu = 0.3, source: f = 0, ...input },
      { reader, dimension, radialDimension, exact },
    ) {
      const rigidity = reader.scalar(d, ['rigidity'], { range: 'positive' });
      const poisson = reader.scalar(nu, ['poisson'], { range: 'real' });
      checkPoisson(poisson);
      const u = (zone: Zone): Datum => exact('u', zone)[0];
      const laplacianTerms = (v: Datum): Datum[] => divergenceTerms(gradient(v, dimension), radialDimension);
      const bendingTerms = (v: Datum, d: Datum, nu: Datum): Datum[] => {
        const twisting = product(d, sum([1, product(nu, -1)]));
        const axes = spaceAxes(dimension);
        const second = (w: Datum, i: Coordinate, j: Coordinate): Datum => w.derivative(i).derivative(j);
        return [
          ...laplacianTerms(product(d, nu, sum(laplacianTerms(v)))),
          ...axes.flatMap((i) => axes.map((j) => second(product(twisting, second(v, i, j)), i, j))),
        ];
      };
      const operators: ExactOperators = {
        trace: (zone) => [u(zone)],
        flux: (zone) => [normalTerms(gradient(u(zone), dimension))],
        interior(zone) {
          const [d, nu] = [rigidity.in(zone), poisson.in(zone)];
          if (!(d.constant && nu.constant)) return [bendingTerms(u(zone), d, nu)];
          const terms = laplacianTerms(u(zone)).flatMap(laplacianTerms);
          return [terms.map((term) => product(term, d))];
        },
      };
      const source = reader.scalar(f, ['source'], {
        range: 'real',
        fromExact: (zone) => sum(operators.interior(zone)[0]),
      });
      const pointSources = readPointSources(input.pointSources, reader, 'real');
      return {
        properties: { rigidity, poisson, source, pointSources },
        operators,
        coefficients: [rigidity, poisson],
        source: [source],
      };
    },
  });
}

import { InputError } from '@undula/base';
import {
  divergenceTerms,
  gradient,
  normalComponents,
  normalTerms,
  product,
  quotient,
  squareRoot,
  sum,
} from '../../data/algebra.js';
import { Data, type Zone } from '../../data/data.js';
import type { Datum } from '../../data/datum.js';
import { type DataInput, type DataReader, dataSchema, type VectorInput, vectorSchema } from '../../data/reader.js';
import * as schema from '../../schema/builders.js';
import { defineEquation, type Equation, type ExactOperators, vectorField } from '../equation.js';
import type { CommonInput, NumberInput, ProblemBase } from '../types.js';

/** The material is one of three pairs: `young` and `poisson`, `lambda` and `mu`, or `pSpeed` and `sSpeed`. */
export interface ElasticInput extends CommonInput<VectorInput> {
  readonly omega: NumberInput;
  readonly density: DataInput;
  readonly young?: DataInput;
  readonly poisson?: DataInput;
  readonly lambda?: DataInput;
  readonly mu?: DataInput;
  readonly pSpeed?: DataInput;
  readonly sSpeed?: DataInput;
  readonly source?: VectorInput;
}

/** −∇·σ(u) − ρω²u = f with σ = λ(∇·u)I + 2με(u), and the time factor e^{−iωt}. Two dimensions are plane strain. */
export interface ElasticProblem extends ProblemBase<ElasticInput, readonly Data[]> {
  readonly equation: 'elastic';
  readonly omega: number;
  readonly density: Data;
  readonly lambda: Data;
  readonly mu: Data;
  readonly source: readonly Data[];
}

const PAIRS = [
  ['young', 'poisson'],
  ['lambda', 'mu'],
  ['pSpeed', 'sSpeed'],
] as const;

/** Refuses a constant Poisson's ratio that no stable, compressible solid has. */
export function checkPoisson({ given }: Data): void {
  for (const { constant, path } of given) {
    if (!constant || (constant.re > -1 && constant.re < 0.5)) continue;
    throw new InputError('out-of-range', `Poisson's ratio is ${constant.re}, and must lie between -1 and 0.5.`, {
      path,
      fix: 'For a nearly incompressible solid use a value such as 0.499; for a fluid, the equation "helmholtz".',
    });
  }
}

/** Refuses constants that make the bulk modulus λ + 2μ/3 negative, region by region. */
function checkBulkModulus(first: Data, second: Data, isStable: (a: number, b: number) => boolean, fix: string): void {
  const sameCells = (a: Datum, b: Datum): boolean =>
    a.path.length === 1 || b.path.length === 1 || a.path[1] === b.path[1];
  for (const a of first.given) {
    for (const b of second.given) {
      if (!a.constant || !b.constant || !sameCells(a, b) || isStable(a.constant.re, b.constant.re)) continue;
      const reason = `With ${a.constant.re} here and ${b.constant.re} for "${b.path[0]}", the solid would not resist compression.`;
      throw new InputError('out-of-range', reason, { path: a.path, fix });
    }
  }
}

function readLame(
  input: Readonly<Record<string, unknown>>,
  density: Data,
  reader: DataReader,
): { lambda: Data; mu: Data } {
  const given = PAIRS.flat().filter((key) => input[key] !== undefined);
  const pair = PAIRS.find((keys) => given.length === 2 && keys.every((key) => given.includes(key)));
  if (!pair) {
    throw new InputError('missing-key', `The material is given by ${given.join(', ') || 'nothing'}.`, {
      path: given.slice(-1),
      fix: 'Give one pair: young and poisson, lambda and mu, or pSpeed and sSpeed.',
    });
  }
  const ranges = { poisson: 'real', lambda: undefined } as const;
  const [first, second] = pair.map((key) =>
    reader.scalar(input[key], [key], {
      range: key in ranges ? ranges[key as keyof typeof ranges] : 'positive-or-complex',
    }),
  );
  if (pair[0] === 'lambda') {
    checkBulkModulus(first, second, (lambda, mu) => 3 * lambda + 2 * mu > 0, 'Give a value above -2/3 of mu.');
    return { lambda: first, mu: second };
  }
  const inputs = pair[0] === 'pSpeed' ? [first, second, density] : [first, second];
  const varying = (zone: Zone): Data => inputs.find((data) => !data.in(zone).constant) ?? first;
  const derived = (make: (a: Datum, b: Datum, zone: Zone) => Datum): Data =>
    Data.derived(
      first.path,
      (zone) => make(first.in(zone), second.in(zone), zone).withPath(varying(zone).path),
      inputs,
    );
  if (pair[0] === 'pSpeed') {
    checkBulkModulus(
      first,
      second,
      (p, s) => 3 * p * p > 4 * s * s,
      'It must exceed 1.155 times sSpeed; are the two swapped?',
    );
    return {
      lambda: derived((p, s, zone) => product(density.in(zone), sum([product(p, p), product(s, s, -2)]))),
      mu: derived((_, s, zone) => product(density.in(zone), s, s)),
    };
  }
  checkPoisson(second);
  return {
    lambda: derived((young, nu) => quotient(product(young, nu), product(sum([nu, 1]), sum([product(nu, -2), 1])))),
    mu: derived((young, nu) => quotient(young, product(sum([nu, 1]), 2))),
  };
}

export function elasticEquation(): Equation {
  return defineEquation({
    name: 'elastic',
    required: { omega: schema.number({ above: 0 }).describe('The angular frequency'), density: dataSchema },
    optional: {
      young: dataSchema.describe("Young's modulus, with poisson"),
      poisson: dataSchema.describe("Poisson's ratio"),
      lambda: dataSchema.describe('The first Lamé constant, with mu'),
      mu: dataSchema.describe('The shear modulus'),
      pSpeed: dataSchema.describe('The speed of pressure waves, with sSpeed'),
      sSpeed: dataSchema.describe('The speed of shear waves'),
      source: vectorSchema.describe('f in −∇·σ(u) − ρω²u = f'),
    },
    conditions: ['dirichlet', 'neumann', 'robin', 'impedance'],
    loadKeys: ['source'],
    fields: (dimension) => [vectorField('u', dimension, true)],
    build({ omega, source: writtenSource = 0, ...input }, { reader, dimension, radialDimension, exact }) {
      if (radialDimension !== 1) {
        throw new InputError('not-radial', 'An elastic problem cannot be posed in a ball.', {
          path: ['domain', 'ball'],
          fix: 'Use a disc or a mesh as the domain.',
        });
      }
      const density = reader.scalar(input.density, ['density'], { range: 'positive' });
      const { lambda, mu } = readLame(input, density, reader);

      const stress = (zone: Zone): Datum[][] => {
        const slopes = exact('u', zone).map((component) => gradient(component, dimension));
        const pressure = product(sum(slopes.map((row, i) => row[i])), lambda.in(zone));
        return slopes.map((row, i) =>
          row.map((slope, j) => sum([product(sum([slope, slopes[j][i]]), mu.in(zone)), i === j ? pressure : 0])),
        );
      };
      const operators: ExactOperators = {
        trace: (zone) => exact('u', zone),
        flux: (zone) => stress(zone).map(normalTerms),
        absorbing(zone) {
          const u = exact('u', zone);
          const [pressure, shear] = [sum([lambda.in(zone), product(mu.in(zone), 2)]), mu.in(zone)].map((modulus) =>
            product(squareRoot(product(modulus, density.in(zone))), { re: 0, im: -omega }),
          );
          const alongNormal = product(sum(normalTerms(u)), sum([pressure, product(shear, -1)]));
          return operators
            .flux(zone)
            .map((terms, i) => [...terms, product(u[i], shear), product(alongNormal, normalComponents(dimension)[i])]);
        },
        interior: (zone) =>
          stress(zone).map((row, i) =>
            [...divergenceTerms(row), product(exact('u', zone)[i], density.in(zone), omega ** 2)].map((term) =>
              product(term, -1),
            ),
          ),
      };
      const source = reader.vector(writtenSource, ['source'], {
        fromExact: (zone, i) => sum(operators.interior(zone)[i]),
      });
      return {
        properties: { omega, density, lambda, mu, source },
        operators,
        coefficients: [density, lambda, mu],
        source,
      };
    },
  });
}

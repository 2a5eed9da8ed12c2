import { InputError, suggestName, underPath } from '@undula/base';
import { type Formula, parseFormula } from '@undula/functions';
import { divergenceTerms, gradient, normalTerms, product, quotient, squareRoot, sum } from '../../data/algebra.js';
import type { Data, Zone } from '../../data/data.js';
import { Datum } from '../../data/datum.js';
import {
  type DataInput,
  type DataReader,
  dataSchema,
  datumSchema,
  type VectorInput,
  vectorSchema,
} from '../../data/reader.js';
import * as schema from '../../schema/builders.js';
import { Schema } from '../../schema/schema.js';
import { isPlainMap } from '../../schema/values.js';
import { type Domain, describeDomain } from '../domain.js';
import { defineEquation, type Equation, type ExactOperators, scalarField, vectorField } from '../equation.js';
import { positionSchema } from '../loads.js';
import type { CommonInput, NumberInput, ProblemBase } from '../types.js';

/** A number, a formula in the concentration `c`, or a function of it. */
type LawInput = NumberInput | ((c: number) => number);
/** A number, a formula in `t`, or a callback of `{ t }`. */
type ScheduleInput = NumberInput | ((point: { readonly t: number }) => number);

/** The keys of `miscibleDisplacement`, as in a problem file. */
export interface MiscibleDisplacementInput extends CommonInput {
  readonly duration: NumberInput;
  readonly porosity?: DataInput;
  readonly permeability?: DataInput | { readonly xx: DataInput; readonly yy: DataInput; readonly xy?: DataInput };
  readonly viscosity?: LawInput;
  readonly mobilityRatio?: NumberInput;
  readonly density?: LawInput;
  readonly gravity?: VectorInput;
  readonly diffusivity?: DataInput;
  readonly dispersivity?: { readonly longitudinal?: DataInput; readonly transverse?: DataInput };
  readonly wells?: readonly {
    readonly at: readonly NumberInput[];
    readonly rate: ScheduleInput;
    readonly concentration?: ScheduleInput;
    readonly name?: string;
  }[];
  readonly injection?: DataInput;
  readonly injectedConcentration?: DataInput;
  readonly production?: DataInput;
  readonly source?: DataInput;
  readonly flowSource?: DataInput;
  readonly flowBoundary?: Readonly<
    Record<string, ({ readonly pressure: DataInput } | { readonly flux: DataInput }) & { concentration?: DataInput }>
  >;
  readonly initial?: DataInput;
}

interface FlowCondition {
  readonly name: string;
  readonly kind: 'pressure' | 'flux';
  readonly value: Data;
  /** Of the fluid that enters. */
  readonly concentration: Data | undefined;
}

/** φcₜ + u·∇c − ∇·(D(u)∇c) = q⁺(ĉ − c) + f, ∇·u = q⁺ − q⁻ + s and u = −K(∇p − ρ(c)g)/μ(c). */
export interface MiscibleDisplacementProblem extends ProblemBase<MiscibleDisplacementInput> {
  readonly equation: 'miscible-displacement';
  readonly duration: number;
  readonly porosity: Data;
  /** `xx` and `yy` are one object where it is a scalar. */
  readonly permeability: { readonly xx: Data; readonly yy: Data; readonly xy: Data };
  /** These two take the concentration as the coordinate x. The viscosity includes the mobility ratio. */
  readonly viscosity: Datum;
  readonly density: Datum;
  readonly gravity: readonly Data[];
  readonly diffusivity: Data;
  readonly dispersivity: { readonly longitudinal: Data; readonly transverse: Data };
  readonly wells: readonly { name: string; at: readonly number[]; rate: Datum; concentration: Datum }[];
  readonly injection: Data;
  readonly injectedConcentration: Data;
  readonly production: Data;
  readonly source: Data;
  readonly flowSource: Data;
  /** Always has a `default`. */
  readonly flowBoundary: ReadonlyMap<string, FlowCondition>;
  readonly initial: Data;
}

/** A law as a function of the datum that stands for the concentration. */
function readLaw(law: unknown, key: string, reader: DataReader): (c: Datum) => Datum {
  const path = [key];
  if (typeof law === 'function') {
    return (c) =>
      Datum.fromEvaluator((at) => ({ re: c.evaluateUnchecked(at).re.map((value) => law(value)), im: null }), path);
  }
  const parse = (c: number | Formula): Formula =>
    underPath(path, () => parseFormula(String(law), { constants: { ...reader.scope.constants, c } }));
  if (typeof law !== 'string') underPath(path, () => schema.number().parse(law));
  if (parse(0.5).variables.size > 0) {
    throw new InputError('unknown-variable', 'It may depend on the concentration alone.', {
      path,
      fix: 'Write it as a formula in c.',
    });
  }
  // A concentration that is no formula has no derivatives either, and asking for one says so.
  return (c) => Datum.fromFormula(parse(c.formula ?? (c.derivative('x') as never)), path);
}

export function miscibleDisplacementEquation(): Equation {
  const tensorSchema = schema.object({ required: { xx: dataSchema, yy: dataSchema }, optional: { xy: dataSchema } });
  const flowSchema = schema.object({ optional: { pressure: dataSchema, flux: dataSchema, concentration: dataSchema } });
  const wellSchema = schema.object({
    required: { at: positionSchema, rate: datumSchema.describe('Positive to inject, negative to produce') },
    optional: { concentration: datumSchema, name: schema.name() },
  });
  return defineEquation({
    name: 'miscible-displacement',
    required: { duration: schema.number({ above: 0 }).describe('The final time') },
    optional: {
      porosity: dataSchema.describe('φ; 1 by default'),
      permeability: new Schema((value) => value, { anyOf: [dataSchema.json, tensorSchema.json] }).describe(
        'K, a scalar or { xx, yy, xy }; 1 by default',
      ),
      viscosity: datumSchema.describe('μ, a number or a formula in c; 1 by default'),
      mobilityRatio: schema.number({ above: 0 }).describe('μ(0)/μ(1) in the quarter-power rule'),
      density: datumSchema.describe('ρ, a number or a formula in c; 1 by default'),
      gravity: vectorSchema.describe('g; 0 by default'),
      diffusivity: dataSchema.describe('Molecular; 0 by default'),
      dispersivity: schema.object({ optional: { longitudinal: dataSchema, transverse: dataSchema } }),
      wells: schema.list(wellSchema),
      injection: dataSchema.describe('q⁺, per area'),
      injectedConcentration: dataSchema.describe('ĉ; 1 by default'),
      production: dataSchema.describe('q⁻, per area'),
      source: dataSchema.describe('f, added to the equation of the concentration'),
      flowSource: dataSchema.describe('s, added to ∇·u'),
      flowBoundary: schema.record(flowSchema).describe('A pressure or an outward flux by name; closed by default'),
      initial: dataSchema.describe('The concentration at time 0; 0 by default'),
    },
    conditions: ['dirichlet', 'neumann', 'robin'],
    loadKeys: ['initial', 'wells', 'injection', 'injectedConcentration', 'production', 'source', 'flowSource'],
    fields: (dimension) => [
      scalarField('concentration', false),
      scalarField('pressure', false),
      vectorField('velocity', dimension, false),
    ],
    build(input, { reader, dimension, exact }) {
      if (dimension !== 2) {
        const fix = 'Give a 2D domain; a box one cell high serves for a column.';
        throw new InputError('wrong-dimension', 'Miscible displacement is posed in 2D.', { path: ['domain'], fix });
      }
      type Derive = (zone: Zone) => Datum;
      const real = (value: unknown, path: string[], fallback = 0, fromExact?: Derive, onBoundary = false): Data =>
        reader.scalar(value === undefined ? fallback : value, path, { range: 'real', fromExact, onBoundary });
      const key = (name: keyof typeof input, fallback = 0, fromExact?: Derive): Data =>
        real(input[name], [name], fallback, fromExact);
      const positive = (value: unknown = 1, ...path: string[]): Data =>
        reader.scalar(value, path, { range: 'positive' });

      const porosity = positive(input.porosity, 'porosity');
      const written = input.permeability;
      const isTensor = isPlainMap(written) && ('xx' in written || 'yy' in written);
      const tensor = isTensor ? underPath(['permeability'], () => tensorSchema.parse(written)) : undefined;
      const xx = tensor ? positive(tensor.xx, 'permeability', 'xx') : positive(written, 'permeability');
      const yy = tensor ? positive(tensor.yy, 'permeability', 'yy') : xx;
      const xy = real(tensor?.xy, ['permeability', 'xy']);
      const diffusivity = key('diffusivity');
      const [longitudinal, transverse] = (['longitudinal', 'transverse'] as const).map((name) =>
        real(input.dispersivity?.[name], ['dispersivity', name]),
      );
      const [injection, production] = [key('injection'), key('production')];
      const injectedConcentration = key('injectedConcentration', 1);

      const x = Datum.fromFormula(parseFormula('x'));
      const resident = readLaw(input.viscosity ?? 1, 'viscosity', reader);
      const ratio = input.mobilityRatio ?? 1;
      if (ratio !== 1 && !resident(x).constant) {
        const fix = 'Keep one: a law in c, or a number with "mobilityRatio".';
        throw new InputError('conflicting-keys', 'The viscosity is already a law.', { path: ['mobilityRatio'], fix });
      }
      const mixing = readLaw(`(1 + ${ratio ** 0.25 - 1}*c)^(-4)`, 'mobilityRatio', reader);
      const mu = (at: Datum): Datum => (ratio === 1 ? resident(at) : product(resident(at), mixing(at)));
      const rho = readLaw(input.density ?? 1, 'density', reader);

      const c: Derive = (zone) => exact('concentration', zone)[0];
      const p: Derive = (zone) => exact('pressure', zone)[0];
      const u = (zone: Zone): Datum[] => exact('velocity', zone);
      const minus = (term: Datum): Datum => product(term, -1);
      const dot = (a: Datum[], b: Datum[]): Datum => sum(a.map((each, i) => product(each, b[i])));
      const dispersed = (zone: Zone): Datum[] =>
        gradient(c(zone), 2).map((slope, axis, slopes) => {
          const terms = [product(slope, diffusivity.in(zone))];
          if (!longitudinal.isZero || !transverse.isZero) {
            const [v, across] = [u(zone), transverse.in(zone)];
            const speed = squareRoot(sum([dot(v, v), 1e-100]));
            const along = product(sum([longitudinal.in(zone), minus(across)]), v[axis], dot(v, slopes));
            terms.push(product(across, speed, slope), quotient(along, speed));
          }
          return product(sum(terms), porosity.in(zone));
        });
      /** The terms of ρg = ∇p + μK⁻¹u. */
      const drive = (zone: Zone, axis: number): Datum[] => {
        const [a, b, d] = [xx, xy, yy].map((entry) => entry.in(zone));
        const scaled = dot(axis === 0 ? [d, minus(b)] : [minus(b), a], u(zone));
        return [gradient(p(zone), 2)[axis], quotient(product(scaled, mu(c(zone))), dot([a, b], [d, minus(b)]))];
      };
      const transport = (zone: Zone): Datum[] => [
        product(c(zone).derivative('t'), porosity.in(zone)),
        dot(u(zone), gradient(c(zone), 2)),
        ...divergenceTerms(dispersed(zone)).map(minus),
        product(sum([c(zone), minus(injectedConcentration.in(zone))]), injection.in(zone)),
      ];
      const expansion = (zone: Zone): Datum[] => [
        ...divergenceTerms(u(zone)),
        minus(injection.in(zone)),
        production.in(zone),
      ];
      const gravity = reader.vector(input.gravity ?? 0, ['gravity'], {
        range: 'real',
        fromExact: (zone, axis) => quotient(sum(drive(zone, axis)), rho(c(zone))),
      });
      const operators: ExactOperators = {
        trace: (zone) => [c(zone)],
        flux: (zone) => [normalTerms(dispersed(zone))],
        interior: (zone) => [
          transport(zone),
          expansion(zone),
          ...gravity.map((g, axis) => [...drive(zone, axis), minus(product(g.in(zone), rho(c(zone))))]),
        ],
      };
      const source = key('source', 0, (zone) => sum(transport(zone)));
      const flowSource = key('flowSource', 0, (zone) => sum(expansion(zone)));
      const initial = key('initial', 0, c);

      const wells = (input.wells ?? []).map(({ at, rate, concentration = 1, name }, i, all) => {
        if (name !== undefined && all.findIndex((other) => other.name === name) < i) {
          const path = ['wells', i, 'name'];
          throw new InputError('duplicate-name', `Two wells are called "${name}".`, { path, fix: 'Rename one.' });
        }
        return {
          name: name ?? String(i),
          at: reader.position(at, ['wells', i, 'at']),
          rate: reader.datum(rate, ['wells', i, 'rate'], { range: 'real' }),
          concentration: reader.datum(concentration, ['wells', i, 'concentration'], { range: 'real' }),
        };
      });

      const names = [...describeDomain((input as unknown as { domain: Domain }).domain).boundaries, 'default'];
      const flows: NonNullable<typeof input.flowBoundary> = { default: { flux: 0 }, ...input.flowBoundary };
      const flowBoundary = new Map<string, FlowCondition>();
      for (const [name, { pressure, flux, concentration }] of Object.entries(flows)) {
        const path = ['flowBoundary', name];
        if (!names.includes(name)) {
          const fix = suggestName(name, names);
          throw new InputError('unknown-boundary', `The domain has no boundary named "${name}".`, { path, fix });
        }
        if ((pressure === undefined) === (flux === undefined)) {
          throw new InputError('wrong-type', 'It needs either "pressure" or "flux".', {
            path,
            fix: 'Give one of them.',
          });
        }
        const kind = flux === undefined ? 'pressure' : 'flux';
        const derive: Derive = flux === undefined ? p : (zone) => sum(normalTerms(u(zone)));
        flowBoundary.set(name, {
          name,
          kind,
          value: real(pressure ?? flux, [...path, kind], 0, derive, true),
          concentration:
            concentration === undefined ? undefined : real(concentration, [...path, 'concentration'], 0, c, true),
        });
      }

      return {
        properties: {
          ...{ porosity, permeability: { xx, yy, xy }, viscosity: mu(x), density: rho(x), gravity, diffusivity },
          ...{ dispersivity: { longitudinal, transverse }, wells, injection, injectedConcentration, production },
          ...{ source, flowSource, flowBoundary, initial },
        },
        operators,
        coefficients: [porosity, xx, yy, xy, diffusivity, longitudinal, transverse],
        source: [source, flowSource],
        initial: { concentration: [initial] },
      };
    },
  });
}

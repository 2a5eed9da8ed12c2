import { type Complex, InputError } from '@undula/base';
import { parseFormula } from '@undula/functions';
import { divergenceTerms, gradient, normalTerms, product, quotient, spaceAxes, sum } from '../../data/algebra.js';
import type { Data, Zone } from '../../data/data.js';
import { Datum } from '../../data/datum.js';
import { type DataInput, type DataReader, dataSchema } from '../../data/reader.js';
import * as schema from '../../schema/builders.js';
import { defineEquation, type Equation, type EquationContext, type ExactOperators, scalarField } from '../equation.js';
import { jumpsSchema, pointSourcesSchema, positionSchema, readJumps, readPointSources } from '../loads.js';
import type {
  CommonInput,
  Jump,
  JumpInput,
  NumberInput,
  PointSource,
  PointSourceInput,
  ProblemBase,
} from '../types.js';

/** The keys of `helmholtz`, as in a problem file. */
export interface HelmholtzInput extends CommonInput {
  readonly wavenumber: DataInput;
  readonly density?: DataInput;
  readonly source?: DataInput;
  readonly pointSources?: readonly PointSourceInput[];
  readonly jumps?: readonly JumpInput[] | 'exact';
  readonly incident?: { readonly planeWave: readonly NumberInput[] } | { readonly pointSource: readonly NumberInput[] };
}

/** The wave that a scatterer is struck by. */
export type Incident =
  | { readonly kind: 'planeWave' /** Of length 1. */; readonly direction: readonly number[] }
  | { readonly kind: 'pointSource'; readonly position: readonly number[] };

/** −∇·(∇u/ρ) − k²u/ρ = f, with the time factor e^{−iωt}. */
export interface HelmholtzProblem extends ProblemBase<HelmholtzInput> {
  readonly equation: 'helmholtz';
  readonly wavenumber: Data;
  readonly density: Data;
  readonly source: Data;
  readonly pointSources: readonly PointSource[];
  readonly jumps: readonly Jump[];
  readonly incident: Incident | undefined;
}

/** The incident wave in a medium of wavenumber `k`. A point source is the outgoing solution of −Δu − k²u = δ. */
export function incidentField(incident: Incident, k: Complex): Datum {
  const vector = incident.kind === 'planeWave' ? incident.direction : incident.position;
  const axes = spaceAxes(vector.length);
  const distance = `sqrt(${axes.map((axis) => `(${axis} - p${axis})^2`).join(' + ')})`;
  const text =
    incident.kind === 'planeWave'
      ? `exp(i*k*(${axes.map((axis) => `p${axis}*${axis}`).join(' + ')}))`
      : [`i/(2*k)*exp(i*k*abs(x - px))`, `i/4*hankel1(0, k*${distance})`, `exp(i*k*${distance})/(4*pi*${distance})`][
          vector.length - 1
        ];
  const constants = { k, ...Object.fromEntries(axes.map((axis, i) => [`p${axis}`, vector[i]])) };
  return Datum.fromFormula(parseFormula(text, { constants }), ['incident']);
}

function readIncident(written: { planeWave?: number[]; pointSource?: number[] }, reader: DataReader): Incident {
  if (written.pointSource) {
    return { kind: 'pointSource', position: reader.position(written.pointSource, ['incident', 'pointSource']) };
  }
  const path = ['incident', 'planeWave'];
  const direction = reader.position(written.planeWave ?? [], path);
  const length = Math.hypot(...direction);
  if (length > 0) return { kind: 'planeWave', direction: direction.map((value) => value / length) };
  throw new InputError('out-of-range', 'The direction is zero.', {
    path,
    fix: 'Give the direction that the wave travels in.',
  });
}

function checkWavenumber({ constant, path }: Datum, { warn }: EquationContext): void {
  if (constant && constant.re < -1e-14 * Math.abs(constant.im)) {
    throw new InputError('not-positive', `The wavenumber's real part is ${constant.re}.`, {
      path,
      fix: 'Make it positive.',
    });
  }
  if (constant && constant.im < 0) {
    const message = 'With the time factor e^{-iωt}, a wavenumber with a negative imaginary part amplifies waves.';
    warn({ code: 'amplifying-medium', message, path, fix: 'For a lossy medium, make the imaginary part positive.' });
  }
}

export function helmholtzEquation(): Equation {
  return defineEquation({
    name: 'helmholtz',
    required: { wavenumber: dataSchema.describe('k; a positive imaginary part absorbs') },
    optional: {
      density: dataSchema.describe('ρ; 1 by default'),
      source: dataSchema.describe('f in −∇·(∇u/ρ) − k²u/ρ = f'),
      pointSources: pointSourcesSchema,
      jumps: jumpsSchema,
      incident: schema
        .oneKey({ planeWave: positionSchema, pointSource: positionSchema })
        .describe('The wave to scatter'),
    },
    conditions: ['dirichlet', 'neumann', 'robin', 'impedance', 'radiation'],
    loadKeys: ['source', 'pointSources', 'jumps', 'incident'],
    fields: () => [scalarField('u', true)],
    build({ density: writtenDensity = 1, source: writtenSource = 0, ...input }, context) {
      const { reader, dimension } = context;
      const wavenumber = reader.scalar(input.wavenumber, ['wavenumber']);
      for (const datum of wavenumber.given) checkWavenumber(datum, context);
      const density = reader.scalar(writtenDensity, ['density'], { range: 'positive-or-complex' });
      if (input.incident && context.radialDimension !== 1) {
        throw new InputError('not-radial', 'An incident wave has no radial symmetry.', {
          path: ['incident'],
          fix: 'Use a disc or a mesh as the domain.',
        });
      }
      const incident = input.incident && readIncident(input.incident, reader);

      const u = (zone: Zone): Datum => context.exact('u', zone)[0];
      const flow = (v: Datum, zone: Zone): Datum[] => gradient(v, dimension).map((g) => quotient(g, density.in(zone)));
      const absorbing = (v: Datum, zone: Zone): Datum[] => [
        ...normalTerms(flow(v, zone)),
        quotient(product(v, wavenumber.in(zone), { re: 0, im: -1 }), density.in(zone)),
      ];
      const operators: ExactOperators = {
        trace: (zone) => [u(zone)],
        flux: (zone) => [normalTerms(flow(u(zone), zone))],
        absorbing(zone) {
          if (!incident) return [absorbing(u(zone), zone)];
          const k = wavenumber.in(zone).constant;
          if (k) return [[...absorbing(u(zone), zone), ...absorbing(product(incidentField(incident, k), -1), zone)]];
          throw new InputError(
            'varying-medium',
            'An incident wave needs a constant wavenumber at the outer boundary.',
            {
              path: ['incident'],
              fix: 'Give that region a constant wavenumber.',
            },
          );
        },
        interior(zone) {
          const k = wavenumber.in(zone);
          const terms = [
            ...divergenceTerms(flow(u(zone), zone), context.radialDimension),
            quotient(product(u(zone), k, k), density.in(zone)),
          ];
          return [terms.map((term) => product(term, -1))];
        },
      };
      const source = reader.scalar(writtenSource, ['source'], {
        fromExact: (zone) => sum(operators.interior(zone)[0]),
      });
      const pointSources = readPointSources(input.pointSources, reader);
      const jumps = readJumps(input.jumps, reader, operators);
      return {
        properties: { wavenumber, density, source, pointSources, jumps, incident },
        operators,
        coefficients: [wavenumber, density],
        source: [source],
      };
    },
  });
}

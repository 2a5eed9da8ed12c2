import { InputError, type KeyPath, suggestName } from '@undula/base';
import { product, sum } from '../data/algebra.js';
import type { Data, Zone } from '../data/data.js';
import { type DataReader, dataSchema, type ReadOptions, vectorSchema } from '../data/reader.js';
import * as schema from '../schema/builders.js';
import type { Schema } from '../schema/schema.js';
import type { Equation, ExactOperators, Terms } from './equation.js';
import type { Condition, FieldDescription } from './types.js';

export type AnyCondition = Condition<Data | readonly Data[]>;
type WrittenConditions = Record<string, Record<string, unknown>>;

export function boundarySchema(equation: Equation): Schema<WrittenConditions> {
  const value = equation.fields(2)[0].vector ? vectorSchema : dataSchema;
  const kinds: Record<Condition['kind'], Schema<unknown>> = {
    dirichlet: value.describe('The value of the solution'),
    neumann: value.describe('The outward flux'),
    robin: schema.object({ required: { coefficient: dataSchema }, optional: { value } }),
    impedance: value.describe('An absorbing boundary; 0 lets waves out'),
    radiation: schema.choice('dtn', 'aperture').describe('An exact outgoing condition'),
    clamped: value.describe('The function whose value and gradient the solution takes'),
  };
  return schema.record(schema.oneKey(Object.fromEntries(equation.conditions.map((kind) => [kind, kinds[kind]]))));
}

/** The left side of a condition, applied to the exact solution. */
export function conditionTerms(kind: Condition['kind'], operators: ExactOperators, zone: Zone, robin?: Data): Terms {
  if (kind === 'neumann') return operators.flux(zone);
  if (kind === 'impedance' && operators.absorbing) return operators.absorbing(zone);
  const trace = operators.trace(zone);
  if (!robin) return trace.map((value) => [value]);
  const sign = operators.robinFluxSign ?? 1;
  return operators
    .flux(zone)
    .map((terms, i) => [...terms.map((term) => product(term, sign)), product(robin.in(zone), trace[i])]);
}

export function readConditions(
  written: WrittenConditions,
  boundaryNames: readonly string[],
  { reader, operators, field }: { reader: DataReader; operators: ExactOperators; field: FieldDescription },
): Map<string, AnyCondition> {
  const range = field.complex ? undefined : 'real';
  const readValue = (value: unknown, path: KeyPath, kind: Condition['kind'], robin?: Data): Data | Data[] => {
    const options: ReadOptions = {
      onBoundary: true,
      range,
      fromExact: (zone, component) => sum(conditionTerms(kind, operators, zone, robin)[component]),
    };
    return field.vector ? reader.vector(value, path, options) : reader.scalar(value, path, options);
  };

  const readCondition = (name: string): AnyCondition => {
    if (name !== 'default' && !boundaryNames.includes(name)) {
      throw new InputError('unknown-boundary', `The domain has no boundary named "${name}".`, {
        path: ['boundary', name],
        fix: suggestName(name, [...boundaryNames, 'default']),
      });
    }
    const [kind, value] = Object.entries(written[name])[0] as [Condition['kind'], unknown];
    const path = ['boundary', name, kind];
    if (kind === 'radiation') return { name, path, kind, type: value as 'dtn' | 'aperture' };
    if (kind !== 'robin') return { name, path, kind, value: readValue(value, path, kind) };
    const robin = value as { coefficient: unknown; value?: unknown };
    const coefficient = reader.scalar(robin.coefficient, [...path, 'coefficient'], { onBoundary: true, range });
    const given = robin.value === undefined ? 0 : robin.value;
    return { name, path, kind, coefficient, value: readValue(given, [...path, 'value'], kind, coefficient) };
  };

  return new Map(Object.keys(written).map((name) => [name, readCondition(name)]));
}

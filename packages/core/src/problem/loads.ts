// Point sources and interface jumps, which several equations share.
import { InputError } from '@undula/base';
import { product, sum } from '../data/algebra.js';
import type { Zone } from '../data/data.js';
import type { Datum } from '../data/datum.js';
import { type DataReader, datumSchema } from '../data/reader.js';
import * as schema from '../schema/builders.js';
import type { Schema, SchemaType } from '../schema/schema.js';
import type { ExactOperators } from './equation.js';
import type { Jump, PointSource } from './types.js';

export const positionSchema: Schema<number[]> = schema.either({
  list: schema.list(schema.number(), { atLeast: 1, atMost: 3 }),
  scalar: schema.number().map((x) => [x]),
});

export const pointSourcesSchema = schema
  .list(schema.object({ required: { at: positionSchema }, optional: { strength: schema.complex() } }))
  .describe('Dirac terms of the source');

export function readPointSources(
  written: SchemaType<typeof pointSourcesSchema> = [],
  reader: DataReader,
  range?: 'real',
): PointSource[] {
  return written.map(({ at, strength = { re: 1, im: 0 } }, i) => {
    reader.datum(strength, ['pointSources', i, 'strength'], { range });
    return { at: reader.position(at, ['pointSources', i, 'at']), strength };
  });
}

const jumpSchema = schema.object({
  required: { from: schema.name(), to: schema.name() },
  optional: { value: datumSchema, flux: datumSchema },
});

export const jumpsSchema = schema
  .either({ list: schema.list(jumpSchema), scalar: schema.choice('exact') })
  .describe('Jumps of the solution and its flux between regions: the side "to" minus the side "from"');

/** The name in a `Jump` that stands for any region: `jumps: exact` holds between all of them. */
const ANY = '*';

export function readJumps(
  written: SchemaType<typeof jumpsSchema> = [],
  reader: DataReader,
  operators: ExactOperators,
  range?: 'real',
): Jump[] {
  const everywhere = written === 'exact';
  return (everywhere ? [{ from: ANY, to: ANY, value: 'exact', flux: 'exact' }] : written).map((jump, i) => {
    const path = everywhere ? ['jumps'] : ['jumps', i];
    if (!everywhere) for (const key of ['from', 'to'] as const) reader.region(jump[key], [...path, key]);
    if (!everywhere && jump.from === jump.to) {
      throw new InputError('bad-jump', `Both sides are "${jump.to}".`, { path, fix: 'Name two regions that touch.' });
    }
    const readPart = (key: 'value' | 'flux', side: (zone: Zone) => Datum): ((from: Zone, to: Zone) => Datum) => {
      const given = jump[key] === undefined ? 0 : jump[key];
      const partPath = everywhere ? path : [...path, key];
      if (given !== 'exact') {
        const datum = reader.datum(given, partPath, { onBoundary: true, range });
        return () => datum;
      }
      const sides = reader.scalar('exact', partPath, { fromExact: side });
      return (from, to) => sum([sides.in(to), product(sides.in(from), -1)]).withPath(partPath);
    };
    const value = readPart('value', (zone) => operators.trace(zone)[0]);
    const flux = readPart('flux', (zone) => sum(operators.flux(zone)[0]));
    return { from: jump.from, to: jump.to, path, between: (a, b) => ({ value: value(a, b), flux: flux(a, b) }) };
  });
}

/** The jumps across an interface: `second` minus `first`, with the normal pointing into `second`. */
export interface InterfaceJump {
  readonly value: Datum;
  readonly flux: Datum;
  /** The data are written for the opposite normal: evaluate them with it, and negate `value`. */
  readonly reversed: boolean;
}

/** The jump that a problem prescribes between two zones, if any. `default` is whatever is not the other side. */
export function jumpBetween(jumps: readonly Jump[], first: Zone, second: Zone): InterfaceJump | undefined {
  if (first === second) return undefined;
  const isSide = (name: string, otherName: string, zone: Zone): boolean =>
    name === ANY || ((name === 'default' || zone.has(name)) && !zone.has(otherName));
  const runs = ({ from, to }: Jump, a: Zone, b: Zone): boolean => isSide(from, to, a) && isSide(to, from, b);
  const found = jumps.filter((jump) => runs(jump, first, second) || runs(jump, second, first));
  const named = found.filter(({ from, to }) => from !== 'default' && to !== 'default');
  const [jump, rival] = named.length > 0 ? named : found;
  if (!jump) return undefined;
  if (rival) {
    const reason = `Jumps ${jump.path[1]} and ${rival.path[1]} both hold between "${jump.from}" and "${jump.to}".`;
    throw new InputError('overlapping-jumps', reason, { path: rival.path, fix: 'Keep one of them.' });
  }
  const reversed = !runs(jump, first, second);
  return { ...(reversed ? jump.between(second, first) : jump.between(first, second)), reversed };
}

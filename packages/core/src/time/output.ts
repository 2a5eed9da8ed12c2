// What a time-dependent solve is asked to record while it marches.
import { InputError, underPath } from '@undula/base';
import type { Problem } from '../problem/equations/index.js';
import * as schema from '../schema/builders.js';
import type { SchemaType } from '../schema/schema.js';
import { flattenPoints, type PointsInput } from '../solution/points.js';
import type { Solution } from '../solution/solution.js';

/** A list of times, or a count of evenly spaced ones from 0 to the duration. A count of 1 is the final time. */
export type TimesInput = number | readonly number[] | Float64Array;

/** The `output` key of a problem file. */
export interface OutputSettings {
  /** Fixed points, each sampled at all of `receiverTimes`. */
  readonly receivers?: PointsInput;
  /** Every step by default. */
  readonly receiverTimes?: TimesInput;
  /** Points that are each sampled once, at a time of their own. */
  readonly probes?: { readonly points: PointsInput; readonly times: readonly number[] | Float64Array };
  /** Whole solutions: passed to `onSnapshot` if there is one, and otherwise kept in `solution.snapshots`. */
  readonly snapshots?: TimesInput;
  /** Keeps every step, so that the solution can be read at any time. Memory then grows with the duration. */
  readonly keepHistory?: boolean;
}

/** Marching waits for a promise that this returns. */
export type SnapshotListener = (
  snapshot: Solution,
  place: { readonly index: number; readonly count: number },
) => unknown;

/** `OutputSettings`, checked against a problem. Coordinates are interleaved. */
export interface OutputPlan {
  /** `times` ascend, and are null for every step. */
  readonly receivers?: { readonly coordinates: Float64Array; readonly times: Float64Array | null };
  readonly probes?: { readonly coordinates: Float64Array; readonly times: Float64Array };
  /** Ascending. */
  readonly snapshotTimes: Float64Array;
  readonly keepHistory: boolean;
}

/** Times closer than this share of the duration count as one. */
export const TIME_TOLERANCE = 1e-10;

const numbers = schema.list(schema.number());
const points = schema.list(schema.either({ scalar: schema.number(), list: numbers }));
const times = schema.either({ scalar: schema.integer({ atLeast: 1, atMost: 1e7 }), list: numbers });

export const outputSchema = schema
  .object({
    optional: {
      receivers: points.describe('Fixed points to sample in time'),
      receiverTimes: times.describe('A count of evenly spaced times, or a list; every step by default'),
      probes: schema.object({ required: { points, times: numbers } }).describe('Points with one time each'),
      snapshots: times.describe('A count of evenly spaced times, or a list, at which the whole solution is wanted'),
      keepHistory: schema.boolean().describe('Keep every step'),
    },
  })
  .describe('What a time-dependent solve records');

function withinDuration(list: readonly number[], duration: number): Float64Array {
  return Float64Array.from(list, (time, i) => {
    if (Math.abs(time / duration - 0.5) <= 0.5 + TIME_TOLERANCE) return Math.min(duration, Math.max(0, time));
    throw new InputError('out-of-range', `The time ${time} is not between 0 and the duration, ${duration}.`, {
      path: [i],
      fix: 'Leave it out, or lengthen "duration".',
    });
  });
}

function ascendingTimes(given: number | readonly number[], duration: number): Float64Array {
  if (typeof given !== 'number') return Float64Array.from(new Set(withinDuration(given, duration))).sort();
  return Float64Array.from({ length: given }, (_, i) => (i === given - 1 ? duration : (duration * i) / (given - 1)));
}

export function planOutput(
  output: SchemaType<typeof outputSchema>,
  dimension: Problem['dimension'],
  duration: number,
): OutputPlan {
  const { receivers, receiverTimes, probes, snapshots = [], keepHistory = false } = output;
  const read = (list: unknown, ...path: string[]): Float64Array =>
    underPath(path, () => flattenPoints(list as PointsInput, dimension));
  const readTimes = (given: number | number[], key: string): Float64Array =>
    underPath([key], () => ascendingTimes(given, duration));
  if (receiverTimes !== undefined && !receivers) {
    throw new InputError('missing-key', 'There are "receiverTimes" but no "receivers".', {
      path: ['receiverTimes'],
      fix: 'Add the points to sample.',
    });
  }
  const plan: OutputPlan = {
    receivers: receivers && {
      coordinates: read(receivers, 'receivers'),
      times: receiverTimes === undefined ? null : readTimes(receiverTimes, 'receiverTimes'),
    },
    probes: probes && {
      coordinates: read(probes.points, 'probes', 'points'),
      times: underPath(['probes', 'times'], () => withinDuration(probes.times, duration)),
    },
    snapshotTimes: readTimes(snapshots, 'snapshots'),
    keepHistory,
  };
  const pointCount = (plan.probes?.coordinates.length ?? 0) / dimension;
  if (!probes || pointCount === probes.times.length) return plan;
  throw new InputError('wrong-size', `There are ${pointCount} points and ${probes.times.length} times.`, {
    path: ['probes'],
    fix: 'Give one time for each point, or use "receivers" to sample every point at every time.',
  });
}

import { Phase, underPath } from '@undula/base';
import * as schema from '../schema/builders.js';
import { flattenPoints, type PointsInput } from './points.js';
import type { ParallelSampleOptions, Samples, Solution } from './solution.js';

const BATCH = 4096;

/** Samples on the calling thread, and between batches reports progress and heeds the signal. */
export async function sampleInBatches(
  solution: Solution,
  points: PointsInput,
  { field, time, threads = 1, ...work }: ParallelSampleOptions,
): Promise<Samples> {
  underPath(['threads'], () => schema.integer({ atLeast: 1 }).parse(threads));
  const source = time === undefined ? solution : solution.atTime(time);
  const { dimension } = source.problem;
  const { components, complex } = source.field(field);
  const coordinates = flattenPoints(points, dimension);
  const count = coordinates.length / dimension;
  const phase = Phase.start('sampling', work);
  const [cells, re] = [new Int32Array(count), new Float64Array(count * components)];
  const im = complex ? re.slice() : null;
  for (let start = 0; start < count; start += BATCH) {
    const batch = source.sample(coordinates.subarray(start * dimension, (start + BATCH) * dimension), { field });
    cells.set(batch.cells, start);
    re.set(batch.re, start * components);
    if (batch.im) im?.set(batch.im, start * components);
    if (phase.due) await phase.report(start / count);
  }
  phase.finish();
  return { count, components, cells, re, im };
}

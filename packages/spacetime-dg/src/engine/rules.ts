// Quadrature rules of many cells or facets, with values at their points. Congruent ones are stored once.
import type { Points } from '@undula/functions';
import type { Quadrature } from '@undula/mesh';
import { Classifier } from './signature.js';

/** The rules of several items, joined so that data are evaluated at all points in one call. */
export interface Batch extends Points {
  readonly items: readonly number[];
  /** Item `items[i]` has the points from `start[i]` up to `start[i + 1]`. */
  readonly start: Int32Array;
  readonly weights: Float64Array;
  /** The item of each point. */
  readonly owners: Int32Array;
}

const BATCH_POINTS = 8192;

type Rule = Quadrature & { readonly normals?: Float64Array };

function join(items: number[], rules: Rule[], count: number): Batch {
  const [{ dimension }] = rules;
  const coordinates = new Float64Array(count * dimension);
  const normals = rules[0].normals && new Float64Array(count * dimension);
  const weights = new Float64Array(count);
  const owners = new Int32Array(count);
  const start = new Int32Array(items.length + 1);
  rules.forEach((rule, i) => {
    coordinates.set(rule.coordinates, start[i] * dimension);
    if (rule.normals) normals?.set(rule.normals, start[i] * dimension);
    weights.set(rule.weights, start[i]);
    start[i + 1] = start[i] + rule.count;
    owners.fill(items[i], start[i], start[i + 1]);
  });
  return { count, dimension, coordinates, normals, weights, owners, items, start };
}

export function* batches(items: Iterable<number>, ruleOf: (item: number) => Rule): Generator<Batch> {
  let [taken, rules, count]: [number[], Rule[], number] = [[], [], 0];
  for (const item of items) {
    const rule = ruleOf(item);
    taken.push(item);
    rules.push(rule);
    count += rule.count;
    if (count < BATCH_POINTS) continue;
    yield join(taken, rules, count);
    [taken, rules, count] = [[], [], 0];
  }
  if (count > 0) yield join(taken, rules, count);
}

/**
 * Plain data. The points of an item are the records of `data` from `start[classOf[item]]` up to the next start. A
 * record is x, y and z from the item's anchor, the weight, and then the values.
 */
export interface Rules {
  readonly stride: number;
  readonly classOf: Int32Array;
  readonly anchors: Float64Array;
  readonly start: Int32Array;
  readonly data: Float64Array;
}

export class RulesBuilder {
  private readonly classifier = new Classifier();
  private readonly classOf: Int32Array;
  private readonly anchors: Float64Array;
  private readonly records: Float64Array[] = [];

  /** A value is compared relatively where `hasUnit` says so, and must not be negative then. */
  constructor(
    itemCount: number,
    private readonly hasUnit: readonly boolean[],
  ) {
    this.classOf = new Int32Array(itemCount).fill(-1);
    this.anchors = new Float64Array(3 * itemCount);
  }

  /** `values` has an array for each value of a record, and `sizeOf` gives the length of an item. */
  add(batch: Batch, values: readonly Float64Array[], sizeOf: (item: number) => number): void {
    const { classifier, hasUnit } = this;
    const { dimension: n, coordinates, weights, start } = batch;
    batch.items.forEach((item, i) => {
      const [first, end, size] = [start[i], start[i + 1], sizeOf(item)];
      for (let axis = 0; axis < n; axis++) this.anchors[3 * item + axis] = coordinates[n * first + axis];
      let measure = 0;
      for (let q = first; q < end; q++) measure += weights[q];
      classifier.addScale(size);
      classifier.addScale(measure);
      for (let q = first; q < end; q++) {
        for (let axis = 0; axis < n; axis++)
          classifier.add((coordinates[n * q + axis] - coordinates[n * first + axis]) / size);
        classifier.add(weights[q] / measure);
      }
      values.forEach((list, k) => {
        let largest = hasUnit[k] ? Number.MIN_VALUE : 1;
        if (hasUnit[k]) for (let q = first; q < end; q++) largest = Math.max(largest, list[q]);
        classifier.addScale(largest);
        for (let q = first; q < end; q++) classifier.add(list[q] / largest);
      });
      this.classOf[item] = classifier.finish();
      if (this.classOf[item] === this.records.length) this.records.push(this.record(batch, values, first, end));
    });
  }

  finish(): Rules {
    const { classOf, anchors, records } = this;
    const start = new Int32Array(records.length + 1);
    for (const [i, record] of records.entries()) start[i + 1] = start[i] + record.length;
    const data = new Float64Array(start[records.length]);
    for (const [i, record] of records.entries()) data.set(record, start[i]);
    return { stride: 4 + this.hasUnit.length, classOf, anchors, start, data };
  }

  private record(batch: Batch, values: readonly Float64Array[], first: number, end: number): Float64Array {
    const { dimension: n, coordinates, weights } = batch;
    const stride = 4 + values.length;
    const record = new Float64Array(stride * (end - first));
    for (let q = first, at = 0; q < end; q++, at += stride) {
      for (let axis = 0; axis < n; axis++)
        record[at + axis] = coordinates[n * q + axis] - coordinates[n * first + axis];
      record[at + 3] = weights[q];
      for (let k = 0; k < values.length; k++) record[at + 4 + k] = values[k][q];
    }
    return record;
  }
}

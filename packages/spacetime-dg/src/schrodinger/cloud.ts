// Quadrature rules in space and time, and data at their points.
import { type Data, meshZones } from '@undula/core/method';
import { gaussLegendre, type Points } from '@undula/functions';
import type { Mesh } from '@undula/mesh';

/** Times count from the start of the slab. */
export interface TimedPoints extends Points {
  readonly time: Float64Array;
}

export interface Rule extends TimedPoints {
  readonly weights: Float64Array;
}

export type SpatialRule = Points & { readonly weights: Float64Array };

function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function atTime({ count, dimension, coordinates, normals, weights }: SpatialRule, time: number): Rule {
  return { count, dimension, coordinates, normals, weights, time: new Float64Array(count).fill(time) };
}

export function overInterval(rule: SpatialRule, start: number, end: number, levels: number): Rule {
  const gauss = gaussLegendre(levels);
  const count = rule.count * levels;
  const [time, weights] = [new Float64Array(count), new Float64Array(count)];
  const half = (end - start) / 2;
  for (let level = 0, at = 0; level < levels; level++) {
    for (let q = 0; q < rule.count; q++, at++) {
      time[at] = start + half * (1 + gauss.points[level]);
      weights[at] = half * gauss.weights[level] * rule.weights[q];
    }
  }
  const repeated = (values: Float64Array): Float64Array => joined(new Array<Float64Array>(levels).fill(values));
  const normals = rule.normals && repeated(rule.normals);
  return { count, dimension: rule.dimension, coordinates: repeated(rule.coordinates), normals, weights, time };
}

/** The points of many items, joined by zone so that a datum is evaluated in few calls. */
export class Cloud {
  private readonly groups: { zone: ReadonlySet<string>; items: number[]; points: TimedPoints }[];

  constructor(
    mesh: Mesh,
    private readonly items: readonly { readonly cell: number; readonly rule: TimedPoints }[],
  ) {
    const { list, ofCell } = meshZones(mesh);
    const members = list.map((): number[] => []);
    for (const [i, { cell }] of items.entries()) members[ofCell[cell]].push(i);
    this.groups = members.flatMap((chosen, zone) => {
      if (chosen.length === 0) return [];
      const rules = chosen.map((i) => items[i].rule);
      const time = joined(rules.map((rule) => rule.time));
      const coordinates = joined(rules.map((rule) => rule.coordinates));
      const normals = rules[0].normals && joined(rules.flatMap((rule) => rule.normals ?? []));
      const points = { count: time.length, dimension: mesh.dimension, coordinates, normals, time };
      return [{ zone: list[zone], items: chosen, points }];
    });
  }

  /** By item, in the slab that begins at `start`. */
  real(data: Data, start: number): Float64Array[] {
    return this.sample(start, 1, (zone, points) => data.in(zone).evaluateReal(points));
  }

  complex(data: Data, start: number): Float64Array[] {
    return this.sample(start, 2, (zone, points) => {
      const { re, im } = data.in(zone).evaluate(points);
      const values = new Float64Array(2 * points.count);
      for (let i = 0; i < points.count; i++) {
        values[2 * i] = re[i];
        if (im) values[2 * i + 1] = im[i];
      }
      return values;
    });
  }

  private sample(
    start: number,
    width: number,
    evaluate: (zone: ReadonlySet<string>, points: Points) => Float64Array,
  ): Float64Array[] {
    const result = new Array<Float64Array>(this.items.length);
    for (const { zone, items, points } of this.groups) {
      const time = new Float64Array(points.count);
      for (let i = 0; i < time.length; i++) time[i] = start + points.time[i];
      const values = evaluate(zone, { ...points, time });
      let at = 0;
      for (const item of items) {
        const end = at + width * this.items[item].rule.count;
        result[item] = values.subarray(at, end);
        at = end;
      }
    }
    return result;
  }
}

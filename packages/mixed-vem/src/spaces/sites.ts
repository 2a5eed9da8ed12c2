// Places at which data are sampled, many at a time.
import { InputError } from '@undula/base';
import { type Data, type Datum, formatPosition, meshZones, type Zone } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { facetPoint, facetQuadrature, type Mesh } from '@undula/mesh';
import type { MixedVEMSpaces } from './spaces.js';

interface Group<C> {
  readonly zone: Zone;
  readonly condition: C;
  readonly indices: readonly number[];
  readonly points: Points;
}

export function variesInTime(...data: readonly (Data | undefined)[]): boolean {
  return data.some((each) => each && (each.given.length === 0 || each.given.some((datum) => datum.mayDependOn('t'))));
}

/** Points that each lie in a cell and, on the boundary, under a condition `C`. */
export class Sites<C = undefined> {
  private readonly groups: Group<C>[] = [];

  constructor(
    mesh: Mesh,
    readonly coordinates: Float64Array,
    cells: ArrayLike<number>,
    boundary?: { readonly conditions: readonly C[]; readonly normals: Float64Array },
  ) {
    const { list, ofCell } = meshZones(mesh);
    const members = new Map<C, number[][]>();
    for (let i = 0; i < cells.length; i++) {
      const condition = boundary?.conditions[i] as C;
      const byZone = members.get(condition) ?? list.map(() => []);
      members.set(condition, byZone);
      byZone[ofCell[cells[i]]].push(i);
    }
    for (const [condition, byZone] of members) {
      byZone.forEach((indices, zone) => {
        const count = indices.length;
        const pick = (pairs: Float64Array): Float64Array =>
          count === cells.length
            ? pairs
            : new Float64Array(2 * count).map((_, i) => pairs[2 * indices[i >> 1] + (i & 1)]);
        const points = {
          count,
          dimension: 2,
          coordinates: pick(coordinates),
          normals: boundary && pick(boundary.normals),
        };
        if (count > 0) this.groups.push({ zone: list[zone], condition, indices, points });
      });
    }
  }

  /** Zero where a condition has no such datum. */
  sample(data: Data | ((condition: C) => Data | undefined), time: number): Float64Array {
    const values = new Float64Array(this.coordinates.length / 2);
    for (const { zone, condition, indices, points } of this.groups) {
      const datum: Datum | undefined = (typeof data === 'function' ? data(condition) : data)?.in(zone);
      if (!datum || datum.isZero) continue;
      const own = datum.evaluateReal({ ...points, time });
      for (let i = 0; i < indices.length; i++) values[indices[i]] = own[i];
    }
    return values;
  }

  sampleInRange(data: Data, time: number, range: 'positive' | 'not negative'): Float64Array {
    const values = this.sample(data, time);
    const bad = values.findIndex((value) => value < 0 || (value === 0 && range === 'positive'));
    if (bad < 0) return values;
    throw new InputError('not-positive', `The value is ${values[bad]} at ${this.place(bad)}.`, {
      path: data.path,
      fix: `Give one that is ${range} everywhere.`,
    });
  }

  place(index: number): string {
    return formatPosition([this.coordinates[2 * index], this.coordinates[2 * index + 1]]);
  }
}

export function cellSites({ mesh, points, pointStart }: MixedVEMSpaces): Sites {
  const cells = new Int32Array(points.length / 2);
  for (let cell = 0; cell < mesh.cellCount; cell++) cells.fill(cell, pointStart[cell], pointStart[cell + 1]);
  return new Sites(mesh, points, cells);
}

/** Point g of boundary edge b is site `b * shares.length + g`. `conditions` are by facet. */
export function boundarySites<C>(
  spaces: MixedVEMSpaces,
  conditions: readonly (C | undefined)[],
  shares: Float64Array,
): Sites<C> {
  const sites = spaces.boundary.flatMap((edge) => Array.from(shares, (share) => ({ ...edge, share })));
  const normals = sites.flatMap(({ cell, side }) => [
    ...spaces.elements[cell].polygon.normals.subarray(2 * side, 2 * side + 2),
  ]);
  return new Sites(
    spaces.mesh,
    Float64Array.from(sites.flatMap(({ cell, side, share }) => spaces.pointOn(cell, side, share))),
    sites.map(({ cell }) => cell),
    { conditions: sites.map(({ facet }) => conditions[facet] as C), normals: Float64Array.from(normals) },
  );
}

/** Gauss points on true, curved facets. Point g of `facets[f]` is number `f * count + g`. */
export function facetRule(mesh: Mesh, facets: readonly number[], count: number): Points & FacetPoints {
  const rules = facets.map((facet) => facetQuadrature(mesh, facet, count));
  const gather = (key: 'coordinates' | 'normals' | 'weights'): Float64Array =>
    Float64Array.from(rules.flatMap((rule) => [...rule[key]]));
  const [coordinates, normals, weights] = [gather('coordinates'), gather('normals'), gather('weights')];
  return { count: weights.length, dimension: 2, coordinates, normals, weights };
}

interface FacetPoints {
  readonly normals: Float64Array;
  readonly weights: Float64Array;
}

/** The points at these shares of a facet, with normals that are good to ten digits. */
export function pointsAlong(mesh: Mesh, facet: number, shares: ArrayLike<number>): Points & { normals: Float64Array } {
  const [coordinates, normals] = [new Float64Array(2 * shares.length), new Float64Array(2 * shares.length)];
  const reach = mesh.curves.has(facet) ? 1e-5 : 0;
  for (let i = 0; i < shares.length; i++) {
    const [x0, y0] = facetPoint(mesh, facet, reach ? shares[i] - reach : 0);
    const [x1, y1] = facetPoint(mesh, facet, reach ? shares[i] + reach : 1);
    const length = Math.hypot(x1 - x0, y1 - y0) || 1;
    coordinates.set(facetPoint(mesh, facet, shares[i]), 2 * i);
    normals.set([(y1 - y0) / length, (x0 - x1) / length], 2 * i);
  }
  return { count: shares.length, dimension: 2, coordinates, normals };
}

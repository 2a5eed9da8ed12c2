import { InputError, type KeyPath } from '@undula/base';
import type { Mesh } from '@undula/mesh';
import type { Datum } from './datum.js';
import type { Table } from './table.js';

/** The names of all the regions that a cell lies in. */
export type Zone = ReadonlySet<string>;

/** The cells of a mesh, grouped by the regions that they lie in. Every datum is one function in a zone. */
export interface Zones {
  readonly list: readonly Zone[];
  readonly ofCell: Int32Array;
}

/** Which key of a map by region holds in a zone. Two that both would are an error. */
export function regionKey(zone: Zone, values: ReadonlyMap<string, unknown>, path?: KeyPath): string {
  const names = [...zone].filter((name) => name !== 'default' && values.has(name)).sort();
  if (names.length <= 1) return names[0] ?? 'default';
  throw new InputError('overlapping-regions', `"${names[0]}" and "${names[1]}" give two values to one cell.`, {
    path,
    fix: 'Keep one of them, and use "default" for the rest.',
  });
}

const zonesByMesh = new WeakMap<Mesh, Zones>();

/** The distinct sets of regions that the cells lie in, and each cell's. */
export function meshZones(mesh: Mesh): Zones {
  const known = zonesByMesh.get(mesh);
  if (known) return known;
  const ofCell = new Int32Array(mesh.cellCount);
  const candidates: Zone[] = [new Set()];
  for (const [name, cells] of mesh.regions) {
    const widened = new Map<number, number>();
    for (const cell of cells) {
      const zone = ofCell[cell];
      if (candidates[zone].has(name)) continue;
      if (!widened.has(zone)) widened.set(zone, candidates.push(new Set([...candidates[zone], name])) - 1);
      ofCell[cell] = widened.get(zone) as number;
    }
  }
  const list: Zone[] = [];
  const renumbered = new Int32Array(candidates.length).fill(-1);
  for (let cell = 0; cell < ofCell.length; cell++) {
    const zone = ofCell[cell];
    if (renumbered[zone] < 0) renumbered[zone] = list.push(candidates[zone]) - 1;
    ofCell[cell] = renumbered[zone];
  }
  zonesByMesh.set(mesh, { list, ofCell });
  return { list, ofCell };
}

/** A datum that may differ from region to region. */
export class Data {
  private readonly byZone = new Map<string, Datum>();

  private constructor(
    readonly path: KeyPath,
    /** The functions that the user wrote. None where the data is derived. */
    readonly given: readonly Datum[],
    private readonly select: (zone: Zone) => Datum,
    private readonly sources: readonly Data[] = [],
  ) {}

  static everywhere(datum: Datum): Data {
    return new Data(datum.path, [datum], () => datum);
  }

  /** The key `default` stands for the cells in none of the others. */
  static perRegion(values: ReadonlyMap<string, Datum>, path: KeyPath): Data {
    return new Data(path, [...values.values()], (zone) => {
      const datum = values.get(regionKey(zone, values, path));
      if (datum) return datum;
      const cells = zone.size > 0 ? `the region "${[...zone][0]}"` : 'the cells outside every region';
      throw new InputError('missing-value', `There is no value for ${cells}.`, {
        path,
        fix: 'Add one, or a "default".',
      });
    });
  }

  /** Give `from` where `derive` only combines those data, so that it is constant where they are. */
  static derived(path: KeyPath, derive: (zone: Zone) => Datum, from: readonly Data[] = []): Data {
    return new Data(path, [], derive, from);
  }

  /** The function in a zone of `meshZones`. */
  in(zone: Zone): Datum {
    const key = JSON.stringify([...zone].sort());
    const datum = this.byZone.get(key) ?? this.select(zone);
    this.byZone.set(key, datum);
    return datum;
  }

  /** Those that it is written with, or derived from. */
  get tables(): Table[] {
    return [...this.given.flatMap(({ table }) => table ?? []), ...this.sources.flatMap(({ tables }) => tables)];
  }

  /** True when it is written as zero everywhere. */
  get isZero(): boolean {
    return this.given.length > 0 && this.given.every((datum) => datum.isZero);
  }

  /** True when it is written as one constant per region. */
  get isPiecewiseConstant(): boolean {
    if (this.sources.length > 0) return this.sources.every((source) => source.isPiecewiseConstant);
    return this.given.length > 0 && this.given.every((datum) => datum.constant !== undefined);
  }
}

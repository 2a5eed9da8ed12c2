import { InputError, type Warning } from '@undula/base';
import { fileLimits } from '../limits.js';
import type { ElementType } from './element-types.js';

/** `array`, or a copy with room for at least `length` values. */
export function withRoom<T extends Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The elements of one dimension, in the order of the file. Element `e` has the nodes from `start[e]` to `start[e + 1]`. */
export class Elements {
  count = 0;
  start = new Int32Array(1);
  nodes = new Int32Array(0);
  /** The file's own numbers, for messages. */
  tags = new Float64Array(0);
  typeNumbers = new Int32Array(0);
  readonly types: ElementType[] = [];
  /** Members as ranges: first, end, first, end ... The key is a name, or the number of a group. */
  readonly groups = new Map<string | number, number[]>();

  /** Adds elements of one type, and returns the place in `nodes` at which the caller writes their nodes. */
  append(type: ElementType, count: number): number {
    const first = this.start[this.count];
    const end = this.count + count;
    this.start = withRoom(this.start, end + 1);
    this.tags = withRoom(this.tags, end);
    this.typeNumbers = withRoom(this.typeNumbers, end);
    this.nodes = withRoom(this.nodes, first + count * type.nodeCount);
    let typeNumber = this.types.indexOf(type);
    if (typeNumber < 0) typeNumber = this.types.push(type) - 1;
    for (let e = this.count; e < end; e++) {
      this.start[e + 1] = this.start[e] + type.nodeCount;
      this.typeNumbers[e] = typeNumber;
    }
    this.count = end;
    return first;
  }

  typeOf(element: number): ElementType {
    return this.types[this.typeNumbers[element]];
  }

  addToGroup(key: string | number, first: number, end: number = first + 1): void {
    const ranges = this.groups.get(key);
    if (ranges === undefined) this.groups.set(key, [first, end]);
    else if (ranges[ranges.length - 1] === first) ranges[ranges.length - 1] = end;
    else ranges.push(first, end);
    if (this.groups.size > fileLimits.meshGroups) {
      throw new InputError('too-large', `The mesh has more groups than the limit of ${fileLimits.meshGroups}.`);
    }
  }

  /** Formats in which every element has a label write 0 throughout when there are no groups. */
  dropDefaultLabel(): void {
    if (this.groups.size === 1) this.groups.delete(0);
  }
}

/** An edge that is exactly an arc, as our own files record it. */
export interface Arc {
  readonly nodes: readonly [number, number];
  readonly center: [number, number];
  readonly radius: number;
}

/** What a reader finds in a file, whatever its format. */
export class RawMesh {
  /** Three to a node. */
  coordinates: Float64Array = new Float64Array(0);
  /** The relative rounding error of the stored coordinates. */
  precision = Number.EPSILON;
  /** By dimension. */
  readonly elements = [new Elements(), new Elements(), new Elements(), new Elements()] as const;
  /** The names of numbered groups, by dimension. */
  readonly names = this.elements.map(() => new Map<number, string>());
  readonly arcs: Arc[] = [];
  /** The dimension of the geometry that was meshed, where the file tells. */
  modelDimension = 0;
  readonly warnings: Warning[] = [];
}

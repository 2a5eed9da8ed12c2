import { withRoom } from '../raw-mesh.js';
import type { Scanner } from '../scan/scanner.js';
import type { MshNumbers } from './numbers.js';

/** The most entries that a `Map` holds. */
const MOST_SCATTERED_TAGS = 2 ** 24 - 1;

/** The nodes of an MSH file, found by their tags, which may be any integers. */
export class NodeTable {
  private count = 0;
  private positions = new Float64Array(0);
  /** One more than the node's number, for tags that are small enough. */
  private byTag = new Int32Array(0);
  private denseLimit = 0;
  /** The nodes up to this one have the tags 1, 2, 3 ... and need no table. */
  private inOrder = 0;
  private readonly scattered = new Map<number, number>();
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  get coordinates(): Float64Array {
    return this.positions.subarray(0, 3 * this.count);
  }

  /** Makes room for the nodes that a section declares. */
  reserve(count: number): void {
    this.positions = withRoom(this.positions, 3 * (this.count + count));
    this.denseLimit = 8 * (this.count + count) + 1024;
  }

  /** Reads the coordinates of a node. It may be listed again, as long as they are the same. */
  read(tag: number, numbers: MshNumbers): void {
    const { positions, scanner } = this;
    const at = 3 * this.count;
    for (let d = 0; d < 3; d++) {
      positions[at + d] = numbers.real();
      if (!Number.isFinite(positions[at + d]))
        throw scanner.malformed(`node ${tag} has the coordinate ${positions[at + d]}`);
    }
    const earlier = this.lookUp(tag);
    if (earlier >= 0) {
      if ([0, 1, 2].every((d) => positions[3 * earlier + d] === positions[at + d])) return;
      throw scanner.malformed(`two different nodes have the tag ${tag}`);
    }
    if (tag === this.count + 1 && this.inOrder === this.count) this.inOrder = ++this.count;
    else if (tag >= 0 && tag < this.denseLimit) {
      this.byTag = withRoom(this.byTag, tag + 1);
      this.byTag[tag] = ++this.count;
    } else if (this.scattered.size < MOST_SCATTERED_TAGS) this.scattered.set(tag, this.count++);
    else throw scanner.error('too-large', 'Too many nodes have scattered tags.', 'Renumber the nodes from 1.');
  }

  /** The number of a node, or -1. */
  lookUp(tag: number): number {
    if (tag >= 1 && tag <= this.inOrder) return tag - 1;
    if (tag >= 0 && tag < this.byTag.length && this.byTag[tag] > 0) return this.byTag[tag] - 1;
    return this.scattered.size === 0 ? -1 : (this.scattered.get(tag) ?? -1);
  }

  find(tag: number, element: number): number {
    const node = this.lookUp(tag);
    if (node < 0) throw this.scanner.malformed(`element ${element} uses node ${tag}, which $Nodes does not list`);
    return node;
  }
}

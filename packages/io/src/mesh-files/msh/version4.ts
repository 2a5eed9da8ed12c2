import { readPlainRows } from '../scan/plain-rows.js';
import { gmshType } from './element-types.js';
import type { NodeTable } from './node-table.js';
import type { MshReader, SectionReaders } from './reader.js';

/** Elements read at a time. */
const BATCH = 512;

/** The geometric entities, through which elements belong to physical groups. */
interface Model {
  /** By dimension, then by the entity's tag. */
  readonly physicals: readonly Map<number, number[]>[];
  /** Entities that hold copies of the cells of other partitions. */
  readonly ghosts: Set<number>;
}

function readList({ scanner, numbers }: MshReader, what: string): number[] {
  return Array.from({ length: scanner.checkCount(numbers.size(), what, 2) }, () => numbers.int());
}

/** Bounding boxes and parameters are not used, and Gmsh sometimes writes them as `inf`. */
function skipReals({ scanner, numbers }: MshReader, count: number): void {
  for (let i = 0; i < count; i++) {
    if (scanner.binary) numbers.real();
    else if (/^(\$|$)/.test(scanner.peek())) throw scanner.unexpected('a number');
    else scanner.word();
  }
}

/** Returns the partitions that the entities lie in. */
function readEntities(reader: MshReader, model: Model, partitioned: boolean): Set<number> {
  const { scanner, numbers, raw } = reader;
  const present = new Set<number>();
  const counts = model.physicals.map(() => scanner.checkCount(numbers.size(), 'entities', 8));
  counts.forEach((count, dimension) => {
    if (count > 0) raw.modelDimension = Math.max(raw.modelDimension, dimension);
    for (let i = 0; i < count; i++) {
      const tag = numbers.int();
      const parentDimension = partitioned ? numbers.int() : dimension;
      if (partitioned) {
        numbers.int();
        const partitions = readList(reader, 'partitions');
        if (partitions.length === 1) present.add(partitions[0]);
      }
      skipReals(reader, dimension === 0 ? 3 : 6);
      // A minus sign only gives an orientation.
      const physicals = new Set(readList(reader, 'physical groups').map(Math.abs));
      physicals.delete(0);
      // A cut between partitions repeats the groups of the entity that it cuts, whose numbers mean something else here.
      model.physicals[dimension].set(tag, parentDimension === dimension ? [...physicals] : []);
      if (dimension > 0) readList(reader, 'bounding entities');
    }
  });
  return present;
}

function readPartitionedEntities(reader: MshReader, model: Model): void {
  const { scanner, numbers, raw } = reader;
  const partitionCount = numbers.size();
  for (let i = scanner.checkCount(numbers.size(), 'ghost entities', 4); i > 0; i--) {
    model.ghosts.add(numbers.int());
    numbers.int();
  }
  if (readEntities(reader, model, true).size === 1 && partitionCount > 1) {
    raw.warnings.push({
      code: 'one-partition',
      message: `The mesh file holds only one of ${partitionCount} partitions, so the domain is only a part of the model.`,
      fix: 'Save the mesh as one file, without -part_split.',
    });
  }
}

/** Reads a section's header and calls `readBlock` with each block's: two numbers for its entity, a third, and its length. */
function readBlocks(
  { scanner, numbers }: MshReader,
  what: string,
  reserve: (total: number) => void,
  readBlock: (dimension: number, entity: number, kind: number, count: number) => void,
): void {
  const blockCount = scanner.checkCount(numbers.size(), 'blocks', 8);
  const total = scanner.checkCount(numbers.size(), what, 4);
  numbers.size();
  numbers.size();
  reserve(total);
  let left = total;
  for (let block = 0; block < blockCount; block++) {
    const [dimension, entity, kind, count] = [numbers.int(), numbers.int(), numbers.int(), numbers.size()];
    if (dimension < 0 || dimension > 3) throw scanner.malformed(`a block has the dimension ${dimension}`);
    if (count < 0 || count > left) throw scanner.malformed(`the blocks hold more than the declared ${total} ${what}`);
    readBlock(dimension, entity, kind, count);
    left -= count;
  }
  if (left > 0) throw scanner.malformed(`the blocks hold ${total - left} ${what}, not the declared ${total}`);
}

function readNodeBlock({ scanner, numbers, nodes }: MshReader, count: number, parameters: number): void {
  const tags = new Float64Array(count);
  for (let i = 0; i < count; i++) tags[i] = numbers.size();
  for (let i = 0; i < count; i++) {
    nodes.read(tags[i], numbers);
    for (let d = 0; d < parameters; d++) numbers.real();
    if (!scanner.binary) scanner.expectLineEnd();
  }
}

/** Splits rows into tags and nodes, and says whether all of the nodes exist. */
function storeRows(
  rows: Int32Array,
  table: NodeTable,
  tags: Float64Array,
  nodes: Int32Array,
  nodeCount: number,
): boolean {
  let signs = 0;
  for (let element = 0, from = 0, to = 0; from < rows.length; element++) {
    tags[element] = rows[from++];
    for (let i = 0; i < nodeCount; i++) {
      const node = table.lookUp(rows[from++]);
      nodes[to++] = node;
      signs |= node;
    }
  }
  return signs >= 0;
}

function readElementRows(reader: MshReader, tags: Float64Array, nodes: Int32Array, nodeCount: number): void {
  const { scanner, numbers, nodes: table } = reader;
  const width = nodeCount + 1;
  const rows = new Int32Array(width * Math.min(tags.length, BATCH));
  for (let first = 0; first < tags.length; first += BATCH) {
    const end = Math.min(tags.length, first + BATCH);
    const start = scanner.position;
    const isPlain = !scanner.binary && readPlainRows(scanner, width, end - first, rows);
    const batch = rows.subarray(0, width * (end - first));
    if (isPlain && storeRows(batch, table, tags.subarray(first), nodes.subarray(first * nodeCount), nodeCount))
      continue;
    scanner.position = start;
    for (let element = first; element < end; element++) {
      const tag = numbers.size();
      tags[element] = tag;
      for (let i = 0; i < nodeCount; i++) nodes[element * nodeCount + i] = table.find(numbers.size(), tag);
      if (!scanner.binary) scanner.expectLineEnd();
    }
  }
}

function readElementBlock(reader: MshReader, model: Model, entity: number, typeNumber: number, count: number): void {
  const { scanner, numbers, raw } = reader;
  const type = gmshType(typeNumber, scanner);
  const { dimension, nodeCount } = type;
  scanner.checkCount(count, 'elements', 2 * (nodeCount + 1));
  const physicals = model.physicals[dimension].get(entity);
  if (physicals === undefined && model.ghosts.has(entity)) {
    for (let i = 0; i < count * (nodeCount + 1); i++) numbers.size();
    return;
  }
  const elements = raw.elements[dimension];
  const first = elements.count;
  const at = elements.append(type, count);
  readElementRows(reader, elements.tags.subarray(first, first + count), elements.nodes.subarray(at), nodeCount);
  if (count > 0) for (const physical of physicals ?? []) elements.addToGroup(physical, first, first + count);
}

export function version4Sections(reader: MshReader): SectionReaders {
  const model: Model = { physicals: reader.raw.elements.map(() => new Map()), ghosts: new Set() };
  const readNodes = (): void =>
    readBlocks(
      reader,
      'nodes',
      (total) => reader.nodes.reserve(total),
      (dimension, _, parametric, count) => readNodeBlock(reader, count, parametric ? dimension : 0),
    );
  const readElements = (): void =>
    readBlocks(
      reader,
      'elements',
      () => {},
      (_, entity, type, count) => readElementBlock(reader, model, entity, type, count),
    );
  return new Map<string, () => void>([
    ['$Entities', () => readEntities(reader, model, false)],
    ['$PartitionedEntities', () => readPartitionedEntities(reader, model)],
    ['$Nodes', readNodes],
    ['$Elements', readElements],
  ]);
}

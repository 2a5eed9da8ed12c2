import type { ElementType } from '../element-types.js';
import { gmshType } from './element-types.js';
import type { MshReader, SectionReaders } from './reader.js';

/** The count at the head of a section, which is text even in a binary file. */
function readCount({ scanner }: MshReader, what: string): number {
  const count = scanner.checkCount(scanner.integer(), what, 8);
  if (scanner.binary) scanner.skipLine();
  return count;
}

function readNodes(reader: MshReader, parametric: boolean): void {
  const { numbers, nodes } = reader;
  const count = readCount(reader, 'nodes');
  nodes.reserve(count);
  for (let i = 0; i < count; i++) {
    nodes.read(numbers.int(), numbers);
    if (!parametric) continue;
    const dimension = numbers.int();
    numbers.int();
    if (dimension === 1 || dimension === 2) for (let d = 0; d < dimension; d++) numbers.real();
  }
}

/** The first label is the physical group, with 0 for none. The entity and the partitions follow. */
function readElement({ numbers, nodes, raw }: MshReader, tag: number, type: ElementType, labelCount: number): void {
  const physical = labelCount > 0 ? Math.abs(numbers.int()) : 0;
  for (let i = 1; i < labelCount; i++) numbers.int();
  const elements = raw.elements[type.dimension];
  const element = elements.count;
  const at = elements.append(type, 1);
  elements.tags[element] = tag;
  for (let i = 0; i < type.nodeCount; i++) elements.nodes[at + i] = nodes.find(numbers.int(), tag);
  if (physical !== 0) elements.addToGroup(physical, element);
}

function readElements(reader: MshReader): void {
  const { scanner, numbers } = reader;
  let left = readCount(reader, 'elements');
  while (left > 0) {
    if (scanner.binary) {
      const type = gmshType(numbers.int(), scanner);
      const count = numbers.int();
      const labelCount = numbers.int();
      if (count < 0 || count > left) throw scanner.malformed(`a block has ${count} elements, and ${left} are left`);
      for (let i = 0; i < count; i++) readElement(reader, numbers.int(), type, labelCount);
      left -= count;
    } else {
      readElement(reader, numbers.int(), gmshType(numbers.int(), scanner), numbers.int());
      scanner.expectLineEnd();
      left--;
    }
  }
}

export function version2Sections(reader: MshReader): SectionReaders {
  return new Map([
    ['$Nodes', () => readNodes(reader, false)],
    ['$ParametricNodes', () => readNodes(reader, true)],
    ['$Elements', () => readElements(reader)],
  ]);
}

import { convertWithGmsh } from '../commands.js';
import { RawMesh } from '../raw-mesh.js';
import { excerpt, type Scanner } from '../scan/scanner.js';
import { NodeTable } from './node-table.js';
import { BinaryNumbers, type MshNumbers, TextNumbers } from './numbers.js';
import type { MshReader } from './reader.js';
import { version2Sections } from './version2.js';
import { version4Sections } from './version4.js';

function readHeader(scanner: Scanner): { version: number; numbers: MshNumbers } {
  scanner.section = '$MeshFormat';
  scanner.seek('$MeshFormat');
  scanner.word();
  const version = scanner.real();
  if (version !== 4.1 && Math.floor(version) !== 2) {
    const reason = `This is a mesh in the MSH ${version.toFixed(1)} format, and Undula reads MSH 2.2 and 4.1.`;
    throw scanner.error('unsupported-format', reason, convertWithGmsh(scanner.file));
  }
  const [fileType, dataSize] = [scanner.integer(), scanner.integer()];
  if (fileType !== 0 && fileType !== 1) throw scanner.malformed(`the file type is ${fileType}, not 0 or 1`);
  scanner.binary = fileType === 1;
  if (scanner.binary && dataSize !== 8 && !(dataSize === 4 && version === 4.1)) {
    throw scanner.malformed(`the data size is ${dataSize}, not 8`, convertWithGmsh(scanner.file));
  }
  scanner.skipLine();
  const numbers = scanner.binary ? new BinaryNumbers(scanner, dataSize) : new TextNumbers(scanner);
  scanner.expect('$EndMeshFormat');
  return { version, numbers };
}

function readNames({ scanner, raw }: MshReader): void {
  for (let i = scanner.checkCount(scanner.integer(), 'names', 4); i > 0; i--) {
    const start = scanner.skipSpace();
    // MSH 2.0 gives no dimension.
    const match = /^(?:([0-3])\s+)?-?(\d+)\s+(?:"(.*)"|([^"]+))$/s.exec(scanner.line());
    if (!match) {
      scanner.position = start;
      throw scanner.unexpected('a dimension, a number and a name in quotes');
    }
    const name = (match[3] ?? match[4]).replaceAll('\\"', '"');
    if (name.trim() === '') continue;
    for (const names of match[1] === undefined ? raw.names : [raw.names[Number(match[1])]])
      names.set(Number(match[2]), name);
  }
}

/** Our own section, which other programs skip: two nodes, the centre and the radius of each arc. */
function readArcs({ scanner, nodes, raw }: MshReader): void {
  for (let i = scanner.checkCount(scanner.integer(), 'arcs', 10); i > 0; i--) {
    const ends = [nodes.lookUp(scanner.integer()), nodes.lookUp(scanner.integer())] as const;
    raw.arcs.push({ nodes: ends, center: [scanner.real(), scanner.real()], radius: scanner.real() });
  }
}

export function readMsh(scanner: Scanner): RawMesh {
  const { version, numbers } = readHeader(scanner);
  const reader: MshReader = { scanner, numbers, nodes: new NodeTable(scanner), raw: new RawMesh() };
  const sections = new Map([
    ...(version === 4.1 ? version4Sections(reader) : version2Sections(reader)),
    ['$PhysicalNames', () => readNames(reader)],
    ['$UndulaArcs', () => readArcs(reader)],
  ]);
  let hasElements = false;
  while (!scanner.atEnd()) {
    const name = scanner.word();
    if (!/^\$(?!End)[\w-]+$/.test(name)) {
      scanner.section = `the text after ${scanner.section}`;
      throw scanner.malformed(`expected the name of a section but found ${excerpt(name)}`);
    }
    scanner.section = name;
    const closing = `$End${name.slice(1)}`;
    const read = sections.get(name);
    if (name === '$MeshFormat') throw scanner.malformed('a second mesh begins', 'Keep one mesh in a file.');
    if (read) {
      scanner.skipLine();
      read();
    } else scanner.seek(closing);
    scanner.expect(closing, 'The section does not hold the number of entries that it declares.');
    hasElements ||= name === '$Elements';
  }
  if (!hasElements) {
    const fix = 'It was cut short, or saved before the geometry was meshed (gmsh -2, or -3 for a solid).';
    throw scanner.error('truncated-file', `The file ends after ${scanner.section}, with no $Elements.`, fix);
  }
  reader.raw.coordinates = reader.nodes.coordinates;
  return reader.raw;
}

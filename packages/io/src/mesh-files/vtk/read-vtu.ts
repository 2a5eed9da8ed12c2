import { RawMesh } from '../raw-mesh.js';
import { excerpt, type Scanner } from '../scan/scanner.js';
import { isMeshArray, type Piece, PieceCollector } from './piece.js';
import { VtuArrays } from './vtu-arrays.js';
import { readXmlTree, type XmlElement } from './xml-tree.js';

function childrenOf(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

function arraysIn(piece: XmlElement, name: string): XmlElement[] {
  return childrenOf(piece, name).flatMap((holder) => childrenOf(holder, 'DataArray'));
}

function componentsOf(array: XmlElement): number {
  return Number(array.attributes.get('NumberOfComponents') ?? 1);
}

function readPiece(scanner: Scanner, arrays: VtuArrays, element: XmlElement, raw: RawMesh): Piece | undefined {
  const here = (): Scanner => Object.assign(scanner, { section: '<Piece>', position: element.position });
  const [pointCount, cellCount] = ['Points', 'Cells'].map((what) => {
    const text = element.attributes.get(`NumberOf${what}`) ?? '';
    if (!/^\s*\d+\s*$/.test(text)) throw here().malformed(`NumberOf${what} is ${excerpt(text)}`);
    return here().checkCount(Number(text), what.toLowerCase(), 0);
  });
  if (cellCount === 0) return undefined;
  const [pointArray] = arraysIn(element, 'Points');
  if (!pointArray) throw here().malformed('there are no <Points>');
  const components = componentsOf(pointArray);
  if (components !== 2 && components !== 3) throw here().malformed('a point must have three components');
  const [connectivity, offsets, types] = ['connectivity', 'offsets', 'types'].map((name) => {
    const array = arraysIn(element, 'Cells').find(({ attributes }) => attributes.get('Name') === name);
    if (!array) throw here().malformed(`the cells have no array "${name}"`);
    return array;
  });
  if (pointArray.attributes.get('type') === 'Float32') raw.precision = 2 ** -23;
  const stored = arrays.read(pointArray, components * pointCount);
  const padded = (_: number, i: number): number => (i % 3 === 2 ? 0 : stored[i - Math.floor(i / 3)]);
  const ends = arrays.read(offsets, cellCount);
  const size = ends[cellCount - 1];
  if (!Number.isInteger(size) || size < 0) throw scanner.malformed(`the last offset is ${size}`);
  const cellData = new Map<string, Float64Array>();
  for (const array of arraysIn(element, 'CellData')) {
    const name = array.attributes.get('Name') ?? '';
    if (!isMeshArray(name, componentsOf(array)) || array.attributes.get('type') === 'String') continue;
    cellData.set(name, arrays.read(array, componentsOf(array) * cellCount));
  }
  return {
    points: components === 3 ? stored : new Float64Array(3 * pointCount).map(padded),
    ends,
    connectivity: arrays.read(connectivity, size),
    types: arrays.read(types, cellCount),
    cellData,
    places: {
      points: { section: '<Points>', position: pointArray.position },
      cells: { section: '<Cells>', position: connectivity.position },
    },
  };
}

export function readVtu(scanner: Scanner): RawMesh {
  const root = readXmlTree(scanner);
  const kind = root.attributes.get('type') ?? root.name;
  if (kind !== 'UnstructuredGrid') {
    scanner.position = root.position;
    const reason = `This VTK XML file holds ${excerpt(kind)}, and Undula reads only an UnstructuredGrid (.vtu).`;
    const fix = 'In ParaView, apply Clean to Grid (after Merge Blocks, if there are several) and save one .vtu file.';
    throw scanner.error('unsupported-format', reason, fix);
  }
  const raw = new RawMesh();
  const arrays = new VtuArrays(scanner, root);
  const collector = new PieceCollector(scanner, raw);
  for (const element of childrenOf(root, kind).flatMap((grid) => childrenOf(grid, 'Piece'))) {
    const piece = readPiece(scanner, arrays, element, raw);
    if (piece) collector.add(piece);
  }
  return collector.finish();
}

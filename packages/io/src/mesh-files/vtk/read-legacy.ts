import { convertWithMeshio } from '../commands.js';
import { RawMesh } from '../raw-mesh.js';
import { BINARY_TYPES, type BinaryType, binaryValues, textValues } from '../scan/binary.js';
import { excerpt, type Scanner } from '../scan/scanner.js';
import { concatenate, isMeshArray, PieceCollector, type Place } from './piece.js';

const { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float32, Float64 } = BINARY_TYPES;

const TYPES = new Map<string, BinaryType>([
  ...Object.entries(BINARY_TYPES).map(([name, type]) => [`vtktype${name.toLowerCase()}`, type] as const),
  ...Object.entries({ char: Int8, signed_char: Int8, unsigned_char: UInt8, short: Int16, unsigned_short: UInt16 }),
  ...Object.entries({ int: Int32, vtkidtype: Int32, unsigned_int: UInt32, long: Int64, unsigned_long: UInt64 }),
  ...Object.entries({ float: Float32, double: Float64 }),
]);

/** The components of the attributes whose line is "KEYWORD name type". */
const COMPONENTS = new Map(
  Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6, GLOBAL_IDS: 1, PEDIGREE_IDS: 1, EDGE_FLAGS: 1 }),
);

/** The cell types of the lists in POLYDATA, in the order in which their cell data is stored. */
const POLYDATA_TYPES = new Map(Object.entries({ VERTICES: 2, LINES: 4, POLYGONS: 7, TRIANGLE_STRIPS: 6 }));

interface CellList {
  readonly ends: Float64Array;
  readonly connectivity: Float64Array;
}

/** Legacy files write a space in a name as %20. */
function decodeName(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

class LegacyReader {
  private readonly raw = new RawMesh();
  private points: Float64Array | undefined;
  private types: Float64Array | undefined;
  private readonly lists = new Map<string, CellList>();
  private readonly cellData = new Map<string, Float64Array>();
  private cellDataCount: number | undefined;
  private lastComponents = 3;
  private readonly places = new Map<string, Place>();
  /** What the attributes being read belong to, and how many of them there are. */
  private owner = { keyword: '', count: 0 };
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  read(): RawMesh {
    const { scanner } = this;
    const isPolyData = this.readHeader();
    while (!scanner.atEnd()) this.readSection();
    if (isPolyData) this.joinPolyDataLists();
    const { points, types } = this;
    const cells = this.lists.get('CELLS');
    if (!points || !cells || !types) {
      const missing = !points ? 'POINTS' : !cells ? 'CELLS' : 'CELL_TYPES';
      throw scanner.error('truncated-file', `The file ends with no ${missing}.`, 'It was probably cut short.');
    }
    const place = (keyword: string): Place => this.places.get(keyword) ?? { section: 'the cells', position: 0 };
    const cellCount = cells.ends.length;
    for (const [keyword, count] of [
      ['CELL_TYPES', types.length] as const,
      ['CELL_DATA', this.cellDataCount] as const,
    ]) {
      Object.assign(scanner, place(keyword));
      if ((count ?? cellCount) !== cellCount)
        throw scanner.malformed(`there are ${count} entries for ${cellCount} cells`);
    }
    const collector = new PieceCollector(scanner, this.raw);
    const places = { points: place('POINTS'), cells: place('CELLS') };
    collector.add({ points, ...cells, types, cellData: this.cellData, places });
    return collector.finish();
  }

  private readHeader(): boolean {
    const { scanner } = this;
    scanner.skipSpace();
    scanner.skipLine();
    scanner.skipLine();
    const encoding = scanner.peek().toUpperCase();
    if (encoding !== 'ASCII' && encoding !== 'BINARY') throw scanner.unexpected('ASCII or BINARY');
    scanner.word();
    scanner.expect('DATASET');
    if (scanner.atEnd()) throw scanner.truncated();
    const dataset = scanner.word().toUpperCase();
    if (dataset !== 'UNSTRUCTURED_GRID' && dataset !== 'POLYDATA') {
      const reason = `The VTK dataset is ${excerpt(dataset)}, and Undula reads UNSTRUCTURED_GRID and POLYDATA.`;
      throw scanner.error('unsupported-format', reason, convertWithMeshio(scanner.file));
    }
    scanner.binary = encoding === 'BINARY';
    return dataset === 'POLYDATA';
  }

  private readSection(): void {
    const { scanner } = this;
    const { position, section } = scanner;
    const keyword = scanner.word().toUpperCase();
    scanner.section = keyword;
    this.places.set(keyword, { section: keyword, position });
    if (keyword === 'POINTS') {
      const count = this.count('points');
      const type = this.type();
      if (type === Float32) this.raw.precision = 2 ** -23;
      this.points = this.values(type, 3 * count);
      this.lastComponents = 3;
    } else if (keyword === 'CELLS' || POLYDATA_TYPES.has(keyword)) this.lists.set(keyword, this.readCellList());
    else if (keyword === 'CELL_TYPES') this.types = this.values(Int32, this.count('cells'));
    else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      this.owner = { keyword, count: scanner.checkCount(scanner.integer(), 'values', 0) };
      if (keyword === 'CELL_DATA') this.cellDataCount = this.owner.count;
    } else if (keyword === 'METADATA') {
      scanner.position = position;
      this.skipMetadata();
    } else if (keyword === 'FIELD') this.readField();
    else if (!this.readAttribute(keyword)) {
      Object.assign(scanner, { position, section });
      throw scanner.unexpected('the next keyword', 'The section may hold more entries than it declares.');
    }
  }

  private count(what: string): number {
    return this.scanner.checkCount(this.scanner.integer(), what, 1);
  }

  private type(): BinaryType {
    const type = TYPES.get(this.scanner.peek().toLowerCase());
    if (!type) throw this.scanner.unexpected('a type of number');
    this.scanner.word();
    return type;
  }

  /** Binary data starts on the next line. */
  private takeBytes(length: number): Uint8Array {
    const { scanner } = this;
    scanner.skipLine();
    if (scanner.position + length > scanner.bytes.length) throw scanner.truncated();
    scanner.position += length;
    return scanner.bytes.subarray(scanner.position - length, scanner.position);
  }

  private values(type: BinaryType, count: number): Float64Array {
    if (!this.scanner.binary) return textValues(this.scanner, type, count);
    return binaryValues(this.takeBytes(count * type.bytes), type, count, false);
  }

  private skipValues(bytesEach: number, count: number): void {
    const { scanner } = this;
    if (scanner.binary) this.takeBytes(Math.ceil(count * bytesEach));
    else for (let i = 0; i < count; i++) scanner.skipWord();
  }

  private readCellList(): CellList {
    const { scanner } = this;
    const count = this.count('cells');
    const size = scanner.integer();
    if (size < 0) throw scanner.malformed(`the size is ${size}`);
    const afterCounts = scanner.position;
    if (scanner.word().toUpperCase() === 'OFFSETS') {
      const offsets = this.values(this.type(), count);
      if (count > 0 && offsets[0] !== 0) throw scanner.malformed('the first offset is not 0');
      if (scanner.peek().toUpperCase() === 'METADATA') this.skipMetadata();
      scanner.expect('CONNECTIVITY');
      return { ends: offsets.subarray(1), connectivity: this.values(this.type(), size) };
    }
    // Before version 5, each cell's points follow their number.
    scanner.position = afterCounts;
    const list = this.values(Int32, size);
    const ends = new Float64Array(count);
    let [at, used] = [0, 0];
    for (let cell = 0; cell < count && list[at] >= 0; cell++) {
      const pointCount = list[at++];
      list.copyWithin(used, at, at + pointCount);
      at += pointCount;
      used += pointCount;
      ends[cell] = used;
    }
    if (at === size && used + count === size) return { ends, connectivity: list.subarray(0, used) };
    scanner.position = afterCounts;
    throw scanner.malformed(`${count} cells do not take the declared ${size} numbers`);
  }

  private joinPolyDataLists(): void {
    const lists = [...POLYDATA_TYPES].flatMap(([keyword, type]) => {
      const list = this.lists.get(keyword);
      return list ? [{ ...list, type }] : [];
    });
    let before = 0;
    const ends = lists.map((list) => {
      const shifted = list.ends.map((end) => end + before);
      before += list.connectivity.length;
      return shifted;
    });
    this.lists.set('CELLS', {
      ends: concatenate(ends),
      connectivity: concatenate(lists.map((list) => list.connectivity)),
    });
    this.types = concatenate(lists.map((list) => list.ends.map(() => list.type)));
  }

  private skipMetadata(): void {
    const { scanner } = this;
    scanner.skipSpace();
    scanner.skipLine();
    // It ends at an empty line, but so does the name of a component that has none.
    for (let line = scanner.line(); line !== ''; line = scanner.line()) {
      if (line === 'COMPONENT_NAMES') for (let i = 0; i < this.lastComponents; i++) scanner.skipLine();
    }
  }

  private readField(): void {
    const { scanner } = this;
    scanner.skipWord();
    for (let i = this.count('arrays'); i > 0; i--) {
      if (scanner.peek().toUpperCase() === 'METADATA') this.skipMetadata();
      const name = scanner.word();
      if (name === 'NULL_ARRAY') continue;
      const components = this.count('components');
      const tuples = scanner.checkCount(scanner.integer(), 'values', 0);
      const typeName = scanner.peek().toLowerCase();
      if (typeName === 'string' || typeName === 'utf8_string') this.skipStrings(components * tuples);
      else if (typeName === 'bit') {
        scanner.skipWord();
        this.skipValues(1 / 8, components * tuples);
      } else this.readArray(name, this.type(), components, tuples);
    }
  }

  /** One to a line, or in a binary file after a length whose two top bits give its own width. */
  private skipStrings(count: number): void {
    const { scanner } = this;
    scanner.skipLine();
    for (let i = 0; i < count; i++) {
      if (scanner.position >= scanner.bytes.length) throw scanner.truncated();
      if (!scanner.binary) {
        scanner.skipLine();
        continue;
      }
      const width = 8 >> (scanner.bytes[scanner.position] >> 6);
      const digits = scanner.bytes.subarray(scanner.position, scanner.position + width);
      scanner.position += width + digits.reduce((sum, digit, d) => 256 * sum + (d === 0 ? digit & 63 : digit), 0);
    }
  }

  private readArray(encodedName: string, type: BinaryType, components: number, tuples: number): void {
    const name = decodeName(encodedName);
    this.lastComponents = components;
    const isWanted = this.owner.keyword === 'CELL_DATA' && tuples === this.owner.count && isMeshArray(name, components);
    if (isWanted) this.cellData.set(name, this.values(type, components * tuples));
    else this.skipValues(type.bytes, components * tuples);
  }

  private readAttribute(keyword: string): boolean {
    const { scanner } = this;
    const { count } = this.owner;
    if (!COMPONENTS.has(keyword) && !/^(SCALARS|COLOR_SCALARS|LOOKUP_TABLE|TEXTURE_COORDINATES)$/.test(keyword))
      return false;
    const name = scanner.word();
    if (keyword === 'COLOR_SCALARS') this.skipValues(1, this.count('components') * count);
    else if (keyword === 'LOOKUP_TABLE') this.skipValues(1, 4 * this.count('colours'));
    else if (keyword === 'SCALARS') {
      const type = this.type();
      const components = /^\d/.test(scanner.peek()) ? this.count('components') : 1;
      scanner.expect('LOOKUP_TABLE');
      scanner.skipWord();
      this.readArray(name, type, components, count);
    } else {
      const components = COMPONENTS.get(keyword) ?? this.count('components');
      this.readArray(name, this.type(), components, count);
    }
    return true;
  }
}

export function readLegacyVtk(scanner: Scanner): RawMesh {
  return new LegacyReader(scanner).read();
}

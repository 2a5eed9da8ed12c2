import { fileLimits, requireSize } from '../limits.js';
import { linearCellType } from './cell-types.js';
import { escapeXml } from './xml.js';

export interface VtuArray {
  /** Any text. */
  readonly name: string;
  /** Components are interleaved. */
  readonly values: Float64Array | Float32Array | Int32Array | Uint8Array;
  readonly components?: number;
}

/** Cell `c` has the points from `start[c]` up to `start[c + 1]`, in the order of its VTK type. */
export interface VtuCells {
  readonly start: Int32Array;
  readonly points: Int32Array;
  readonly types: Uint8Array;
}

export interface VtuGrid {
  /** The number of coordinates of a point. The file gets zeros for the rest. */
  readonly dimension: number;
  readonly coordinates: Float64Array;
  readonly cells: VtuCells;
  readonly pointData?: readonly VtuArray[];
  readonly cellData?: readonly VtuArray[];
  /** Arrays of any length that belong to the whole grid, such as `TimeValue`. */
  readonly fieldData?: readonly VtuArray[];
}

/** Intervals, triangles or tetrahedra, from `dimension + 1` point numbers each. */
export function simplexCells(dimension: number, simplices: Int32Array): VtuCells {
  const corners = dimension + 1;
  const count = simplices.length / corners;
  return {
    start: new Int32Array(count + 1).map((_, cell) => cell * corners),
    points: simplices,
    types: new Uint8Array(count).fill(linearCellType(dimension, corners)),
  };
}

function typeName(values: VtuArray['values']): string {
  if (values instanceof Float64Array) return 'Float64';
  if (values instanceof Float32Array) return 'Float32';
  return values instanceof Int32Array ? 'Int32' : 'UInt8';
}

function formatArray({ name, values, components = 1 }: VtuArray, withLength: boolean): string {
  const bytes = new Uint8Array(4 + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  const shape =
    (components === 1 ? '' : ` NumberOfComponents="${components}"`) +
    (withLength ? ` NumberOfTuples="${values.length / components}"` : '');
  const attributes = `type="${typeName(values)}" Name="${escapeXml(name)}"${shape} format="binary"`;
  return `<DataArray ${attributes}>${bytes.toBase64()}</DataArray>\n`;
}

function formatArrays(element: string, arrays: readonly VtuArray[]): string {
  if (arrays.length === 0) return '';
  return `<${element}>\n${arrays.map((array) => formatArray(array, element === 'FieldData')).join('')}</${element}>\n`;
}

function inSpace(dimension: number, coordinates: Float64Array): Float64Array {
  if (dimension === 3) return coordinates;
  const count = coordinates.length / dimension;
  const padded = new Float64Array(3 * count);
  for (let i = 0; i < count; i++)
    for (let d = 0; d < dimension; d++) padded[3 * i + d] = coordinates[dimension * i + d];
  return padded;
}

function checkLengths(arrays: readonly VtuArray[], count: number): void {
  for (const { name, values, components = 1 } of arrays) {
    if (values.length !== count * components) {
      throw new RangeError(`The array "${name}" has ${values.length} values, not ${count * components}.`);
    }
  }
}

/** A VTK XML unstructured grid, with its arrays in base64, so that every bit of a number is kept. */
export function formatVtu(grid: VtuGrid): string {
  const { dimension, coordinates, cells, pointData = [], cellData = [], fieldData = [] } = grid;
  const pointCount = coordinates.length / dimension;
  checkLengths(pointData, pointCount);
  checkLengths(cellData, cells.types.length);
  const points: VtuArray[] = [{ name: 'Points', values: inSpace(dimension, coordinates), components: 3 }];
  const topology: VtuArray[] = [
    { name: 'connectivity', values: cells.points },
    { name: 'offsets', values: cells.start.subarray(1) },
    { name: 'types', values: cells.types },
  ];
  const arrays = [points, topology, pointData, cellData, fieldData].flat();
  const bytes = arrays.reduce((sum, { values }) => sum + (4 / 3) * values.byteLength, 0);
  requireSize('The VTU file', bytes, fileLimits.textBytes, undefined, 'Write fewer cells or fewer arrays.');
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">\n',
    '<UnstructuredGrid>\n',
    formatArrays('FieldData', fieldData),
    `<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cells.types.length}">\n`,
    formatArrays('Points', points),
    formatArrays('Cells', topology),
    formatArrays('PointData', pointData),
    formatArrays('CellData', cellData),
    '</Piece>\n</UnstructuredGrid>\n</VTKFile>\n',
  ].join('');
}

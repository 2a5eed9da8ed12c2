import type { InputError } from '@undula/base';
import { fileLimits } from '../../limits.js';
import { splitIntoTetrahedra } from '../commands.js';
import type { ElementType } from '../element-types.js';
import type { Elements, RawMesh } from '../raw-mesh.js';
import type { Scanner } from '../scan/scanner.js';
import { EARLY_VTK_ORDER, isKnownType, LAGRANGE_TYPES, unreadShape, vtkType } from './element-types.js';
import { joinRepeatedNodes } from './join-nodes.js';

/** Cell arrays in which other programs keep the numbers of their groups, in lower case. The first one found is used. */
const LABEL_ARRAYS = [
  'gmsh:physical',
  'cellentityids',
  'medit:ref',
  'material',
  'materialids',
  'mat_id',
  'attribute',
  'region',
  'cell_tags',
];

/** Our own cell arrays. A group's array is 1 on its members; an arc's holds its centre and its radius. */
export const REGION_PREFIX = 'region:';
export const BOUNDARY_PREFIX = 'boundary:';
export const ARC_ARRAY = 'undula:arc';
const DEGREES_ARRAY = 'HigherOrderDegrees';

function groupName(array: string): string | undefined {
  const prefix = [REGION_PREFIX, BOUNDARY_PREFIX].find((start) => array.startsWith(start));
  return prefix && array.slice(prefix.length);
}

/** Whether a cell array says something about the mesh. No others are decoded. */
export function isMeshArray(name: string, components: number): boolean {
  if (name === ARC_ARRAY || name === DEGREES_ARRAY) return components === 3;
  return components === 1 && (groupName(name) !== undefined || LABEL_ARRAYS.includes(name.toLowerCase()));
}

/** A part of the file: what a message calls it, and where it starts. */
export interface Place {
  readonly section: string;
  readonly position: number;
}

/** A grid as both of VTK's formats describe it. */
export interface Piece {
  readonly points: Float64Array;
  /** Where each cell's points end in `connectivity`. */
  readonly ends: Float64Array;
  readonly connectivity: Float64Array;
  readonly types: Float64Array;
  readonly cellData: ReadonlyMap<string, Float64Array>;
  readonly places: { readonly points: Place; readonly cells: Place };
}

/** Composite cells, and those with their corners in another order: the plain type and its points, part by part. */
const REWRITTEN: Readonly<Record<number, { type: number; parts: (pointCount: number) => number[][] | undefined }>> = {
  2: { type: 1, parts: (n) => Array.from({ length: n }, (_, i) => [i]) },
  4: { type: 3, parts: (n) => Array.from({ length: n - 1 }, (_, i) => [i, i + 1]) },
  6: { type: 5, parts: (n) => Array.from({ length: n - 2 }, (_, i) => [i, i + 1, i + 2]) },
  8: { type: 9, parts: (n) => (n === 4 ? [[0, 1, 3, 2]] : undefined) },
  11: { type: 12, parts: (n) => (n === 8 ? [[0, 1, 3, 2, 4, 5, 7, 6]] : undefined) },
};

const WHOLE = [undefined];

export function concatenate(arrays: readonly Float64Array[]): Float64Array {
  const joined = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const array of arrays) {
    joined.set(array, at);
    at += array.length;
  }
  return joined;
}

/** Adds the pieces of one file to a raw mesh. */
export class PieceCollector {
  private readonly types = new Map<number, ElementType>();
  private readonly points: Float64Array[] = [];
  private pointCount = 0;
  private cellCount = 0;
  private readonly scanner: Scanner;
  private readonly raw: RawMesh;

  constructor(scanner: Scanner, raw: RawMesh) {
    this.scanner = scanner;
    this.raw = raw;
  }

  add(piece: Piece): void {
    const { scanner } = this;
    Object.assign(scanner, piece.places.points);
    const bad = piece.points.findIndex((x) => !Number.isFinite(x));
    if (bad >= 0) throw scanner.malformed(`point ${Math.floor(bad / 3)} has the coordinate ${piece.points[bad]}`);
    Object.assign(scanner, piece.places.cells);
    const addToGroups = groupAdder(piece.cellData);
    const [arcs, degrees] = [piece.cellData.get(ARC_ARRAY), piece.cellData.get(DEGREES_ARRAY)];
    let start = 0;
    for (let cell = 0; cell < piece.types.length; cell++) {
      const end = piece.ends[cell];
      if (!(Number.isInteger(end) && end >= start && end <= piece.connectivity.length)) {
        throw scanner.malformed(`the offset ${end} of cell ${cell} is out of order or past the connectivity`);
      }
      const number = piece.types[cell];
      const rewritten = REWRITTEN[number];
      const cellParts = rewritten ? rewritten.parts(end - start) : number === 0 ? [] : WHOLE;
      if (!cellParts) throw this.typeError(cell, number, end - start);
      for (const part of cellParts) {
        const type = this.typeOf(piece, cell, rewritten?.type ?? number, start, part?.length ?? end - start);
        if (degrees && type.order > 1) this.checkDegrees(degrees.subarray(3 * cell, 3 * cell + type.dimension), number);
        const elements = this.addElement(piece, cell, type, start, part);
        addToGroups(cell, elements);
        if (arcs && type.dimension === 1 && arcs[3 * cell + 2] > 0) {
          const [a, b] = elements.nodes.subarray(elements.start[elements.count - 1]);
          this.raw.arcs.push({
            nodes: [a, b],
            center: [arcs[3 * cell], arcs[3 * cell + 1]],
            radius: arcs[3 * cell + 2],
          });
        }
      }
      start = end;
    }
    if (start < piece.connectivity.length) throw scanner.malformed('the cells do not use all of the connectivity');
    this.points.push(piece.points);
    this.pointCount += piece.points.length / 3;
    this.cellCount += piece.types.length;
  }

  finish(): RawMesh {
    const { raw } = this;
    raw.coordinates = concatenate(this.points);
    joinRepeatedNodes(raw, this.points.length > 1);
    for (const elements of raw.elements) elements.dropDefaultLabel();
    return raw;
  }

  private addElement(piece: Piece, cell: number, type: ElementType, start: number, part?: number[]): Elements {
    const elements = this.raw.elements[type.dimension];
    const at = elements.append(type, 1);
    elements.tags[elements.count - 1] = this.cellCount + cell;
    const pointCount = piece.points.length / 3;
    for (let i = 0; i < type.nodeCount; i++) {
      const point = piece.connectivity[start + (part ? part[i] : i)];
      if (!(Number.isInteger(point) && point >= 0 && point < pointCount)) {
        throw this.scanner.malformed(`cell ${cell} uses point ${point}, and there are ${pointCount} points`);
      }
      elements.nodes[at + i] = this.pointCount + point;
    }
    return elements;
  }

  private typeOf(piece: Piece, cell: number, number: number, start: number, pointCount: number): ElementType {
    const key = Number.isInteger(number) && number > 0 && number < 256 ? 256 * pointCount + number : -1;
    let type = this.types.get(key);
    if (type) return type;
    if (pointCount > fileLimits.polygonVertices) {
      const reason = `Cell ${cell} has ${pointCount} points, and the limit is ${fileLimits.polygonVertices}.`;
      throw this.scanner.error('too-large', reason);
    }
    type = vtkType(number, pointCount);
    if (!type) throw this.typeError(cell, number, pointCount);
    if (number === LAGRANGE_TYPES.hexahedron && type.order > 1 && hasEarlyOrder(piece, start, type.order)) {
      type = vtkType(number, pointCount, EARLY_VTK_ORDER) ?? type;
    }
    this.types.set(key, type);
    return type;
  }

  private checkDegrees(degrees: Float64Array, number: number): void {
    const isProduct = number === LAGRANGE_TYPES.quadrilateral || number === LAGRANGE_TYPES.hexahedron;
    if (!isProduct || degrees.every((degree) => degree === degrees[0])) return;
    const reason = `A cell has the degrees ${degrees.join(', ')} along its axes, which Undula does not read.`;
    throw this.scanner.error('unsupported-cell', reason, 'Write the mesh with one degree.');
  }

  private typeError(cell: number, number: number, pointCount: number): InputError {
    if (isKnownType(number) || number in REWRITTEN) {
      const fix = 'If Gmsh wrote this file at order 3 or more, save the mesh with -format msh41 instead.';
      return this.scanner.malformed(`cell ${cell} of type ${number} cannot have ${pointCount} points`, fix);
    }
    const reason = `The mesh has ${unreadShape(number)} (VTK type ${number}, cell ${cell}), which Undula does not read.`;
    return this.scanner.error('unsupported-cell', reason, splitIntoTetrahedra());
  }
}

/** Writers disagree on which order goes with which version, so this looks at where the last two edges' nodes lie. */
function hasEarlyOrder({ points, connectivity }: Piece, start: number, order: number): boolean {
  const at = (node: number, d: number): number => points[3 * connectivity[start + node] + d];
  const [second, last] = [8 + 10 * (order - 1), 8 + 11 * (order - 1)];
  return [0, 1, 2].reduce((sum, d) => sum + (at(second, d) - at(last, d)) * (at(2, d) - at(3, d)), 0) < 0;
}

/** A function that puts the newest of some elements into the groups of the cell that it came from. */
function groupAdder(cellData: Piece['cellData']): (cell: number, elements: Elements) => void {
  const arrays = [...cellData];
  const masks = arrays.flatMap(([array, values]) => {
    const name = groupName(array);
    return name === undefined ? [] : [{ name, values }];
  });
  const labels = LABEL_ARRAYS.flatMap((known) => arrays.filter(([array]) => array.toLowerCase() === known))
    .map(([, values]) => values)
    .find((values) => values.every(Number.isInteger));
  return (cell, elements) => {
    for (const { name, values } of masks) if (values[cell] > 0) elements.addToGroup(name, elements.count - 1);
    if (labels && labels[cell] >= 0) elements.addToGroup(labels[cell], elements.count - 1);
  };
}

import { splitIntoTetrahedra } from './commands.js';
import { type CellShape, ElementType } from './element-types.js';
import { RawMesh } from './raw-mesh.js';
import type { Scanner } from './scan/scanner.js';
import { VTK_ORDER } from './vtk/element-types.js';

/** Shape and order, by keyword in lower case. At order 2 these number their nodes as VTK does. */
const ELEMENTS = new Map<string, readonly [CellShape, number]>([
  ['edges', ['line', 1]],
  ['triangles', ['triangle', 1]],
  ['quadrilaterals', ['quadrilateral', 1]],
  ['quadrangles', ['quadrilateral', 1]],
  ['tetrahedra', ['tetrahedron', 1]],
  ['hexahedra', ['hexahedron', 1]],
  ['hexaedra', ['hexahedron', 1]],
  ['edgesp2', ['line', 2]],
  ['trianglesp2', ['triangle', 2]],
  ['quadrilateralsq2', ['quadrilateral', 2]],
  ['tetrahedrap2', ['tetrahedron', 2]],
]);

/** Cells that would leave a hole if they were skipped, and tables that renumber the nodes of cells. */
const UNREAD =
  /^(prisms|pentahedra|pyramids|polygons|polyhedra)|^(edges|triangles|quadrilaterals|tetrahedra|hexahedra)[pq]\d/;

const USE_MSH = 'If Gmsh wrote this file at a high order, save the mesh with -format msh41 instead.';

function skipComments(scanner: Scanner): void {
  while (scanner.bytes[scanner.skipSpace()] === 0x23) scanner.skipLine();
}

function readCount(scanner: Scanner, what: string, bytesEach: number): number {
  skipComments(scanner);
  return scanner.checkCount(scanner.integer(), what, bytesEach);
}

function isKeywordNext(scanner: Scanner): boolean {
  skipComments(scanner);
  const letter = scanner.bytes[scanner.position] | 0x20;
  return scanner.atEnd() || (letter >= 0x61 && letter <= 0x7a);
}

function readVertices(scanner: Scanner, dimension: number, raw: RawMesh): Float64Array {
  const count = readCount(scanner, 'vertices', 2 * dimension);
  raw.coordinates = new Float64Array(3 * count);
  const labels = new Float64Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    skipComments(scanner);
    for (let d = 0; d < dimension; d++) raw.coordinates[3 * vertex + d] = scanner.real();
    labels[vertex] = scanner.integer();
  }
  return labels;
}

function readElements(scanner: Scanner, type: ElementType, raw: RawMesh): void {
  const count = readCount(scanner, 'elements', 2 * type.nodeCount);
  const vertexCount = raw.coordinates.length / 3;
  const elements = raw.elements[type.dimension];
  const first = elements.count;
  let at = elements.append(type, count);
  for (let i = 0; i < count; i++) {
    skipComments(scanner);
    for (let node = 0; node < type.nodeCount; node++) {
      const vertex = scanner.integer();
      if (vertex < 1 || vertex > vertexCount) {
        throw scanner.malformed(`element ${i + 1} uses vertex ${vertex}, and ${vertexCount} are listed before it`);
      }
      elements.nodes[at++] = vertex - 1;
    }
    elements.tags[first + i] = i + 1;
    elements.addToGroup(scanner.integer(), first + i);
  }
}

/** In a mesh of intervals, the labels of the end vertices name the boundary. Those of the others may be a curve's. */
function addLabelledPoints(labels: Float64Array, raw: RawMesh): void {
  const [points, lines] = raw.elements;
  const uses = new Int32Array(labels.length);
  for (let line = 0; line < lines.count; line++) for (const end of [0, 1]) uses[lines.nodes[lines.start[line] + end]]++;
  const type = new ElementType(VTK_ORDER, 'point', 1);
  labels.forEach((label, vertex) => {
    if (label === 0 || uses[vertex] !== 1) return;
    const at = points.append(type, 1);
    points.nodes[at] = vertex;
    points.addToGroup(label, points.count - 1);
  });
}

export function readMedit(scanner: Scanner): RawMesh {
  const raw = new RawMesh();
  let dimension = 0;
  let vertexLabels: Float64Array | undefined;
  for (;;) {
    if (!isKeywordNext(scanner)) throw scanner.malformed('there are more numbers than the count calls for', USE_MSH);
    const word = scanner.word();
    const keyword = word.toLowerCase();
    if (keyword === '' || keyword === 'end') break;
    scanner.section = word.slice(0, 40).replace(/\W/g, '?');
    const element = ELEMENTS.get(keyword);
    if (element) readElements(scanner, new ElementType(VTK_ORDER, ...element), raw);
    else if (keyword === 'dimension') dimension = readCount(scanner, 'dimensions', 0);
    else if (keyword === 'vertices') {
      if (dimension < 1 || dimension > 3) throw scanner.malformed('a Dimension of 2 or 3 must come first');
      if (vertexLabels) throw scanner.malformed('a second mesh begins', 'Keep one mesh in a file.');
      vertexLabels = readVertices(scanner, dimension, raw);
    } else if (UNREAD.test(keyword)) {
      if (readCount(scanner, 'elements', 0) === 0) continue;
      const fix = /^p/.test(keyword) ? splitIntoTetrahedra() : 'Save the mesh as MSH 4.1 (in Gmsh, -format msh41).';
      throw scanner.error('unsupported-cell', `The mesh has ${scanner.section}, which Undula does not read.`, fix);
    } else while (!isKeywordNext(scanner)) scanner.skipWord();
  }
  if (vertexLabels && raw.elements[2].count + raw.elements[3].count === 0) addLabelledPoints(vertexLabels, raw);
  for (const elements of raw.elements) elements.dropDefaultLabel();
  return raw;
}

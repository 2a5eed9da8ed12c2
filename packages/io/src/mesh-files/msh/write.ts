import { InputError } from '@undula/base';
import type { Mesh } from '@undula/mesh';
import { fileLimits, requireSize } from '../../limits.js';
import { type CellShape, completeNodeCount, ElementType } from '../element-types.js';
import { cellCorners, facetCorners, geometryOrder, LagrangeNodes, shapeOf, solidOrder } from '../lagrange-nodes.js';
import { COMPLETE_TYPES, GMSH_ORDER } from './element-types.js';

const WRITE_VTU = 'Write a .vtu file instead.';

/** Elements of one type that lie in the same physical groups. Each block is an entity of its own. */
interface Block {
  readonly tag: number;
  readonly type: ElementType;
  readonly typeNumber: number;
  readonly physicals: readonly number[];
  readonly elements: ArrayLike<number>[];
}

interface Group {
  readonly tag: number;
  readonly name: string;
  readonly members: Int32Array;
}

/** A group whose name is a number keeps it as its tag. */
function numberGroups(groups: ReadonlyMap<string, Int32Array>, taken: Set<string>): Group[] {
  let next = 1;
  return [...groups].map(([name, members]) => {
    if (/^[1-9]\d{0,8}$/.test(name)) return { tag: Number(name), name, members };
    while (taken.has(String(next))) next++;
    taken.add(String(next));
    return { tag: next, name, members };
  });
}

function quoteName(name: string): string {
  if (name.trim() !== '' && name.length <= 1000 && !/[\0\r\n]|\\("|$)/.test(name))
    return `"${name.replaceAll('"', '\\"')}"`;
  throw new InputError('unwritable-mesh', `The MSH format cannot hold the name ${JSON.stringify(name)}.`, {
    fix: WRITE_VTU,
  });
}

/** The tags of the groups of each member. Members of the same groups share one array. */
function physicalsByMember(groups: readonly Group[], count: number): (readonly number[])[] {
  const lists = new Array<readonly number[]>(count).fill([]);
  for (const { tag, members } of groups) {
    const longer = new Map<readonly number[], number[]>();
    for (const member of members) {
      const list = longer.get(lists[member]) ?? [...lists[member], tag];
      longer.set(lists[member], list);
      lists[member] = list;
    }
  }
  return lists;
}

class Blocks {
  readonly list: Block[] = [];
  private readonly byPhysicals = new Map<readonly number[], Block[]>();
  private readonly types = new Map<number, ElementType>();

  find(physicals: readonly number[], shape: CellShape, order: number): Block {
    const candidates = this.byPhysicals.get(physicals) ?? [];
    const typeNumber = COMPLETE_TYPES[shape]?.[order - 1];
    const known = candidates.find((block) => block.typeNumber === typeNumber);
    if (known) return known;
    if (typeNumber === undefined) {
      const what = shape === 'polygon' ? 'polygons or hanging nodes' : `curved cells of order ${order}`;
      throw new InputError('unwritable-mesh', `The mesh has ${what}, which the MSH format cannot hold.`, {
        fix: WRITE_VTU,
      });
    }
    const type = this.types.get(typeNumber) ?? new ElementType(GMSH_ORDER, shape, order);
    this.types.set(typeNumber, type);
    const block = { tag: this.list.length + 1, type, typeNumber, physicals, elements: [] };
    this.list.push(block);
    this.byPhysicals.set(physicals, [...candidates, block]);
    return block;
  }
}

/** Collects lines in large strings, which take far less memory than the lines themselves. */
class Lines {
  private readonly chunks: string[] = [];
  private pending: string[] = [];
  private length = 0;

  add(line: string | number): void {
    if (this.pending.push(`${line}\n`) >= 4096) this.flush();
  }

  section(name: string, write: () => void): void {
    this.add(`$${name}`);
    write();
    this.add(`$End${name}`);
  }

  text(): string {
    this.flush();
    return this.chunks.join('');
  }

  private flush(): void {
    const chunk = this.pending.join('');
    this.length += chunk.length;
    requireSize('The MSH file', this.length, fileLimits.textBytes, undefined, WRITE_VTU);
    this.chunks.push(chunk);
    this.pending = [];
  }
}

function formatPoint(coordinates: ArrayLike<number>, dimension: number, node: number): string {
  const at = dimension * node;
  return `${coordinates[at]} ${dimension > 1 ? coordinates[at + 1] : 0} ${dimension > 2 ? coordinates[at + 2] : 0}`;
}

function writeEntities(lines: Lines, mesh: Mesh, blocks: readonly Block[]): void {
  lines.add([0, 1, 2, 3].map((d) => blocks.filter(({ type }) => type.dimension === d).length).join(' '));
  const box = [mesh.lower, mesh.upper].map((corner) => formatPoint(corner, mesh.dimension, 0)).join(' ');
  for (const { tag, type, physicals, elements } of blocks) {
    // Tag 0 means no group. Without it Gmsh would leave these cells out when it saves, and meshio would fail.
    const groups = physicals.length > 0 ? `${physicals.length} ${physicals.join(' ')}` : '1 0';
    lines.add(
      type.dimension === 0
        ? `${tag} ${formatPoint(mesh.vertices, 1, elements[0][0])} ${groups}`
        : `${tag} ${box} ${groups} 0`,
    );
  }
}

function writeNodes(lines: Lines, dimension: number, { count, coordinates }: LagrangeNodes): void {
  lines.add(`1 ${count} 1 ${count}\n${dimension} 1 0 ${count}`);
  for (let node = 1; node <= count; node++) lines.add(node);
  for (let node = 0; node < count; node++) lines.add(formatPoint(coordinates, dimension, node));
}

function writeElements(lines: Lines, blocks: readonly Block[]): void {
  const total = blocks.reduce((sum, { elements }) => sum + elements.length, 0);
  lines.add(`${blocks.length} ${total} 1 ${total}`);
  let next = 1;
  for (const { tag, type, typeNumber, elements } of blocks) {
    lines.add(`${type.dimension} ${tag} ${typeNumber} ${elements.length}`);
    for (const nodes of elements) {
      let line = String(next++);
      for (let i = 0; i < nodes.length; i++) line += ` ${nodes[i] + 1}`;
      lines.add(line);
    }
  }
}

/** The blocks of the named facets, then those of the cells. */
function collectBlocks(mesh: Mesh, nodes: LagrangeNodes, boundaries: Group[], regions: Group[]): Block[] {
  const { dimension } = mesh;
  const order = geometryOrder(mesh);
  const leastBytes = mesh.cellCount * 8 * completeNodeCount(shapeOf(dimension, dimension + 1), order);
  requireSize('The MSH file', leastBytes, fileLimits.textBytes, undefined, WRITE_VTU);
  const [cells, facets] = [new Blocks(), new Blocks()];
  physicalsByMember(regions, mesh.cellCount).forEach((physicals, cell) => {
    const block = cells.find(
      physicals,
      shapeOf(dimension, cellCorners(mesh, cell).length),
      solidOrder(mesh, cell) ?? order,
    );
    block.elements.push(nodes.ofCell(cell, block.type));
  });
  physicalsByMember(boundaries, mesh.facetCount).forEach((physicals, facet) => {
    if (physicals.length === 0) return;
    const shape = shapeOf(dimension - 1, facetCorners(mesh, facet).length);
    // An entity of dimension 0 is a single point, so a new array keeps it from sharing a block.
    const key = dimension === 1 ? [...physicals] : physicals;
    const block = facets.find(key, shape, solidOrder(mesh, mesh.facetCells[2 * facet]) ?? order);
    block.elements.push(nodes.ofFacet(facet, block.type));
  });
  return [...facets.list, ...cells.list];
}

/**
 * A mesh as Gmsh MSH 4.1 text, with its groups and its curved cells. Cells are sorted by their regions and shapes.
 * Polygons are refused, since the format has none.
 */
export function formatMsh(mesh: Mesh): string {
  const { dimension } = mesh;
  const taken = new Set([...mesh.boundaries.keys(), ...mesh.regions.keys()]);
  const [boundaries, regions] = [numberGroups(mesh.boundaries, taken), numberGroups(mesh.regions, taken)];
  const names = [boundaries, regions].flatMap((groups, i) =>
    groups
      .filter(({ tag, name }) => name !== String(tag))
      .map(({ tag, name }) => `${dimension - 1 + i} ${tag} ${quoteName(name)}`),
  );
  const arcs = [...mesh.curves].flatMap(([facet, curve]) => {
    const [a, b] = facetCorners(mesh, facet);
    return curve.kind === 'arc' ? [`${a + 1} ${b + 1} ${curve.center.join(' ')} ${curve.radius}`] : [];
  });
  const nodes = new LagrangeNodes(mesh);
  const blocks = collectBlocks(mesh, nodes, boundaries, regions);
  const lines = new Lines();
  lines.section('MeshFormat', () => lines.add('4.1 0 8'));
  if (names.length > 0) lines.section('PhysicalNames', () => lines.add([names.length, ...names].join('\n')));
  lines.section('Entities', () => writeEntities(lines, mesh, blocks));
  lines.section('Nodes', () => writeNodes(lines, dimension, nodes));
  lines.section('Elements', () => writeElements(lines, blocks));
  if (arcs.length > 0) lines.section('UndulaArcs', () => lines.add([arcs.length, ...arcs].join('\n')));
  return lines.text();
}

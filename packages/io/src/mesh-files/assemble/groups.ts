import { InputError } from '@undula/base';
import type { VertexLists } from '@undula/mesh';
import { fileLimits } from '../../limits.js';
import { GMSH_ORDER } from '../msh/element-types.js';
import type { RawMesh } from '../raw-mesh.js';
import { CornerSets, selectLists } from './corner-sets.js';

const KINDS = ['points', 'curves', 'surfaces', 'volumes'];

function membersIn(ranges: readonly number[], size: number): Int32Array {
  const members = new Int32Array(size);
  for (let i = 0, count = 0; i < ranges.length; i += 2) {
    for (let element = ranges[i], end = ranges[i + 1]; element < end; element++) members[count++] = element;
  }
  return members;
}

/**
 * The groups of one dimension by name. Groups with one name are joined. `renumbered` takes an element to what it
 * became, or to -1, and a group that this leaves empty is dropped.
 */
export function namedGroups(raw: RawMesh, dimension: number, renumbered?: Int32Array): Map<string, Int32Array> {
  const rangesByName = new Map<string, number[][]>();
  for (const [key, ranges] of raw.elements[dimension].groups) {
    const name = typeof key === 'string' ? key : (raw.names[dimension].get(key) ?? String(key));
    const sameName = rangesByName.get(name);
    if (sameName) sameName.push(ranges);
    else rangesByName.set(name, [ranges]);
  }
  const groups = new Map<string, Int32Array>();
  let total = 0;
  for (const [name, lists] of rangesByName) {
    const ranges = lists.flat();
    const size = ranges.reduce((sum, element, i) => sum + (i % 2 === 0 ? -element : element), 0);
    total += size;
    if (total > fileLimits.groupMembers) {
      throw new InputError('too-large', `The groups have more members than the limit of ${fileLimits.groupMembers}.`);
    }
    let members = membersIn(ranges, size);
    if (renumbered) members = members.map((element) => renumbered[element]).filter((member) => member >= 0);
    if (members.length > 0) groups.set(name, members);
  }
  return groups;
}

function facetsOfCell(dimension: number, corners: number): readonly (readonly number[])[] {
  if (dimension === 3) return GMSH_ORDER.faces[corners === 4 ? 'tetrahedron' : 'hexahedron'] ?? [];
  return Array.from({ length: corners }, (_, i) => (dimension === 1 ? [i] : [i, (i + 1) % corners]));
}

/** For each of `candidates`, the first that is the same facet of some cell, or -1 if it is no cell's facet. */
export function matchFacets(
  dimension: number,
  cells: VertexLists,
  candidates: VertexLists,
  nodeCount: number,
): Int32Array {
  const sets = new CornerSets(candidates);
  const isUsed = new Uint8Array(nodeCount);
  for (const vertex of candidates.vertices) isUsed[vertex] = 1;
  const isFacet = new Uint8Array(sets.firsts.length);
  const facet = new Int32Array(4);
  const { start, vertices } = cells;
  for (let cell = 0; cell < start.length - 1; cell++) {
    let usedCorners = 0;
    for (let i = start[cell]; i < start[cell + 1]; i++) usedCorners += isUsed[vertices[i]];
    if (usedCorners < dimension) continue;
    for (const corners of facetsOfCell(dimension, start[cell + 1] - start[cell])) {
      for (let i = 0; i < corners.length; i++) facet[i] = vertices[start[cell] + corners[i]];
      const found = sets.find(facet, corners.length);
      if (found >= 0) isFacet[found] = 1;
    }
  }
  return sets.firsts.map((first) => (isFacet[first] ? first : -1));
}

export function boundariesOf(
  raw: RawMesh,
  dimension: number,
  facets: VertexLists,
  matches?: Int32Array,
): Map<string, VertexLists> {
  const strays = matches
    ? namedGroups(
        raw,
        dimension - 1,
        matches.map((match, element) => (match < 0 ? element : -1)),
      )
    : [];
  for (const [name, { length }] of strays) {
    raw.warnings.push({
      code: 'stray-elements',
      message: `The group "${name}" has ${length} element(s) that are not on the side of any cell, and are left out.`,
      fix: 'In Gmsh, embed the curve or surface in the domain, and put all of the domain in physical groups.',
    });
  }
  const groups = [...namedGroups(raw, dimension - 1, matches)];
  return new Map(groups.map(([name, members]) => [name, selectLists(facets, members.length, (i) => members[i])]));
}

/** Says why a name in the file is not a name in the mesh. */
export function warnOfUnusedNames(raw: RawMesh, dimension: number): void {
  const inUse = new Set(
    raw.names.flatMap((names, d) =>
      [...names].filter(([key]) => d >= dimension - 1 && raw.elements[d].groups.has(key)).map(([, name]) => name),
    ),
  );
  const empty = new Set<string>();
  raw.names.forEach((names, d) => {
    for (const [key, name] of names) {
      if (inUse.has(name)) continue;
      if (!raw.elements[d].groups.has(key)) empty.add(name);
      else {
        const message = `The group "${name}" is left out: ${KINDS[d]} are neither regions nor boundaries in ${dimension}D.`;
        raw.warnings.push({ code: 'unused-group', message });
      }
    }
  });
  if (empty.size === 0) return;
  const listed = [...empty].slice(0, 10).join('", "');
  raw.warnings.push({
    code: 'empty-group',
    message: `The mesh file names groups that have no elements: "${listed}".`,
    fix: 'With Mesh.SaveAll, MSH 2.2 loses its groups: save without it, or with -format msh41.',
  });
}

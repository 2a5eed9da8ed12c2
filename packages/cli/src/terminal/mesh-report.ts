import { type Mesh, type MeshQuality, meshQuality } from '@undula/mesh';
import { counted, formatColumns, formatCount, formatNumber } from './format.js';

function cellTypes({ dimension, cellCount, cellVertexStart }: Mesh): Record<string, number> {
  const names: Record<number, string> = [
    { 2: 'interval' },
    { 3: 'triangle', 4: 'quadrilateral' },
    { 4: 'tetrahedron', 8: 'hexahedron' },
  ][dimension - 1] as Record<number, string>;
  const counts: Record<string, number> = {};
  for (let cell = 0; cell < cellCount; cell++) {
    const name =
      names[cellVertexStart[cell + 1] - cellVertexStart[cell]] ?? (dimension === 2 ? 'polygon' : 'polyhedron');
    counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}

/** The boundary facets, and those of them that are in no group, which only `default` can reach. */
function countBoundary({ facetCount, facetCells, boundaries }: Mesh): { all: number; unnamed: number } {
  const named = new Uint8Array(facetCount);
  for (const facets of boundaries.values()) for (const facet of facets) named[facet] = 1;
  let [all, unnamed] = [0, 0];
  for (let facet = 0; facet < facetCount; facet++) {
    if (facetCells[2 * facet + 1] >= 0) continue;
    all++;
    unnamed += 1 - named[facet];
  }
  return { all, unnamed };
}

const groupSizes = (groups: ReadonlyMap<string, Int32Array>): Record<string, number> =>
  Object.fromEntries([...groups].map(([name, members]) => [name, members.length]));

export function meshAsJson(mesh: Mesh): object {
  const { all, unnamed } = countBoundary(mesh);
  return {
    dimension: mesh.dimension,
    cells: mesh.cellCount,
    cellTypes: cellTypes(mesh),
    vertices: mesh.vertexCount,
    facets: mesh.facetCount,
    boundaryFacets: all,
    unnamedBoundaryFacets: unnamed,
    measure: mesh.measure,
    box: mesh.lower.map((low, axis) => [low, mesh.upper[axis]]),
    boundaries: groupSizes(mesh.boundaries),
    regions: groupSizes(mesh.regions),
    quality: meshQuality(mesh),
  };
}

function qualityRows({ minAngle, maxAngle, minDiameter, maxDiameter, ...worst }: MeshQuality, mesh: Mesh): string[][] {
  const rows = [['Cell diameter', `${formatNumber(minDiameter)} to ${formatNumber(maxDiameter)}`]];
  if (minAngle === null || maxAngle === null) return rows;
  const start = worst.worstCell * mesh.dimension;
  const center = Array.from(mesh.cellCenters.subarray(start, start + mesh.dimension), (value) => formatNumber(value));
  return [
    ...rows,
    ['Angles', `${formatNumber(minAngle)}° to ${formatNumber(maxAngle)}°`],
    ['Aspect ratio', `at most ${formatNumber(worst.maxAspectRatio)}, at (${center.join(', ')})`],
  ];
}

function groupRows(title: string, groups: [string, number][], noun: string): string[][] {
  if (groups.length === 0) return [[title, 'none named']];
  return groups.map(([name, size], i) => [i === 0 ? title : '', `${name}: ${counted(size, noun)}`]);
}

export function meshAsText(mesh: Mesh, written: readonly string[]): string {
  const quality = meshQuality(mesh);
  const plural = (name: string): string => (name.endsWith('hedron') ? `${name.slice(0, -2)}a` : `${name}s`);
  const cells = Object.entries(cellTypes(mesh)).map(
    ([name, n]) => `${formatCount(n)} ${n === 1 ? name : plural(name)}`,
  );
  const curved = quality.curvedCells > 0 ? ` (${formatCount(quality.curvedCells)} curved)` : '';
  const boundaries = Object.entries(groupSizes(mesh.boundaries));
  const { unnamed } = countBoundary(mesh);
  if (unnamed > 0) boundaries.push(['(no name)', unnamed]);
  const range = (low: number, axis: number): string =>
    `[${formatNumber(low, 6)}, ${formatNumber(mesh.upper[axis], 6)}]`;
  return formatColumns([
    ['Cells', `${cells.join(', ')}${curved}, in ${mesh.dimension}D`],
    ['Vertices', formatCount(mesh.vertexCount)],
    ['Extent', mesh.lower.map(range).join(' × ')],
    [['Length', 'Area', 'Volume'][mesh.dimension - 1], formatNumber(mesh.measure, 10)],
    ...groupRows('Boundaries', boundaries, ['point', 'edge', 'face'][mesh.dimension - 1]),
    ...groupRows('Regions', Object.entries(groupSizes(mesh.regions)), 'cell'),
    ...qualityRows(quality, mesh),
    ...(written.length > 0 ? [['Wrote', written.join(', ')]] : []),
  ]);
}

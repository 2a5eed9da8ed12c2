import { parseMesh } from '@undula/io';
import type { Mesh } from '@undula/mesh';

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Boundary groups that keep clear of the bounding box, and of each other. */
function obstaclesOf(mesh: Mesh): string[] {
  const { dimension, lower, upper, vertices, facetVertices, facetVertexStart, facetCells } = mesh;
  const isOuter = (vertex: number): boolean =>
    lower.some((low, axis) => {
      const value = vertices[vertex * dimension + axis];
      return Math.min(value - low, upper[axis] - value) < 0.02 * (upper[axis] - low);
    });
  const taken = new Set<number>();
  const isFree = (facet: number): boolean =>
    facetCells[2 * facet + 1] < 0 &&
    !taken.has(facet) &&
    !facetVertices.subarray(facetVertexStart[facet], facetVertexStart[facet + 1]).some(isOuter);
  const names: string[] = [];
  for (const [name, facets] of mesh.boundaries) {
    if (name === 'default' || facets.length === 0 || !facets.every(isFree)) continue;
    for (const facet of facets) taken.add(facet);
    names.push(name);
  }
  return names;
}

function centralPoint({ cellCenters, cellCount, dimension, lower, upper }: Mesh): number[] {
  let [best, least] = [0, Infinity];
  for (let cell = 0; cell < cellCount; cell++) {
    const distance = Math.hypot(
      ...lower.map((low, axis) => cellCenters[cell * dimension + axis] - (low + upper[axis]) / 2),
    );
    if (distance < least) [best, least] = [cell, distance];
  }
  return Array.from(cellCenters.subarray(best * dimension, (best + 1) * dimension), (value) => rounded(value, 8));
}

/** A problem file to begin with: a wave that meets the mesh's obstacles, or else spreads from its middle. */
export async function problemForMesh({ name, content }: { name: string; content: Uint8Array }): Promise<string> {
  const mesh = parseMesh(content, { file: name });
  const { dimension, lower, upper, cellCount } = mesh;
  const extent = Math.max(...upper.map((high, axis) => high - lower[axis]));
  const wavelengths = Math.min(dimension === 3 ? 1.5 : 6, Math.max(1, cellCount ** (1 / dimension) / 2));
  const k = rounded((2 * Math.PI * wavelengths) / extent, 2);
  const obstacles = obstaclesOf(mesh);
  const listed = (names: Iterable<string>): string =>
    [...names].map((each) => JSON.stringify(each)).join(', ') || 'none';
  return [
    '# Your mesh',
    `# Boundaries: ${listed(mesh.boundaries.keys())}`,
    `# Regions: ${listed(mesh.regions.keys())}`,
    'equation: helmholtz',
    'constants:',
    `  k: ${k}   # ${rounded(k / 4, 2)} to ${rounded(3 * k, 2)}`,
    `domain: { file: ${JSON.stringify(name)} }`,
    'wavenumber: k',
    obstacles.length > 0
      ? `incident: { planeWave: [${[1, 0, 0].slice(0, dimension).join(', ')}] }`
      : `pointSources: [{ at: [${centralPoint(mesh).join(', ')}], strength: 1 }]`,
    'boundary:',
    ...obstacles.map((obstacle) => `  ${JSON.stringify(obstacle)}: { dirichlet: 0 }`),
    '  default: { impedance: 0 }',
    `tolerance: ${dimension === 3 ? '5e-2' : '1e-2'}`,
    '',
  ].join('\n');
}

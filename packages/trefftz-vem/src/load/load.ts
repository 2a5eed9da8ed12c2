import { complexScale, InputError, Phase, type Warning, type WorkOptions } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { BlockPattern } from '@undula/linalg';
import { blocksOfCell, blocksOfEdge, type Discretisation, isFixed, testSeries } from '../engine/discretisation.js';
import { cellCenter } from '../engine/edges.js';
import { edgesOfCell, isAbsorbing, type Layout, mediumOf, type ScalarProblem } from '../engine/layout.js';
import type { Operator } from '../engine/operator.js';
import { addScaled, ONE, shortVector, times } from '../engine/vectors.js';
import { edgeData } from './edge-data.js';
import type { EdgeSeries } from './edge-series.js';
import { type KnownPart, pointSourceParts } from './known-part.js';
import { type VolumeSource, volumeSource } from './volume-source.js';

export interface Load {
  readonly parts: readonly (readonly KnownPart[])[];
  readonly data: readonly (EdgeSeries | undefined)[];
  readonly source: Omit<VolumeSource, 'parts'>;
  /** Complex. */
  readonly vector: Float64Array;
  readonly warnings: readonly Warning[];
}

/** The share of all fluxes by which pure Neumann data may fail to balance. */
const IMBALANCE = 1e-6;

export function gather({ blockStart }: BlockPattern, blocks: ArrayLike<number>, from: Float64Array): Float64Array {
  let length = 0;
  for (let i = 0; i < blocks.length; i++) length += 2 * (blockStart[blocks[i] + 1] - blockStart[blocks[i]]);
  const local = shortVector(length);
  for (let i = 0, to = 0; i < blocks.length; i++)
    for (let at = 2 * blockStart[blocks[i]]; at < 2 * blockStart[blocks[i] + 1]; at++) local[to++] = from[at];
  return local;
}

/** What a cell's unknowns have beyond those of the system: Dirichlet values, and jumps from the first cell of an edge. */
export function cellOffsets(
  discretisation: Discretisation,
  data: Load['data'],
  cell: number,
): Float64Array | undefined {
  const { layout, spaces, elements, support } = discretisation;
  let offsets: Float64Array | undefined;
  let start = 0;
  for (const edge of support === 'edge' ? edgesOfCell(layout, cell) : []) {
    const series = data[edge];
    if (series && (layout.edges[edge].second === cell || isFixed(discretisation, edge))) {
      offsets ??= new Float64Array(2 * elements[cell].matrix.rows);
      offsets.set(testSeries(spaces[edge], series.value), 2 * start);
    }
    start += spaces[edge].size;
  }
  return offsets;
}

function loadVector({ discretisation, matrix, dtn }: Operator, data: Load['data']): Float64Array {
  const { layout, spaces, elements, blockSizes } = discretisation;
  const { blockStart } = matrix.pattern;
  const vector = new Float64Array(2 * matrix.size);
  const scatter = (blocks: Iterable<number>, local: Float64Array, factor = ONE): void => {
    let start = 0;
    for (const block of blocks) {
      const end = start + 2 * blockSizes[block];
      if (!isFixed(discretisation, block)) addScaled(vector, local.subarray(start, end), factor, blockStart[block]);
      start = end;
    }
  };
  data.forEach((series, edge) => {
    if (series) scatter(blocksOfEdge(discretisation, edge), testSeries(spaces[edge], series.flux));
  });
  elements.forEach(({ matrix: local, weakLoads }, cell) => {
    const { a } = mediumOf(layout, cell);
    const offsets = cellOffsets(discretisation, data, cell);
    if (offsets) scatter(blocksOfCell(discretisation, cell), times(local, offsets), complexScale(a, -1));
    weakLoads?.forEach((weak, side) => {
      const series = data[edgesOfCell(layout, cell)[side]];
      if (weak && series) scatter(blocksOfCell(discretisation, cell), times(weak, series.value), a);
    });
  });
  for (const [edge, analysis] of dtn?.analyses ?? []) {
    const modes = times(analysis, data[edge]?.value ?? new Float64Array(2 * analysis.columns));
    dtn?.symbols.forEach((symbol, j) => {
      const weight = complexScale(symbol, 2 * Math.PI * dtn.radius);
      addScaled(vector, modes.subarray(2 * j, 2 * j + 2), weight, blockStart[blockSizes.length] + j);
    });
  }
  return vector;
}

/** Refuses fluxes and sources that admit no steady state, and spreads what little quadrature leaves over. */
function balance({ discretisation, matrix }: Operator, cells: readonly number[], load: Load): Warning {
  const { layout } = discretisation;
  const { mesh } = layout;
  const edges = [...new Set(cells.flatMap((cell) => [...edgesOfCell(layout, cell)]))];
  const total = (of: (edge: number) => number): number => edges.reduce((sum, edge) => sum + of(edge), 0);
  const entry = (edge: number): number => 2 * matrix.pattern.blockStart[edge];
  const net = total((edge) => load.vector[entry(edge)]);
  const gross = total((edge) => Math.hypot(load.vector[entry(edge)], ...(load.data[edge]?.flux ?? [])));
  const unsure = cells.reduce((sum, cell) => sum + 10 * load.source.doubts[cell], 0);
  const position = cellCenter(mesh, cells[0]);
  const where = cells.length < mesh.cellCount ? ` of the part around ${formatPosition(position)}` : '';
  if (Math.abs(net) > IMBALANCE * gross + unsure) {
    const reason = `The boundary${where} has only Neumann conditions, and its fluxes and the sources add up to ${net.toPrecision(3)} instead of 0, so there is no steady state.`;
    const fix = 'Balance them, or give a part of the boundary a "dirichlet" or "robin" condition.';
    throw new InputError('incompatible-data', reason, { path: ['boundary'], fix });
  }
  const length = total((edge) => layout.edges[edge].length);
  for (const edge of edges) load.vector[entry(edge)] -= (net * layout.edges[edge].length) / length;
  return {
    code: 'undetermined-constant',
    message: `The boundary${where} has only Neumann conditions, which leave a constant open. This solution has the mean 0.`,
    path: ['boundary'],
  };
}

function incidentWarnings(problem: ScalarProblem, layout: Layout, outer: ReadonlySet<number>): Warning[] {
  if (problem.equation !== 'helmholtz' || !problem.incident) return [];
  const open = layout.edges.filter(({ condition }) => isAbsorbing(condition));
  const path = ['incident'];
  if (open.length === 0) {
    const reason = 'An incident wave comes in through an absorbing boundary, and there is none.';
    const fix = 'Give the outer boundary "impedance: 0" or "radiation: dtn".';
    throw new InputError('no-open-boundary', reason, { path, fix });
  }
  const warnings: Warning[] = [];
  if (new Set(open.map(({ first }) => mediumOf(layout, first))).size > 1) {
    warnings.push({
      code: 'several-outer-media',
      message:
        'The absorbing boundary touches several media. Each gets the incident wave with its own wavenumber, without reflection or refraction outside the domain.',
      fix: 'Give the true background field as the value of "impedance", or surround the scatterers with one medium.',
      path,
    });
  }
  const obstacle = open.find(({ facet }) => !outer.has(facet))?.condition;
  if (obstacle) {
    warnings.push({
      code: 'transparent-obstacle',
      message: `"impedance" acts on the scattered wave, so the incident wave passes through "${obstacle.name}".`,
      fix: 'For an absorbing obstacle, write robin: { coefficient: -i*k } with your wavenumber over the density for k.',
      path: obstacle.path,
    });
  }
  return warnings;
}

export async function buildLoad(
  problem: ScalarProblem,
  operator: Operator,
  { interpolate, outer }: { readonly interpolate: boolean; readonly outer: ReadonlySet<number> },
  work: WorkOptions,
): Promise<Load> {
  const { discretisation } = operator;
  const warnings = incidentWarnings(problem, discretisation.layout, outer);
  const volume = await volumeSource(problem, discretisation, work);
  const phase = Phase.start('load', work);
  const parts = pointSourceParts(problem, discretisation.layout);
  for (const [cell, part] of volume.parts) parts[cell].push(part);
  if (problem.source.given.length > 0 && !problem.source.isZero && volume.parts.size === 0) {
    warnings.push({
      code: 'source-not-seen',
      message: 'The source is zero at every point where it was sampled.',
      fix: 'If it is narrow, make its support an inclusion, or use "pointSources".',
      path: ['source'],
    });
  }
  const data = edgeData(problem, discretisation, parts, interpolate);
  const load = { parts, data, source: volume, vector: loadVector(operator, data), warnings };
  for (const cells of operator.floating) warnings.push(balance(operator, cells, load));
  phase.finish();
  return load;
}

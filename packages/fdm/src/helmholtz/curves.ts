// Finds the interfaces on a grid: a short arc of the curve for each edge that it cuts.
import { InputError } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import { dot } from '../grid/numbers.js';
import { describeGrid } from '../grid/square-grid.js';
import { chebyshevPoints, taylorWeights } from '../grid/weights.js';
import { type Grid, gridOfSize, lineAt, nodeBatches, nodeCount, nodePositions } from './grid.js';
import type { Regions } from './regions.js';

export const ARC_POINTS = 9;
/** In cells. An arc is a graph over these points of a line that is close to its tangent. */
export const ALONG: Float64Array = Float64Array.from(chebyshevPoints(ARC_POINTS, -1.25, 1.25));
/** How far from that line an arc is looked for. No other curve may be that close. */
const REACH = 1.25;
const RING_POINTS = 16;
const RING_RADIUS = 0.25;
const BISECTIONS = 48;
/** An arc whose Chebyshev series ends in terms above this, in cells, is not resolved. */
const ROUGHEST = 2e-4;
const FINEST_TRIED = 1024;

export interface Arc {
  /** The zones of the edge's first and second node. */
  readonly from: number;
  readonly to: number;
  /** Where the curve cuts the edge. */
  readonly origin: readonly number[];
  /** A unit vector near the normal, into `to`. The line runs a quarter turn anticlockwise from it. */
  readonly across: readonly number[];
  /** The graph over `ALONG`, and its slopes. */
  readonly heights: Float64Array;
  readonly slopes: Float64Array;
}

export interface Curves {
  /** Null where there are no regions. */
  readonly zoneOfNode: Uint16Array | null;
  /** By edge: twice its first node, plus its axis. */
  readonly arcs: ReadonlyMap<number, Arc>;
}

/** Why a grid cannot hold the curves. */
export interface Obstacle {
  readonly code: string;
  readonly reason: string;
}

/** Where each segment from `starts`, which are in `zones`, to `starts + spans` leaves its zone, as a fraction. */
function bisect(regions: Regions, starts: Float64Array, spans: Float64Array, zones: Int32Array): Float64Array {
  const fractions = new Float64Array(zones.length).fill(0.5);
  const middles = new Float64Array(starts.length);
  for (let round = 0, step = 0.25; round < BISECTIONS; round++, step /= 2) {
    for (let at = 0; at < starts.length; at++) middles[at] = starts[at] + fractions[at >> 1] * spans[at];
    const found = regions.classify(middles);
    for (let i = 0; i < zones.length; i++) fractions[i] += found[i] === zones[i] ? step : -step;
  }
  return fractions;
}

const RING = Array.from({ length: RING_POINTS }, (_, n) =>
  [Math.cos, Math.sin].map((f) => f((2 * Math.PI * (n + 0.5)) / RING_POINTS)),
);

/** The mean direction in which a small ring about each point is in its zone. */
function directionsInto(regions: Regions, origins: Float64Array, zones: Int32Array, h: number): number[][] {
  const probes = new Float64Array(origins.length * RING_POINTS);
  for (let probe = 0; 2 * probe < probes.length; probe++) {
    for (let axis = 0; axis < 2; axis++)
      probes[2 * probe + axis] =
        origins[2 * Math.floor(probe / RING_POINTS) + axis] + RING_RADIUS * h * RING[probe % RING_POINTS][axis];
  }
  const found = regions.classify(probes);
  return Array.from(zones, (zone, i) => {
    const [x, y] = [0, 1].map((axis) =>
      RING.reduce((sum, to, n) => (found[i * RING_POINTS + n] === zone ? sum + to[axis] : sum), 0),
    );
    const length = Math.hypot(x, y);
    return length > 0.5 ? [x / length, y / length] : [1, 0];
  });
}

const SLOPES = Array.from(ALONG, (at) =>
  taylorWeights(Array.from(ALONG, (t) => t - at)).subarray(ARC_POINTS, 2 * ARC_POINTS),
);
const LAST_TERMS = [1, 2].map((back) =>
  ALONG.map((_, i) => (2 / ARC_POINTS) * Math.cos((Math.PI * (ARC_POINTS - back) * (i + 0.5)) / ARC_POINTS)),
);

function traceArcs(grid: Grid, regions: Regions, zoneOfNode: Uint16Array, edges: Int32Array): Arc[] | Obstacle {
  const { h } = grid;
  const from = edges.map((edge) => zoneOfNode[edge >> 1]);
  const to = edges.map((edge) => zoneOfNode[(edge >> 1) + (edge % 2 === 0 ? 1 : grid.cells[0] + 1)]);
  const firsts = nodePositions(
    grid,
    edges.map((edge) => edge >> 1),
  );
  const steps = firsts.map((_, at) => (edges[at >> 1] % 2 === at % 2 ? h : 0));
  const cuts = bisect(regions, firsts, steps, from);
  const origins = firsts.map((value, at) => value + cuts[at >> 1] * steps[at]);
  const directions = directionsInto(regions, origins, to, h);

  const starts = new Float64Array(origins.length * ARC_POINTS);
  const spans = new Float64Array(starts.length);
  const inside = new Int32Array(edges.length * ARC_POINTS);
  directions.forEach(([x, y], arc) => {
    for (let n = 0, at = arc * ARC_POINTS; n < ARC_POINTS; n++, at++) {
      starts[2 * at] = origins[2 * arc] - h * (REACH * x + ALONG[n] * y);
      starts[2 * at + 1] = origins[2 * arc + 1] - h * (REACH * y - ALONG[n] * x);
      spans[2 * at] = 2 * REACH * h * x;
      spans[2 * at + 1] = 2 * REACH * h * y;
      inside[at] = from[arc];
    }
  });
  const obstacle = (arc: number): Obstacle => ({
    code: 'interface-not-resolved',
    reason: `Near ${formatPosition(origins.subarray(2 * arc, 2 * arc + 2))}, interfaces are too close together, or one bends too sharply for the cells.`,
  });
  const [before, after] = [starts, starts.map((value, at) => value + spans[at])].map((ends) => regions.classify(ends));
  const stray = inside.findIndex((zone, at) => before[at] !== zone || after[at] !== to[Math.floor(at / ARC_POINTS)]);
  if (stray >= 0) return obstacle(Math.floor(stray / ARC_POINTS));
  const all = bisect(regions, starts, spans, inside).map((fraction) => REACH * (2 * fraction - 1));
  const arcs = directions.map((across, arc): Arc => {
    const heights = all.subarray(arc * ARC_POINTS, (arc + 1) * ARC_POINTS);
    const slopes = heights.map((_, n) => dot(SLOPES[n], heights));
    return { from: from[arc], to: to[arc], origin: [origins[2 * arc], origins[2 * arc + 1]], across, heights, slopes };
  });
  const rough = arcs.findIndex(({ heights }) => LAST_TERMS.some((term) => Math.abs(dot(term, heights)) > ROUGHEST));
  return rough >= 0 ? obstacle(rough) : arcs;
}

export function findCurves(grid: Grid, regions: Regions): Curves | Obstacle {
  if (regions.isEmpty) return { zoneOfNode: null, arcs: new Map() };
  const small = regions.discs.find(({ radius }) => radius < 2 * grid.h);
  if (small) {
    const reason = `The disc at ${formatPosition(small.center)} bends too sharply for the cells.`;
    return { code: 'interface-not-resolved', reason };
  }
  const zoneOfNode = new Uint16Array(nodeCount(grid));
  for (const { nodes, coordinates } of nodeBatches(grid)) zoneOfNode.set(regions.classify(coordinates), nodes[0]);
  const [nx, ny] = grid.cells;
  const edges: number[] = [];
  for (let j = 0, node = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++, node++) {
      if (zoneOfNode[node] !== zoneOfNode[0] && (i < 2 || j < 2 || i > nx - 2 || j > ny - 2)) {
        const place = formatPosition([lineAt(grid, 0, i), lineAt(grid, 1, j)]);
        return { code: 'interface-at-boundary', reason: `An interface cuts the stencil of a side near ${place}.` };
      }
      if (i < nx && zoneOfNode[node] !== zoneOfNode[node + 1]) edges.push(2 * node);
      if (j < ny && zoneOfNode[node] !== zoneOfNode[node + nx + 1]) edges.push(2 * node + 1);
    }
  }
  const arcs = traceArcs(grid, regions, zoneOfNode, Int32Array.from(edges));
  return 'code' in arcs ? arcs : { zoneOfNode, arcs: new Map(arcs.map((arc, n) => [edges[n], arc])) };
}

/** This grid or the first finer one that holds the curves, if one of a practical size does. */
export function workingGrid(first: Grid, regions: Regions): Grid | undefined {
  for (let grid = first; grid === first || nodeCount(grid) < 1.1 * FINEST_TRIED ** 2;) {
    if (!('code' in findCurves(grid, regions))) return grid;
    grid = gridOfSize(grid, grid.h / (nodeCount(grid) < 2 ** 15 ? 1.05 : 1.4));
  }
  return undefined;
}

export function requireCurves(grid: Grid, regions: Regions): Curves {
  const found = findCurves(grid, regions);
  if (!('code' in found)) {
    regions.requireSeen();
    return found;
  }
  const working = workingGrid(grid, regions);
  throw new InputError(found.code, found.reason, {
    path: regions.path,
    fix: working
      ? `The nearest grid found to work is "${describeGrid(working)}".`
      : 'Finer grids fail too. Interfaces must be smooth closed curves that touch neither each other nor the boundary.',
  });
}

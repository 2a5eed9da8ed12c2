// The difference between the smooth continuations of the two sides of an interface. It solves a Cauchy problem whose
// data are the jumps, so it is known before the solve, and moves to the right-hand side (Theorem 3.7 of the thesis).
import { type Complex, complex, complexMultiply, complexScale } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { jumpBetween } from '@undula/core/method';
import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { ALONG, ARC_POINTS, type Arc, type Curves } from './curves.js';
import {
  addProduct,
  DEGREE,
  EXPANSION_LENGTH,
  type Expansion,
  entry,
  expansionAt,
  fill,
  monomials,
  SOURCE_LENGTH,
} from './expansion.js';
import { type Grid, lineAt, pointsAt } from './grid.js';
import type { Medium } from './medium.js';
import { derivativesAt } from './sampling.js';
import type { Scheme } from './scheme.js';

/** The side `to` minus the side `from`, about an arc's origin. */
interface Difference {
  readonly arc: Arc;
  /** What the two sources drive, in the grid's axes. */
  readonly driven: Expansion;
  /** The rest, in the arc's axes. */
  readonly free: Expansion;
}

const TERMS = EXPANSION_LENGTH / 2;
const CONDITIONS = 2 * ARC_POINTS;

/** The local solutions that have one Cauchy datum on the line x = 0, as columns. */
function freeSolutions(z2: Complex): DenseMatrix {
  const basis = DenseMatrix.complex(TERMS, CONDITIONS);
  for (let column = 0; column < CONDITIONS; column++) {
    const w = basis.data.subarray(column * EXPANSION_LENGTH, (column + 1) * EXPANSION_LENGTH);
    w[entry(column % 2, column >> 1)] = 1;
    fill(w, z2, null, DEGREE);
  }
  return basis;
}

/** The points of the arcs and their unit normals. */
function arcPoints(arcs: readonly Arc[], h: number): { coordinates: Float64Array; normals: Float64Array } {
  const coordinates = new Float64Array(2 * ARC_POINTS * arcs.length);
  const normals = new Float64Array(coordinates.length);
  arcs.forEach(({ origin, across: [x, y], heights, slopes }, arc) => {
    for (let n = 0, at = 2 * ARC_POINTS * arc; n < ARC_POINTS; n++, at += 2) {
      const length = Math.sqrt(1 + slopes[n] ** 2);
      coordinates[at] = origin[0] + h * (heights[n] * x - ALONG[n] * y);
      coordinates[at + 1] = origin[1] + h * (heights[n] * y + ALONG[n] * x);
      normals[at] = (x + slopes[n] * y) / length;
      normals[at + 1] = (y - slopes[n] * x) / length;
    }
  });
  return { coordinates, normals };
}

/** For arcs between one pair of zones: the free part is fitted to both jumps at the points of each arc. */
function differencesOn(
  arcs: readonly Arc[],
  problem: HelmholtzProblem,
  medium: Medium,
  { grid, z2 }: Scheme,
): Difference[] {
  const { regions, density } = medium;
  const { h } = grid;
  const [{ from, to }] = arcs;
  const origins = Float64Array.from(arcs.flatMap(({ origin }) => origin));
  const sources = new Float64Array(SOURCE_LENGTH * arcs.length);
  for (const zone of [from, to]) {
    const source = problem.source.in(regions.zones[zone]);
    if (source.isZero) continue;
    const factor = complexScale(density, zone === to ? -h * h : h * h);
    const derivatives = derivativesAt(source, origins, { grid, regions, zone });
    for (let at = 0; at < sources.length; at += 2)
      addProduct(sources, at, factor, derivatives[at], derivatives[at + 1]);
  }
  const { coordinates, normals } = arcPoints(arcs, h);
  const jump = jumpBetween(problem.jumps, regions.zones[from], regions.zones[to]);
  const sign = jump?.reversed ? -1 : 1;
  const points = pointsAt(
    coordinates,
    normals.map((value) => sign * value),
  );
  const given = [jump?.value.evaluate(points), jump?.flux.evaluate(points)];
  const factors = [complex(sign), complexScale(density, h)];

  const basis = freeSolutions(z2);
  const terms = new Float64Array(TERMS);
  const conditions = DenseMatrix.complex(CONDITIONS, TERMS);
  return arcs.map((arc, index) => {
    const driven = new Float64Array(EXPANSION_LENGTH);
    fill(driven, z2, sources.subarray(index * SOURCE_LENGTH, (index + 1) * SOURCE_LENGTH), DEGREE);
    const misfits = DenseMatrix.complex(CONDITIONS, 1);
    const { across, heights, slopes } = arc;
    for (let row = 0; row < CONDITIONS; row++) {
      const [n, isFlux] = [row >> 1, row % 2];
      const at = index * ARC_POINTS + n;
      const normal = isFlux / Math.sqrt(1 + slopes[n] ** 2);
      monomials(terms, heights[n], ALONG[n], 1 - isFlux, normal, -normal * slopes[n]);
      for (let term = 0; term < TERMS; term++) conditions.data[2 * (row + CONDITIONS * term)] = terms[term];
      const x = heights[n] * across[0] - ALONG[n] * across[1];
      const y = heights[n] * across[1] + ALONG[n] * across[0];
      const known = expansionAt(driven, x, y, isFlux * normals[2 * at], isFlux * normals[2 * at + 1]);
      const wanted = complexMultiply(factors[isFlux], complex(given[isFlux]?.re[at] ?? 0, given[isFlux]?.im?.[at]));
      misfits.set(row, 0, wanted.re - known.re, wanted.im - known.im);
    }
    return { arc, driven, free: multiply(basis, lu(multiply(conditions, basis)).solve(misfits)).data };
  });
}

export class Jumps {
  readonly zoneOfNode: Uint16Array | null;
  private readonly grid: Grid;
  private readonly byEdge = new Map<number, Difference>();

  constructor(problem: HelmholtzProblem, medium: Medium, scheme: Scheme, { zoneOfNode, arcs }: Curves) {
    this.grid = scheme.grid;
    this.zoneOfNode = zoneOfNode;
    const groups = new Map<string, number[]>();
    for (const [edge, { from, to }] of arcs) {
      const edges = groups.get(`${from} ${to}`);
      if (edges) edges.push(edge);
      else groups.set(`${from} ${to}`, [edge]);
    }
    for (const edges of groups.values()) {
      const differences = differencesOn(
        edges.map((edge) => arcs.get(edge) as Arc),
        problem,
        medium,
        scheme,
      );
      for (const [n, edge] of edges.entries()) this.byEdge.set(edge, differences[n]);
    }
  }

  /** The nodes whose stencils hold a cut edge. */
  irregularNodes(): Set<number> {
    const width = this.grid.cells[0] + 1;
    const nodes = new Set<number>();
    for (const edge of this.byEdge.keys()) {
      const [along, across] = edge % 2 === 0 ? [1, width] : [width, 1];
      for (const step of [-across, 0, across]) nodes.add((edge >> 1) + step).add((edge >> 1) + step + along);
    }
    return nodes;
  }

  /**
   * The solution at node (toI, toJ), minus the continuation to it from node (i, j). It is the sum of the differences
   * on a straight walk between the two, so that it holds across several interfaces.
   */
  between(i: number, j: number, toI: number, toJ: number): Complex {
    const sum = { re: 0, im: 0 };
    this.walk(i, j, toI, toJ, ({ arc: { across }, driven, free }, sign, x, y) => {
      const first = expansionAt(driven, x, y);
      const second = expansionAt(free, x * across[0] + y * across[1], y * across[0] - x * across[1]);
      sum.re += sign * (first.re + second.re);
      sum.im += sign * (first.im + second.im);
    });
    return sum;
  }

  /** The square of the longest distance, in cells, over which `between` extrapolates. */
  squaredReach(i: number, j: number, toI: number, toJ: number): number {
    let longest = 0;
    this.walk(i, j, toI, toJ, (_difference, _sign, x, y) => {
      longest = Math.max(longest, x * x + y * y);
    });
    return longest;
  }

  /** Visits each cut edge on the way, with the direction of the step and the goal's position from the cut. */
  private walk(
    i: number,
    j: number,
    toI: number,
    toJ: number,
    visit: (difference: Difference, sign: number, x: number, y: number) => void,
  ): void {
    const { grid, zoneOfNode } = this;
    const width = grid.cells[0] + 1;
    const stepsI = Math.abs(toI - i);
    const stepsJ = Math.abs(toJ - j);
    for (let a = 0, b = 0, node = i + width * j; zoneOfNode && a + b < stepsI + stepsJ;) {
      const isAlongX = (2 * a + 1) * stepsJ <= (2 * b + 1) * stepsI;
      const next = node + (isAlongX ? Math.sign(toI - i) : width * Math.sign(toJ - j));
      if (zoneOfNode[next] !== zoneOfNode[node]) {
        const difference = this.byEdge.get(2 * Math.min(node, next) + (isAlongX ? 0 : 1)) as Difference;
        const { origin } = difference.arc;
        visit(
          difference,
          Math.sign(next - node),
          (lineAt(grid, 0, toI) - origin[0]) / grid.h,
          (lineAt(grid, 1, toJ) - origin[1]) / grid.h,
        );
      }
      if (isAlongX) a++;
      else b++;
      node = next;
    }
  }
}

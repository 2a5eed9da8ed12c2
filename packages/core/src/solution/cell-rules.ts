// Quadrature for error norms. Cells that are intervals or boxes may hold millions of pieces or wavelengths.
import { gaussLegendre } from '@undula/functions';
import { cellQuadrature, type Mesh, type Quadrature } from '@undula/mesh';
import { radialDimension } from '../problem/domain.js';
import type { Solution } from './solution.js';

/** A box cut by lines, with `panels` Gauss rules of `points` points along each axis of each piece. */
interface Tiling {
  readonly lines: readonly ArrayLike<number>[];
  readonly panels: number;
  readonly points: number;
}

/** Along one axis: Gauss nodes, or the lower ends of strata whose widths are the weights. */
interface AxisRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const PANEL_DEGREE = 32;
const CHUNK_POINTS = 8192;
/** Towards the centre of a ball, where solutions may be singular, pieces shrink fourfold this many times. */
const CENTRE_LEVELS = 14;
const CENTRE_POINTS = 8;

function cellBox(mesh: Mesh, cell: number): number[][] {
  const corners = mesh.cellVertices.subarray(mesh.cellVertexStart[cell], mesh.cellVertexStart[cell + 1]);
  return Array.from({ length: mesh.dimension }, (_, axis) => {
    const values = Array.from(corners, (vertex) => mesh.vertices[vertex * mesh.dimension + axis]);
    return [Math.min(...values), Math.max(...values)];
  });
}

function axisRule(lines: ArrayLike<number>, parts: number, unit: AxisRule): AxisRule {
  const nodes = new Float64Array((lines.length - 1) * parts * unit.nodes.length);
  const weights = new Float64Array(nodes.length);
  for (let piece = 0, at = 0; piece < lines.length - 1; piece++) {
    const width = (lines[piece + 1] - lines[piece]) / parts;
    for (let part = 0; part < parts; part++) {
      for (let i = 0; i < unit.nodes.length; i++, at++) {
        nodes[at] = lines[piece] + width * (part + unit.nodes[i]);
        weights[at] = width * unit.weights[i];
      }
    }
  }
  return { nodes, weights };
}

/** The product of the axes' rules, in chunks. With `random`, each point lies anywhere in its stratum. */
function* tensorRule(axes: readonly AxisRule[], random?: () => number): Generator<Quadrature> {
  const dimension = axes.length;
  const total = axes.reduce((product, { nodes }) => product * nodes.length, 1);
  const index = new Int32Array(dimension);
  for (let first = 0; first < total; first += CHUNK_POINTS) {
    const count = Math.min(CHUNK_POINTS, total - first);
    const rule = {
      count,
      dimension,
      coordinates: new Float64Array(count * dimension),
      weights: new Float64Array(count),
    };
    fillChunk(rule, axes, index, random);
    yield rule;
  }
}

function fillChunk(rule: Quadrature, axes: readonly AxisRule[], index: Int32Array, random?: () => number): void {
  const { count, dimension, coordinates, weights } = rule;
  for (let i = 0; i < count; i++) {
    let weight = 1;
    for (let axis = 0; axis < dimension; axis++) {
      const width = axes[axis].weights[index[axis]];
      coordinates[i * dimension + axis] = axes[axis].nodes[index[axis]] + (random ? random() * width : 0);
      weight *= width;
    }
    weights[i] = weight;
    for (let axis = 0; axis < dimension && ++index[axis] === axes[axis].nodes.length; axis++) index[axis] = 0;
  }
}

export class CellRules {
  private readonly radial: number;
  private seed = 0x2545f491;

  constructor(
    private readonly solution: Solution,
    private readonly pointsPerDegree: number,
  ) {
    this.radial = radialDimension(solution.problem.domain);
  }

  /** The size of a cell's Gauss rule where it can be thinned, and 0 elsewhere. */
  thinnablePoints(cell: number): number {
    const tiling = this.tiling(cell);
    return tiling?.lines.reduce((total, lines) => total * (lines.length - 1) * tiling.panels * tiling.points, 1) ?? 0;
  }

  /**
   * A Gauss rule, or for a `share` below 1 that share of its points, but at least one in each piece. Those are placed
   * at random in equal strata, since a regular pattern would alias with the waves or hit the scheme's best points.
   */
  rule(cell: number, share: number): Iterable<Quadrature> {
    const { mesh } = this.solution;
    const tiling = this.tiling(cell);
    if (!tiling) return [cellQuadrature(mesh, cell, this.pointsFor(this.solution.cellDegree(cell)))];
    const { lines, panels, points } = tiling;
    if (share < 1) {
      const strata = Math.max(1, Math.floor(panels * points * share ** (1 / mesh.dimension)));
      const whole = { nodes: Float64Array.of(0), weights: Float64Array.of(1) };
      return tensorRule(
        lines.map((axis) => axisRule(axis, strata, whole)),
        this.random,
      );
    }
    const gauss = gaussLegendre(points);
    const unit = { nodes: gauss.points.map((x) => (x + 1) / 2), weights: gauss.weights.map((weight) => weight / 2) };
    return tensorRule(lines.map((axis) => axisRule(axis, panels, unit)));
  }

  /** Xorshift, strictly between 0 and 1. */
  private readonly random = (): number => {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return (this.seed >>> 0) / 2 ** 32;
  };

  private pointsFor(degree: number): number {
    return Math.ceil(this.pointsPerDegree * degree) + 2 + Math.min(16, Math.ceil((this.radial - 1) / 2));
  }

  private tiling(cell: number): Tiling | undefined {
    const { solution } = this;
    const { mesh } = solution;
    const pieces = solution.cellPieces(cell);
    const degree = pieces?.degree ?? solution.cellDegree(cell);
    const atCentre = this.radial !== 1 && mesh.vertices[mesh.cellVertices[2 * cell]] === 0;
    const isLongBox = degree > PANEL_DEGREE && (mesh.dimension === 1 || mesh.grid !== undefined);
    if (!pieces && !atCentre && !isLongBox) return undefined;
    const lines = pieces?.lines ?? cellBox(mesh, cell);
    const panels = Math.max(1, Math.ceil(degree / PANEL_DEGREE));
    // A Gauss rule resolves fewer waves per point the shorter it is.
    const points = this.pointsFor(degree / panels + (panels > 1 ? 14 : 0));
    if (!atCentre) return { lines, panels, points };
    const [, ...radii] = Array.from(lines[0]);
    const graded = Array.from({ length: CENTRE_LEVELS }, (_, level) => radii[0] / 4 ** (CENTRE_LEVELS - level));
    return { lines: [[0, ...graded, ...radii]], panels, points: Math.max(points, CENTRE_POINTS) };
  }
}

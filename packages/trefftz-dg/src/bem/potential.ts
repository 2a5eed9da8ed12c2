// u = ∫ G ∂ₙu − u ∂G/∂n inside a cell. In the gradient the second term is integrated by parts, which leaves
// ∇u = ∫ ∇G ∂ₙu − k²Gu n − (∇G turned clockwise) ∂ₛu, with no kernel worse than 1/r.
import { type Complex, complex, complexMultiply } from '@undula/base';
import { DenseMatrix, multiply } from '@undula/linalg';
import type { BemCell } from './cells.js';
import { distanceTo, evaluateKernel, kernel, partOf, pointsNeeded, type Segment } from './kernel.js';
import { shapeFunctions, unitGauss } from './panels.js';

/** Points this near an edge, relative to its length, are on it. */
const ON_EDGE = 1e-9;
const DIGITS = 11;
/** u, ∂ₙu and ∂ₛu, complex. */
const STRIDE = 6;

export class CellField {
  private readonly fluxes: Float64Array;
  private readonly shapes: Float64Array;
  private readonly slopes: Float64Array;
  /** By edge: the traces at the Gauss points of its whole flux panels, by their number per panel. */
  private readonly tables: Map<number, Float64Array>[];

  constructor(
    private readonly cell: BemCell,
    private readonly traces: Float64Array,
  ) {
    this.fluxes = multiply(cell.map.matrix, DenseMatrix.complex(traces.length / 2, 1, traces)).data;
    this.shapes = new Float64Array(cell.map.spaces[0].degree + 1);
    this.slopes = this.shapes.slice();
    this.tables = cell.edges.map(() => new Map());
  }

  /** u and the outward flux at a share of an edge's length. */
  onEdge(edge: number, t: number): { value: Complex; flux: Complex } {
    const out = new Float64Array(STRIDE);
    this.sampleEdge(edge, t, out, 0);
    return { value: complex(out[0], out[1]), flux: complexMultiply(this.cell.medium.a, complex(out[2], out[3])) };
  }

  /** Writes u, or its gradient, complex and interleaved. */
  evaluate(x: number, y: number, gradient: boolean, out: Float64Array): void {
    const { edges, map } = this.cell;
    out.fill(0);
    for (const [edge, segment] of edges.entries()) {
      const near = ON_EDGE * segment.length + 4e-16 * (Math.abs(x) + Math.abs(y));
      if (distanceTo(segment, x, y) > near) continue;
      const { tx, ty, length } = segment;
      const own = new Float64Array(STRIDE);
      this.sampleEdge(edge, Math.max(0, Math.min(1, ((x - segment.x) * tx + (y - segment.y) * ty) / length)), own, 0);
      return out.set(
        gradient
          ? [ty * own[2] + tx * own[4], ty * own[3] + tx * own[5], ty * own[4] - tx * own[2], ty * own[5] - tx * own[3]]
          : own.subarray(0, 2),
      );
    }
    edges.forEach((segment, edge) => {
      const { panels, refinement } = map.spaces[edge];
      const fine = panels * refinement;
      // About the point, so that a small cell far from the origin loses no digits.
      const moved = { ...segment, x: segment.x - x, y: segment.y - y };
      for (let panel = 0; panel < fine; panel++)
        this.addPiece(edge, moved, panel / fine, (panel + 1) / fine, panel, gradient, out);
    });
  }

  /** `panel` is -1 for a part of one. */
  private addPiece(
    edge: number,
    whole: Segment,
    from: number,
    to: number,
    panel: number,
    gradient: boolean,
    out: Float64Array,
  ): void {
    const piece = partOf(whole, from, to);
    const gap = distanceTo(piece, 0, 0) / piece.length;
    if (gap < 0.5) {
      this.addPiece(edge, whole, from, (from + to) / 2, -1, gradient, out);
      this.addPiece(edge, whole, (from + to) / 2, to, -1, gradient, out);
      return;
    }
    const { degree, panels, refinement } = this.cell.map.spaces[edge];
    const { k, absK } = this.cell.medium;
    const count = pointsNeeded(degree / 2, gap, absK * piece.length, Math.min(DIGITS, degree + 4));
    const { points, weights } = unitGauss(count);
    const samples =
      panel < 0 ? this.samplePanels(edge, count, from, to, 1) : this.wholePanels(edge, count, panels * refinement);
    const { tx, ty, length } = piece;
    const squaredRe = k.re * k.re - k.im * k.im;
    const squaredIm = 2 * k.re * k.im;
    for (let p = 0, at = STRIDE * count * Math.max(0, panel); p < count; p++, at += STRIDE) {
      const dx = piece.x + points[p] * length * tx;
      const dy = piece.y + points[p] * length * ty;
      evaluateKernel(k, Math.sqrt(dx * dx + dy * dy));
      const weight = weights[p] * length;
      if (!gradient) {
        addProduct(out, 0, weight, kernel[0], kernel[1], samples, at + 2);
        addProduct(out, 0, weight * (dy * tx - dx * ty), kernel[2], kernel[3], samples, at);
        continue;
      }
      const waveRe = squaredRe * kernel[0] - squaredIm * kernel[1];
      const waveIm = squaredRe * kernel[1] + squaredIm * kernel[0];
      for (let axis = 0; axis < 2; axis++) {
        addProduct(out, 2 * axis, -weight * (axis ? dy : dx), kernel[2], kernel[3], samples, at + 2);
        addProduct(out, 2 * axis, weight * (axis ? tx : -ty), waveRe, waveIm, samples, at);
        addProduct(out, 2 * axis, weight * (axis ? -dx : dy), kernel[2], kernel[3], samples, at + 4);
      }
    }
  }

  private wholePanels(edge: number, count: number, panels: number): Float64Array {
    const table = this.tables[edge].get(count) ?? this.samplePanels(edge, count, 0, 1, panels);
    this.tables[edge].set(count, table);
    return table;
  }

  private samplePanels(edge: number, count: number, from: number, to: number, panels: number): Float64Array {
    const { points } = unitGauss(count);
    const table = new Float64Array(STRIDE * count * panels);
    for (let i = 0; i < count * panels; i++)
      this.sampleEdge(
        edge,
        from + ((to - from) * (Math.floor(i / count) + points[i % count])) / panels,
        table,
        STRIDE * i,
      );
    return table;
  }

  private sampleEdge(edge: number, t: number, out: Float64Array, at: number): void {
    const { shapes, slopes, traces, fluxes, cell } = this;
    const { spaces, traceStart, fluxStart } = cell.map;
    const { degree, panels, refinement } = spaces[edge];
    const panel = Math.min(panels - 1, Math.floor(t * panels));
    shapeFunctions(degree, t * panels - panel, shapes, 0, slopes);
    for (let i = 0; i <= degree; i++) {
      const from = (2 * (traceStart[edge] + panel * degree + i)) % traces.length;
      for (let part = 0; part < 2; part++) {
        out[at + part] += shapes[i] * traces[from + part];
        out[at + 4 + part] += (slopes[i] * traces[from + part] * panels) / cell.edges[edge].length;
      }
    }
    const fine = panels * refinement;
    const finePanel = Math.min(fine - 1, Math.floor(t * fine));
    shapeFunctions(degree, t * fine - finePanel, shapes);
    for (let i = 0, from = 2 * (fluxStart[edge] + finePanel * degree); i <= degree; i++) {
      out[at + 2] += shapes[i] * fluxes[from++];
      out[at + 3] += shapes[i] * fluxes[from++];
    }
  }
}

function addProduct(
  out: Float64Array,
  to: number,
  weight: number,
  re: number,
  im: number,
  values: Float64Array,
  from: number,
): void {
  out[to] += weight * (re * values[from] - im * values[from + 1]);
  out[to + 1] += weight * (re * values[from + 1] + im * values[from]);
}

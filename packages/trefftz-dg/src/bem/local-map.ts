// Equations (30)-(39) of Barucq, Bendali, Fares, Mattesi and Tordeux: V ∂ₙu = (M/2 + K) u on one cell's boundary.
import { type Complex, toComplex } from '@undula/base';
import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { partOf, type Segment, segmentBetween } from './kernel.js';
import { type PairIntegrals, PairIntegrator } from './panel-pairs.js';
import { EdgeSpaces, remembered } from './panels.js';

/** A cell, with the boundary elements on its edges. */
export interface PanelledPolygon {
  /** Counter-clockwise. Edge j runs from vertex j to the next. */
  readonly vertices: readonly (readonly number[])[];
  /** The trace panels of each edge. */
  readonly panels: readonly number[];
  readonly degree: number;
  readonly fluxRefinement: number;
}

export interface LocalMap {
  readonly spaces: readonly EdgeSpaces[];
  /** Each edge's first trace unknown, and then their number. Its last is the next edge's first. */
  readonly traceStart: readonly number[];
  /** Likewise for the fluxes, of which each edge has its own at the vertices. */
  readonly fluxStart: readonly number[];
  /** The coefficients of ∂ₙu for each trace function. Real for a real wavenumber. */
  readonly matrix: DenseMatrix;
  /** By edge: ∫ v ∂ₙu for its trace functions v, a row for each, and all trace functions u. */
  readonly tested: readonly DenseMatrix[];
}

export function edgesOf(vertices: PanelledPolygon['vertices']): Segment[] {
  return vertices.map((vertex, j) => segmentBetween(vertex, vertices[(j + 1) % vertices.length]));
}

function starts(sizes: readonly number[]): number[] {
  let end = 0;
  return [0, ...sizes.map((size) => (end += size))];
}

/** Makes local maps, and shares among them what equal edges have in common. */
export class LocalMapMaker {
  private readonly spaces = new Map<number, EdgeSpaces>();
  private readonly alongEdge = new Map<string, PairIntegrals>();
  private readonly integrator: PairIntegrator;

  constructor(
    private readonly k: Complex,
    private readonly degree: number,
    private readonly refinement: number,
  ) {
    this.integrator = new PairIntegrator(k, degree);
  }

  make(vertices: PanelledPolygon['vertices'], panels: readonly number[]): LocalMap {
    const { degree, refinement } = this;
    const edges = edgesOf(vertices.map(([x, y]) => [x - vertices[0][0], y - vertices[0][1]]));
    const spaces = panels.map((count) =>
      remembered(this.spaces, count, () => new EdgeSpaces(degree, count, refinement)),
    );
    const traceStart = starts(panels.map((count) => degree * count));
    const fluxStart = starts(panels.map((count) => degree * count * refinement + 1));
    const [traceCount, fluxCount] = [traceStart[edges.length], fluxStart[edges.length]];
    const [single, double] = this.layerMatrices(edges, panels, fluxStart);

    const embedding = DenseMatrix.real(fluxCount, traceCount);
    const halfMass = DenseMatrix.complex(fluxCount, traceCount);
    spaces.forEach(({ embedding: own, mixedMass }, edge) => {
      for (let j = 0; j < own.columns; j++) {
        const top = ((traceStart[edge] + j) % traceCount) * fluxCount + fluxStart[edge];
        for (let i = 0; i < own.rows; i++) {
          embedding.data[top + i] = own.data[j * own.rows + i];
          halfMass.data[2 * (top + i)] = (edges[edge].length / 2) * mixedMass.data[i * own.columns + j];
        }
      }
    });
    const full = lu(single).solve(multiply(double, embedding, { beta: 1, into: halfMass }));
    // The exact map is real for a real wavenumber, so the imaginary part is only error.
    const matrix =
      this.k.im === 0
        ? DenseMatrix.real(
            fluxCount,
            traceCount,
            full.data.filter((_, i) => i % 2 === 0),
          )
        : full;
    const tested = spaces.map(({ mixedMass }, edge) =>
      multiply(mixedMass, matrix.block(fluxStart[edge], 0, mixedMass.columns, traceCount), {
        alpha: edges[edge].length,
      }),
    );
    return { spaces, traceStart, fluxStart, matrix, tested };
  }

  private layerMatrices(
    edges: readonly Segment[],
    panels: readonly number[],
    fluxStart: readonly number[],
  ): [DenseMatrix, DenseMatrix] {
    const { degree, integrator } = this;
    const count = fluxStart[edges.length];
    const [single, double] = [DenseMatrix.complex(count, count), DenseMatrix.complex(count, count)];
    const pieces = edges.flatMap((segment, edge) => {
      const fine = panels[edge] * this.refinement;
      return Array.from({ length: fine }, (_, i) => ({
        edge,
        first: fluxStart[edge] + i * degree,
        segment: partOf(segment, i / fine, (i + 1) / fine),
      }));
    });
    pieces.forEach((a, p) => {
      for (let q = p; q < pieces.length; q++) {
        const b = pieces[q];
        const integrals =
          a.edge === b.edge ? this.onOneEdge(a.segment.length, q - p) : integrator.apart(a.segment, b.segment);
        for (let i = 0, at = 0; i <= degree; i++) {
          for (let j = 0; j <= degree; j++, at += 6) {
            const here = 2 * ((b.first + j) * count + a.first + i);
            const mirrored = 2 * ((a.first + i) * count + b.first + j);
            for (let part = 0; part < 2; part++) {
              single.data[here + part] += integrals[at + part];
              if (q === p) continue;
              single.data[mirrored + part] += integrals[at + part];
              double.data[here + part] += integrals[at + 2 + part];
              double.data[mirrored + part] += integrals[at + 4 + part];
            }
          }
        }
      }
    });
    return [single, double];
  }

  /** Panels of one edge differ only by their distance. */
  private onOneEdge(length: number, distance: number): PairIntegrals {
    return remembered(this.alongEdge, `${length.toPrecision(12)} ${distance}`, () => {
      const at = (x: number): Segment => ({ x, y: 0, tx: 1, ty: 0, length });
      return distance === 0
        ? this.integrator.same(length)
        : this.integrator.apart(at(-length), at((distance - 1) * length));
    });
  }
}

/**
 * The matrix of ∫ v ∂ₙu over a polygon's boundary, where u solves Δu + k²u = 0 inside. Its rows and columns are the nodal
 * traces, from the first vertex on, at the Lobatto points of each panel.
 */
export function dirichletToNeumann(
  { vertices, panels, degree, fluxRefinement }: PanelledPolygon,
  wavenumber: number | Complex,
): DenseMatrix {
  const { tested, traceStart, matrix } = new LocalMapMaker(toComplex(wavenumber), degree, fluxRefinement).make(
    vertices,
    panels,
  );
  const size = matrix.columns;
  const result = DenseMatrix.complex(size, size);
  tested.forEach((block, edge) => {
    const { data, rows } = block.toComplex();
    data.forEach((value, at) => {
      const [row, column] = [(at >> 1) % rows, Math.floor((at >> 1) / rows)];
      result.data[2 * (column * size + ((traceStart[edge] + row) % size)) + (at & 1)] += value;
    });
  });
  return result;
}

import { InputError, suggestName } from '@undula/base';
import { formatPosition } from '@undula/core/method';
import type { SparseMatrix } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import { evaluateSpline, type SplitTriangles } from './element.js';
import { bendingForm, discreteGram, lowerOrderForm, unitStiffness } from './forms.js';
import { type PowellSabinSplit, splitTriangles } from './split.js';
import { type Numbering, numberVertices, scatterFree, VertexMatrix } from './vertex-matrix.js';

/** The options of `powellSabinSpace`. */
export interface PowellSabinSpaceOptions {
  /** With `clamped`, the vertices of the boundary have no unknowns. `free` by default. */
  readonly boundary?: 'free' | 'clamped';
  /** By default `medians` on a lattice, and `incenters` elsewhere. */
  readonly split?: PowellSabinSplit;
}

export function requireChoice<T extends string>(key: string, value: T | undefined, choices: readonly T[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new InputError('unknown-choice', `There is no ${key} "${value}".`, {
    path: [key],
    fix: suggestName(String(value), choices),
  });
}

export function requireLength(values: Float64Array, size: number): void {
  if (values.length === size) return;
  throw new InputError('size-mismatch', `There are ${values.length} coefficients.`, { fix: `Give ${size}.` });
}

export function numberFor(mesh: Mesh, boundary: PowellSabinSpaceOptions['boundary']): Numbering {
  requireChoice('boundary', boundary, ['free', 'clamped']);
  const isClamped = new Uint8Array(mesh.vertexCount);
  for (let at = 0; at < 2 * mesh.facetCount && boundary === 'clamped'; at++)
    if (mesh.facetCells[at | 1] < 0) isClamped[mesh.facetVertices[at]] = 1;
  return numberVertices(isClamped);
}

/** C1 piecewise quadratics. Each free vertex has the coefficients u, h ∂u/∂x and h ∂u/∂y, where h is `spacing`. */
export class PowellSabinSpace {
  readonly size: number;
  readonly spacing: number;
  /** The vertices of `mesh` that have coefficients, in their order. */
  readonly vertices: Int32Array;
  readonly #split: SplitTriangles;
  readonly #numbering: Numbering;
  #mesh: Mesh | (() => Mesh);

  /** @internal */
  constructor(mesh: Mesh | (() => Mesh), split: SplitTriangles, numbering: Numbering) {
    this.#mesh = mesh;
    this.#split = split;
    this.#numbering = numbering;
    this.vertices = numbering.vertices;
    this.size = 3 * numbering.vertices.length;
    this.spacing = split.spacing;
  }

  get mesh(): Mesh {
    if (typeof this.#mesh === 'function') this.#mesh = this.#mesh();
    return this.#mesh;
  }

  /** The spline that has the value and the two derivatives that `data` gives at each free vertex. */
  interpolate(data: (x: number, y: number) => readonly [number, number, number]): Float64Array {
    const coefficients = new Float64Array(this.size);
    for (const [i, vertex] of this.vertices.entries()) {
      const [x, y] = this.#split.vertices.subarray(2 * vertex, 2 * vertex + 2);
      const [u, ux, uy] = data(x, y);
      if (!Number.isFinite(u + ux + uy)) {
        throw new InputError('not-finite', `The data at ${formatPosition([x, y])} are ${u}, ${ux} and ${uy}.`, {
          fix: 'Return the value and both derivatives.',
        });
      }
      coefficients.set([u, this.spacing * ux, this.spacing * uy], 3 * i);
    }
    return coefficients;
  }

  /** u, ux, uy, uxx, uxy and uyy at each of the interleaved points; NaN outside. */
  evaluate(coefficients: Float64Array, points: ArrayLike<number>): Float64Array {
    requireLength(coefficients, this.size);
    const coordinates = Float64Array.from(points);
    const all = scatterFree(this.#numbering, coefficients, new Float64Array(3 * this.#numbering.ofVertex.length));
    return evaluateSpline(this.#split, all, coordinates, this.mesh.locateAll(coordinates));
  }

  /** ∫ u v, ∫ ∇u · ∇v or ∫ ∇²u : ∇²v. */
  matrix(form: 'mass' | 'h1' | 'h2'): SparseMatrix {
    requireChoice('form', form, ['mass', 'h1', 'h2']);
    const split = this.#split;
    const local =
      form === 'h2' ? bendingForm(split, unitStiffness(split)) : lowerOrderForm(split, form === 'h1' ? 1 : 0);
    return new VertexMatrix(split, this.#numbering, local).toSparse();
  }

  /** The discrete inner product in which the wavelets are orthogonal to coarser levels. */
  innerProduct(u: Float64Array, v: Float64Array): number {
    for (const coefficients of [u, v]) requireLength(coefficients, this.size);
    const gram = discreteGram(this.#split);
    let sum = 0;
    for (const [i, vertex] of this.vertices.entries())
      for (let k = 0; k < 9; k++) sum += u[3 * i + ((k / 3) | 0)] * gram[9 * vertex + k] * v[3 * i + (k % 3)];
    return sum;
  }
}

/** The C¹ quadratic splines on the Powell–Sabin split of a triangulation. */
export function powellSabinSpace(mesh: Mesh, { boundary, split }: PowellSabinSpaceOptions = {}): PowellSabinSpace {
  requireChoice('split', split, ['medians', 'incenters']);
  return new PowellSabinSpace(mesh, splitTriangles(mesh, split), numberFor(mesh, boundary));
}

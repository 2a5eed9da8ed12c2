import { type Complex, complex, requireMemory } from '@undula/base';
import {
  finite,
  type IterativeOptions,
  type IterativeSolution,
  iterate,
  PreconditionedSystem,
  type Run,
  type Start,
} from './krylov.js';
import { type LinearOperator, requireCount } from './operator.js';
import { addMultiple, inner, norm, scale } from './vectors.js';

export interface GmresOptions extends IterativeOptions {
  /** The most basis vectors, 50 by default; they are allocated as needed. `Infinity` never restarts. */
  readonly restart?: number;
}

/** The least-squares problem of a Hessenberg matrix, kept triangular by Givens rotations. All arrays are complex. */
class LeastSquares {
  private readonly columns: Float64Array[] = [];
  private readonly rotations: { readonly c: Complex; readonly s: number }[] = [];
  private readonly target: number[];

  constructor(first: number) {
    this.target = [first, 0];
  }

  get residual(): number {
    return Math.hypot(this.target[2 * this.columns.length], this.target[2 * this.columns.length + 1]);
  }

  /** Takes a column and the real entry below it. Refuses one that depends on the others. */
  append(column: Float64Array, below: number): boolean {
    const k = this.columns.length;
    for (let i = 0; i < k; i++) this.rotate(column, i);
    const diagonal = Math.hypot(column[2 * k], column[2 * k + 1], below);
    if (diagonal <= Number.EPSILON * norm(column)) return false;
    this.rotations.push({ c: complex(column[2 * k] / diagonal, column[2 * k + 1] / diagonal), s: below / diagonal });
    column[2 * k] = diagonal;
    this.columns.push(column);
    this.target.push(0, 0);
    this.rotate(this.target, k);
    return true;
  }

  solve(): Float64Array {
    const y = Float64Array.from(this.target.slice(0, -2));
    for (let k = this.columns.length - 1; k >= 0; k--) {
      const column = this.columns[k];
      y[2 * k] /= column[2 * k];
      y[2 * k + 1] /= column[2 * k];
      addMultiple(y.subarray(0, 2 * k), column, -y[2 * k], -y[2 * k + 1]);
    }
    return y;
  }

  /** (u, v) becomes (conj(c) u + s v, c v - s u). */
  private rotate(x: Float64Array | number[], i: number): void {
    const { c, s } = this.rotations[i];
    const [ur, ui, vr, vi] = [x[2 * i], x[2 * i + 1], x[2 * i + 2], x[2 * i + 3]];
    x[2 * i] = c.re * ur + c.im * ui + s * vr;
    x[2 * i + 1] = c.re * ui - c.im * ur + s * vi;
    x[2 * i + 2] = c.re * vr - c.im * vi - s * ur;
    x[2 * i + 3] = c.re * vi + c.im * vr - s * ui;
  }
}

/** Solves A x = b by least residuals, with modified Gram-Schmidt and restarts (Saad and Schultz 1986). */
export async function gmres(
  a: LinearOperator,
  b: Float64Array,
  options: GmresOptions = {},
): Promise<IterativeSolution> {
  const { restart = 50 } = options;
  if (restart !== Infinity) requireCount('restart', restart);
  const basis: Float64Array[] = [];

  function basisVector(k: number): Float64Array {
    if (k === basis.length) {
      requireMemory(`A basis of ${k + 1} vectors`, (k + 1) * b.byteLength, 'Lower restart, or use bicgstab.');
      basis.push(new Float64Array(b.length));
    }
    return basis[k];
  }

  function* run(start: Start): Run {
    const system = new PreconditionedSystem(a, options.preconditioner, start);
    let length = norm(system.residual);
    const problem = new LeastSquares(length);
    basisVector(0).set(system.residual);
    let breakdown: string | undefined;
    for (let k = 0; k < Math.min(restart, a.size); k++) {
      scale(basis[k], 1 / length);
      const w = basisVector(k + 1);
      system.apply(basis[k], w);
      const column = new Float64Array(2 * k + 2);
      for (let i = 0; i <= k; i++) {
        const { re, im } = inner(basis[i], w, a.complex);
        addMultiple(w, basis[i], -re, -im);
        column[2 * i] = re;
        column[2 * i + 1] = im;
      }
      length = finite(norm(w));
      if (!problem.append(column, length)) breakdown = 'the matrix is singular';
      if (breakdown || (yield problem.residual) || length === 0) break;
    }
    const y = problem.solve();
    const sum = system.residual.fill(0);
    for (let k = 0; 2 * k < y.length; k++) addMultiple(sum, basis[k], y[2 * k], y[2 * k + 1]);
    addMultiple(start.x, system.change(sum), start.unit);
    return breakdown;
  }

  const advice = 'Check that the matrix is not singular; then raise restart, or use a better preconditioner.';
  return iterate({ name: 'GMRES', advice, recovers: true, run }, a, b, options);
}

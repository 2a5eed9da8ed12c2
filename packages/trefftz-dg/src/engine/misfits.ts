import type { Complex } from '@undula/base';
import type { Datum } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { joinPoints } from './geometry.js';
import { type Face, traceLength } from './operator.js';

/** The halves of a misfit. */
export const VALUE = 0;
export const FLUX = 1;

interface Placement {
  /** The component of the normal to multiply by. */
  readonly axis?: number;
  readonly component?: number;
  /** In place of the face's rule, for other normals. */
  readonly points?: Points;
}

/** Collects the terms of each face's misfit. A datum is evaluated once, on all the faces that use it. */
export class Misfits {
  private readonly byFace = new Map<number, Float64Array>();
  private readonly waiting = new Map<Datum, (Placement & { face: number; half: number; factor: Complex })[]>();

  constructor(readonly faces: readonly Face[]) {}

  /** Adds `factor` times the datum to u or to q. */
  addDatum(face: number, datum: Datum, half: number, factor: Complex, placement: Placement = {}): void {
    if (datum.isZero) return;
    if (!this.waiting.has(datum)) this.waiting.set(datum, []);
    this.waiting.get(datum)?.push({ face, half, factor, ...placement });
  }

  of(face: number): Float64Array {
    const misfit = this.byFace.get(face) ?? new Float64Array(4 * traceLength(this.faces[face]));
    this.byFace.set(face, misfit);
    return misfit;
  }

  finish(): Map<number, Float64Array> {
    for (const [datum, uses] of this.waiting) {
      const { re, im } = datum.evaluate(joinPoints(uses.map(({ face, points }) => points ?? this.faces[face].rule)));
      let from = 0;
      for (const { face, half, factor, axis, component = 0 } of uses) {
        const { count, dimension, normals } = this.faces[face].rule;
        const components = this.faces[face].impedance.length;
        const misfit = this.of(face);
        for (let i = 0; i < count; i++, from++) {
          const to = 2 * ((half * count + i) * components + component);
          const weight = axis === undefined ? 1 : normals[i * dimension + axis];
          const imaginary = im ? im[from] : 0;
          misfit[to] += weight * (factor.re * re[from] - factor.im * imaginary);
          misfit[to + 1] += weight * (factor.re * imaginary + factor.im * re[from]);
        }
      }
    }
    return this.byFace;
  }
}

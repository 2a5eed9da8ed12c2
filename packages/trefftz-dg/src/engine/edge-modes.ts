// Waves leave band-limited traces on an edge. Prolate spheroidal functions hold those in the fewest terms, and become
// the Legendre polynomials as the edge shrinks.
import { gaussLegendre, legendreSequence } from '@undula/functions';
import { DenseMatrix, hermitianEigen, multiply } from '@undula/linalg';
import { type PlainMatrix, toPlain } from './jobs.js';

/** How much of the outgoing waves crosses an edge between two cells. */
export interface EdgeModes {
  /** For each component. */
  readonly count: number;
  /** The largest wavenumber times half the edge's length. */
  readonly bandwidth: number;
  /** Whether a cell at this edge is wide enough to resonate when its edges are held fixed. */
  readonly mayResonate: boolean;
}

/** The eigenvectors of −((1 − t²)ψ′)′ + c²t²ψ at the Gauss points, times the roots of the weights. */
function prolateSamples(pointCount: number, bandwidth: number): DenseMatrix {
  const { points, weights } = gaussLegendre(pointCount);
  const slopes = DenseMatrix.real(pointCount, pointCount);
  points.forEach((t, i) => {
    const column = slopes.data.subarray(i * pointCount, (i + 1) * pointCount);
    legendreSequence(t, column);
    for (let n = 0; n < pointCount; n++) column[n] *= Math.sqrt(weights[i] * (n + 0.5) * n * (n + 1));
  });
  const operator = multiply(slopes, slopes, { left: 'transpose' });
  points.forEach((t, i) => {
    operator.data[i * (pointCount + 1)] += (bandwidth * t) ** 2;
  });
  return hermitianEigen(operator).vectors;
}

/** Makes, and remembers, orthonormal columns: one for each mode of each component, laid out as a face's values of u. */
export function edgeModeSampler(): (modes: EdgeModes, pointCount: number, components: number) => PlainMatrix {
  const families = new Map<string, DenseMatrix>();
  const known = new Map<string, PlainMatrix>();
  return ({ count, bandwidth }, pointCount, components) => {
    const c = Math.round(bandwidth + 0.318);
    const family = `${pointCount} ${count < pointCount && c}`;
    const key = `${family} ${count} ${components}`;
    const remembered = known.get(key);
    if (remembered) return remembered;
    const all =
      families.get(family) ?? (count < pointCount ? prolateSamples(pointCount, c) : DenseMatrix.identity(pointCount));
    families.set(family, all);
    const kept = Math.min(count, pointCount);
    const modes = DenseMatrix.real(pointCount * components, kept * components);
    for (let column = 0; column < modes.columns; column++) {
      const [mode, component] = [Math.floor(column / components), column % components];
      for (let i = 0; i < pointCount; i++)
        modes.set(i * components + component, column, all.data[mode * pointCount + i]);
    }
    const plain = toPlain(modes);
    known.set(key, plain);
    return plain;
  };
}

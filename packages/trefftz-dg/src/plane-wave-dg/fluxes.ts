import { DenseMatrix, hermitianEigen, multiply, pivotedQR, solveTriangular } from '@undula/linalg';
import { cellQuadrature, facetQuadrature } from '@undula/mesh';
import { facetsOfCell, joinPoints } from '../engine/geometry.js';
import type { AcousticFunctions } from './acoustic-functions.js';
import { type Layout, mediumOf } from './layout.js';
import type { FluxParameters, PlaneWaveDGOptions } from './options.js';
import { sampleFunctions } from './samples.js';

export type FaceFlux = Required<Omit<FluxParameters, 'gamma'>> &
  Pick<FluxParameters, 'gamma'> & {
    /** The weight of q against u. */
    readonly eta: number;
  };

const UWVF = { alpha: 0.5, beta: 0.5, delta: 0.5, lambda: 0.5 };

/** How fast a cell's functions vary: with the wave in a large cell, and as polynomials in a small one. */
export function localWavenumber(layout: Layout, degrees: Int32Array, cell: number): number {
  return Math.max(mediumOf(layout, cell).absK, (0.5 * degrees[cell]) / layout.radii[cell]);
}

/** C² of (4.46): the diameter times the largest ratio of the squared norms on the boundary and in the cell. */
function traceConstant(layout: Layout, functions: AcousticFunctions, cell: number, degree: number): number {
  const { mesh } = layout;
  const count = degree + Math.ceil(mediumOf(layout, cell).absK * layout.radii[cell]) + 5;
  const inside = cellQuadrature(mesh, cell, count);
  const { rank, permutation, r } = pivotedQR(sampleFunctions(functions, inside, inside.weights.map(Math.sqrt)), {
    tolerance: 1e-13,
  });
  const rules = Array.from(facetsOfCell(mesh, cell), (facet) => facetQuadrature(mesh, facet, count));
  const roots = Float64Array.from(
    rules.flatMap(({ weights }) => [...weights]),
    Math.sqrt,
  );
  const around = sampleFunctions(functions, joinPoints(rules), roots);
  const kept = DenseMatrix.complex(around.rows, rank);
  for (let j = 0; j < rank; j++)
    kept.data.set(around.block(0, permutation[j], around.rows, 1).toComplex().data, 2 * j * around.rows);
  const traces = solveTriangular(r.block(0, 0, rank, rank), kept, { triangle: 'upper', side: 'right' });
  return mesh.cellDiameters[cell] * Math.max(...hermitianEigen(multiply(traces, traces, { left: 'adjoint' })).values);
}

/** The flux parameters of the face between some cells: one at a boundary, two inside. Only `pwdg1` and `pwdg2` need `functions`. */
export function fluxChooser(
  layout: Layout,
  degrees: Int32Array,
  { flux = 'balanced' }: PlaneWaveDGOptions,
  functions: readonly AcousticFunctions[] = [],
): (cells: readonly number[]) => FaceFlux {
  const constants: number[] = [];
  const constantOf = (cell: number): number =>
    (constants[cell] ??= traceConstant(layout, functions[cell], cell, degrees[cell]));
  const mean = (cells: readonly number[], value: (cell: number) => number): number =>
    cells.reduce((total, cell) => total + value(cell), 0) / cells.length;

  return (cells) => {
    if (flux === 'balanced') {
      return {
        ...UWVF,
        eta: mean(cells, (cell) => mediumOf(layout, cell).absA * localWavenumber(layout, degrees, cell)),
      };
    }
    const eta = mean(cells, (cell) => mediumOf(layout, cell).absA * mediumOf(layout, cell).absK);
    if (flux === 'uwvf') return { ...UWVF, eta };
    const kh =
      mean(cells, (cell) => mediumOf(layout, cell).absK) *
      Math.min(...cells.map((cell) => layout.mesh.cellDiameters[cell]));
    const family = (a: number, b: number, d: number, lambda: number = a): FaceFlux => ({
      alpha: a / kh,
      beta: b * kh,
      delta: Math.min(0.5, d * kh),
      lambda: lambda / kh,
      eta,
    });
    if (typeof flux === 'object') {
      return 'family' in flux
        ? family(flux.family.a, flux.family.b ?? 0, flux.family.d ?? 0)
        : { ...UWVF, ...flux, eta };
    }
    if (flux === 'pwdg0') return family(2, 0, 0);
    const constant = Math.max(...cells.map(constantOf));
    const weight = flux === 'pwdg2' ? 0.1 : 0;
    return family(constant / 2, weight, weight, constant);
  };
}

// The paper's baseline: symmetric interior-penalty DG with polynomials.
import { type Complex, complex, complexMultiply, complexScale, Phase, underPath } from '@undula/base';
import { type HelmholtzProblem, type Method, Solution } from '@undula/core';
import { type Evaluation, type Values, fixesMesh, schema, type SolutionDetails } from '@undula/core/method';
import type { Points } from '@undula/functions';
import { BlockPattern, DenseMatrix, factorSparse, multiply, SparseMatrix } from '@undula/linalg';
import { cellQuadrature, facetMeasure, facetQuadrature, type Mesh, refineMesh } from '@undula/mesh';
import { blockSystemCost } from '../engine/cost.js';
import { BoxPolynomials } from '../engine/polynomials.js';
import { type Layout, layOut, mediumOf } from '../plane-wave-dg/layout.js';
import { firstLayout } from '../plane-wave-dg/resolution/first-mesh.js';
import { scaleRows } from './scale-rows.js';
import { supports } from './supports.js';
import { robinCoefficients, wallValues } from './walls.js';

/** The options of `interiorPenaltyDG`. */
export interface InteriorPenaltyDGOptions {
  /** 3 by default. */
  readonly degree?: number;
  /** The penalty is this times (m + 1)(m + 2)/2 · edge length/area. 3 by default. */
  readonly penalty?: number;
}

const NAME = 'interior-penalty-dg';

/** A row for each point: the polynomials, or their derivatives along an axis or the points' normals. */
function sample(basis: BoxPolynomials, { count, coordinates, normals }: Points, along?: 0 | 1 | 'normal'): DenseMatrix {
  const matrix = DenseMatrix.real(count, basis.size);
  for (let i = 0; i < count; i++) {
    basis.moveTo(coordinates, 2 * i);
    const [x, y] = along === 'normal' && normals ? normals.subarray(2 * i) : [Number(along === 0), Number(along === 1)];
    for (let j = 0; j < basis.size; j++)
      matrix.data[j * count + i] =
        along === undefined
          ? basis.derivative(j, 0, 0, 0)
          : x * basis.derivative(j, 1, 0, 0) + y * basis.derivative(j, 0, 1, 0);
  }
  return matrix;
}

class PolynomialSolution extends Solution<Complex> {
  constructor(
    problem: HelmholtzProblem,
    details: SolutionDetails,
    readonly mesh: Mesh,
    private readonly bases: readonly BoxPolynomials[],
    private readonly coefficients: Float64Array,
  ) {
    super(problem, details);
  }

  cellDegree(cell: number): number {
    return this.bases[cell].degree + 1;
  }

  protected evaluate({ points, cells, gradient }: Evaluation): Values {
    const components = gradient ? 2 : 1;
    const [re, im] = [new Float64Array(cells.length * components), new Float64Array(cells.length * components)];
    for (let at = 0; at < re.length; at++) {
      const i = Math.floor(at / components);
      const basis = this.bases[cells[i]];
      basis.moveTo(points.coordinates, 2 * i);
      for (let j = 0, from = 2 * basis.size * cells[i]; j < basis.size; j++) {
        const value = gradient ? basis.derivative(j, 1 - (at % 2), at % 2, 0) : basis.derivative(j, 0, 0, 0);
        re[at] += value * this.coefficients[from++];
        im[at] += value * this.coefficients[from++];
      }
    }
    return { re, im };
  }
}

/** Fills `matrix` if it is given, and returns the right-hand side. */
function assemble(
  problem: HelmholtzProblem,
  layout: Layout,
  bases: readonly BoxPolynomials[],
  penalty: number,
  matrix?: SparseMatrix,
): DenseMatrix {
  const { mesh, conditions } = layout;
  const [{ degree, size }] = bases;
  const b = DenseMatrix.complex(size * mesh.cellCount, 1);
  const integral = (tests: DenseMatrix, weights: Float64Array, trials: DenseMatrix, factor: Complex): DenseMatrix =>
    multiply(
      tests,
      scaleRows(
        trials,
        Array.from(weights, (weight) => complexScale(factor, weight)),
      ),
      { left: 'transpose' },
    );
  for (let cell = 0; matrix && cell < mesh.cellCount; cell++) {
    const [rule, { a, k }] = [cellQuadrature(mesh, cell, degree + 2), mediumOf(layout, cell)];
    for (const along of [undefined, 0, 1] as const) {
      const values = sample(bases[cell], rule, along);
      matrix.addBlock(
        cell,
        cell,
        integral(
          values,
          rule.weights,
          values,
          along === undefined ? complexMultiply(complexScale(a, -1), complexMultiply(k, k)) : a,
        ),
      );
    }
  }
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const [wall, rule] = [conditions[facet], facetQuadrature(mesh, facet, degree + 4)];
    const cells = [...mesh.facetCells.subarray(2 * facet, 2 * facet + 2)].filter((cell) => cell >= 0);
    const stiffest = Math.max(...cells.map((cell) => mediumOf(layout, cell).absA / mesh.cellMeasures[cell]));
    const sigma = penalty * size * facetMeasure(mesh, facet) * stiffest;
    const sides = cells.map((cell, i) => {
      const outward = i === 0 ? rule : { ...rule, normals: rule.normals.map((value) => -value) };
      return {
        cell,
        outward,
        u: sample(bases[cell], rule),
        slope: sample(bases[cell], outward, 'normal'),
        a: mediumOf(layout, cell).a,
      };
    });
    for (const own of sides) {
      const { cell, outward, u, slope, a } = own;
      const isNatural = wall && wall.kind !== 'dirichlet';
      if (isNatural)
        matrix?.addBlock(
          cell,
          cell,
          integral(u, rule.weights, scaleRows(u, robinCoefficients(layout, cell, wall, outward)), complex(1)),
        );
      for (const other of isNatural || !matrix ? [] : wall ? [own] : sides) {
        const sign = other === own ? 1 : -1;
        const mean = wall ? -1 : -sign / 2;
        matrix?.addBlock(cell, other.cell, integral(u, rule.weights, other.u, complex(sign * sigma)));
        matrix?.addBlock(cell, other.cell, integral(u, rule.weights, other.slope, complexScale(other.a, mean)));
        matrix?.addBlock(cell, other.cell, integral(slope, rule.weights, other.u, complexScale(a, mean)));
      }
      const g = wall && wallValues(problem, layout, cell, wall, outward);
      const terms = !g
        ? []
        : isNatural
          ? [integral(u, rule.weights, g, complex(1))]
          : [integral(u, rule.weights, g, complex(sigma)), integral(slope, rule.weights, g, complexScale(a, -1))];
      for (const { data } of terms) for (let i = 0; i < data.length; i++) b.data[2 * size * cell + i] += data[i];
    }
  }
  return b;
}

/** Polynomial DG for the problems that `bemTrefftzDG` solves, to compare it with. */
export function interiorPenaltyDG(given: InteriorPenaltyDGOptions = {}): Method<Solution<Complex>> {
  const optionsSchema = schema.object({
    optional: { degree: schema.integer({ atLeast: 1, atMost: 10 }), penalty: schema.number({ above: 0 }) },
  });
  const { degree = 3, penalty = 3 } = underPath(['method'], () => optionsSchema.parse(given));
  const sizes = ({ mesh }: Layout): Int32Array =>
    new Int32Array(mesh.cellCount).fill(((degree + 1) * (degree + 2)) / 2);
  const method: Method<Solution<Complex>, HelmholtzProblem, Layout> = {
    name: NAME,
    optionsSchema,
    hasResolution: false,
    supports,
    firstResolution: (problem, { mesh, memoryLimit }) =>
      firstLayout(problem, { shape: 'simplex', ...mesh }, degree / 3, memoryLimit),
    finerResolution: (problem, layout, { mesh, onlyToEstimate }) =>
      !fixesMesh(mesh) || onlyToEstimate ? layOut(problem, refineMesh(layout.mesh).mesh) : null,
    cost: (_problem, layout) => blockSystemCost(2, sizes(layout)),
    async prepare(problem, layout, context) {
      const { mesh } = layout;
      const phase = Phase.start('assembly', context);
      const bases = Array.from(
        layout.mediumIndex,
        (_, cell) => new BoxPolynomials(cellQuadrature(mesh, cell, 6), degree),
      );
      const pairs = mesh.facetCells.filter((_, i) => mesh.facetCells[i | 1] >= 0);
      const pattern = BlockPattern.fromEdges(sizes(layout), pairs, { dimension: 2, coordinates: mesh.cellCenters });
      const matrix = new SparseMatrix(pattern, { complex: true, symmetry: 'nearly-symmetric' });
      assemble(problem, layout, bases, penalty, matrix);
      phase.finish();
      const factors = await factorSparse(matrix, context);
      return {
        async solve(data, work) {
          const { solution, residual } = await factors.solve(assemble(data, layout, bases, penalty), work);
          return new PolynomialSolution(
            data,
            { method: NAME, unknowns: pattern.size, residual },
            mesh,
            bases,
            solution.data,
          );
        },
        dispose: () => factors.dispose(),
      };
    },
  };
  return method;
}

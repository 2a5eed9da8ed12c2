import type { ElasticProblem } from '@undula/core';
import { meshZones } from '@undula/core/method';
import { DenseMatrix, multiply } from '@undula/linalg';
import { columnsOf, scale } from '../../engine/blocks.js';
import { localWavenumber } from '../fluxes.js';
import type { PlaneWaveDGOptions } from '../options.js';
import { type CellSource, type SourceModel, sharedByShape } from '../sources/volume-source.js';
import { type Fits, fittedPart, fittedPolynomials, prepareFits } from './fitted-part.js';
import type { ElasticOperator } from './operator.js';
import { type PolynomialPart, samplePolynomials } from './polynomial-part.js';
import { BallProblem } from './spectral-part.js';

/** A particular solution, and its polynomials at the source's points. */
type PartMaker = (source: CellSource) => [PolynomialPart, DenseMatrix];

function fitMaker({ cells, layout }: ElasticOperator, shapes: Int32Array): PartMaker {
  const shared = sharedByShape<[Fits, DenseMatrix]>(shapes);
  return (source) => {
    const { cell, rule, roots } = source;
    const { solid } = cells[cell];
    const [fits, samples] = shared(cell, () => [
      prepareFits(source, solid, layout.radii[cell]),
      samplePolynomials(fittedPolynomials(source), rule, roots),
    ]);
    return [fittedPart(source, solid, fits, samples), samples];
  };
}

function spectralMaker(
  problem: ElasticProblem,
  { cells, layout, mesh }: ElasticOperator,
  shapes: Int32Array,
): PartMaker {
  const zones = meshZones(mesh);
  const shared = sharedByShape<BallProblem>(shapes);
  return ({ cell, degree, rule, roots }) => {
    const { solid, center } = cells[cell];
    const ball = shared(cell, () => new BallProblem(mesh.dimension, layout.radii[cell], solid, degree));
    const part = ball.solve(
      center,
      problem.source.map((data) => data.in(zones.list[zones.ofCell[cell]])),
    );
    return [part, samplePolynomials(part.polynomials, rule, roots)];
  };
}

/** By Betti's identity, a part leaves ∫ (f + ∇·σ + ρω²u₁)·v − λ(θ − ∇·u₁) ∇·v to each test function v. */
export function elasticSource(
  problem: ElasticProblem,
  operator: ElasticOperator,
  { sourceDegree, particularSolution }: PlaneWaveDGOptions,
  shapes: Int32Array,
): SourceModel<PolynomialPart> {
  const { cells, layout, degrees } = operator;
  const makePart =
    particularSolution === 'spectral' ? spectralMaker(problem, operator, shapes) : fitMaker(operator, shapes);
  const testsOf = sharedByShape<DenseMatrix>(shapes);
  return {
    sourceDegree,
    treat(source) {
      const { cell, rule, roots, values } = source;
      const { count, dimension } = rule;
      const { solid } = cells[cell];
      const left = DenseMatrix.complex(count, dimension + 1);
      left.data.set(values.data);
      const [part, samples] = sourceDegree === false ? [] : makePart(source);
      if (part && samples) multiply(samples, part.defects(solid), { beta: 1, into: left });
      const swelling = columnsOf(left, dimension, dimension + 1);
      const stiffness = solid.absA * localWavenumber(layout, degrees, cell);
      const remainder = Math.hypot(columnsOf(left, 0, dimension).norm(), stiffness * swelling.norm());
      scale(swelling, { re: -solid.lambda.re, im: -solid.lambda.im });
      const tests = testsOf(cell, () => cells[cell].sampleSlots(rule, roots).transpose());
      const volumeTerm = multiply(tests, DenseMatrix.complex(tests.rows, 1, left.data), { left: 'adjoint' });
      return { part, remainder, volumeTerm };
    },
  };
}

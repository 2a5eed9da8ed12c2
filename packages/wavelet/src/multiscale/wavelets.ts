// The derivative-orthogonal basis: hierarchical hats, then the special functions S with S′ = 1/a − mean(1/a).
import type { Operator } from '../line/galerkin/operator.js';
import { POINTS } from '../line/gauss.js';
import { hatHierarchy } from '../line/solvers/hats.js';
import { applyTransposed, Pyramid, SparseMap } from '../multilevel/index.js';
import { SpecialSpace } from './space.js';

export interface WaveletBasis {
  readonly synthesis: Pyramid;
  /** The factors that give each function's derivative the norm 1. */
  readonly scales: Float64Array;
  /** The cell of each special function. */
  readonly specialCells: Int32Array;
  /** The coefficients of the scaled functions. */
  analyse(unknowns: Float64Array): Float64Array;
}

function squaredSlope({ panels, space }: Operator, cell: number): number {
  const [slopes, weights] = [new Float64Array(2 * POINTS), new Float64Array(POINTS)];
  let sum = 0;
  for (let panel = panels.firstOf[cell]; panel < panels.firstOf[cell + 1]; panel++) {
    space.fillSlopes(cell, panel, slopes);
    panels.fillWeights(panel, weights);
    for (let g = 0; g < POINTS; g++) sum += weights[g] * slopes[POINTS + g] ** 2;
  }
  return sum;
}

/** For the special space, or for plain hat functions, which then are all of it. */
export function waveletBasis(operator: Operator): WaveletBasis {
  const { panels, space, matrix, isFixed } = operator;
  const { nodes, cells } = panels;
  const skipped = Number(isFixed[0]);
  const hatCount = cells + 1 - skipped - Number(isFixed[1]);
  const hats = hatHierarchy(nodes, { isFixed });
  const strengths = space instanceof SpecialSpace ? space.scales : new Float64Array(cells);
  const specialCells = Int32Array.from(strengths.keys()).filter((cell) => strengths[cell] > 0);
  const unknownOf = (cell: number, k: number): number => space.coefficients[cell * (space.width + 1) + k] - skipped;
  const unknownOfHat = (hat: number): number => (hat + skipped === 0 ? 0 : unknownOf(hat + skipped - 1, 1));

  /** A straight line has the slope 1/(aR) times H, plus 1 − ā/a. Calls back with what a hat gives to the second part. */
  const straighten = (visit: (special: number, hat: number, value: number) => void): void => {
    for (const [special, cell] of specialCells.entries()) {
      const value = 1 / ((nodes[cell + 1] - nodes[cell]) * strengths[cell]);
      if (cell >= skipped) visit(special, cell - skipped, -value);
      if (cell + 1 - skipped < hatCount) visit(special, cell + 1 - skipped, value);
    }
  };
  const refinement = SparseMap.fromEntries(matrix.size, hatCount, (add) => {
    for (let hat = 0; hat < hatCount; hat++) add(unknownOfHat(hat), hat, 1);
    straighten((special, hat, value) => add(unknownOf(specialCells[special], 2), hat, value));
  });
  const details = SparseMap.fromEntries(matrix.size, specialCells.length, (add) => {
    for (const [special, cell] of specialCells.entries()) add(unknownOf(cell, 2), special, -1);
  });

  const scales = new Float64Array(matrix.size);
  scales.set(hats.describe().seminorms.map((squared) => 1 / Math.sqrt(squared)));
  for (const [special, cell] of specialCells.entries())
    scales[hatCount + special] = 1 / Math.sqrt(squaredSlope(operator, cell));
  return {
    synthesis: new Pyramid(hats.levels[0]?.constant.length ?? hatCount, [...hats.levels, { refinement, details }]),
    scales,
    specialCells,
    analyse(unknowns) {
      const values = Float64Array.from({ length: hatCount }, (_, hat) => unknowns[unknownOfHat(hat)]);
      const coefficients = new Float64Array(matrix.size);
      coefficients.set(applyTransposed(hats.dual(), values));
      for (const [special, cell] of specialCells.entries())
        coefficients[hatCount + special] = -unknowns[unknownOf(cell, 2)];
      straighten((special, hat, value) => {
        coefficients[hatCount + special] += value * values[hat];
      });
      return coefficients.map((value, i) => value / scales[i]);
    },
  };
}

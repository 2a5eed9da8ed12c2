import type { SchrodingerProblem } from '@undula/core';
import type { Cost } from '@undula/core/method';
import type { Stage } from './layout.js';
import type { SchrodingerDGOptions } from './options.js';
import { spaceSize } from './spaces.js';

/** As far as can be told without evaluating it. */
export function changesInTime({ potential }: SchrodingerProblem): boolean {
  return potential.given.some(({ formula }) => formula?.variables.has('t'));
}

function stageCost(problem: SchrodingerProblem, stage: Stage, options: SchrodingerDGOptions): Cost {
  const { source } = problem;
  const { mesh, space, degrees, substeps, steps } = stage;
  const n = mesh.dimension;
  const sizes = new Map([...new Set(degrees)].map((degree) => [degree, spaceSize(space, options, n, degree)]));
  const sum = (term: (size: number, degree: number) => number): number =>
    degrees.reduce((total, degree, cell) => total + substeps[cell] * term(sizes.get(degree) ?? 0, degree), 0);
  const cells = mesh.cellCount;
  const [unknowns, elements] = [sum((size) => size), sum(() => 1)];
  const neighbours = (2 * mesh.facetCount) / cells;
  const pointsOf = (degree: number): number => (degree + 2) ** (n + 1) * (n === 2 && neighbours > 5 ? 4 : 1);
  // Nested dissection, with all the elements of a cell in one block.
  const block = unknowns / cells;
  const fill = block ** 2 * cells * [3, 2 * neighbours * Math.log2(cells + 1) * 0.6, 14 * Math.cbrt(cells)][n - 1];
  const factoring = 8 * block ** 3 * [3 * cells, 12 * cells ** 1.5, 10 * cells ** 2][n - 1];
  const assembly = sum((size, degree) => 40 * size ** 2 * pointsOf(degree)) + 5e5 * elements;
  const stored = sum(
    (size, degree) => (neighbours + 6) * size ** 2 + pointsOf(degree) * (5 + (source.isZero ? 0 : size)),
  );
  const changes = changesInTime(problem);
  return {
    unknowns: steps * unknowns,
    bytes: 16 * (1.3 * fill + (changes ? 3 : 1) * stored) + 6000 * elements,
    flops: assembly + factoring + steps * (changes ? assembly + 200 * fill : 40 * fill),
  };
}

/** The first stage stays prepared while each later one has its turn. */
export function costOf(problem: SchrodingerProblem, stages: readonly Stage[], options: SchrodingerDGOptions): Cost {
  const [first, ...later] = stages.map((stage) => stageCost(problem, stage, options));
  const sharesBases =
    later.length === 0 &&
    !problem.potential.given.some((datum) => datum.mayDependOn('t')) &&
    (problem.source.isZero || stages[0].space === 'polynomial');
  return {
    unknowns: later.reduce((sum, { unknowns }) => sum + unknowns, first.unknowns),
    bytes: first.bytes + later.reduce((most, { bytes }) => Math.max(most, bytes), 0),
    flops: later.reduce((sum, { flops }) => sum + flops, first.flops),
    snapshotBytes: sharesBases ? (16 * first.unknowns) / stages[0].steps : undefined,
  };
}

import { Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { meshZones, type SolveContext } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { Element, evaluateSpline, type SplitTriangles } from '../../splines/element.js';
import { bendingForm, type LocalMatrix, type Stiffness } from '../../splines/forms.js';
import { requireLattice, splitTriangles } from '../../splines/split.js';
import { gatherFree, numberVertices, scatterFree, VertexMatrix } from '../../splines/vertex-matrix.js';
import { clampedValues, clampedVertices } from '../clamps.js';
import { cellConstants } from '../data.js';
import { needsLattice, type PowellSabinOptions } from '../options.js';
import type { Deflection, PlateSystem } from '../system.js';
import { type Load, sampleLoad, uniformLoad } from './load.js';
import { cellMoments, RecoveredMoments } from './moments.js';
import { Sampler, sampleMaterial } from './sampling.js';
import { plateSolver } from './solvers.js';

/** A strip that is one triangle wide cannot bend at all, and loses about this times (∫ |f|)² of moment squared. */
const LOCKED = 0.004;

async function sampleStiffness(problem: PlateProblem, sampler: Sampler, phase: Phase): Promise<[Stiffness, number]> {
  const { rigidity, poisson } = problem;
  const [direct, cross] = [0, 1].map(() => new Float64Array(6 * sampler.mesh.cellCount));
  if (rigidity.isPiecewiseConstant && poisson.isPiecewiseConstant) {
    const [d, nu] = [rigidity, poisson].map((data) => cellConstants(data, sampler.mesh));
    for (let at = 0; at < direct.length; at++) {
      direct[at] = d[(at / 6) | 0];
      cross[at] = direct[at] * nu[(at / 6) | 0];
    }
    return [{ direct, cross }, -1];
  }
  const mixedCell = await sampleMaterial(problem, sampler, phase, (cell, rule, [d, nu], start) => {
    for (let piece = 6 * cell, i = start; piece < 6 * cell + 6; piece++) {
      direct[piece] = cross[piece] = 0;
      for (let n = 2; n < rule.length; n += 3, i++) {
        direct[piece] += rule[n] * d[i];
        cross[piece] += rule[n] * d[i] * nu[i];
      }
    }
  });
  return [{ direct, cross }, mixedCell];
}

function loadVector(split: SplitTriangles, load: Load): Float64Array {
  const element = new Element(split);
  const vector = new Float64Array(1.5 * split.vertices.length);
  const moments = new Float64Array(19);
  for (let cell = 0; cell < load.forces.length; cell++) {
    if (load.forces[cell] === 0) continue;
    load.read(cell, moments);
    element.moveTo(cell).addFunctional(moments, vector);
  }
  return vector;
}

/** Moves the forces that hold the clamped vertices to the right-hand side. */
function subtractLift({ triangles }: SplitTriangles, local: LocalMatrix, lift: Float64Array, load: Float64Array): void {
  const values = new Float64Array(9);
  for (let first = 0; first < triangles.length; first += 3) {
    let isZero = true;
    for (let j = 0; j < 9; j++) {
      values[j] = lift[3 * triangles[first + ((j / 3) | 0)] + (j % 3)];
      if (values[j] !== 0) isZero = false;
    }
    if (isZero) continue;
    const matrix = local(first / 3);
    for (let i = 0; i < 9; i++)
      for (let j = 0; j < 9; j++) load[3 * triangles[first + ((i / 3) | 0)] + (i % 3)] -= matrix[9 * i + j] * values[j];
  }
}

/** A number for each zone, equal where the material is. */
function materialsOf({ rigidity, poisson }: PlateProblem, mesh: Mesh): number[] {
  const keys = meshZones(mesh).list.map((zone) =>
    [rigidity, poisson].map((data) => data.in(zone).constant?.re ?? data.in(zone)),
  );
  return keys.map((key) => keys.findIndex((other) => other[0] === key[0] && other[1] === key[1]));
}

function deflectionOf(
  problem: PlateProblem,
  { mesh, split }: Sampler,
  stiffness: Stiffness,
  coefficients: Float64Array,
  { forces }: Load,
): Deflection {
  let recovered: RecoveredMoments | undefined;
  return {
    evaluate: (coordinates, cells, range) => evaluateSpline(split, coefficients, coordinates, cells, range),
    moment(...request) {
      recovered ??= new RecoveredMoments(mesh, cellMoments(split, stiffness, coefficients), materialsOf(problem, mesh));
      return recovered.evaluate(...request);
    },
    bending() {
      const m = cellMoments(split, stiffness, coefficients);
      return {
        misfits: forces.map((force, cell) => Math.sqrt(m[4 * cell + 3] + LOCKED * force ** 2)),
        sizes: forces.map((_, cell) => Math.sqrt(m[4 * cell] ** 2 + m[4 * cell + 1] ** 2 + m[4 * cell + 2] ** 2)),
      };
    },
  };
}

/** The Powell-Sabin element. */
export async function quadraticSystem(
  problem: PlateProblem,
  mesh: Mesh,
  options: PowellSabinOptions,
  setup: SolveContext,
): Promise<PlateSystem> {
  const assembly = Phase.start('assembly', setup);
  const otherwise = 'Without the options "solver" and "split", any mesh will do.';
  const split = needsLattice(options)
    ? requireLattice(mesh, otherwise, ['method'])
    : splitTriangles(mesh, options.split);
  const numbering = numberVertices(clampedVertices(problem, mesh));
  const sampler = new Sampler(mesh, split);
  const [stiffness, mixedCell] = await sampleStiffness(problem, sampler, assembly);
  const rigidities = new Float64Array(mesh.cellCount);
  for (let at = 0; at < stiffness.direct.length; at++) rigidities[(at / 6) | 0] += stiffness.direct[at] / 6;
  const local = bendingForm(split, stiffness);
  if (assembly.due) await assembly.report(0.3);
  const matrix = new VertexMatrix(split, numbering, local);
  assembly.finish();
  const solver = await plateSolver(matrix, stiffness, options, setup);
  return {
    unknowns: matrix.size,
    mesh,
    rigidities,
    mixedCell,
    followed: new Set(),
    async solve(data, context) {
      const phase = Phase.start('assembly', context);
      const load = data
        ? await sampleLoad(data, sampler, phase)
        : uniformLoad(sampler, new Float64Array(mesh.cellCount).fill(1));
      const vector = loadVector(split, load);
      const { coefficients, warnings } = clampedValues(data, mesh, split.spacing);
      subtractLift(split, local, coefficients, vector);
      phase.finish();
      const { solution, ...solved } = await solver.solve(gatherFree(numbering, vector), context, data === null);
      scatterFree(numbering, solution, coefficients);
      return {
        ...solved,
        warnings,
        jumps: load.jumps,
        deflection: deflectionOf(problem, sampler, stiffness, coefficients, load),
      };
    },
    dispose: () => solver.dispose(),
  };
}

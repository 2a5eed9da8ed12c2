// The bending matrix and the load of each cell, in the basis of the reference element.
import type { Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { cellConstants, cellOfLoad, checkMaterial } from '../data.js';
import { thirdAt } from './bernstein.js';
import { type Accuracy, type Integrand, project } from './quadrature.js';
import type { ReferenceElement } from './reference.js';
import type { CloughTocherSpace } from './space.js';

export interface Bending {
  /** Overwrites `into` with the matrix of a cell. */
  matrixOf(cell: number, into: Float64Array): Float64Array;
  /** The mean of each cell. */
  readonly rigidities: Float64Array;
  readonly mixedCell: number;
  /** Of the quadrature. */
  readonly error: number;
}

/** Adds Σ weight(a, b) hₐ(i) h_b(j) below the diagonal, for the Hessians h of the jets that begin at `start`. */
function addProducts(jets: Float64Array, start: number, form: Float64Array, size: number, into: Float64Array): void {
  for (let i = 0, at = start + 3; i < size; i++, at += 6) {
    const a = form[0] * jets[at] + form[1] * jets[at + 1] + form[2] * jets[at + 2];
    const b = form[3] * jets[at] + form[4] * jets[at + 1] + form[5] * jets[at + 2];
    const c = form[6] * jets[at] + form[7] * jets[at + 1] + form[8] * jets[at + 2];
    for (let j = 0, other = start + 3; j <= i; j++, other += 6)
      into[i * size + j] += a * jets[other] + b * jets[other + 1] + c * jets[other + 2];
  }
}

/** The entries of a symmetric 3 by 3 form that determine it. */
const FORM_ENTRIES = [0, 1, 2, 4, 5, 8];
const unitMatrices = new WeakMap<ReferenceElement, Float64Array[]>();

/** The matrices of a straight cell of one material are sums of these. */
function unitMatricesOf(element: ReferenceElement): Float64Array[] {
  const { size, ruleJets } = element;
  const plain = element.weights;
  const matrices =
    unitMatrices.get(element) ??
    FORM_ENTRIES.map((entry) => {
      const [matrix, form] = [size * size, 9].map((length) => new Float64Array(length));
      for (const [k, weight] of plain.entries()) {
        form[entry] = form[3 * (entry % 3) + Math.floor(entry / 3)] = weight / 3;
        for (const jets of ruleJets) addProducts(jets, 6 * size * k, form, size, matrix);
      }
      return matrix;
    });
  unitMatrices.set(element, matrices);
  return matrices;
}

/** ∇²u : ∇²v and Δu Δv − ∇²u : ∇²v, as forms in the Hessians with respect to ξ and η. */
function cellForms({ inverses }: CloughTocherSpace, cell: number): [Float64Array, Float64Array] {
  const [a, b, c, d] = inverses.subarray(4 * cell, 4 * cell + 4);
  const xx = [a * a, 2 * a * c, c * c];
  const xy = [a * b, a * d + b * c, c * d];
  const yy = [b * b, 2 * b * d, d * d];
  const [direct, cross] = [new Float64Array(9), new Float64Array(9)];
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      direct[3 * i + j] = xx[i] * xx[j] + yy[i] * yy[j] + 2 * xy[i] * xy[j];
      cross[3 * i + j] = xx[i] * yy[j] + yy[i] * xx[j] - 2 * xy[i] * xy[j];
    }
  }
  return [direct, cross];
}

/** D, or with `isCross` νD. */
function materialIntegrand({ rigidity, poisson }: PlateProblem, isCross: boolean): Integrand {
  return (zone, points, isChecked) => {
    const [d, nu] = [rigidity, poisson].map((data) =>
      isChecked ? data.in(zone).evaluateReal(points) : data.in(zone).evaluateUnchecked(points).re,
    );
    if (isChecked) checkMaterial(d, nu, points.coordinates, 0, points.count);
    return isCross ? d.map((value, i) => value * nu[i]) : d;
  };
}

export async function bendingOf(
  problem: PlateProblem,
  space: CloughTocherSpace,
  accuracy: Accuracy,
  phase: Phase,
): Promise<Bending> {
  const { rigidity, poisson } = problem;
  const { mesh, element } = space;
  const { size } = element;
  const plain = element.weights;
  const count = plain.length;
  const [rigidities, ratios] = [rigidity, poisson].map((data) => cellConstants(data, mesh));
  const varies = !(rigidity.isPiecewiseConstant && poisson.isPiecewiseConstant);
  const direct = varies ? await project(space, materialIntegrand(problem, false), accuracy, phase) : null;
  const cross = poisson.isPiecewiseConstant
    ? null
    : await project(space, materialIntegrand(problem, true), accuracy, phase);
  for (let cell = 0; direct && cell < mesh.cellCount; cell++)
    rigidities[cell] = direct.weights.subarray(3 * cell * count, 3 * (cell + 1) * count).reduce((a, b) => a + b) / 1.5;
  const form = new Float64Array(9);

  function addStraight(cell: number, into: Float64Array): void {
    const [first, second] = cellForms(space, cell);
    const scale = space.determinant(cell) * rigidities[cell];
    const [a, b, c, d, e, f] = FORM_ENTRIES.map((entry) => scale * (first[entry] + ratios[cell] * second[entry]));
    const [ofA, ofB, ofC, ofD, ofE, ofF] = unitMatricesOf(element);
    for (let i = 0; i < size; i++)
      for (let k = i * size; k <= i * size + i; k++)
        into[k] += a * ofA[k] + b * ofB[k] + c * ofC[k] + d * ofD[k] + e * ofE[k] + f * ofF[k];
  }

  function addByQuadrature(cell: number, into: Float64Array): void {
    const [first, second] = cellForms(space, cell);
    for (let third = 0, at = 3 * cell * count; third < 3; third++) {
      const { jets, stretches } = space.ruleOf(cell, third);
      for (let k = 0; k < count; k++, at++) {
        const d = direct ? direct.weights[at] : rigidities[cell] * plain[k];
        const nuD = cross ? cross.weights[at] : ratios[cell] * d;
        for (let e = 0; e < 9; e++) form[e] = stretches[k % stretches.length] * (d * first[e] + nuD * second[e]);
        addProducts(jets, 6 * size * k, form, size, into);
      }
    }
  }

  return {
    rigidities,
    mixedCell: Math.max(direct?.mixedCell ?? -1, cross?.mixedCell ?? -1),
    error: direct?.error ?? 0,
    matrixOf(cell, into) {
      into.fill(0);
      if (varies || [0, 1, 2].some((third) => space.isCurved(cell, third))) addByQuadrature(cell, into);
      else addStraight(cell, into);
      for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) into[j * size + i] = into[i * size + j];
      return into;
    },
  };
}

export interface CellLoads {
  /** On the basis functions of each cell in turn. */
  readonly values: Float64Array;
  /** About ∫ |f| over each cell, without the point loads. */
  readonly forces: Float64Array;
  /** Of the quadrature. */
  readonly error: number;
}

/** The load of a problem. Without one, the pressure 1. */
export async function loadsOf(
  problem: PlateProblem | null,
  space: CloughTocherSpace,
  accuracy: Accuracy,
  phase: Phase,
): Promise<CellLoads> {
  const { mesh, element } = space;
  const { size } = element;
  const plain = element.weights;
  const source = problem?.source;
  const integrand: Integrand | undefined =
    source &&
    ((zone, points, isChecked) =>
      isChecked ? source.in(zone).evaluateReal(points) : source.in(zone).evaluateUnchecked(points).re);
  const varying = integrand && !source?.isPiecewiseConstant ? await project(space, integrand, accuracy, phase) : null;
  const pressures = source ? cellConstants(source, mesh) : new Float64Array(mesh.cellCount).fill(1);
  const [values, forces] = [size, 1].map((width) => new Float64Array(width * mesh.cellCount));
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const own = values.subarray(size * cell, size * (cell + 1));
    if (!varying) forces[cell] = Math.abs(pressures[cell]) * mesh.cellMeasures[cell];
    for (let third = 0; third < 3 && pressures[cell] !== 0; third++) {
      if (!varying) {
        space.addIntegrals(cell, third, pressures[cell], own);
        continue;
      }
      const { jets, stretches } = space.ruleOf(cell, third);
      for (let k = 0, at = (3 * cell + third) * plain.length; k < plain.length; k++, at++) {
        const weight = stretches[k % stretches.length] * varying.weights[at];
        forces[cell] += Math.abs(weight);
        for (let j = 0; j < size; j++) own[j] += weight * jets[6 * (size * k + j)];
      }
    }
  }
  for (const [n, { at, strength }] of problem?.pointSources.entries() ?? []) {
    const cell = cellOfLoad(mesh, at, n);
    const [xi, eta] = [0, 1].map((axis) => space.local(cell, axis, at[0], at[1]));
    const jets = element.jetsAt(thirdAt(xi, eta), [xi, eta]);
    for (let j = 0; j < size; j++) values[size * cell + j] += strength.re * jets[6 * j];
  }
  return { values, forces, error: varying?.error ?? 0 };
}

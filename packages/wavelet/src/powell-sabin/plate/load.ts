import { InputError, type Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { Element } from '../splines/element.js';
import { cellConstants, type Sampler } from './sampling.js';

/** How an element's 19 Bernstein functions lie on the sixths of a triangle. */
export interface Bernstein {
  /** Adds `weight` times their values at the barycentric coordinates p and q of the piece. */
  add(moments: Float64Array, piece: number, p: number, q: number, weight: number): void;
  /** Adds `weight` times their means over the piece. The pieces of a cell may be summed before the result is right. */
  addMeans(moments: Float64Array, piece: number, weight: number): void;
}

export interface Load {
  /** Overwrites `moments` with the load on the Bernstein functions of a cell. */
  read(cell: number, moments: Float64Array): void;
  /** ∫ |f| over each cell, point loads included. */
  readonly forces: Float64Array;
  /** The mean of the distributed load in each cell. */
  readonly pressures: Float64Array;
  /** Where f jumps inside a cell, the step that one part of the quadrature takes; see `Sampler.sample`. */
  readonly jumps?: Float64Array;
}

/** A pressure that is constant in each cell. */
export function uniformLoad({ mesh, split }: Sampler, bernstein: Bernstein, pressures: Float64Array): Load {
  const element = new Element(split);
  return {
    forces: mesh.cellMeasures.map((area, cell) => area * Math.abs(pressures[cell])),
    pressures,
    read(cell, moments) {
      const { areas } = element.moveTo(cell);
      moments.fill(0);
      for (let k = 0; k < 6; k++) bernstein.addMeans(moments, k, pressures[cell] * areas[k]);
    },
  };
}

async function distributedLoad(
  { source }: PlateProblem,
  sampler: Sampler,
  bernstein: Bernstein,
  phase: Phase,
): Promise<Load> {
  const { mesh, split } = sampler;
  if (source.isPiecewiseConstant) return uniformLoad(sampler, bernstein, cellConstants(source, mesh));
  const element = new Element(split);
  const [forces, pressures, ofCells] = [1, 1, 19].map((width) => new Float64Array(width * mesh.cellCount));
  const sums = new Float64Array(19);
  const jumps = await sampler.sample([source], phase, (cell, rule, values, start) => {
    const { areas } = element.moveTo(cell);
    let force = 0;
    let total = 0;
    sums.fill(0);
    for (let k = 0, i = start, f = values[0]; k < 6; k++) {
      for (let n = 0; n < rule.length; n += 3, i++) {
        const weight = areas[k] * rule[n + 2] * f[i];
        bernstein.add(sums, k, rule[n], rule[n + 1], weight);
        force += Math.abs(weight);
        total += weight;
      }
    }
    forces[cell] = force;
    pressures[cell] = total / mesh.cellMeasures[cell];
    ofCells.set(sums, 19 * cell);
  });
  const read = (cell: number, moments: Float64Array): void => {
    for (let j = 0; j < 19; j++) moments[j] = ofCells[19 * cell + j];
  };
  return { read, forces, pressures, jumps };
}

export async function sampleLoad(
  problem: PlateProblem,
  sampler: Sampler,
  bernstein: Bernstein,
  phase: Phase,
): Promise<Load> {
  const load = await distributedLoad(problem, sampler, bernstein, phase);
  const element = new Element(sampler.split);
  const ofPoints = new Map<number, Float64Array>();
  for (const [n, { at, strength }] of problem.pointSources.entries()) {
    const cell = sampler.mesh.locate(at);
    if (cell < 0) {
      throw new InputError('outside-domain', `The point load at ${formatPosition(at)} is not on the plate.`, {
        path: ['pointSources', n, 'at'],
        fix: 'Move it inside.',
      });
    }
    const { ring, areas } = element.moveTo(cell);
    const [x, y] = [at[0] - element.x, at[1] - element.y];
    const k = element.pieceAt(x, y);
    const p = (x * ring[2 * k + 3] - y * ring[2 * k + 2]) / (2 * areas[k]);
    const q = (y * ring[2 * k] - x * ring[2 * k + 1]) / (2 * areas[k]);
    const moments = ofPoints.get(cell) ?? new Float64Array(19);
    ofPoints.set(cell, moments);
    bernstein.add(moments, k, p, q, strength.re);
    load.forces[cell] += Math.abs(strength.re);
  }
  if (ofPoints.size === 0) return load;
  const read = (cell: number, moments: Float64Array): void => {
    load.read(cell, moments);
    const added = ofPoints.get(cell);
    for (let j = 0; added && j < 19; j++) moments[j] += added[j];
  };
  return { ...load, read };
}

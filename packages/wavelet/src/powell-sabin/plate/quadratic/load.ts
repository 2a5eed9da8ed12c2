import type { Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { addBernstein, Element, PIECE_ORDINATES } from '../../splines/element.js';
import { cellConstants, cellOfLoad } from '../data.js';
import type { Sampler } from './sampling.js';

export interface Load {
  /** Overwrites `moments` with the load on the Bernstein functions of a cell. */
  read(cell: number, moments: Float64Array): void;
  /** ∫ |f| over each cell, point loads included. */
  readonly forces: Float64Array;
  /** Where f jumps inside a cell, the step that one part of the quadrature takes; see `Sampler.sample`. */
  readonly jumps?: Float64Array;
}

/** A pressure that is constant in each cell. */
export function uniformLoad({ mesh, split }: Sampler, pressures: Float64Array): Load {
  const element = new Element(split);
  return {
    forces: mesh.cellMeasures.map((area, cell) => area * Math.abs(pressures[cell])),
    read(cell, moments) {
      const { areas } = element.moveTo(cell);
      moments.fill(0);
      for (let k = 0; k < 6; k++)
        for (let j = 6 * k; j < 6 * k + 6; j++) moments[PIECE_ORDINATES[j]] += (pressures[cell] * areas[k]) / 6;
    },
  };
}

async function distributedLoad({ source }: PlateProblem, sampler: Sampler, phase: Phase): Promise<Load> {
  const { mesh, split } = sampler;
  if (source.isPiecewiseConstant) return uniformLoad(sampler, cellConstants(source, mesh));
  const element = new Element(split);
  const [forces, ofCells] = [1, 19].map((width) => new Float64Array(width * mesh.cellCount));
  const sums = new Float64Array(19);
  const jumps = await sampler.sample([source], phase, (cell, rule, values, start) => {
    const { areas } = element.moveTo(cell);
    let force = 0;
    sums.fill(0);
    for (let k = 0, i = start, f = values[0]; k < 6; k++) {
      for (let n = 0; n < rule.length; n += 3, i++) {
        const weight = areas[k] * rule[n + 2] * f[i];
        addBernstein(sums, k, rule[n], rule[n + 1], weight);
        force += Math.abs(weight);
      }
    }
    forces[cell] = force;
    ofCells.set(sums, 19 * cell);
  });
  const read = (cell: number, moments: Float64Array): void => {
    for (let j = 0; j < 19; j++) moments[j] = ofCells[19 * cell + j];
  };
  return { read, forces, jumps };
}

export async function sampleLoad(problem: PlateProblem, sampler: Sampler, phase: Phase): Promise<Load> {
  const load = await distributedLoad(problem, sampler, phase);
  const element = new Element(sampler.split);
  const ofPoints = new Map<number, Float64Array>();
  for (const [n, { at, strength }] of problem.pointSources.entries()) {
    const cell = cellOfLoad(sampler.mesh, at, n);
    const { ring, areas } = element.moveTo(cell);
    const [x, y] = [at[0] - element.x, at[1] - element.y];
    const k = element.pieceAt(x, y);
    const p = (x * ring[2 * k + 3] - y * ring[2 * k + 2]) / (2 * areas[k]);
    const q = (y * ring[2 * k] - x * ring[2 * k + 1]) / (2 * areas[k]);
    const moments = ofPoints.get(cell) ?? new Float64Array(19);
    ofPoints.set(cell, moments);
    addBernstein(moments, k, p, q, strength.re);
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

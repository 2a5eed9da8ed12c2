import { Phase } from '@undula/base';
import type { Samples } from '@undula/core';
import type { Evaluation, Values } from '@undula/core/method';
import { parallelGraph, sharedArray } from '@undula/linalg';
import type { Mesh } from '@undula/mesh';
import type { Work } from '../engine/jobs.js';
import type { AcousticFunctions } from './acoustic-functions.js';
import { addWaves, POINT_VALUES } from './samples.js';
import type { KnownParts } from './sources/known-part.js';
import { WORKER } from './worker.js';

const POINTS_PER_ITEM = 1024;
const ITEMS_PER_ROUND = 128;
/** For one function at one point, roughly. */
const SECONDS_PER_VALUE = 3e-9;

/** The discrete solution: in each cell, a combination of its waves plus its known parts. */
export class AcousticField {
  constructor(
    readonly cells: readonly AcousticFunctions[],
    private readonly coefficients: readonly Float64Array[],
    readonly knownParts: KnownParts,
  ) {}

  evaluate({ points, cells, gradient }: Omit<Evaluation, 'field'>): Values & { im: Float64Array } {
    const { count, dimension, coordinates } = points;
    const components = gradient ? dimension : 1;
    const [re, im] = [new Float64Array(count * components), new Float64Array(count * components)];
    const [point, values] = [new Float64Array(dimension), new Float64Array(POINT_VALUES)];
    for (let i = 0, to = 0; i < count; i++) {
      const cell = cells[i];
      for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
      for (let j = 0; j < 2 + 2 * components; j++) values[j] = 0;
      addWaves(this.cells[cell], this.coefficients[cell], point, gradient, values);
      const parts = this.knownParts[cell];
      for (let j = 0; j < parts.length; j++) parts[j].add(point, gradient, values);
      for (let c = 0, from = gradient ? 2 : 0; c < components; c++, to++) {
        re[to] = values[from++];
        im[to] = values[from++];
      }
    }
    return { re, im };
  }

  /**
   * The values alone. The waves are summed on the pool, in rounds, while this thread collects the round before and
   * locates the points of the next. It also adds the known parts, which few cells have.
   */
  async sampleInParallel(mesh: Mesh, coordinates: Float64Array, work: Work): Promise<Samples> {
    const phase = Phase.start('sampling', work);
    const { coefficients, knownParts } = this;
    const { dimension } = mesh;
    const count = coordinates.length / dimension;
    const itemsPerRound = Math.min(ITEMS_PER_ROUND, Math.ceil(count / POINTS_PER_ITEM));
    const pointsPerRound = itemsPerRound * POINTS_PER_ITEM;
    const rounds = count && Math.ceil(count / pointsPerRound);
    const [re, im, cells] = [new Float64Array(count), new Float64Array(count), new Int32Array(count)];
    const shared = {
      coordinates: sharedArray(Float64Array, 2 * pointsPerRound * dimension),
      cells: sharedArray(Int32Array, 2 * pointsPerRound),
      re: sharedArray(Float64Array, 2 * pointsPerRound),
      im: sharedArray(Float64Array, 2 * pointsPerRound),
    };
    const locate = (round: number): void => {
      if (round >= rounds) return;
      const points = coordinates.subarray(round * pointsPerRound * dimension, (round + 1) * pointsPerRound * dimension);
      shared.cells.set(mesh.locateAll(points), (round % 2) * pointsPerRound);
      shared.coordinates.set(points, (round % 2) * pointsPerRound * dimension);
    };
    const collect = (round: number): void => {
      if (round < 0) return;
      const [from, to] = [(round % 2) * pointsPerRound, round * pointsPerRound];
      const end = from + Math.min(pointsPerRound, count - to);
      re.set(shared.re.subarray(from, end), to);
      im.set(shared.im.subarray(from, end), to);
      cells.set(shared.cells.subarray(from, end), to);
    };
    locate(0);
    const meanSize = this.cells.reduce((sum, { size }) => sum + size, 0) / this.cells.length;
    const recipes = this.cells.map(({ recipe }) => recipe);
    await parallelGraph(WORKER, 'sampleWaves', {
      count: itemsPerRound,
      edges: [],
      rounds,
      input: { recipes, coefficients, count, pointsPerItem: POINTS_PER_ITEM, pointsPerRound },
      shared,
      duringRound(round) {
        collect(round - 1);
        locate(round + 1);
      },
      threads: work.threads,
      expectedSeconds: SECONDS_PER_VALUE * meanSize * count,
      phase,
    });
    collect(rounds - 1);
    const [point, value] = [new Float64Array(dimension), new Float64Array(POINT_VALUES)];
    const hasKnownParts = knownParts.some((parts) => parts.length > 0);
    for (let i = 0; hasKnownParts && i < cells.length; i++) {
      if (cells[i] < 0 || knownParts[cells[i]].length === 0) continue;
      for (let axis = 0; axis < dimension; axis++) point[axis] = coordinates[i * dimension + axis];
      value[0] = re[i];
      value[1] = im[i];
      for (const part of knownParts[cells[i]]) part.add(point, false, value);
      re[i] = value[0];
      im[i] = value[1];
      if (i % POINTS_PER_ITEM === 0 && phase.due) await phase.report(1);
    }
    phase.finish();
    return { count, components: 1, cells, re, im };
  }
}

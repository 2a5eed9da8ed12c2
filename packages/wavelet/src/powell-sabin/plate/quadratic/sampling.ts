// Samples of the data on the sixths of the triangles.
import type { Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { type Data, meshZones } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { Element, type SplitTriangles } from '../../splines/element.js';
import { checkMaterial } from '../data.js';

/** However coarse the mesh, the data are sampled as on one whose cells have this share of the width of the plate. */
const SAMPLING_WIDTH = 1 / 48;
/** A cell is sampled again where a datum bends within one part by this share of its largest size. */
const ROUGH = 0.003;
const ROUGH_POINTS = 2 ** 19;
/** On parts a third as wide, a smooth datum bends a ninth as much, and a jump just as much. */
const STILL_ROUGH = 0.4;
const BATCH_POINTS = 8192;
/** The two orbits of the six-point rule of degree 4 (Dunavant 1985): a repeated coordinate, and the weight. */
const ORBITS = [
  [0.445948490915965, 0.223381589678011],
  [0.091576213509771, 0.109951743655322],
];

/** Two barycentric coordinates and a weight for each point of the rule on m² equal parts. The weights add up to 1. */
function compositeRule(m: number): Float64Array {
  const rule: number[] = [];
  const addPart = (i: number, j: number, sign: number): void => {
    for (const [a, weight] of ORBITS)
      for (const [p, q] of [
        [a, a],
        [a, 1 - 2 * a],
        [1 - 2 * a, a],
      ])
        rule.push((i + sign * p) / m, (j + sign * q) / m, weight / m ** 2);
  };
  for (let i = 0; i < m; i++) {
    for (let j = 0; i + j < m; j++) {
      addPart(i, j, 1);
      if (i + j + 1 < m) addPart(i + 1, j + 1, -1);
    }
  }
  return Float64Array.from(rule);
}

/** The samples of one cell start at `at` in each of `values`, piece after piece. A later visit replaces an earlier. */
export type Visit = (
  cell: number,
  rule: Float64Array,
  values: readonly Float64Array[],
  at: number,
  points: Float64Array,
) => void;

export class Sampler {
  readonly #element: Element;
  readonly #rules: Float64Array[] = [];

  constructor(
    readonly mesh: Mesh,
    readonly split: SplitTriangles,
  ) {
    this.#element = new Element(split);
  }

  /** Returns, for each cell that a jump crosses, its size over the parts along a side; elsewhere 0. */
  async sample(data: readonly Data[], phase: Phase, visit: Visit): Promise<Float64Array> {
    const { mesh } = this;
    const width = SAMPLING_WIDTH * Math.sqrt(mesh.measure);
    const parts = Int32Array.from(mesh.cellMeasures, (area) => Math.ceil(Math.sqrt(area) / width));
    const largest = new Float64Array(data.length);
    const measure = async (counts: Int32Array): Promise<Float64Array[]> => {
      const bends = data.map(() => new Float64Array(mesh.cellCount));
      await this.#pass(data, counts, phase, (cell, rule, values, at, points) => {
        for (let d = 0; d < data.length; d++) {
          for (let i = at, f = values[d]; i < at + 2 * rule.length; i += 6) {
            const bend = Math.abs(f[i] + f[i + 1] + f[i + 2] - f[i + 3] - f[i + 4] - f[i + 5]) / 3;
            if (bend > bends[d][cell]) bends[d][cell] = bend;
            largest[d] = Math.max(largest[d], Math.abs(f[i]));
          }
        }
        visit(cell, rule, values, at, points);
      });
      return bends;
    };
    const first = await measure(parts);
    const rough = parts.map((m, cell) => (first.some((bends, d) => bends[cell] > ROUGH * largest[d]) ? m : 0));
    const points = rough.reduce((sum, m) => sum + 36 * m * m, 0);
    const jumps = new Float64Array(mesh.cellCount);
    if (points === 0) return jumps;
    const factor = Math.max(3, Math.min(8, Math.floor(Math.sqrt(ROUGH_POINTS / points))));
    for (const [d, bends] of (await measure(rough.map((m) => factor * m))).entries())
      for (let cell = 0; cell < jumps.length; cell++)
        if (bends[cell] > Math.max(ROUGH * largest[d], STILL_ROUGH * first[d][cell]))
          jumps[cell] = bends[cell] / (factor * parts[cell]);
    return jumps;
  }

  /** Cells with no parts are left out. */
  async #pass(data: readonly Data[], parts: Int32Array, phase: Phase, visit: Visit): Promise<void> {
    const { list, ofCell } = meshZones(this.mesh);
    const most = parts.reduce((largest, m) => Math.max(largest, m), 0);
    const buffer = new Float64Array(2 * (BATCH_POINTS + 36 * most * most));
    for (const [z, zone] of list.entries()) {
      for (let cell = 0; cell < parts.length;) {
        const first = cell;
        let count = 0;
        for (; cell < parts.length && count < BATCH_POINTS; cell++)
          if (ofCell[cell] === z && parts[cell] > 0) count = this.#place(cell, parts[cell], buffer, count);
        if (count === 0) continue;
        const points = { count, dimension: 2, coordinates: buffer.subarray(0, 2 * count) };
        const values = data.map((each) => each.in(zone).evaluateReal(points));
        for (let visited = first, at = 0; visited < cell; visited++) {
          if (ofCell[visited] !== z || parts[visited] === 0) continue;
          visit(visited, this.#rules[parts[visited]], values, at, buffer);
          at += 36 * parts[visited] ** 2;
        }
        if (phase.due) await phase.report(0);
      }
    }
  }

  #place(cell: number, parts: number, buffer: Float64Array, count: number): number {
    const rule = (this.#rules[parts] ??= compositeRule(parts));
    const { ring, x, y } = this.#element.moveTo(cell);
    for (let k = 0, at = 2 * count; k < 12; k += 2) {
      for (let n = 0; n < rule.length; n += 3) {
        buffer[at++] = x + rule[n] * ring[k] + rule[n + 1] * ring[k + 2];
        buffer[at++] = y + rule[n] * ring[k + 1] + rule[n + 1] * ring[k + 3];
      }
    }
    return count + 2 * rule.length;
  }
}

/** Visits the rigidity and Poisson's ratio, once they are checked. Returns the first cell that a jump crosses, or -1. */
export async function sampleMaterial(
  { rigidity, poisson }: PlateProblem,
  sampler: Sampler,
  phase: Phase,
  visit: Visit,
): Promise<number> {
  const jumps = await sampler.sample([rigidity, poisson], phase, (cell, rule, values, at, points) => {
    checkMaterial(values[0], values[1], points, at, at + 2 * rule.length);
    visit(cell, rule, values, at, points);
  });
  return jumps.findIndex((jump) => jump > 0);
}

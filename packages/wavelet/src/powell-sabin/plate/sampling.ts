// Integrals of the data over the sixths of the triangles.
import { InputError, type Phase } from '@undula/base';
import type { PlateProblem } from '@undula/core';
import { type Data, formatPosition, meshZones } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { addBernstein, Element, PIECE_ORDINATES, type SplitTriangles } from '../splines/element.js';
import type { Stiffness } from '../splines/forms.js';

/** However coarse the mesh, the data are sampled as on one whose cells have this share of the width of the plate. */
const SAMPLING_WIDTH = 1 / 64;
/** A cell in which a datum varies by this share of its largest size may hold a jump, and is sampled again. */
const ROUGH = 0.05;
const ROUGH_POINTS = 2 ** 19;
const BATCH_POINTS = 8192;

/** The barycentric coordinates of 3 m² points of equal weight, exact for quadratics on each of m² parts. */
function compositeRule(m: number): Float64Array {
  const rule: number[] = [];
  for (let i = 0; i < m; i++) {
    for (let j = 0; i + j < m; j++) {
      rule.push(i + 1 / 6, j + 1 / 6, i + 2 / 3, j + 1 / 6, i + 1 / 6, j + 2 / 3);
      if (i + j + 1 < m) rule.push(i + 5 / 6, j + 5 / 6, i + 1 / 3, j + 5 / 6, i + 5 / 6, j + 1 / 3);
    }
  }
  return Float64Array.from(rule, (value) => value / m);
}

/** The samples of one cell start at `at` in each of `values`, piece after piece. A later visit replaces an earlier. */
type Visit = (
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

  async sample(data: readonly Data[], phase: Phase, visit: Visit): Promise<void> {
    const { mesh } = this;
    const width = SAMPLING_WIDTH * Math.sqrt(mesh.measure);
    const parts = Int32Array.from(mesh.cellMeasures, (area) => Math.ceil(Math.sqrt(area) / width));
    const ranges = data.map(() => new Float64Array(mesh.cellCount));
    const largest = new Float64Array(data.length);
    await this.#pass(data, parts, phase, (cell, rule, values, at, points) => {
      for (let d = 0; d < data.length; d++) {
        let low = Infinity;
        let high = -Infinity;
        for (let i = at, list = values[d]; i < at + 3 * rule.length; i++) {
          if (list[i] < low) low = list[i];
          if (list[i] > high) high = list[i];
        }
        ranges[d][cell] = high - low;
        largest[d] = Math.max(largest[d], high, -low);
      }
      visit(cell, rule, values, at, points);
    });
    const rough = parts.map((m, cell) => (ranges.some((range, d) => range[cell] > ROUGH * largest[d]) ? m : 0));
    const points = rough.reduce((sum, m) => sum + 18 * m * m, 0);
    const factor = Math.min(6, Math.floor(Math.sqrt(ROUGH_POINTS / points)));
    if (points > 0 && factor > 2)
      await this.#pass(
        data,
        rough.map((m) => factor * m),
        phase,
        visit,
      );
  }

  /** Cells with no parts are left out. */
  async #pass(data: readonly Data[], parts: Int32Array, phase: Phase, visit: Visit): Promise<void> {
    const { list, ofCell } = meshZones(this.mesh);
    const most = parts.reduce((largest, m) => Math.max(largest, m), 0);
    const buffer = new Float64Array(2 * (BATCH_POINTS + 18 * most * most));
    for (const [z, zone] of list.entries()) {
      for (let cell = 0; cell < parts.length; ) {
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
          at += 18 * parts[visited] ** 2;
        }
        if (phase.due) await phase.report(0);
      }
    }
  }

  #place(cell: number, parts: number, buffer: Float64Array, count: number): number {
    const rule = (this.#rules[parts] ??= compositeRule(parts));
    const { ring, x, y } = this.#element.moveTo(cell);
    for (let k = 0, at = 2 * count; k < 12; k += 2) {
      for (let n = 0; n < rule.length; n += 2) {
        buffer[at++] = x + rule[n] * ring[k] + rule[n + 1] * ring[k + 2];
        buffer[at++] = y + rule[n] * ring[k + 1] + rule[n + 1] * ring[k + 3];
      }
    }
    return count + 3 * rule.length;
  }
}

function constantsOf(data: Data, mesh: Mesh): number[] {
  return meshZones(mesh).list.map((zone) => data.in(zone).constant?.re ?? NaN);
}

function materialError(rigidity: number, poisson: number, position: Float64Array): InputError {
  const place = formatPosition(position);
  if (rigidity > 0) {
    const fix = 'It must lie between -1 and 0.5.';
    return new InputError('out-of-range', `Poisson's ratio is ${poisson} at ${place}.`, { path: ['poisson'], fix });
  }
  const fix = 'It must be positive everywhere; cut a hole where there is no plate.';
  return new InputError('not-positive', `The rigidity is ${rigidity} at ${place}.`, { path: ['rigidity'], fix });
}

export async function sampleStiffness(
  { rigidity, poisson }: PlateProblem,
  sampler: Sampler,
  phase: Phase,
): Promise<Stiffness> {
  const { mesh } = sampler;
  const [direct, cross] = [0, 1].map(() => new Float64Array(6 * mesh.cellCount));
  if (rigidity.isPiecewiseConstant && poisson.isPiecewiseConstant) {
    const { ofCell } = meshZones(mesh);
    const [d, nu] = [rigidity, poisson].map((data) => constantsOf(data, mesh));
    for (let at = 0; at < direct.length; at++) {
      const zone = ofCell[(at / 6) | 0];
      direct[at] = d[zone];
      cross[at] = d[zone] * nu[zone];
    }
    return { direct, cross };
  }
  await sampler.sample([rigidity, poisson], phase, (cell, rule, [d, nu], start, points) => {
    const count = rule.length / 2;
    for (let piece = 6 * cell, i = start; piece < 6 * cell + 6; piece++) {
      direct[piece] = cross[piece] = 0;
      for (const end = i + count; i < end; i++) {
        if (!(d[i] > 0 && nu[i] > -1 && nu[i] < 0.5))
          throw materialError(d[i], nu[i], points.subarray(2 * i, 2 * i + 2));
        direct[piece] += d[i] / count;
        cross[piece] += (d[i] * nu[i]) / count;
      }
    }
  });
  return { direct, cross };
}

export interface Load {
  /** For all vertices. */
  readonly vector: Float64Array;
  /** ∫ |f| over each cell. */
  readonly forces: Float64Array;
}

/** The load of a pressure that is constant in each cell. */
export function uniformLoad(split: SplitTriangles, pressureIn: (cell: number) => number): Load {
  const element = new Element(split);
  const load = {
    vector: new Float64Array(1.5 * split.vertices.length),
    forces: new Float64Array(split.triangles.length / 3),
  };
  const moments = new Float64Array(19);
  for (let cell = 0; cell < load.forces.length; cell++) {
    const pressure = pressureIn(cell);
    if (pressure === 0) continue;
    const { areas } = element.moveTo(cell);
    moments.fill(0);
    for (let k = 0; k < 6; k++) {
      // Each Bernstein function has a sixth of the integral.
      for (let j = 6 * k; j < 6 * k + 6; j++) moments[PIECE_ORDINATES[j]] += (pressure * areas[k]) / 6;
      load.forces[cell] += Math.abs(pressure) * areas[k];
    }
    element.addFunctional(moments, load.vector);
  }
  return load;
}

async function distributedLoad(source: Data, sampler: Sampler, phase: Phase): Promise<Load> {
  const { mesh, split } = sampler;
  if (source.isPiecewiseConstant) {
    const [{ ofCell }, pressures] = [meshZones(mesh), constantsOf(source, mesh)];
    return uniformLoad(split, (cell) => pressures[ofCell[cell]]);
  }
  const element = new Element(split);
  const load = { vector: new Float64Array(3 * mesh.vertexCount), forces: new Float64Array(mesh.cellCount) };
  const ofCells = new Float64Array(19 * mesh.cellCount);
  const moments = new Float64Array(19);
  await sampler.sample([source], phase, (cell, rule, values, start) => {
    const { areas } = element.moveTo(cell);
    const f = values[0];
    let force = 0;
    moments.fill(0);
    for (let k = 0, i = start; k < 6; k++) {
      const weight = (2 * areas[k]) / rule.length;
      for (let n = 0; n < rule.length; n += 2, i++) {
        addBernstein(moments, k, rule[n], rule[n + 1], weight * f[i]);
        force += weight * Math.abs(f[i]);
      }
    }
    load.forces[cell] = force;
    ofCells.set(moments, 19 * cell);
  });
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    for (let j = 0; j < 19; j++) moments[j] = ofCells[19 * cell + j];
    element.moveTo(cell).addFunctional(moments, load.vector);
  }
  return load;
}

export async function sampleLoad(
  { source, pointSources }: PlateProblem,
  sampler: Sampler,
  phase: Phase,
): Promise<Load> {
  const load = await distributedLoad(source, sampler, phase);
  const element = new Element(sampler.split);
  for (const [n, { at, strength }] of pointSources.entries()) {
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
    const moments = new Float64Array(19);
    addBernstein(moments, k, p, q, strength.re);
    element.addFunctional(moments, load.vector);
    load.forces[cell] += Math.abs(strength.re);
  }
  return load;
}

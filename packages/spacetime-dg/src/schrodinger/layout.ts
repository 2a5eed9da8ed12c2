// The elements and walls of a slab, with their quadrature rules and penalties.
import { underPath } from '@undula/base';
import type { SchrodingerProblem } from '@undula/core';
import { facetConditions } from '@undula/core/method';
import { cellQuadrature, facetQuadrature, type Mesh } from '@undula/mesh';
import type { Frame } from './basis.js';
import { atTime, Cloud, overInterval, type Rule, type SpatialRule } from './cloud.js';
import { type SchrodingerDGOptions, type SchrodingerSpace, weightSchema } from './options.js';
import { isTrefftz, waveVectors } from './spaces.js';

/** Equal steps on one mesh. */
export interface Stage {
  readonly mesh: Mesh;
  readonly space: SchrodingerSpace;
  readonly degrees: Int32Array;
  readonly substeps: Int32Array;
  readonly start: number;
  readonly height: number;
  readonly steps: number;
}

/** A cell at the bottom of the slab. */
export interface Column {
  readonly cell: number;
  readonly rule: Rule;
  readonly rootWeights: Float64Array;
  /** Its first and last element. */
  readonly first: number;
  readonly last: number;
  /** Of its values in a front: √weight × ψ at the points of all cells. */
  readonly at: number;
}

export interface Element extends Frame {
  readonly cell: number;
  readonly degree: number;
  readonly start: number;
  readonly end: number;
  readonly rule: Rule;
  readonly mu: number;
}

/** A time-like face. Its normals point out of `element`, which lies in `cell`; `other` is −1 on the boundary. */
export interface Wall {
  readonly cell: number;
  readonly element: number;
  readonly other: number;
  readonly rule: Rule;
  readonly diameter: number;
  readonly alpha: number;
  readonly beta: number;
}

/** The walls under one condition. */
export interface Side {
  readonly name: string;
  readonly walls: readonly Wall[];
  readonly cloud: Cloud;
}

const MOST_EXTRA_POINTS = 40;

function boundsOf(mesh: Mesh, cell: number, rule: SpatialRule): [number, number][] {
  const n = mesh.dimension;
  return Array.from({ length: n }, (_, axis) => {
    let [low, high] = [Infinity, -Infinity];
    const include = (x: number): void => {
      low = Math.min(low, x);
      high = Math.max(high, x);
    };
    for (let i = mesh.cellVertexStart[cell]; i < mesh.cellVertexStart[cell + 1]; i++)
      include(mesh.vertices[n * mesh.cellVertices[i] + axis]);
    for (let q = 0; q < rule.count; q++) include(rule.coordinates[n * q + axis]);
    return [low, high];
  });
}

/** The default μ is a time, so that results do not depend on the units. */
export function penalty(
  options: SchrodingerDGOptions,
  key: 'alpha' | 'beta' | 'mu',
  h: number,
  step: number,
  degree: number,
): number {
  const path = key === 'mu' ? ['method', key] : ['method', 'flux', key];
  const given =
    (key === 'mu' ? options.mu : options.flux?.[key]) ?? (key === 'alpha' ? degree : key === 'beta' ? 1 / degree : 1);
  if (given === 'published') return Math.max(h, step) ** 2;
  if (typeof given === 'function') return underPath(path, () => weightSchema.parse(given(h, step)));
  return given * (key === 'alpha' ? 1 / h : key === 'beta' ? h : Math.min(h * h, step) / degree ** 2);
}

export class Layout {
  readonly mesh: Mesh;
  readonly columns: Column[] = [];
  readonly elements: Element[] = [];
  readonly innerWalls: Wall[] = [];
  readonly sides: Side[];
  readonly frontLength: number;
  readonly bottom: Cloud;
  readonly volume: Cloud;
  /** The largest wavenumber and difference of frequencies that the factors of a Trefftz space bring. */
  private readonly oscillation = { wavenumber: 0, frequency: 0 };

  constructor(
    problem: SchrodingerProblem,
    readonly stage: Stage,
    readonly options: SchrodingerDGOptions,
  ) {
    const { mesh } = stage;
    this.mesh = mesh;
    if (isTrefftz(stage.space)) this.measureOscillation(problem);
    let at = 0;
    for (let cell = 0; cell < mesh.cellCount; cell++) at += 2 * this.addColumn(cell, at).rule.count;
    this.frontLength = at;
    const sides = new Map<string, Wall[]>();
    for (const [facet, condition] of facetConditions(problem, mesh).entries()) {
      if (condition && !sides.has(condition.name)) sides.set(condition.name, []);
      this.addWalls(facet, (condition && sides.get(condition.name)) ?? this.innerWalls);
    }
    this.sides = [...sides].map(([name, walls]) => ({ name, walls, cloud: new Cloud(mesh, walls) }));
    this.bottom = new Cloud(mesh, this.columns);
    this.volume = new Cloud(mesh, this.elements);
  }

  /** The degree of a polynomial that follows the functions of a cell. */
  spatialDegree(cell: number): number {
    const { space, degrees } = this.stage;
    const waves = Math.ceil(this.oscillation.wavenumber * this.mesh.cellDiameters[cell]);
    return space === 'trefftz' ? 2 * degrees[cell] : degrees[cell] + Math.min(MOST_EXTRA_POINTS, waves && waves + 2);
  }

  private levels(degree: number, span: number): number {
    const turns = Math.ceil(this.oscillation.frequency * span);
    return degree + 2 + Math.min(MOST_EXTRA_POINTS, turns && turns + 2);
  }

  private measureOscillation({ potential }: SchrodingerProblem): void {
    const { mesh, stage, oscillation } = this;
    const centers = Array.from(stage.degrees, (_, cell) => ({ cell, rule: atTime(cellQuadrature(mesh, cell, 1), 0) }));
    const values = new Cloud(mesh, centers).real(potential, stage.start + stage.height / 2);
    for (let facet = 0; facet < mesh.facetCount; facet++) {
      const [a, b] = mesh.facetCells.subarray(2 * facet, 2 * facet + 2);
      oscillation.frequency = Math.max(oscillation.frequency, Math.abs(values[a][0] - (b < 0 ? 0 : values[b][0])));
    }
    if (stage.space !== 'exponential') return;
    const vectors = waveVectors(
      this.options,
      mesh.dimension,
      stage.degrees.reduce((a, b) => Math.max(a, b)),
    );
    oscillation.wavenumber = Math.max(...vectors.map((k) => Math.hypot(...k)));
    oscillation.frequency += oscillation.wavenumber ** 2 / 2;
  }

  private addColumn(cell: number, at: number): Column {
    const { mesh, elements } = this;
    const { height, degrees, substeps } = this.stage;
    const [degree, parts] = [degrees[cell], substeps[cell]];
    const rule = atTime(cellQuadrature(mesh, cell, this.spatialDegree(cell) + 2), 0);
    const bounds = boundsOf(mesh, cell, rule);
    const first = elements.length;
    const mu = penalty(this.options, 'mu', mesh.cellDiameters[cell], height / parts, degree);
    for (let part = 0; part < parts; part++) {
      const [start, end] = [(height * part) / parts, (height * (part + 1)) / parts];
      const box = [...bounds, [start, end]];
      elements.push({
        cell,
        degree,
        start,
        end,
        center: Float64Array.from(box, ([low, high]) => (low + high) / 2),
        halfWidths: Float64Array.from(box, ([low, high]) => (high - low) / 2),
        rule: overInterval(rule, start, end, this.levels(degree, end - start)),
        mu,
      });
    }
    const column = { cell, rule, rootWeights: rule.weights.map(Math.sqrt), first, last: elements.length - 1, at };
    this.columns.push(column);
    return column;
  }

  private addWalls(facet: number, walls: Wall[]): void {
    const { mesh, columns, options } = this;
    const { height, degrees, substeps } = this.stage;
    const [cell, beyond] = [mesh.facetCells[2 * facet], mesh.facetCells[2 * facet + 1]];
    const second = beyond < 0 ? cell : beyond;
    const degree = Math.max(degrees[cell], degrees[second]);
    const inSpace = facetQuadrature(mesh, facet, Math.max(this.spatialDegree(cell), this.spatialDegree(second)) + 2);
    const diameter = Math.min(mesh.cellDiameters[cell], mesh.cellDiameters[second]);
    const [a, b] = [substeps[cell], substeps[second]];
    // In ticks of 1/(ab) of the slab, the steps of the two cells end at multiples of b and of a.
    for (let tick = 0; tick < a * b;) {
      const [i, j] = [Math.floor(tick / b), Math.floor(tick / a)];
      const next = Math.min((i + 1) * b, (j + 1) * a);
      const [start, end] = [(height * tick) / (a * b), (height * next) / (a * b)];
      walls.push({
        cell,
        element: columns[cell].first + i,
        other: beyond < 0 ? -1 : columns[beyond].first + j,
        rule: overInterval(inSpace, start, end, this.levels(degree, end - start)),
        diameter,
        alpha: penalty(options, 'alpha', diameter, end - start, degree),
        beta: penalty(options, 'beta', diameter, end - start, degree),
      });
      tick = next;
    }
  }
}

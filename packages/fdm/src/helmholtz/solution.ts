import { type Complex, complex, complexDivide, complexMultiply, InputError } from '@undula/base';
import { type HelmholtzProblem, Solution } from '@undula/core';
import {
  type CellPieces,
  type Evaluation,
  type Values,
  formatPosition,
  type SolutionDetails,
  type Trace,
  traceDirection,
  type TraceOptions,
  type Zones,
} from '@undula/core/method';
import type { Points } from '@undula/functions';
import { generateMesh, type Mesh, type Shape } from '@undula/mesh';
import { linesOf } from '../grid/square-grid.js';
import { Field } from './field.js';
import { type Grid, nodePositions, pointsAt } from './grid.js';
import type { Jumps } from './jumps.js';
import type { Medium } from './medium.js';
import { type Term, pointWaves } from './side-load.js';

/** A solution of `helmholtzFDM`. */
export interface HelmholtzFDMSolution extends Solution<Complex> {
  readonly problem: HelmholtzProblem;
  /** 2π/(h Re k). */
  readonly pointsPerWavelength: number;
  /** The value at (x[i], y[j]) is entry `i + x.length * j` of `re` and `im`. */
  nodalValues(): Readonly<Record<'x' | 'y' | 're' | 'im', Float64Array>>;
  /** The limits at a point of an interface, on the side that the direction `toward` points into. */
  traceAt(point: ArrayLike<number>, options?: TraceOptions): Trace<Complex>;
}

const PATCHES_PER_AXIS = 64;
const PIECE_DEGREE = 6;
/** A norm takes at least one point in each piece, and an error estimate needs far fewer than a fine grid has cells. */
const MOST_CELLS_PER_PIECE = 4;
/** In cells: how far beside a point its side is looked up, so that a point given to a few digits counts as on a curve. */
const TRACE_REACH = 0.01;

type Parts = { re: Float64Array; im: Float64Array };

export class GridWave extends Solution<Complex> implements HelmholtzFDMSolution {
  declare readonly problem: HelmholtzProblem;
  private readonly lines: readonly Float64Array[];
  readonly pointsPerWavelength: number;
  private readonly waves: readonly Term[];
  private between: Field | undefined;
  private layout: { mesh: Mesh; pieces: Float64Array[][] } | undefined;

  constructor(
    problem: HelmholtzProblem,
    details: SolutionDetails,
    private readonly state: { medium: Medium; grid: Grid; values: Float64Array; jumps: Jumps },
  ) {
    super(problem, details);
    const { medium, grid } = state;
    this.lines = linesOf(grid);
    this.pointsPerWavelength = (2 * Math.PI) / (medium.wavenumber.re * grid.h);
    this.waves = pointWaves(problem, medium);
    if (!medium.regions.isEmpty) {
      this.zonesAt = ({ coordinates }): Zones => ({
        ofCell: medium.regions.classify(coordinates),
        list: medium.regions.zones,
      });
    }
  }

  get mesh(): Mesh {
    return this.patches.mesh;
  }

  cellDegree(cell: number): number {
    return PIECE_DEGREE + Math.max(...this.linesIn(cell).map((axis) => axis.length - 2));
  }

  override cellPieces(cell: number): CellPieces {
    const all = this.linesIn(cell);
    const step = Math.min(MOST_CELLS_PER_PIECE, ...all.map((axis) => axis.length - 1));
    const lines = all.map((axis) => axis.filter((_, i) => i % step === 0 || i === axis.length - 1));
    return { lines, degree: PIECE_DEGREE * step };
  }

  nodalValues(): Record<'x' | 'y' | 're' | 'im', Float64Array> {
    const { values, grid } = this.state;
    const [re, im] = [0, 1].map((part) =>
      new Float64Array(values.length / 2).map((_, node) => values[2 * node + part]),
    );
    if (this.waves.length > 0)
      this.addWaves(
        { re, im },
        pointsAt(
          nodePositions(
            grid,
            re.map((_, node) => node),
          ),
        ),
        false,
      );
    return { x: this.lines[0].slice(), y: this.lines[1].slice(), re, im };
  }

  traceAt(point: ArrayLike<number>, options: TraceOptions = {}): Trace<Complex> {
    const direction = traceDirection(options, 2);
    // Refuses a point outside.
    this.at(point);
    const { medium, grid } = this.state;
    const beside = Float64Array.from(direction, (part, axis) => {
      const lines = this.lines[axis];
      return Math.min(lines[lines.length - 1], Math.max(lines[0], point[axis] + TRACE_REACH * grid.h * part));
    });
    const [points, zones] = [pointsAt(Float64Array.from(point)), medium.regions.classify(beside)];
    const [[value], gradient] = [false, true].map((wanted) => {
      const { re, im } = this.readResolved(points, zones, wanted);
      return Array.from(re, (part, i) => complex(part, im[i]));
    });
    return { value, gradient, flux: gradient.map((slope) => complexDivide(slope, medium.density)) };
  }

  protected evaluate({ points, gradient }: Evaluation): Values {
    return this.readResolved(points, this.state.medium.regions.classify(points.coordinates), gradient);
  }

  private readResolved(points: Points, zones: Int32Array, gradient: boolean): Parts {
    const result = this.read(points, zones, gradient);
    if (typeof result !== 'number') return result;
    const place = formatPosition(points.coordinates.subarray(2 * result, 2 * result + 2));
    throw new InputError(
      'interface-not-resolved',
      `The region at ${place} lies between the nodes, so the grid has missed it.`,
      {
        path: this.state.medium.regions.path,
        fix: 'Give more "cells".',
      },
    );
  }

  /** The values, or the first point that is far from its zone's nodes. */
  private read(points: Points, zones: Int32Array, gradient: boolean): Parts | number {
    const { count, coordinates } = points;
    this.between ??= new Field(this.state.grid, this.state.values, this.state.jumps);
    const [re, im] = [0, 1].map(() => new Float64Array(gradient ? 2 * count : count));
    const into = { re, im };
    for (let i = 0; i < count; i++)
      if (!this.between.read(coordinates[2 * i], coordinates[2 * i + 1], zones[i], gradient, into, i)) return i;
    this.addWaves(into, points, gradient);
    return into;
  }

  private addWaves(into: Parts, points: Points, gradient: boolean): void {
    for (const { field, factor } of this.waves) {
      const components = gradient ? [field.derivative('x'), field.derivative('y')] : [field];
      components.forEach((component, c) => {
        const { re, im } = component.evaluateUnchecked(points);
        for (let i = 0, at = c; i < points.count; i++, at += components.length) {
          const value = complexMultiply(factor, complex(re[i], im?.[i]));
          into.re[at] += value.re;
          into.im[at] += value.im;
        }
      });
    }
  }

  private linesIn(cell: number): Float64Array[] {
    const [alongX, alongY] = this.patches.pieces;
    return [alongX[cell % alongX.length], alongY[Math.floor(cell / alongX.length)]];
  }

  /** Blocks of grid cells, each in the regions of its centre. */
  private get patches(): NonNullable<GridWave['layout']> {
    if (this.layout) return this.layout;
    const pieces = this.lines.map((lines) => {
      const stride = Math.ceil((lines.length - 1) / PATCHES_PER_AXIS);
      return Array.from({ length: Math.ceil((lines.length - 1) / stride) }, (_, n) =>
        lines.subarray(n * stride, (n + 1) * stride + 1),
      );
    });
    const [x, y] = pieces.map((axis) => axis.slice(1).map(([first]) => first));
    const { box, name } = this.problem.domain as Shape;
    const { grid, medium } = this.state;
    const plain = generateMesh({ box, name, cuts: { x, y } }, { size: 2 * grid.h * Math.max(...grid.cells) });
    const zoneOfCell = medium.regions.classify(plain.cellCenters);
    const { zones } = medium.regions;
    const cellsOf = (region: string): Int32Array =>
      zoneOfCell.map((_, cell) => cell).filter((cell) => zones[zoneOfCell[cell]].has(region));
    const regions = new Map(zones.flatMap((zone) => [...zone].map((region) => [region, cellsOf(region)] as const)));
    this.layout = { mesh: plain.withRegions(regions), pieces };
    return this.layout;
  }
}

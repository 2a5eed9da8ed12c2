import { type Complex, complex, complexDivide, complexMultiply, InputError, suggestName } from '@undula/base';
import { type HelmholtzProblem, Solution } from '@undula/core';
import {
  type CellPieces,
  type Evaluation,
  type FieldValues,
  formatPosition,
  type SolutionDetails,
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

export interface SideOptions {
  /** On an interface, the side to take: a region's name, or `default` for the side that is in none. */
  readonly region?: string;
}

/** A solution of `helmholtzFDM`. */
export interface HelmholtzFDMSolution extends Solution<Complex> {
  readonly problem: HelmholtzProblem;
  /** 2π/(h Re k). */
  readonly pointsPerWavelength: number;
  /** The value at (x[i], y[j]) is entry `i + x.length * j` of `re` and `im`. */
  nodalValues(): Readonly<Record<'x' | 'y' | 're' | 'im', Float64Array>>;
  /** The value and the gradient at a point, from one side. */
  traceAt(point: ArrayLike<number>, options?: SideOptions): { readonly value: Complex; readonly gradient: Complex[] };
  /** ∂ₙu/ρ at a point, for a normal of any length. */
  fluxAt(point: ArrayLike<number>, normal: ArrayLike<number>, options?: SideOptions): Complex;
}

const PATCHES_PER_AXIS = 64;
const PIECE_DEGREE = 6;
/** A norm takes at least one point in each piece, and an error estimate needs far fewer than a fine grid has cells. */
const MOST_CELLS_PER_PIECE = 4;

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

  traceAt(point: ArrayLike<number>, { region }: SideOptions = {}): { value: Complex; gradient: Complex[] } {
    if (region === undefined) return { value: this.at(point), gradient: this.gradientAt(point) };
    // Refuses a point outside.
    this.at(point);
    const { zones } = this.state.medium.regions;
    const names = ['default', ...new Set(zones.flatMap((zone) => [...zone]))];
    if (!names.includes(region))
      throw new InputError('unknown-region', `There is no region "${region}".`, {
        path: ['region'],
        fix: suggestName(region, names),
      });
    const points = pointsAt(Float64Array.from(point));
    for (const [index, zone] of zones.entries()) {
      if (region === 'default' ? zone.size > 0 : !zone.has(region)) continue;
      const [value, gradient] = [false, true].map((wanted) => this.read(points, Int32Array.of(index), wanted));
      if (typeof value === 'number' || typeof gradient === 'number') continue;
      return {
        value: complex(value.re[0], value.im[0]),
        gradient: [0, 1].map((axis) => complex(gradient.re[axis], gradient.im[axis])),
      };
    }
    throw new InputError('outside-domain', `${formatPosition(point)} is neither in "${region}" nor on its outline.`, {
      path: ['region'],
      fix: 'Leave "region" out.',
    });
  }

  fluxAt(point: ArrayLike<number>, normal: ArrayLike<number>, options?: SideOptions): Complex {
    const length = Math.hypot(normal[0], normal[1]);
    if (normal.length !== 2 || !(length > 0 && length < Infinity))
      throw new InputError('invalid-value', 'The normal has no direction.', {
        path: ['normal'],
        fix: 'Give two numbers, not both 0.',
      });
    const [x, y] = this.traceAt(point, options).gradient;
    const slope = complex(
      (x.re * normal[0] + y.re * normal[1]) / length,
      (x.im * normal[0] + y.im * normal[1]) / length,
    );
    return complexDivide(slope, this.state.medium.density);
  }

  protected evaluate({ points, gradient }: Evaluation): FieldValues {
    const result = this.read(points, this.state.medium.regions.classify(points.coordinates), gradient);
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

// A factored cavity, which solves for any sources and incident waves.
import { type Complex, complexDivide, type Warning, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem, Incident } from '@undula/core';
import type { PreparedMethod, SolveContext } from '@undula/core/method';
import { DenseMatrix, multiply } from '@undula/linalg';
import { type Aperture, buildAperture, densitySize, nodalLoad } from './aperture.js';
import { subtractLift } from './assembly.js';
import { Cavity, checkLoads, WALLS } from './cavity.js';
import { Exterior, incidentAt } from './exterior.js';
import { Grid } from './grid.js';
import {
  addOnSide,
  addPointSources,
  addSource,
  legendreMoments,
  requireZeroAtRim,
  sideMoments,
  wallValues,
} from './loads.js';
import { type CavityWaveletOptions, NAME } from './options.js';
import type { Resolution } from './resolution.js';
import { CavityWaveletSolution } from './solution.js';
import { apertureTerm, buildSystem, runPhase, type System, scaleInPlace } from './system.js';

export class PreparedCavity implements PreparedMethod<HelmholtzProblem, CavityWaveletSolution> {
  private constructor(
    readonly resolution: Resolution,
    private readonly grid: Grid,
    private readonly aperture: Aperture,
    private readonly system: System,
  ) {}

  static async create(
    resolution: Resolution,
    options: CavityWaveletOptions,
    context: SolveContext,
  ): Promise<PreparedCavity> {
    const { cavity, outside, wavenumber, survey } = resolution.setting;
    const grid = new Grid(cavity, ...resolution.axes, wavenumber, survey.curved !== undefined);
    const aperture = await runPhase(
      'aperture',
      context,
      buildAperture(grid.x, outside.wavenumber, outside.groundPlane),
    );
    const system = await buildSystem(grid, apertureTerm(grid, aperture, outside.density), options, context);
    return new PreparedCavity(resolution, grid, aperture, system);
  }

  async solve(problem: HelmholtzProblem, context: SolveContext): Promise<CavityWaveletSolution> {
    const { grid, resolution } = this;
    const { outside, apertureSource } = resolution.setting;
    const cavity = new Cavity(problem);
    checkLoads(cavity);
    const load = new Float64Array(2 * grid.x.size * grid.y.size);
    await runPhase('load', context, addSource(grid, problem.source, load));
    addPointSources(grid, cavity, load);
    for (const side of WALLS) {
      const { kind, value } = cavity.walls[side];
      if (kind !== 'dirichlet' && !value.isZero)
        addOnSide(grid, side, nodalLoad(grid.axisOf(side), sideMoments(grid, cavity, side, value)), load);
    }
    if (apertureSource) addOnSide(grid, 3, nodalLoad(grid.x, sideMoments(grid, cavity, 3, apertureSource)), load);
    const moments = this.incidentMoments(problem.incident);
    addOnSide(grid, 3, this.incidentLoad(moments), load);

    const lift = wallValues(grid, cavity);
    const rims = ([0, 1] as const).map((side) => 2 * grid.nodeOn(side, grid.y.size - 1));
    const rimSizes = rims.map((at) => (lift ? Math.hypot(lift[at], lift[at + 1]) : 0));
    if (lift) {
      if (outside.groundPlane === 'dirichlet') for (const at of rims) lift.fill(0, at, at + 2);
      else
        addOnSide(
          grid,
          3,
          this.overDensity(
            multiply(this.aperture.matrix, DenseMatrix.complex(grid.x.size, 1, this.traceOf(lift))).data,
          ),
          load,
        );
      subtractLift(grid, lift, load);
    }
    const solved = await this.system.solve(grid.restrict(load), context);
    const values = grid.extend(solved.values, lift ?? load.fill(0));
    if (outside.groundPlane === 'dirichlet') requireZeroAtRim(cavity, rimSizes, values);
    const exterior = new Exterior(grid.x, cavity.top, outside, this.aperture.density(this.traceOf(values), moments));
    const details = {
      method: NAME,
      unknowns: grid.unknowns,
      residual: solved.residual,
      warnings: this.warnings(cavity),
      leastError: resolution.leastError,
    };
    return new CavityWaveletSolution(details, {
      cavity,
      outside,
      axes: resolution.axes,
      values,
      exterior,
      iterations: solved.iterations,
    });
  }

  /** F against a plane wave's direction, without the field inside. `quick` takes the layered cavity's shortcut. */
  async backscatter(direction: readonly number[], quick: boolean, work: WorkOptions): Promise<Complex> {
    const { grid, system } = this;
    const { cavity, outside } = this.resolution.setting;
    const moments = this.incidentMoments({ kind: 'planeWave', direction });
    const load = this.incidentLoad(moments);
    const { first, count } = grid.free[0];
    let trace: Float64Array = new Float64Array(load.length);
    if (quick && system.trace) trace.set(system.trace(load.slice(2 * first, 2 * (first + count))), 2 * first);
    else {
      const all = new Float64Array(2 * grid.x.size * grid.y.size);
      addOnSide(grid, 3, load, all);
      trace = this.traceOf(grid.extend((await system.solve(grid.restrict(all), work)).values));
    }
    const [dx, dy] = cavity.toFrame(direction);
    return new Exterior(grid.x, cavity.top, outside, this.aperture.density(trace, moments)).farField(-dx, -dy);
  }

  dispose(): void {
    this.system.dispose();
  }

  private incidentMoments(incident: Incident | undefined): Float64Array {
    const { cavity, outside } = this.resolution.setting;
    if (!incident) return new Float64Array(2 * densitySize(this.grid.x));
    return legendreMoments(this.grid.x, (positions) => {
      const values = new Float64Array(2 * positions.length);
      for (let i = 0; i < positions.length; i++) {
        const { re, im } = incidentAt(
          cavity,
          incident,
          outside.wavenumber,
          positions[i],
          cavity.top,
          outside.groundPlane === 'dirichlet',
        );
        values[2 * i] = 2 * re;
        values[2 * i + 1] = 2 * im;
      }
      return values;
    });
  }

  private incidentLoad(moments: Float64Array): Float64Array {
    return this.overDensity(this.aperture.load(moments));
  }

  private overDensity(values: Float64Array): Float64Array {
    return scaleInPlace(values, complexDivide({ re: 1, im: 0 }, this.resolution.setting.outside.density));
  }

  private traceOf(values: Float64Array): Float64Array {
    return new Float64Array(2 * this.grid.x.size).map((_, e) => values[2 * this.grid.nodeOn(3, e >> 1) + (e & 1)]);
  }

  private warnings({ problem }: Cavity): Warning[] {
    const { setting, axes, digits } = this.resolution;
    const { survey, outside } = setting;
    const warnings: Warning[] = [];
    const sparsest = Math.max(
      ...axes.map((axis, direction) =>
        axis.degrees.reduce(
          (most, degree, c) =>
            Math.max(most, (survey.wavenumber(direction, axis.lines[c], axis.lines[c + 1]) * axis.width(c)) / degree),
          0,
        ),
      ),
    );
    if (digits === undefined && sparsest > 1.6) {
      const message = `The grid has only ${((2 * Math.PI) / sparsest).toFixed(1)} nodes per wavelength.`;
      warnings.push({
        code: 'unresolved-wave',
        message,
        fix: 'Take more cells or a higher degree, or give a tolerance.',
        path: ['mesh'],
      });
    }
    const isMissed = (direction: number): boolean =>
      survey.stops[direction].some((stop) =>
        axes[direction].lines.every((line) => Math.abs(line - stop) > 1e-8 * axes[direction].length),
      );
    if (survey.curved || isMissed(0) || isMissed(1)) {
      warnings.push({
        code: 'jump-in-cell',
        message: 'The data jump inside cells, so the error falls slowly and unevenly.',
        fix: survey.curved
          ? 'A grid follows only interfaces that are parallel to the walls.'
          : 'Put "cuts" on the jumps, or leave out "mesh".',
        path: survey.curved?.path ?? ['mesh'],
      });
    }
    if (problem.incident && outside.wavenumber.im > 0) {
      warnings.push({
        code: 'lossy-outside',
        message: 'The medium beyond the aperture absorbs. Unless it is given, it is the filling just inside.',
        fix: 'For a filled cavity under free space, give the method the option "outside: { wavenumber }".',
        path: ['wavenumber'],
      });
    }
    return warnings;
  }
}

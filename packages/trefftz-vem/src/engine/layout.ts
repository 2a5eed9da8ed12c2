// Both equations are −a (Δu + k²u) = f in each cell: a = 1/ρ for waves, and k² = −c/a for diffusion.
import { type Complex, complex, complexAbs, complexDivide, complexSqrt, InputError } from '@undula/base';
import type { DiffusionProblem, HelmholtzProblem } from '@undula/core';
import { type Condition, type Data, facetConditions, formatPosition, meshZones } from '@undula/core/method';
import { cellQuadrature, type Mesh } from '@undula/mesh';
import { buildSkeleton, cellCenter, extentOf, type Skeleton } from './edges.js';
import { ONE } from './vectors.js';

export type ScalarProblem = HelmholtzProblem | DiffusionProblem;
export type CutCellRule = 'mean' | 'maximum';

export interface Medium {
  readonly a: Complex;
  readonly k: Complex;
  readonly absA: number;
  readonly absK: number;
}

export interface Media {
  readonly media: readonly Medium[];
  readonly mediumIndex: Int32Array;
  /** The cells in which the wavenumber varies, where a rule for them was given. */
  readonly cutCells: readonly number[];
}

export interface Layout extends Skeleton, Media {
  readonly mesh: Mesh;
  /** The length that counts as 1 where a threshold has a unit. */
  readonly extent: number;
}

export function makeMedium(a: Complex, k: Complex): Medium {
  return { a, k, absA: complexAbs(a), absK: complexAbs(k) };
}

export function mediumOf({ media, mediumIndex }: Media, cell: number): Medium {
  return media[mediumIndex[cell]];
}

export function edgesOfCell({ mesh, cellEdges }: Layout, cell: number): Int32Array {
  return cellEdges.subarray(mesh.cellFacetStart[cell], mesh.cellFacetStart[cell + 1]);
}

export function isAbsorbing(condition: Condition | undefined): boolean {
  return condition?.kind === 'impedance' || condition?.kind === 'radiation';
}

export function coefficientsOf(problem: ScalarProblem): [Data, Data] {
  return problem.equation === 'helmholtz'
    ? [problem.density, problem.wavenumber]
    : [problem.diffusivity, problem.reaction];
}

export function findMedia(problem: ScalarProblem, mesh: Mesh, cutRule?: CutCellRule): Media {
  const zones = meshZones(mesh);
  const coefficients = coefficientsOf(problem);
  const cutCells: number[] = [];
  const valueIn = (data: Data, cell: number, rule?: CutCellRule): Complex => {
    const datum = data.in(zones.list[zones.ofCell[cell]]);
    if (datum.constant) return datum.constant;
    const { re, im } = datum.evaluate(cellQuadrature(mesh, cell, rule ? 12 : 4));
    const value = complex(re[0], im?.[0] ?? 0);
    const noise = 1e-14 * complexAbs(value);
    if (re.every((each, i) => Math.hypot(each - value.re, (im?.[i] ?? 0) - value.im) <= noise)) return value;
    if (rule && !im) {
      cutCells.push(cell);
      return complex(rule === 'mean' ? (Math.min(...re) + Math.max(...re)) / 2 : Math.max(...re));
    }
    const reason = `This varies inside the cell at ${formatPosition(cellCenter(mesh, cell))}, and Trefftz functions need a constant medium in each cell.`;
    throw new InputError('varying-coefficient', reason, {
      path: datum.path,
      fix: 'Give one constant per region, with the interfaces as "cuts", "inclusions" or mesh lines, or choose a method for varying media.',
    });
  };
  const mediumIn = (cell: number): Medium => {
    const [first, second] = [valueIn(coefficients[0], cell), valueIn(coefficients[1], cell, cutRule)];
    const isWave = problem.equation === 'helmholtz';
    if (isWave ? complexAbs(first) === 0 : !(first.re > 0)) {
      throw new InputError('not-positive', `It is ${first.re} at ${formatPosition(cellCenter(mesh, cell))}.`, {
        path: [isWave ? 'density' : 'diffusivity'],
        fix: 'Give a positive value everywhere.',
      });
    }
    if (isWave) return makeMedium(complexDivide(ONE, first), second);
    return makeMedium(first, second.re === 0 ? complex(0) : complexSqrt(complex(-second.re / first.re)));
  };

  const media: Medium[] = [];
  const byValue = new Map<string, number>();
  const byZone = new Map<number, number>();
  const mediumIndex = zones.ofCell.map((zone, cell) => {
    const known = byZone.get(zone);
    if (known !== undefined) return known;
    const medium = mediumIn(cell);
    const key = [medium.a.re, medium.a.im, medium.k.re, medium.k.im].map((part) => part.toPrecision(14)).join();
    const index = byValue.get(key) ?? media.push(medium) - 1;
    byValue.set(key, index);
    if (coefficients.every((data) => data.in(zones.list[zone]).constant)) byZone.set(zone, index);
    return index;
  });
  return { media, mediumIndex, cutCells };
}

export function layOut(problem: ScalarProblem, mesh: Mesh, cutRule?: CutCellRule): Layout {
  const skeleton = buildSkeleton(mesh, facetConditions(problem, mesh, { thinWalls: true }));
  return { mesh, extent: extentOf(mesh), ...skeleton, ...findMedia(problem, mesh, cutRule) };
}

// The Taylor data of the medium at the centres of elements.
import { InputError } from '@undula/base';
import { type Data, meshZones } from '@undula/core/method';
import { taylorSeries } from '@undula/functions';
import type { Site } from '../engine/block.js';
import { dropDependent, factorDefinite, solveFactored } from '../engine/dense.js';
import { monomialCount, type Polynomials } from '../engine/polynomials.js';
import type { Rules } from '../engine/rules.js';
import { reciprocalSeries } from './basis.js';
import { CELL } from './integrals.js';
import type { Medium } from './medium.js';
import type { Settings } from './options.js';
import { groupBy } from './sampling.js';

/** G and ρ, as series in (x − centre) / radius. */
export type MediumSeries = readonly [compressibility: Float64Array, density: Float64Array];

/** A series whose terms grow past this share of its first does not converge on the element. */
const WILD = 50;

function multiplySeries({ space }: Polynomials, a: Float64Array, b: Float64Array): Float64Array {
  return a.map((_, m) => {
    const pairs = space.indices.factors(m);
    let sum = 0;
    for (let i = 0; i < pairs.length; i += 2) sum += a[pairs[i]] * b[pairs[i + 1]];
    return sum;
  });
}

function isTame(series: Float64Array): boolean {
  return series[0] > 0 && series[0] < Infinity && series.every((value) => Math.abs(value) <= WILD * series[0]);
}

export class TaylorData {
  constructor(
    private readonly medium: Medium,
    private readonly rules: Rules,
    private readonly polynomials: Polynomials,
    private readonly given: Settings['taylor'],
  ) {}

  /** From the user or the formulas. Callbacks, tables and formulas that are not smooth there get a least-squares fit. */
  at(sites: readonly Site[]): MediumSeries[] {
    const { polynomials, given } = this;
    const { mesh, problem } = this.medium;
    const { degree: order, space, spaceSize } = polynomials;
    // A vertex may lie on an interface, where a formula could take the wrong branch.
    const points = sites.map(({ center, cells }) =>
      center.map((x, axis) => x + 1e-9 * (mesh.cellCenters[center.length * cells[0] + axis] - x)),
    );
    const supplied = given && points.map((point) => given(point, order));
    const [speeds, densities] = (['speed', 'density'] as const).map(
      (key) =>
        supplied?.map((data) => this.checked(data?.[key], key)) ?? this.fromFormulas(problem[key], sites, points),
    );
    return sites.map((site, i) => {
      const [speed, density] = [speeds[i], densities[i]].map((series) =>
        series?.map((value, m) => value * site.radius ** space.indices.degrees[m]),
      );
      if (speed && density) {
        const bulk = multiplySeries(polynomials, density, multiplySeries(polynomials, speed, speed));
        const series = [reciprocalSeries(polynomials, bulk), density] as const;
        if (series.every(isTame)) return series;
      }
      for (let degree = order; ; degree--) {
        const series = this.fit(site, monomialCount(mesh.dimension, degree), spaceSize);
        if (degree === 0 || series.every(isTame)) return series;
      }
    });
  }

  private checked(series: ArrayLike<number> | undefined, key: string): Float64Array {
    const { spaceSize } = this.polynomials;
    const values = Float64Array.from({ length: spaceSize }, (_, m) => series?.[m] ?? 0);
    if (values[0] > 0 && values.every(Number.isFinite)) return values;
    throw new InputError(
      'invalid-value',
      `The Taylor data of the ${key} are not finite, or do not start with a positive value.`,
      {
        path: ['method', 'taylor'],
        fix: 'Return { speed, density }, each a list that starts with the value at the point.',
      },
    );
  }

  private fromFormulas(data: Data, sites: readonly Site[], points: readonly number[][]): (Float64Array | undefined)[] {
    const { dimension, degree: order, spaceSize } = this.polynomials;
    const { list, ofCell } = meshZones(this.medium.mesh);
    const variables = (['x', 'y', 'z'] as const).slice(0, dimension);
    const result = new Array<Float64Array | undefined>(sites.length);
    for (const [zone, chosen] of groupBy(sites.length, (i) => ofCell[sites[i].cells[0]])) {
      const at = {
        count: chosen.length,
        dimension,
        coordinates: Float64Array.from(chosen.flatMap((i) => points[i])),
        time: 0,
      };
      const { formula } = data.in(list[zone]);
      const series = formula && taylorSeries(formula, at, { variables, order }).re;
      for (const [k, i] of chosen.entries()) result[i] = series?.subarray(k * spaceSize, (k + 1) * spaceSize);
    }
    return result;
  }

  private fit({ center, radius, cells }: Site, count: number, length: number): MediumSeries {
    const { classOf, anchors, start, data, stride } = this.rules;
    const gram = new Float64Array(count * count);
    const series = [new Float64Array(length), new Float64Array(length)] as const;
    const [point, values] = [new Float64Array(3), new Float64Array(count)];
    for (const cell of cells) {
      for (let at = start[classOf[cell]]; at < start[classOf[cell] + 1]; at += stride) {
        for (let axis = 0; axis < center.length; axis++)
          point[axis] = (anchors[3 * cell + axis] - center[axis] + data[at + axis]) / radius;
        this.polynomials.space.evaluate(point, values, count);
        for (let j = 0; j < count; j++) {
          const weighted = data[at + CELL.weight] * values[j];
          series[0][j] += weighted * data[at + CELL.compressibility];
          series[1][j] += weighted * data[at + CELL.density];
          for (let i = 0; i < count; i++) gram[j * count + i] += weighted * values[i];
        }
      }
    }
    dropDependent(gram, count);
    factorDefinite(gram, count);
    for (const part of series) solveFactored(gram, 0, count, part, 0);
    return series;
  }
}

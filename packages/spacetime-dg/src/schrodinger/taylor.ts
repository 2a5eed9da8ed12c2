// The series of the potential and the source in each element's scaled variables.
import { type Data, meshZones } from '@undula/core/method';
import { taylorSeries } from '@undula/functions';
import { DenseMatrix, lu, multiply } from '@undula/linalg';
import { monomialCount } from '../engine/polynomials.js';
import { groupBy } from '../wave/sampling.js';
import { Arena } from './arena.js';
import { Monomials, monomialsOf } from './basis.js';
import type { Element, Layout } from './layout.js';
import { scaleColumns } from './tables.js';

/** A series whose terms add up to this many times the function's size does not converge on the element. */
const WILD = 30;

function leastSquares(element: Element, values: Float64Array): Float64Array {
  const { rule, degree, center } = element;
  const table = new Monomials(element, monomialsOf(center.length, degree - 2)).table(new Arena(0), rule);
  const weighted = scaleColumns(table.clone(), rule.weights);
  const gram = multiply(weighted, table, { right: 'transpose' });
  for (let m = 0; m < gram.rows; m++) gram.data[m * (gram.rows + 1)] *= 1 + 1e-12;
  const column =
    values.length === rule.count ? DenseMatrix.real(rule.count, 1, values) : DenseMatrix.complex(rule.count, 1, values);
  return lu(gram).solve(multiply(weighted, column)).data;
}

function isTame(series: Float64Array, values: Float64Array): boolean {
  let [sum, largest] = [0, 0];
  for (const term of series) sum += Math.abs(term);
  for (const value of values) largest = Math.max(largest, Math.abs(value));
  return sum <= WILD * largest;
}

/**
 * Up to two degrees below each element's, real or complex as `samples` are, its values at the elements' points.
 * Callbacks, tables and formulas that are not smooth there get a least-squares fit, which keeps the order.
 */
export function seriesOf(
  { mesh, elements }: Layout,
  data: Data,
  start: number,
  samples: readonly Float64Array[],
): Float64Array[] {
  const n = mesh.dimension;
  const { list, ofCell } = meshZones(mesh);
  const variables = [...(['x', 'y', 'z'] as const).slice(0, n), 't' as const];
  const width = samples[0].length / elements[0].rule.count;
  const result = new Array<Float64Array>(elements.length);
  for (const [zone, chosen] of groupBy(elements.length, (e) => ofCell[elements[e].cell])) {
    const order = chosen.reduce((most, e) => Math.max(most, elements[e].degree - 2), 0);
    const monomials = monomialsOf(n + 1, order);
    const coordinates = Float64Array.from(
      { length: n * chosen.length },
      (_, i) => elements[chosen[Math.floor(i / n)]].center[i % n],
    );
    const time = Float64Array.from(chosen, (e) => start + elements[e].center[n]);
    const centers = { count: chosen.length, dimension: n, coordinates, time };
    const { formula } = data.in(list[zone]);
    const taylor = formula && taylorSeries(formula, centers, { variables, order });
    const scales = new Float64Array(monomials.size);
    for (const [i, e] of chosen.entries()) {
      const count = monomialCount(n + 1, elements[e].degree - 2);
      const series = new Float64Array(width * count);
      monomials.evaluate(elements[e].halfWidths, scales, count);
      for (let m = 0; taylor && m < count; m++) {
        series[width * m] = scales[m] * taylor.re[i * monomials.size + m];
        if (width === 2 && taylor.im) series[2 * m + 1] = scales[m] * taylor.im[i * monomials.size + m];
      }
      result[e] =
        count === 0 || (taylor && isTame(series, samples[e])) ? series : leastSquares(elements[e], samples[e]);
    }
  }
  return result;
}

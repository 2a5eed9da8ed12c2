import { type BandColumn, FilterMap, type LinearMap, type SparseMap } from '../../multilevel/index.js';

/** Columns at each end that may differ from the others. */
const CORNER = 4;
const LEAST_COLUMNS = 64;
/** The nodes of a uniform mesh are rounded, which changes its filters by less than this. */
const SAME = 1e-8;

function bandColumn({ starts, rowIndices, values }: SparseMap, j: number): BandColumn {
  const start = rowIndices[starts[j]];
  const band = new Float64Array(rowIndices[starts[j + 1] - 1] - start + 1);
  for (let e = starts[j]; e < starts[j + 1]; e++) band[rowIndices[e] - start] = values[e];
  return { start, values: band };
}

function repeats({ starts, rowIndices, values }: SparseMap, end: number, period: number): boolean {
  for (let j = CORNER + period; j < end; j++) {
    const model = CORNER + ((j - CORNER) % period);
    const offset = starts[model] - starts[j];
    if (starts[model + 1] - starts[j + 1] !== offset) return false;
    for (let e = starts[j]; e < starts[j + 1]; e++) {
      if (rowIndices[e] - rowIndices[e + offset] !== 2 * (j - model)) return false;
      if (Math.abs(values[e] - values[e + offset]) > SAME) return false;
    }
  }
  return true;
}

/** The two-scale matrix of a uniform mesh as filters, which are quicker to apply. Any other is returned as it is. */
export function asFilters(map: SparseMap, period: number): LinearMap {
  const count = Math.floor((map.columns - 2 * CORNER) / period);
  const end = CORNER + count * period;
  if (map.columns < LEAST_COLUMNS || !repeats(map, end, period)) return map;
  const columns = (from: number, to: number): BandColumn[] =>
    Array.from({ length: to - from }, (_, j) => bandColumn(map, from + j));
  return new FilterMap({
    rows: map.rows,
    left: columns(0, CORNER),
    filters: columns(CORNER, CORNER + period),
    count,
    shift: 2 * period,
    right: columns(end, map.columns),
  });
}

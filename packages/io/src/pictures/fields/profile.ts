import { INK, point, Sheet } from '../figure/sheet.js';
import { formatNumber } from '../figure/text.js';
import { widen } from '../figure/ticks.js';
import { zonesOf } from '../meshes/groups.js';
import type { Interval, Picture } from '../picture.js';
import { plotLines } from '../plots/lines.js';
import type { Series } from '../plots/series.js';
import { randomNumbers } from '../raster/aliasing.js';
import { extremesOf, robustRange } from '../raster/color-scale.js';
import { type ComplexPart, partOf, type Quantity } from '../raster/quantity.js';
import type { SolutionPictureOptions } from './options.js';

const MOST_POINTS = 1_000_000;
const POINTS_PER_DEGREE = 6;

/** Ascending points that follow the solution in each cell, with both sides of each vertex, so that jumps stay sharp. */
function profilePoints(
  { solution }: Quantity,
  [from, to]: Interval,
  pixels: number,
): { x: Float64Array; cells: Int32Array } {
  const { mesh } = solution;
  const end = (cell: number, side: number): number => mesh.vertices[mesh.cellVertices[2 * cell + side]];
  const visible = new Int32Array(mesh.cellCount)
    .map((_, cell) => cell)
    .filter((cell) => end(cell, 1) > from && end(cell, 0) < to);
  if (!mesh.grid) visible.sort((a, b) => end(a, 0) - end(b, 0));
  const span = (cell: number): Interval => [Math.max(from, end(cell, 0)), Math.min(to, end(cell, 1))];
  const wanted = Float64Array.from(visible, (cell) => {
    const [left, right] = span(cell);
    const density = (POINTS_PER_DEGREE * solution.cellDegree(cell)) / (end(cell, 1) - end(cell, 0));
    return Math.max(1, Math.ceil((right - left) * Math.max(density, (2 * pixels) / (to - from))));
  });
  const thinning = MOST_POINTS / wanted.reduce((sum, count) => sum + count + 1, 0);
  const random = randomNumbers();
  const x: number[] = [];
  const cells: number[] = [];
  visible.forEach((cell, i) => {
    const [left, right] = span(cell);
    // Too few points at even steps could fall in step with a wave. At random ones they still fill its envelope.
    const count = thinning < 1 ? Math.floor(thinning * (wanted[i] + 1) + random()) : wanted[i] + 1;
    for (let j = 0; j < count; j++) {
      const s = thinning < 1 ? (j + random()) / count : j / wanted[i];
      x.push(s === 1 ? right : left + s * (right - left));
      cells.push(cell);
    }
  });
  return { x: Float64Array.from(x), cells: Int32Array.from(cells) };
}

/** The range of the curves, without the tip of a singularity. */
function valueRange(sheet: Sheet, x: Float64Array, series: readonly Series[]): Interval {
  const evenly: number[] = [];
  for (let i = 0, step = 0; i < x.length; i++) {
    for (; (step + 0.5) * (x[x.length - 1] - x[0]) <= 2000 * (x[i] - x[0]) && step < 2000; step++)
      evenly.push(...series.map(({ y }) => y[i]));
  }
  const extremes = extremesOf(series.flatMap(({ y }) => extremesOf(y)));
  const kept = robustRange(evenly, extremes, 4);
  if (kept.some((value, end) => value !== extremes[end]))
    sheet.note(`A spike is cut off: the values run from ${extremes.map((value) => formatNumber(value)).join(' to ')}.`);
  const [low, high] = widen(kept);
  return [low - 0.05 * (high - low), high + 0.05 * (high - low)];
}

/** A 1D or radial solution as curves, with the interfaces between regions as dashed lines. */
export function drawProfile(
  quantity: Quantity,
  window: Interval,
  options: SolutionPictureOptions,
  title: (label: string) => string,
): Picture {
  const { mesh, problem } = quantity.solution;
  const sheet = new Sheet(options);
  const { x, cells } = profilePoints(quantity, window, sheet.width);
  const values = quantity.sample(x, cells);
  const parts: ComplexPart[] = options.part
    ? [options.part]
    : quantity.complex
      ? ['real', 'imaginary', 'modulus']
      : ['real'];
  const series = parts.map((part): Series => {
    const curve = { x, y: partOf(values, part), markers: false };
    return parts.length === 1
      ? curve
      : { ...curve, label: quantity.label(part), color: part === 'modulus' ? INK : undefined };
  });
  const label = parts.length === 1 ? quantity.label(parts[0]) : quantity.label('real').replace(/^Re /, '');
  const isRadial = 'ball' in problem.domain && problem.domain.ball !== undefined;
  const { frame, height } = plotLines(sheet, series, {
    x: { label: isRadial ? 'r' : 'x', range: window },
    y: { label, range: options.range ?? valueRange(sheet, x, series) },
  });

  const zones = zonesOf(mesh);
  const [interfaces, edges] = [new Set<number>(), new Set<number>()];
  for (let facet = 0; facet < mesh.facetCount; facet++) {
    const at = mesh.vertices[mesh.facetVertices[facet]];
    const other = mesh.facetCells[2 * facet + 1];
    if (at <= window[0] || at >= window[1]) continue;
    if (other < 0 || zones[other] !== zones[mesh.facetCells[2 * facet]]) interfaces.add(Math.round(frame.x(at)));
    if (options.mesh) edges.add(Math.round(frame.x(at)));
  }
  const { box } = frame;
  const uprights = (columns: Set<number>, length: number): string =>
    [...columns].map((column) => `M${point(column, box.top + box.height)}v${-Math.round(length)}`).join('');
  if (interfaces.size < box.width / 20)
    sheet.path(uprights(interfaces, box.height), { stroke: INK, opacity: 0.5, dashed: true });
  sheet.path(uprights(edges, 0.6 * sheet.em), { stroke: INK });
  return sheet.finish(title(label), height);
}

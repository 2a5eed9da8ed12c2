import { InputError } from '@undula/base';
import type { Formula } from '@undula/functions';
import type { Mesh, Shape } from '@undula/mesh';
import { generateMesh } from '@undula/mesh/on-demand';
import { describeDomain } from './domain.js';
import type { Problem } from './equations/index.js';
import { regionProbes } from './mesh.js';
import { MOST_LINES, type Outlines, outlinesOf } from './outlines.js';
import { withCuts } from './table-cuts.js';

const SAMPLES = 2 ** 14;
/** Irrational strides, which spread the samples evenly. */
const STRIDES = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
const MOST_INCLUSIONS = 64;

type Polygon = NonNullable<Shape['polygon']>;

/** With cuts a region is made of whole blocks, which must not change it. */
function blocksKeepRegions({ regions, dimension }: Problem, shape: Shape): boolean {
  const { lower, upper } = describeDomain(shape);
  const coordinates = new Float64Array(SAMPLES * dimension).map((_, i) => {
    const axis = i % dimension;
    return lower[axis] + ((Math.floor(i / dimension + 1) * STRIDES[axis]) % 1) * (upper[axis] - lower[axis]);
  });
  const centres = regionProbes(shape, coordinates);
  return [...regions.values()].every((condition) => {
    const [own, ofBlock] = [coordinates, centres].map(
      (at) => condition.evaluateUnchecked({ count: SAMPLES, dimension, coordinates: at }).re,
    );
    return own.every((value, i) => (value !== 0) === (ofBlock[i] !== 0));
  });
}

/** A part that crosses the boundary or another outline is left out. */
function withInclusion(shape: Shape, part: Shape): Shape {
  const wider = { ...shape, inclusions: [...(shape.inclusions ?? []), part] };
  try {
    describeDomain(wider);
    return wider;
  } catch (error) {
    if (error instanceof InputError) return shape;
    throw error;
  }
}

/** The part of a polygon on one side of a line across an axis. */
function clip(polygon: Polygon, axis: number, at: number, side: number): Polygon {
  return polygon.flatMap((from, i): Polygon => {
    const to = polygon[(i + 1) % polygon.length];
    const [here, there] = [from, to].map((vertex) => side * (vertex[axis] - at));
    const kept = here >= 0 ? [from] : [];
    if (here * there >= 0) return kept;
    const other = from[1 - axis] + ((to[1 - axis] - from[1 - axis]) * here) / (here - there);
    return [...kept, axis === 0 ? [at, other] : [other, at]];
  });
}

/** Without the vertices at which a clipped outline runs out along the line and back. */
function withoutSpikes(polygon: Polygon): Polygon {
  const spike = polygon.findIndex(([x, y], i) => {
    const [[px, py], [qx, qy]] = [polygon[(i || polygon.length) - 1], polygon[(i + 1) % polygon.length]];
    return (px - x) * (qy - y) === (py - y) * (qx - x) && (px - x) * (qx - x) + (py - y) * (qy - y) >= 0;
  });
  return spike < 0 ? polygon : withoutSpikes(polygon.toSpliced(spike, 1));
}

/** Only a box takes cuts, so a polygon gets an inclusion for each block but one. */
function withBlocks(shape: Shape, outline: Polygon, lines: number[][]): Shape {
  let blocks = [outline];
  for (const [axis, positions] of lines.entries())
    for (const at of positions)
      blocks = blocks
        .flatMap((block) => [-1, 1].map((side) => withoutSpikes(clip(block, axis, at, side))))
        .filter(({ length }) => length > 2);
  if (blocks.length > MOST_INCLUSIONS) return shape;
  return blocks.slice(1).reduce((whole, polygon) => withInclusion(whole, { polygon }), shape);
}

function withLines(problem: Problem, shape: Shape, { lines }: Outlines): Shape {
  const { lower, upper } = describeDomain(shape);
  const inside = lines.map((all, axis) => [...new Set(all)].filter((at) => at > lower[axis] && at < upper[axis]));
  if (inside.flat().length === 0 || inside.some(({ length }) => length > MOST_LINES)) return shape;
  if (!shape.box) return shape.polygon && !shape.inclusions?.length ? withBlocks(shape, shape.polygon, inside) : shape;
  const cut = withCuts(shape, (axis) => inside[axis]);
  return problem.regions.size === 0 || blocksKeepRegions(problem, cut) ? cut : shape;
}

function regionAround(mesh: Mesh, { center: [x, y], radius }: Outlines['circles'][number]): string | undefined {
  // In no special direction, since another outline may touch the circle.
  const [cell] = mesh.locateAll(Float64Array.of(x + radius * Math.cos(1), y + radius * Math.sin(1)));
  return [...mesh.regions].find(([, cells]) => cells.includes(cell))?.[0];
}

async function withCircles({ boundary }: Problem, shape: Shape, { circles }: Outlines): Promise<Shape> {
  const distinct = [...new Map(circles.map((disc) => [JSON.stringify(disc), disc])).values()];
  if (distinct.length === 0 || distinct.length > MOST_INCLUSIONS) return shape;
  const mesh = describeDomain(shape).regions.length > 0 ? await generateMesh(shape) : undefined;
  return distinct.reduce((whole, disc) => {
    // An inclusion takes its area from the region around it, so it must bear that region's name.
    const name = mesh && regionAround(mesh, disc);
    if (name === undefined) return withInclusion(whole, { disc });
    return boundary.has(name) ? whole : withInclusion(whole, { disc, name });
  }, shape);
}

/** The shape, with cuts and inclusions where the formulas switch. */
export function followOutlines(problem: Problem, shape: Shape, formulas: readonly Formula[]): Promise<Shape> {
  const { lower, upper } = describeDomain(shape);
  const outlines = outlinesOf(formulas, lower, upper);
  return withCircles(problem, withLines(problem, shape, outlines), outlines);
}

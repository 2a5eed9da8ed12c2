import { loopMoments } from '../geometry/loop.js';
import { formatPoint } from '../geometry/scale.js';
import { Side } from '../geometry/side.js';
import { BoxTree } from '../locate/box-tree.js';
import { type ArrangedEdge, Arrangement } from './arrangement.js';
import { shapeError, withCuts } from './check-values.js';
import { type Figure, figuresOf } from './figures.js';
import type { Shape } from './shape.js';

/** The zone of whatever is not in the domain. */
export const VOID = -1;

/** A piece of boundary, interface or cut, with the zones on its two sides. */
export interface LayoutEdge {
  readonly a: number;
  readonly b: number;
  readonly side: Side;
  readonly left: number;
  readonly right: number;
  readonly names: readonly string[];
}

/** A 2D shape as a plane graph. A zone is the part of an outline or inclusion that no inner part covers. */
export interface Layout {
  readonly points: readonly number[];
  readonly edges: readonly LayoutEdge[];
  /** The region that each zone belongs to, if any. */
  readonly zones: readonly (string | undefined)[];
  readonly lower: number[];
  readonly upper: number[];
}

/** The figures that cover one side of an edge, innermost first. */
interface Cover {
  readonly figures: Figure[];
  readonly edge: ArrangedEdge;
}

function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

function cutLines({ box, cuts }: Shape): Side[] {
  if (!box) return [];
  const [x, y] = box;
  return [
    ...withCuts(x, cuts?.x)
      .slice(1, -1)
      .map((cut) => new Side(cut, y[0], cut, y[1])),
    ...withCuts(y, cuts?.y)
      .slice(1, -1)
      .map((cut) => new Side(x[0], cut, x[1], cut)),
  ];
}

/** The left and right cover of each edge. */
function coversOf(figures: readonly Figure[], edges: readonly ArrangedEdge[]): Cover[] {
  const tree = new BoxTree(2, new Float64Array(figures.flatMap((figure) => [...figure.box])));
  const innermostFirst = (p: Figure, q: Figure): number =>
    Math.abs(p.area - q.area) > 1e-12 * p.area ? p.area - q.area : q.path.length - p.path.length;
  return edges.flatMap((edge) => {
    const middle = edge.side.point(0.5);
    const around = tree
      .near(middle, middle)
      .map((i) => figures[i])
      .filter((figure) => edge.owners.every((owner) => owner.figure !== figure) && figure.contains(...middle));
    return [true, false].map((forward) => {
      const bounded = edge.owners.filter((owner) => owner.forward === forward).map((owner) => owner.figure);
      return { figures: [...around, ...bounded].sort(innermostFirst), edge };
    });
  });
}

function checkNesting(covers: readonly Cover[]): void {
  const refuse = (figure: Figure, fault: string, { edge }: Cover, fix: string): never => {
    throw shapeError(sentence(`${figure.label} ${fault} near ${formatPoint(edge.side.point(0.5))}`), figure.path, fix);
  };
  const firstCover = new Map<Figure, Figure[]>();
  for (const cover of covers) {
    const holes = cover.figures.filter((figure) => figure.isHole);
    const filled = cover.figures.filter((figure) => !figure.isHole);
    for (const figure of cover.figures) {
      const { parent } = figure;
      if (parent && !filled.includes(parent))
        refuse(figure, `reaches outside ${parent.label}`, cover, 'Move it inside; it may touch the outline.');
    }
    if (holes.length > 1)
      refuse(holes[0], `overlaps ${holes[1].label}`, cover, 'Move them apart, or draw them as one polygon.');
    // An inclusion lies wholly inside each larger one that it meets, so the same ones surround it everywhere.
    filled.forEach((figure, i) => {
      const outer = filled.slice(i + 1);
      const known = firstCover.get(figure) ?? outer;
      firstCover.set(figure, known);
      const twin = outer.find(
        (other) => other !== figure.parent && other.parent && other.area <= figure.area * (1 + 1e-12),
      );
      const other = twin ?? outer.find((one) => !known.includes(one)) ?? known.find((one) => !outer.includes(one));
      if (other)
        refuse(
          figure,
          `overlaps ${other.label}`,
          cover,
          'Inclusions may touch, or lie one inside the other, but not overlap.',
        );
    });
  }
}

function checkNoneIsEmpty(figures: readonly Figure[], covers: readonly Cover[], tolerance: number): void {
  const present = new Set(covers.flatMap((cover) => cover.figures));
  const filled = new Set(
    covers.flatMap((cover) => (cover.figures.some((figure) => figure.isHole) ? [] : cover.figures)),
  );
  for (const figure of figures) {
    if (!present.has(figure) || figure.area <= tolerance ** 2) {
      throw shapeError(sentence(`${figure.label} has no area, or is under 1e-10 of the domain in size`), figure.path);
    }
    if (!figure.isHole && !filled.has(figure))
      throw shapeError(sentence(`holes leave nothing of ${figure.label}`), figure.path);
  }
}

/** Lays out a 2D shape whose values have been checked. Refuses parts that cross, overlap or stick out. */
export function layOut(shape: Shape): Layout {
  const figures = figuresOf(shape);
  const [{ box, tolerance }] = figures;
  const { points, edges } = new Arrangement(figures, cutLines(shape), tolerance);
  const covers = coversOf(figures, edges);
  checkNesting(covers);
  checkNoneIsEmpty(figures, covers, tolerance);
  const numbers = new Map(figures.map((figure, i) => [figure, i]));
  const zoneOf = (cover: Cover): number =>
    cover.figures.some((figure) => figure.isHole) ? VOID : (numbers.get(cover.figures[0]) ?? VOID);
  const laidOut = edges.flatMap(({ a, b, side, owners }, i): LayoutEdge[] => {
    const [left, right] = [zoneOf(covers[2 * i]), zoneOf(covers[2 * i + 1])];
    if (left === VOID && right === VOID) return [];
    // Where an inclusion lies along the boundary it has no interface, and only the names of its `sides` apply.
    const onBoundary = left === VOID || right === VOID;
    const names = owners.flatMap(({ figure, names }) =>
      onBoundary && figure.parent && !figure.isHole ? names.filter((name) => name !== figure.shape.name) : names,
    );
    return [{ a, b, side, left, right, names: [...new Set(names)] }];
  });
  const zones = figures.map((figure) => (figure.parent && !figure.isHole ? figure.shape.name : undefined));
  return { points, edges: laidOut, zones, lower: [box[0], box[1]], upper: [box[2], box[3]] };
}

/** The area of each zone. */
export function zoneAreas({ edges, zones, lower }: Layout): number[] {
  const areas = zones.map(() => 0);
  const origin = new Side(lower[0], lower[1], lower[0], lower[1]);
  for (const { side, left, right } of edges) {
    const { area } = loopMoments([origin, side]);
    if (left !== VOID) areas[left] += area;
    if (right !== VOID) areas[right] -= area;
  }
  return areas;
}

/** The names of the regions that have cells. */
export function regionNames({ edges, zones }: Layout): string[] {
  const used = new Set(edges.flatMap(({ left, right }) => [left, right]));
  return [...new Set(zones.flatMap((name, zone) => (name !== undefined && used.has(zone) ? [name] : [])))];
}

/** The size of the finer zone beside an edge. */
export function edgeSize({ left, right }: LayoutEdge, sizes: readonly number[]): number {
  return Math.min(sizes[left] ?? Infinity, sizes[right] ?? Infinity);
}

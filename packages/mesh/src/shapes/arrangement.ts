import { edgeKey } from '../build/groups.js';
import { sidesCross } from '../geometry/loop.js';
import { formatPoint, norm } from '../geometry/scale.js';
import { type Side, sideBetween, sideBoxes } from '../geometry/side.js';
import { BoxTree } from '../locate/box-tree.js';
import type { Curve, Point2 } from '../types.js';
import { shapeError } from './check-values.js';
import type { Figure } from './figures.js';

type Circle = Extract<Curve, { kind: 'arc' }>;

/** A figure whose outline runs along an edge, with its inside on the left if `forward`. */
export interface Owner {
  readonly figure: Figure;
  readonly names: readonly string[];
  readonly forward: boolean;
}

/** A straight line or an arc of at most a quarter turn, which meets the others only at its ends. */
export interface ArrangedEdge {
  readonly a: number;
  readonly b: number;
  readonly side: Side;
  readonly owners: Owner[];
}

/** A whole side or circle, before it is cut where others meet it. */
interface Stroke {
  readonly line: Side | Circle;
  readonly box: ArrayLike<number>;
  readonly owners: Owner[];
}

function isCircle(line: Side | Circle): line is Circle {
  return 'center' in line;
}

function lineMeetsCircle(side: Side, { center, radius }: Circle, tolerance: number): Point2[] {
  const { ax, ay, bx, by, chord } = side;
  const foot = ((center[0] - ax) * (bx - ax) + (center[1] - ay) * (by - ay)) / chord ** 2;
  const distance = Math.abs(side.leftward(center[0], center[1]));
  if (distance > radius + tolerance) return [];
  const half = Math.sqrt((radius - distance) * (radius + distance)) / chord;
  const stops = distance >= radius - tolerance ? [foot] : [foot - half, foot + half];
  return stops.filter((s) => s > 0 && s < 1).map((s) => side.point(s));
}

function circlesMeet(p: Circle, q: Circle, tolerance: number): Point2[] {
  const [dx, dy] = [q.center[0] - p.center[0], q.center[1] - p.center[1]];
  const distance = norm(dx, dy);
  const overlap = Math.min(p.radius + q.radius - distance, distance - Math.abs(p.radius - q.radius));
  if (overlap < -tolerance || distance <= tolerance) return [];
  const along = (distance ** 2 + (p.radius - q.radius) * (p.radius + q.radius)) / (2 * distance);
  const at = (u: number, v: number): Point2 => [
    p.center[0] + (u * dx - v * dy) / distance,
    p.center[1] + (u * dy + v * dx) / distance,
  ];
  if (overlap <= tolerance) return [at(Math.sign(along) * p.radius, 0)];
  const across = Math.sqrt(p.radius ** 2 - along ** 2);
  return [at(along, across), at(along, -across)];
}

function meetingPoints(p: Side | Circle, q: Side | Circle, tolerance: number): Point2[] {
  if (isCircle(p)) return isCircle(q) ? circlesMeet(p, q, tolerance) : lineMeetsCircle(q, p, tolerance);
  if (isCircle(q)) return lineMeetsCircle(p, q, tolerance);
  const endsOn = (u: Side, v: Side): boolean => Math.min(v.distance(u.ax, u.ay), v.distance(u.bx, u.by)) <= tolerance;
  const crossing = sidesCross(p, q);
  if (!crossing || endsOn(p, q) || endsOn(q, p)) return [];
  // A crossing keeps the exact coordinate of an axis-parallel line.
  return [[q.ax === q.bx ? q.ax : crossing[0], q.ay === q.by ? q.ay : crossing[1]]];
}

function strokesOf(figures: readonly Figure[], cuts: readonly Side[]): Stroke[] {
  const strokes = figures.flatMap((figure): Stroke[] => {
    const owners = (i: number): Owner[] => [{ figure, names: figure.names[i], forward: true }];
    const { disc } = figure.shape;
    if (disc)
      return [
        {
          line: { kind: 'arc', center: [disc.center[0], disc.center[1]], radius: disc.radius },
          box: figure.box,
          owners: owners(0),
        },
      ];
    return figure.sides.map((line, i) => ({ line, box: sideBoxes([line]), owners: owners(i) }));
  });
  return [...strokes, ...cuts.map((line) => ({ line, box: sideBoxes([line]), owners: [] }))];
}

function searchIn(tree: BoxTree, box: ArrayLike<number>, tolerance: number): number[] {
  return tree.near(box, [box[2], box[3]], tolerance);
}

function pointTree(points: readonly Point2[]): BoxTree {
  return new BoxTree(2, new Float64Array(points.flatMap((point) => [...point, ...point])));
}

/** The corners and meeting points of all strokes; of those that coincide, the first. */
function junctions(strokes: readonly Stroke[], tolerance: number): Point2[] {
  const points = strokes.flatMap(({ line }) => (isCircle(line) ? [] : [line.point(0), line.point(1)]));
  const tree = new BoxTree(2, new Float64Array(strokes.flatMap(({ box }) => Array.from(box))));
  strokes.forEach(({ line, box }, i) => {
    for (const j of searchIn(tree, box, tolerance))
      if (j > i) points.push(...meetingPoints(line, strokes[j].line, tolerance));
  });
  const index = pointTree(points);
  return points.filter((point, i) => index.near(point, point, tolerance).every((j) => j >= i));
}

const QUARTER = Math.PI / 2;

/** The outlines and cuts as a plane graph: cut wherever they cross or touch, and merged where they coincide. */
export class Arrangement {
  /** Interleaved. */
  readonly points: number[];
  readonly edges: ArrangedEdge[] = [];
  private readonly straight = new Map<number, ArrangedEdge>();
  private readonly circles: { circle: Circle; edges: ArrangedEdge[] }[] = [];

  constructor(
    figures: readonly Figure[],
    cuts: readonly Side[],
    private readonly tolerance: number,
  ) {
    const strokes = strokesOf(figures, cuts);
    const points = junctions(strokes, tolerance);
    const tree = pointTree(points);
    this.points = points.flat();
    const visited = new Map(figures.map((figure) => [figure, new Set<number>()]));
    for (const { line, box, owners } of strokes) {
      const near = searchIn(tree, box, 2 * tolerance);
      if (isCircle(line)) {
        this.addCircle(line, near, owners[0]);
        continue;
      }
      const along = (i: number): number =>
        (points[i][0] - line.ax) * (line.bx - line.ax) + (points[i][1] - line.ay) * (line.by - line.ay);
      const stops =
        line.chord === 0
          ? []
          : near.filter((i) => line.distance(...points[i]) <= 2 * tolerance).sort((i, j) => along(i) - along(j));
      for (let k = 1; k < stops.length; k++) {
        this.addSegment(stops[k - 1], stops[k], owners);
        const figure = owners[0]?.figure;
        const seen = visited.get(figure);
        if (seen?.has(stops[k])) {
          const reason = `The polygon crosses or touches itself at ${formatPoint(points[stops[k]])}.`;
          throw shapeError(reason, [...figure.path, 'polygon'], 'List the vertices in order around the outline.');
        }
        seen?.add(stops[k]);
      }
    }
  }

  private addSegment(a: number, b: number, owners: readonly Owner[]): void {
    let edge = this.straight.get(edgeKey(a, b));
    if (!edge) {
      edge = { a, b, side: sideBetween(this.points, a, b), owners: [] };
      this.straight.set(edgeKey(a, b), edge);
      this.edges.push(edge);
    }
    for (const owner of owners) edge.owners.push({ ...owner, forward: edge.a === a });
  }

  private addCircle(circle: Circle, near: readonly number[], owner: Owner): void {
    const { points, tolerance } = this;
    const { center, radius } = circle;
    const twin = this.circles.find(
      ({ circle: other }) =>
        Math.abs(other.radius - radius) <= tolerance &&
        norm(other.center[0] - center[0], other.center[1] - center[1]) <= tolerance,
    );
    if (twin) {
      for (const edge of twin.edges) edge.owners.push(owner);
      return;
    }
    // Rounding the sine and cosine near zero puts the quarter points exactly on the axes.
    const exact = (value: number): number => (Math.abs(value) < 1e-15 ? 0 : value);
    const addPoint = (angle: number): number =>
      points.push(center[0] + radius * exact(Math.cos(angle)), center[1] + radius * exact(Math.sin(angle))) / 2 - 1;
    const stops = near
      .map((vertex) => ({ vertex, x: points[2 * vertex] - center[0], y: points[2 * vertex + 1] - center[1] }))
      .filter(({ x, y }) => Math.abs(norm(x, y) - radius) <= 2 * tolerance)
      .map(({ vertex, x, y }) => ({ vertex, angle: Math.atan2(y, x) }))
      .sort((p, q) => p.angle - q.angle);
    if (stops.length === 0) stops.push({ vertex: addPoint(0), angle: 0 });
    const edges: ArrangedEdge[] = [];
    stops.forEach(({ vertex, angle }, i) => {
      const next = stops[i + 1] ?? { vertex: stops[0].vertex, angle: stops[0].angle + 4 * QUARTER };
      // Two pieces at least, so that no two edges join the same vertices.
      const pieces = Math.max(2, Math.ceil((next.angle - angle) / QUARTER - 1e-6));
      for (let k = 1, a = vertex; k <= pieces; k++) {
        const b = k === pieces ? next.vertex : addPoint(angle + ((next.angle - angle) * k) / pieces);
        edges.push({ a, b, side: sideBetween(points, a, b, circle), owners: [owner] });
        a = b;
      }
    });
    this.circles.push({ circle, edges });
    this.edges.push(...edges);
  }
}

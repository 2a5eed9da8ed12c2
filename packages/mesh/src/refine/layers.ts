import { edgeKey } from '../build/groups.js';
import { areaNoise, faces, isValidLoop, type Loop, loopMoments, turnAngle } from '../geometry/loop.js';
import { asPatch, rotated } from '../geometry/patches.js';
import { Side } from '../geometry/side.js';
import type { Curve, Point2 } from '../types.js';
import { halvePolygon, LEAST_SINE, triangulateRing } from './cut-polygon.js';
import type { PolygonEditor, Ring } from './editor.js';
import { LEAST_ROUNDINGS } from './refine.js';

/** What cells are graded toward: vertices, each with its number of layers, and the edges between them that belong to a line. */
export interface Target {
  readonly layers: Map<number, number>;
  readonly edges: Set<number>;
}

/** A cell that still cannot be layered after so many halvings stays whole. */
const MOST_PREPARATIONS = 12;

/** Whether a cell is so thin, for the digits of its coordinates, that cuts across its curves cannot be trusted. */
function isHairline(loop: Loop): boolean {
  return loop.some((side) => side.curve) && loopMoments(loop).area < 2 ** 16 * areaNoise(loop);
}

/** The tip of a cusp may take no layers however often it is halved. Once it is as thin as they are, it stays whole. */
function isCuspTip(loop: Loop): boolean {
  const length = Math.max(...loop.map((side) => side.chord));
  const hasCusp = loop.some((side, i) => Math.abs(turnAngle(loop.at(i - 1) as Side, side)) > 3.1);
  return hasCusp && loopMoments(loop).area < 2e-3 * length ** 2;
}

/** The curve of `side`, moved, turned and scaled so that it runs from a to b. */
function similarCurve(side: Side, [ax, ay]: Point2, [bx, by]: Point2): Curve | undefined {
  const { curve, chord } = side;
  if (!curve) return undefined;
  const [ux, uy] = [(side.bx - side.ax) / chord ** 2, (side.by - side.ay) / chord ** 2];
  const [cos, sin] = [(bx - ax) * ux + (by - ay) * uy, (by - ay) * ux - (bx - ax) * uy];
  const move = (x: number, y: number): Point2 => [
    ax + cos * (x - side.ax) - sin * (y - side.ay),
    ay + sin * (x - side.ax) + cos * (y - side.ay),
  ];
  if (curve.kind === 'arc')
    return { kind: 'arc', center: move(curve.center[0], curve.center[1]), radius: curve.radius * Math.hypot(cos, sin) };
  return { kind: 'polynomial', nodes: curve.nodes.map((_, i) => move(curve.nodes[i & ~1], curve.nodes[i | 1])[i & 1]) };
}

/**
 * Cuts the cells that touch a target into geometric layers. Every edge that leaves the target gets a ladder of vertices at
 * ratio, ratio², ... of its length, and each cell joins the rungs of its two ladders.
 */
export class Layering {
  private readonly ladders = new Map<number, number[]>();

  constructor(
    private readonly editor: PolygonEditor,
    private readonly target: Target,
    private readonly ratio: number,
  ) {}

  apply(cells: readonly number[]): void {
    const { editor } = this;
    let changed = true;
    for (let round = 0; changed && round < MOST_PREPARATIONS; round++) {
      const before = editor.points.length;
      changed = false;
      for (const cell of cells) {
        editor.cutCell(cell, (ring) => {
          const pieces = this.prepare(this.withMarks(ring));
          changed ||= pieces.length > 1;
          return pieces;
        });
      }
      changed ||= editor.points.length > before;
    }
    if (changed) for (const cell of cells) editor.cutCell(cell, (ring) => [editor.current(ring)]);
    // The rings are now current, and stay as they are while ladders are added.
    for (const cell of cells) editor.cutCell(cell, (ring) => this.cutLayers(ring));
  }

  private isMarked(vertex: number): boolean {
    return this.target.layers.has(vertex);
  }

  private isOnLine(a: number, b: number): boolean {
    return this.target.edges.has(edgeKey(a, b));
  }

  /** The current ring. Pieces of a line's edges join the line, and any other edge between two targets is halved. */
  private withMarks(ring: Ring): Ring {
    const { editor, target } = this;
    for (const [i, a] of ring.entries()) this.extendLine(a, ring[(i + 1) % ring.length]);
    editor.current(ring).forEach((a, i, current) => {
      const b = current[(i + 1) % current.length];
      if (target.layers.has(a) && target.layers.has(b) && !this.isOnLine(a, b)) editor.split(a, b, 0.5);
    });
    return editor.current(ring);
  }

  private extendLine(a: number, b: number): void {
    const { layers, edges } = this.target;
    if (!this.isOnLine(a, b)) return;
    this.editor.currentPath([a, b]).forEach((vertex, i, path) => {
      layers.set(vertex, layers.get(a) as number);
      if (i > 0) edges.add(edgeKey(path[i - 1], vertex));
    });
  }

  /** The ring from where it first meets the target, and how many vertices then follow on it; none if they are not in one run. */
  private runOf(ring: Ring): { ring: Ring; length: number } | undefined {
    const starts = ring.flatMap((vertex, i) =>
      this.isMarked(vertex) && !this.isMarked(ring.at(i - 1) as number) ? [i] : [],
    );
    return starts.length === 1
      ? { ring: rotated(ring, starts[0]), length: ring.filter((vertex) => this.isMarked(vertex)).length }
      : undefined;
  }

  /** The ring itself if it can be cut into layers as it is; otherwise simpler pieces. */
  private prepare(whole: Ring): Ring[] {
    const { editor } = this;
    const marked = whole.filter((vertex) => this.isMarked(vertex));
    if (marked.length === 0 || isHairline(editor.loop(whole))) return [whole];
    const run = this.runOf(whole);
    const simple = (ring: Ring): Ring[] =>
      ring.length > 3 ? triangulateRing(editor, ring) : halvePolygon(editor, ring);
    if (!run) return marked.length === whole.length ? halvePolygon(editor, whole) : this.separate(whole);
    const { ring, length } = run;
    if (length > 2) {
      const bend = ring.findIndex(
        (vertex, i) =>
          i > 0 &&
          i < length - 1 &&
          (editor.curves.touches(vertex) || editor.isCorner(ring[i - 1], vertex, ring[i + 1])),
      );
      if (bend >= 0) {
        const fan = this.fanFrom(rotated(ring, bend));
        return (fan?.length === 1 ? this.bisect(fan[0]) : fan) ?? simple(ring);
      }
    }
    if (length === 1) {
      const fan = this.fanFrom(ring);
      if (!fan || fan.length > 1) return fan ?? simple(ring);
    }
    if (this.canLayer(ring, length)) return [ring];
    const loop = editor.loop(ring);
    if (length > 1) return isCuspTip(loop) ? [ring] : simple(ring);
    // Quartering would keep an obtuse or reflex angle as it is.
    const isWide = turnAngle(loop[loop.length - 1], loop[0]) < Math.PI / 2;
    return (isWide ? this.bisect(ring) : undefined) ?? halvePolygon(editor, ring);
  }

  /** The halves of a triangle, cut from its first vertex to the middle of the far side. */
  private bisect(ring: Ring): Ring[] | undefined {
    const { editor } = this;
    const [apex] = ring;
    const sides = editor.sidesOf(ring, (vertex) => vertex === apex);
    const [first, second] = editor.halve(sides[1]);
    if (editor.isTaken(apex, second[0])) return undefined;
    const halves = [
      [...sides[0].slice(0, -1), ...first],
      [apex, ...second, ...sides[2].slice(1, -1)],
    ];
    return halves.every((half) => isValidLoop(editor.loop(half))) ? halves : undefined;
  }

  /** Pieces of a cell that meets the target in several places. */
  private separate(ring: Ring): Ring[] {
    const { editor } = this;
    const corners = new Set(editor.sidesOf(ring).map(([corner]) => corner));
    const hanging = ring.findIndex((vertex) => this.isMarked(vertex) && !corners.has(vertex));
    return (hanging >= 0 ? this.fanFrom(rotated(ring, hanging)) : undefined) ?? halvePolygon(editor, ring);
  }

  /** Triangles, perhaps with hanging vertices, that all have the ring's first vertex. */
  private fanFrom(ring: Ring): Ring[] | undefined {
    const { editor } = this;
    const [apex] = ring;
    const [x, y] = editor.point(apex);
    const sides = editor.sidesOf(ring, (vertex) => vertex === apex);
    if (sides.length === 3) return [ring];
    const far = sides.slice(1, -1);
    if (far.slice(1).some(([corner]) => editor.isTaken(apex, corner))) return undefined;
    if (!far.every((path) => path.slice(1).every((b, i) => faces(editor.side(path[i], b), x, y, LEAST_SINE))))
      return undefined;
    const fan = far.map((path, i) => [
      ...(i === 0 ? sides[0].slice(0, -1) : [apex]),
      ...path,
      ...(i === far.length - 1 ? sides[sides.length - 1].slice(1, -1) : []),
    ]);
    return fan.every((piece) => isValidLoop(editor.loop(piece))) ? fan : undefined;
  }

  /** Whether the first cuts stay inside the cell. Later ones are nearer to similar, so they do too. */
  private canLayer(ring: Ring, length: number): boolean {
    const loop = this.editor.loop(ring);
    const [out, back] = [loop[length - 1], loop[loop.length - 1].reversed()];
    const run = loop.slice(0, length - 1);
    const cutAt = (s: number): Side => {
      const [a, b] = [back.point(s), out.point(s)];
      return new Side(...a, ...b, length === 2 ? similarCurve(run[0], a, b) : undefined);
    };
    const [first, second] = [this.ratio, this.ratio ** 2];
    const outer = [cutAt(first), out.piece(first, 1), ...loop.slice(length, -1), back.piece(first, 1).reversed()];
    const next = [
      cutAt(second),
      out.piece(second, first),
      cutAt(first).reversed(),
      back.piece(second, first).reversed(),
    ];
    const inner = [...run, out.piece(0, second), cutAt(second).reversed(), back.piece(0, second).reversed()];
    const isSound = (cell: Side[]): boolean => asPatch(cell) !== undefined || isValidLoop(cell);
    return out.chord * second < LEAST_ROUNDINGS * out.rounding || [outer, next, inner].every(isSound);
  }

  /** The rungs on the edge from a target vertex, outermost first. */
  private ladder(foot: number, top: number): number[] {
    const { editor, ratio } = this;
    let rungs = this.ladders.get(edgeKey(foot, top));
    if (rungs) return rungs;
    rungs = [];
    for (let end = top; rungs.length < (this.target.layers.get(foot) as number); rungs.push(end)) {
      const side = editor.side(foot, end);
      if (side.chord * Math.min(ratio, 1 - ratio) < Math.max(LEAST_ROUNDINGS * side.rounding, 1e-100)) break;
      end = editor.split(foot, end, ratio);
    }
    this.ladders.set(edgeKey(foot, top), rungs);
    return rungs;
  }

  private cutLayers(whole: Ring): Ring[] {
    const run = this.runOf(whole);
    if (!run || !this.canLayer(run.ring, run.length)) return [whole];
    const { editor } = this;
    const { ring, length } = run;
    const out = this.ladder(ring[length - 1], ring[length]);
    const back = this.ladder(ring[0], ring[ring.length - 1]);
    const base = length === 2 ? editor.side(ring[0], ring[1]) : undefined;
    const layers: Ring[] = [];
    let rim = ring.slice(length);
    for (let k = 0; k < Math.min(out.length, back.length); k++) {
      // In a cusp the cell gets narrower faster than it gets shorter.
      const cut = new Side(...editor.point(back[k]), ...editor.point(out[k]));
      const depth = base
        ? Math.min(base.distance(cut.ax, cut.ay), base.distance(cut.bx, cut.by))
        : Math.abs(cut.leftward(...editor.point(ring[0])));
      if (!(depth > (LEAST_ROUNDINGS / 4) * cut.rounding)) break;
      if (base) editor.curves.set(back[k], out[k], similarCurve(base, cut.point(0), cut.point(1)));
      layers.push([out[k], ...rim, back[k]]);
      rim = [out[k], back[k]];
    }
    return [...layers, [...ring.slice(0, length), ...rim]];
  }
}

import { InputError } from '@undula/base';
import { areaNoise, type Loop, loopMoments, selfContact } from '../geometry/loop.js';
import { asPatch } from '../geometry/patches.js';
import { formatPoint, norm, rounding } from '../geometry/scale.js';
import { sideBetween } from '../geometry/side.js';
import { jacobian, lattice, latticeOrder, Solid, solidKind, tripleProduct } from '../geometry/solid.js';
import type { Curve } from '../types.js';
import type { Draft } from './assemble.js';

/** A curve may miss its vertices by this fraction of its size, as after being printed with few digits. */
const CURVE_TOLERANCE = 1e-5;
/** High-order nodes this near their straight positions, relative to the cell, do not make it curved. */
const STRAIGHT_TOLERANCE = 1e-10;

function degenerate(tag: number, where: ArrayLike<number>, fault: string): InputError {
  const fix = 'Repair the cell, or mesh that part again with smaller cells.';
  return new InputError('degenerate-cell', `Cell ${tag} at ${formatPoint(where)} ${fault}.`, { fix });
}

/** Refuses a curve that does not join its vertices. Returns whether it differs from the straight edge. */
export function checkCurve(dimension: number, points: Float64Array, a: number, b: number, curve: Curve): boolean {
  if (dimension !== 2)
    throw new InputError('invalid-curve', `Only 2D meshes have curved edges, and this one is ${dimension}D.`);
  const chord = sideBetween(points, a, b);
  const refuse = (fault: string): never => {
    const ends = `from ${formatPoint(chord.point(0))} to ${formatPoint(chord.point(1))}`;
    throw new InputError('invalid-curve', `The curve of the edge ${ends} ${fault}.`);
  };
  if (curve.kind === 'arc') {
    const { center, radius } = curve;
    const misses = (s: number): boolean => {
      const [x, y] = chord.point(s);
      return !(Math.abs(norm(x - center[0], y - center[1]) - radius) <= CURVE_TOLERANCE * radius + chord.rounding);
    };
    if (misses(0) || misses(1) || radius === Infinity) refuse('is a circle that misses its vertices');
    if (Math.abs(chord.leftward(center[0], center[1])) < 1e-9 * radius)
      refuse('is half a circle, which could lie on either side; split the edge');
    return true;
  }
  const { nodes } = curve;
  const order = nodes.length / 2 - 1;
  if (!Number.isInteger(order) || order < 1 || !nodes.every(Number.isFinite))
    refuse('needs two or more nodes with finite coordinates');
  const offsets = Array.from({ length: order + 1 }, (_, i) => {
    const [x, y] = chord.point(i / order);
    return (norm(nodes[2 * i] - x, nodes[2 * i + 1] - y) - chord.rounding) / chord.chord;
  });
  if (Math.max(offsets[0], offsets[order]) > CURVE_TOLERANCE) refuse('does not start and end at its vertices');
  return offsets.some((offset) => offset > STRAIGHT_TOLERANCE);
}

/** Refuses a loop that has no area, runs clockwise or meets itself. */
export function checkLoop(loop: Loop, tag: number): void {
  const where = loop[0].point(0);
  const short = loop.find((side) => side.chord === 0);
  if (short) throw degenerate(tag, short.point(0), 'has two vertices in the same place');
  const { area } = loopMoments(loop);
  const noise = areaNoise(loop);
  if (area > noise && asPatch(loop)) return;
  const contact = loop.length > 3 || loop.some((side) => side.curve) ? selfContact(loop) : undefined;
  if (contact) throw degenerate(tag, contact, 'crosses or touches itself');
  if (!(area > noise)) throw degenerate(tag, where, area < -noise ? 'is folded over by a curved edge' : 'has no area');
}

/** +1 or -1 for a clearly convex triangle or quadrilateral that runs counter-clockwise or clockwise; otherwise 0. */
function convexTurn(points: Float64Array, corners: Int32Array, first: number, end: number): number {
  const count = end - first;
  if (count > 4) return 0;
  let turn = 0;
  for (let i = 0; i < (count === 3 ? 1 : 4); i++) {
    const a = 2 * corners[first + i];
    const b = 2 * corners[first + ((i + 1) % count)];
    const c = 2 * corners[first + ((i + 2) % count)];
    const ux = points[b] - points[a];
    const uy = points[b + 1] - points[a + 1];
    const vx = points[c] - points[b];
    const vy = points[c + 1] - points[b + 1];
    const size = Math.abs(ux) + Math.abs(uy) + Math.abs(vx) + Math.abs(vy);
    const cross = ux * vy - uy * vx;
    const noise = size * rounding(size + Math.abs(points[a]) + Math.abs(points[a + 1]));
    if (!(Math.abs(cross) > noise) || cross * turn < 0) return 0;
    turn = Math.sign(cross);
  }
  return turn;
}

function orientPolygon(draft: Draft, cell: number, tag: number): void {
  const { vertices, curves, cells } = draft;
  const first = cells.start[cell];
  const end = cells.start[cell + 1];
  let curvedEnds = 0;
  if (curves?.size) for (let i = first; i < end; i++) if (curves.touches(cells.vertices[i])) curvedEnds++;
  const turn = curvedEnds < 2 ? convexTurn(vertices, cells.vertices, first, end) : 0;
  if (turn > 0) return;
  const corners = cells.vertices.subarray(first, end);
  const loop = (): Loop =>
    curves?.loop(vertices, corners) ??
    Array.from(corners, (a, i) => sideBetween(vertices, a, corners[(i + 1) % corners.length]));
  if (turn < 0 || loopMoments(loop()).area < 0) corners.subarray(1).reverse();
  if (turn === 0) checkLoop(loop(), tag);
}

/** The cell's curved map, or undefined if its nodes lie where the straight cell has them. */
function curvedSolid(
  straight: Solid,
  nodes: Float64Array,
  size: number,
  noise: number,
  tag: number,
): Solid | undefined {
  const where = straight.nodes.subarray(0, 3);
  const order = latticeOrder(straight.kind, nodes.length / 3);
  if (order === 0 || !nodes.every(Number.isFinite))
    throw degenerate(tag, where, `has ${nodes.length / 3} nodes, which are no complete set of finite positions`);
  const near = (a: Float64Array, b: Float64Array, tolerance: number): boolean =>
    a.every((value, i) => Math.abs(value - b[i]) <= tolerance * size + 4 * noise);
  if (near(straight.sample(order), nodes, STRAIGHT_TOLERANCE)) return undefined;
  const solid = new Solid(straight.kind, nodes);
  if (!near(solid.sample(1), straight.nodes, CURVE_TOLERANCE))
    throw degenerate(tag, where, 'has high-order nodes that miss its corners');
  return solid;
}

const mapped = /* @__PURE__ */ new Float64Array(12);

function orientSolid(draft: Draft, cell: number, tag: number): void {
  const { vertices, cells, curvedCells } = draft;
  const corners = cells.vertices.subarray(cells.start[cell], cells.start[cell + 1]);
  const origin = 3 * corners[0];
  let size = 0;
  for (const corner of corners) {
    for (let axis = 0; axis < 3; axis++)
      size = Math.max(size, Math.abs(vertices[3 * corner + axis] - vertices[origin + axis]));
  }
  const noise = rounding(
    size + Math.abs(vertices[origin]) + Math.abs(vertices[origin + 1]) + Math.abs(vertices[origin + 2]),
  );
  const kind = solidKind(corners.length);
  const nodes = curvedCells?.get(cell);
  const curved = nodes && curvedSolid(Solid.straight(vertices, corners), nodes, size, noise, tag);
  if (!curved) curvedCells?.delete(cell);
  let least = Infinity;
  let most = -Infinity;
  if (!curved && corners.length === 4) {
    least = most = tripleProduct(vertices, corners[0], corners[1], corners[2], corners[3]);
  } else {
    // Samples are drawn in a little, since a corner of a valid cell may be flat.
    const solid = curved ?? Solid.straight(vertices, corners);
    const samples = curved ? solid.order + 1 : 1;
    for (const [i, j, k] of lattice(kind, samples)) {
      solid.at(0.01 + (0.96 * i) / samples, 0.01 + (0.96 * j) / samples, 0.01 + (0.96 * k) / samples, mapped);
      least = Math.min(least, jacobian(mapped));
      most = Math.max(most, jacobian(mapped));
    }
  }
  const hasVolume = Math.max(most, -least) > (noise * size * size) / 4;
  if (!hasVolume || least * most < 0) {
    throw degenerate(tag, vertices.subarray(origin, origin + 3), hasVolume ? 'is twisted or folded' : 'has no volume');
  }
  if (most > 0) return;
  for (const [i, j] of kind.mirror) [corners[i], corners[j]] = [corners[j], corners[i]];
  if (curved)
    curvedCells?.set(
      cell,
      curved.sample(curved.order, ([u, v, w]) => [v, u, w]),
    );
}

function orientInterval({ vertices, cells }: Draft, cell: number, tag: number): void {
  const ends = cells.vertices.subarray(2 * cell, 2 * cell + 2);
  const [a, b] = [vertices[ends[0]], vertices[ends[1]]];
  if (Math.abs(b - a) <= rounding(Math.abs(a)) / 4) throw degenerate(tag, [a], 'has no length');
  if (a > b) ends.reverse();
}

/** Turns every cell the positive way, in place, and refuses those that are degenerate. */
export function orientCells(draft: Draft): void {
  const orient = [orientInterval, orientPolygon, orientSolid][draft.dimension - 1];
  for (let cell = 0; cell + 1 < draft.cells.start.length; cell++) orient(draft, cell, draft.cellTags?.[cell] ?? cell);
}

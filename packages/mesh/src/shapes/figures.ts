import { formatPath, type KeyPath } from '@undula/base';
import { loopContains, loopMoments } from '../geometry/loop.js';
import { clearBox, norm, toleranceOf } from '../geometry/scale.js';
import { Side } from '../geometry/side.js';
import { shapeError } from './check-values.js';
import { boxSideNames, type Shape } from './shape.js';

/** One outline of a 2D shape: the outer one, a hole's or an inclusion's. */
export class Figure {
  /** Counter-clockwise; none for a disc. */
  readonly sides: Side[] = [];
  /** The names of each side, or of the one circle. */
  readonly names: string[][] = [];
  readonly box = new Float64Array(4);
  readonly area: number;

  constructor(
    readonly shape: Shape,
    readonly path: KeyPath,
    readonly parent?: Figure,
  ) {
    const own = shape.name === undefined ? [] : [shape.name];
    if (shape.disc) {
      const { center, radius } = shape.disc;
      this.box.set([center[0] - radius, center[1] - radius, center[0] + radius, center[1] + radius]);
      this.area = Math.PI * radius * radius;
      this.names = [own];
      return;
    }
    const corners = this.corners();
    const boxNames = shape.box && !parent ? boxSideNames(shape) : undefined;
    clearBox(this.box, 2);
    corners.forEach(([ax, ay], i) => {
      const [bx, by] = corners[(i + 1) % corners.length];
      const side = new Side(ax, ay, bx, by);
      side.widen(this.box);
      this.sides.push(side);
      this.names.push(boxNames?.[[2, 1, 3, 0][i]] ?? [...(shape.sides?.slice(i, i + 1) ?? []), ...own]);
    });
    this.dropClosingSide();
    const { area } = loopMoments(this.sides);
    this.area = Math.abs(area);
    if (area >= 0) return;
    this.sides = this.sides.map((side) => side.reversed()).reverse();
    this.names.reverse();
  }

  get isHole(): boolean {
    return this.path.at(-2) === 'holes';
  }

  /** How messages call it. */
  get label(): string {
    if (!this.parent) return 'the outline';
    const kind = this.isHole ? 'hole' : 'inclusion';
    return this.shape.name === undefined ? `the ${kind} ${formatPath(this.path)}` : `the ${kind} "${this.shape.name}"`;
  }

  get tolerance(): number {
    return toleranceOf([this.box[0], this.box[1]], [this.box[2], this.box[3]]);
  }

  contains(x: number, y: number): boolean {
    const { disc } = this.shape;
    return disc ? norm(x - disc.center[0], y - disc.center[1]) < disc.radius : loopContains(this.sides, x, y);
  }

  private corners(): readonly (readonly number[])[] {
    if (!this.shape.box) return this.shape.polygon ?? [];
    const [x, y] = this.shape.box;
    return [0, 1, 3, 2].map((bits) => [x[bits & 1], y[bits >> 1]]);
  }

  private dropClosingSide(): void {
    if (this.sides[this.sides.length - 1].chord <= this.tolerance) {
      this.sides.pop();
      this.names.pop();
    }
    const names = this.shape.sides;
    if (!names || names.length === this.sides.length) return;
    const reason = `The polygon has ${this.sides.length} sides, but there are ${names.length} names.`;
    throw shapeError(
      reason,
      [...this.path, 'sides'],
      'Give one name per side, from the first vertex on; names may repeat.',
    );
  }
}

/** The outer figure, then every part after the figure that holds it. */
export function figuresOf(shape: Shape, path: KeyPath = [], parent?: Figure): Figure[] {
  const figure = new Figure(shape, path, parent);
  const parts = (['inclusions', 'holes'] as const).flatMap((key) =>
    (shape[key] ?? []).flatMap((part, i) => figuresOf(part, [...path, key, i], figure)),
  );
  return [figure, ...parts];
}

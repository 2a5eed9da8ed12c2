type Pair = readonly [number, number];

/** Coordinates of material interfaces, by axis. */
export interface Cuts {
  readonly x?: readonly number[];
  readonly y?: readonly number[];
  readonly z?: readonly number[];
}

/** What any shape may have beside its outline. */
export interface ShapeExtras {
  /** Names the outline's facets and, for an inclusion, its cells. */
  readonly name?: string;
  /** One name per edge of a polygon, from the first vertex on. */
  readonly sides?: readonly string[];
  readonly holes?: readonly Shape[];
  readonly inclusions?: readonly Shape[];
  readonly cuts?: Cuts;
}

/** A domain as plain data, as in a problem file. It has exactly one of `box`, `polygon`, `disc` and `ball`. */
export interface Shape extends ShapeExtras {
  /** A range for each of one to three axes. */
  readonly box?: readonly Pair[];
  readonly polygon?: readonly Pair[];
  readonly disc?: { readonly center: Pair; readonly radius: number };
  /** The domain of a radial problem. Its mesh is the interval from 0 to the radius. */
  readonly ball?: { readonly radius: number; readonly dimension: number };
}

export const AXES = ['x', 'y', 'z'] as const;

/** An interval, rectangle or cuboid, whose sides are named `xmin`, `xmax`, `ymin` and so on. */
export function box(...ranges: readonly Pair[] | readonly [...Pair[], ShapeExtras]): Shape {
  const last = ranges.at(-1);
  if (Array.isArray(last) || typeof last !== 'object') return { box: ranges as Pair[] };
  return { box: ranges.slice(0, -1) as Pair[], ...(last as ShapeExtras) };
}

/** A simple polygon, with its vertices in either direction. */
export function polygon(vertices: readonly Pair[], extras?: ShapeExtras): Shape {
  return { polygon: vertices, ...extras };
}

/** A disc, whose circle stays exact in its meshes. */
export function disc(center: Pair, radius: number, extras?: ShapeExtras): Shape {
  return { disc: { center, radius }, ...extras };
}

/** A ball in that many dimensions, for a radial problem. Its mesh is the radius. */
export function ball(radius: number, dimension: number): Shape {
  return { ball: { radius, dimension } };
}

/** The ranges of a ball's interval, or of a box that has no holes or inclusions. */
export function plainRanges(shape: Shape): readonly Pair[] | undefined {
  if (shape.ball) return [[0, shape.ball.radius]];
  return shape.holes?.length || shape.inclusions?.length ? undefined : shape.box;
}

/** The names of each side of a box or ball: the low and high side of the first axis, then of the next. */
export function boxSideNames(shape: Shape): string[][] {
  const own = shape.name === undefined ? [] : [shape.name];
  if (!shape.box) return [[], own];
  return shape.box.flatMap((_, axis) => ['min', 'max'].map((end) => [AXES[axis] + end, ...own]));
}

import type { Mesh } from '@undula/mesh';
import { checkInterval, invalidOption } from '../options.js';
import type { Interval } from '../picture.js';

/** A plane of a 3D domain, by the coordinate that is fixed on it. */
export interface Slice {
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
}

/** The part of space that a picture shows: two axes, and in 3D the place along the third. */
export interface View {
  readonly axes: readonly [number, number];
  readonly ranges: readonly [Interval, Interval];
  readonly cut?: { readonly axis: number; readonly at: number };
}

/** The range to show along each axis of the mesh. */
export function windowOf(mesh: Mesh, window: readonly Interval[] | undefined): Interval[] {
  const whole = mesh.lower.map((low, axis): Interval => [low, mesh.upper[axis]]);
  if (window === undefined) return whole;
  const fix = `The domain lies within ${JSON.stringify(whole)}.`;
  if (window.length !== mesh.dimension) throw invalidOption(['window'], 'The window needs a range for each axis.', fix);
  window.forEach((range, axis) => {
    checkInterval(['window', axis], range);
    if (range[0] >= whole[axis][1] || range[1] <= whole[axis][0])
      throw invalidOption(['window', axis], 'The window misses the domain.', fix);
  });
  return [...window];
}

/** The plane of a 2D mesh, or slices of a 3D one: by default the three through the middle of the window. */
export function viewsOf(mesh: Mesh, window: readonly Interval[], slice: Slice | undefined): View[] {
  if (mesh.dimension < 3 && slice !== undefined)
    throw invalidOption(['slice'], `Only a 3D domain has slices, and this one is ${mesh.dimension}D.`);
  if (mesh.dimension < 3) return [{ axes: [0, 1], ranges: [window[0], window[1]] }];
  const asked = Object.entries(slice ?? {}).filter(([, at]) => at !== undefined) as [string, number][];
  const middles = [2, 1, 0].map((axis): [string, number] => ['xyz'[axis], (window[axis][0] + window[axis][1]) / 2]);
  return (asked.length > 0 ? asked : middles).map(([name, at]) => {
    const axis = ['x', 'y', 'z'].indexOf(name);
    if (axis < 0) throw invalidOption(['slice', name], `"${name}" is not an axis.`, 'Use x, y or z.');
    const [low, high] = [mesh.lower[axis], mesh.upper[axis]];
    if (!(at >= low - 1e-9 * (high - low) && at <= high + 1e-9 * (high - low)))
      throw invalidOption(
        ['slice', name],
        `The plane ${name} = ${at} misses the domain.`,
        `Choose ${name} from ${low} to ${high}.`,
      );
    const [across, up] = [0, 1, 2].filter((other) => other !== axis);
    return { axes: [across, up], ranges: [window[across], window[up]], cut: { axis, at } };
  });
}

/** Pixels over a view. Positions count pixels from the top left corner, so centres are at halves. */
export class PixelGrid {
  readonly dimension: number;
  private readonly left: number;
  private readonly top: number;
  private readonly stepX: number;
  private readonly stepY: number;
  private readonly depth: number = 0;

  constructor(
    readonly mesh: Mesh,
    readonly view: View,
    readonly width: number,
    readonly height: number,
  ) {
    const [[left, right], [bottom, top]] = view.ranges;
    this.dimension = mesh.dimension;
    this.left = left;
    this.top = top;
    this.stepX = (right - left) / width;
    this.stepY = (top - bottom) / height;
    if (view.cut) {
      // A slice often lies in facets. A hair to one side, its pixels agree on which cells they are in.
      const { axis, at } = view.cut;
      const hair = 1e-8 * Math.max(...mesh.upper.map((high, a) => high - mesh.lower[a]));
      this.depth = at + 2 * hair < mesh.upper[axis] ? at + hair : at - hair;
    }
  }

  column(x: number): number {
    return (x - this.left) / this.stepX;
  }

  row(y: number): number {
    return (this.top - y) / this.stepY;
  }

  /** Writes the point of space at this position as entry `index` of interleaved coordinates. */
  place(column: number, row: number, coordinates: Float64Array, index: number): void {
    const { axes, cut } = this.view;
    const at = index * this.dimension;
    coordinates[at + axes[0]] = this.left + column * this.stepX;
    coordinates[at + axes[1]] = this.top - row * this.stepY;
    if (cut) coordinates[at + cut.axis] = this.depth;
  }
}

/** Points closer than this fraction of the domain's extent count as one. */
export const RELATIVE_TOLERANCE = 1e-10;

/** The uncertainty of a position whose coordinates have this magnitude. */
export function rounding(magnitude: number): number {
  return 4 * Number.EPSILON * magnitude;
}

/** The distance under which two points of the box from `lower` to `upper` count as one. */
export function toleranceOf(lower: readonly number[], upper: readonly number[]): number {
  const extent = Math.max(...upper.map((value, axis) => value - lower[axis]));
  return RELATIVE_TOLERANCE * extent + rounding(Math.max(...lower.map(Math.abs), ...upper.map(Math.abs)));
}

/** `Math.hypot` without its cost. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** A position for a message, such as `(0.5, 1)`. */
export function formatPoint(point: ArrayLike<number>): string {
  return `(${Array.from(point, (value) => Number(value.toPrecision(10))).join(', ')})`;
}

/** A box as its lower corner followed by its upper one, containing nothing yet. */
export function clearBox(box: Float64Array, dimension: number, at = 0): void {
  for (let axis = 0; axis < dimension; axis++) {
    box[at + axis] = Infinity;
    box[at + dimension + axis] = -Infinity;
  }
}

/** Widens the box at `at` to hold the point that starts at `points[from]`. */
export function widenBox(
  box: Float64Array,
  dimension: number,
  at: number,
  points: ArrayLike<number>,
  from: number,
): void {
  for (let axis = 0; axis < dimension; axis++) {
    const value = points[from + axis];
    if (value < box[at + axis]) box[at + axis] = value;
    if (value > box[at + dimension + axis]) box[at + dimension + axis] = value;
  }
}

import type { Points } from '@undula/functions';

/** `(0.25, 1.333)`, for messages. */
export function formatPosition(position: ArrayLike<number>): string {
  return `(${Array.from(position, (value) => Number(value.toPrecision(6))).join(', ')})`;
}

export function formatPoint({ coordinates, dimension, time }: Points, index: number): string {
  const position = formatPosition(coordinates.subarray(index * dimension, (index + 1) * dimension));
  if (time === undefined) return position;
  return `${position}, t = ${Number((typeof time === 'number' ? time : time[index]).toPrecision(6))}`;
}

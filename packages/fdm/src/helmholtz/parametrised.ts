// Turns a parametrised curve into the condition of a region.
import { InputError } from '@undula/base';

const SAMPLES = 1024;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Where f is largest between two parameters. */
function peak(f: (t: number) => number, first: number, last: number): number {
  let [low, high] = [first, last];
  for (let step = 0; step < 60; step++) {
    const inset = GOLDEN * (high - low);
    if (f(low + inset) < f(high - inset)) low += inset;
    else high -= inset;
  }
  return (low + high) / 2;
}

/** The inside of a closed curve that has the period 2π, for `regions`. It is exact to rounding, not a polygon. */
export function insideCurve(curve: (t: number) => readonly number[]): (point: { x: number; y: number }) => boolean {
  const step = (2 * Math.PI) / SAMPLES;
  const samples = Array.from({ length: SAMPLES + 1 }, (_, n) => curve(n * step));
  const distance = (a: readonly number[]): number => Math.hypot(a[0] - samples[0][0], a[1] - samples[0][1]);
  if (!(distance(samples[SAMPLES]) < 1e-9 * Math.max(...samples.map(distance))))
    throw new InputError('invalid-curve', 'The curve does not close.', {
      fix: 'Return a finite [x, y] with the period 2π.',
    });

  // With the turning points among the knots, x and y are monotonic on each piece.
  const turns = [0, 1].flatMap((axis) =>
    samples.slice(0, SAMPLES).flatMap((point, n) => {
      const rise = point[axis] - samples[(n || SAMPLES) - 1][axis];
      if (rise * (samples[n + 1][axis] - point[axis]) > 0) return [];
      const t = peak((at) => Math.sign(rise) * curve(at)[axis], (n - 1) * step, (n + 1) * step);
      return [(t + 2 * Math.PI) % (2 * Math.PI)];
    }),
  );
  const knots = [...samples.map((_, n) => n * step), ...turns].sort((a, b) => a - b);
  const points = knots.map((t) => curve(t % (2 * Math.PI)));
  const [bottom, top] = [Math.min, Math.max].map((extreme) => extreme(...points.map(([, y]) => y)));
  const bandOf = (y: number): number => Math.floor(((y - bottom) / (top - bottom)) * SAMPLES);
  const bands = Array.from({ length: SAMPLES + 1 }, (): number[] => []);
  for (let piece = 0; piece + 1 < knots.length; piece++) {
    const ends = [bandOf(points[piece][1]), bandOf(points[piece + 1][1])];
    for (let band = Math.min(...ends); band <= Math.max(...ends); band++) bands[band].push(piece);
  }

  /** Whether a piece cuts the ray from (x, y) to the right. It is halved until it lies on one side of the point. */
  const cutsRay = (piece: number, x: number, y: number): boolean => {
    let [low, high, first, last] = [knots[piece], knots[piece + 1], points[piece], points[piece + 1]];
    if (first[1] > y === last[1] > y) return false;
    for (let round = 0; round < 50 && first[0] > x !== last[0] > x; round++) {
      const middle = (low + high) / 2;
      const point = curve(middle);
      if (point[1] > y === first[1] > y) [low, first] = [middle, point];
      else [high, last] = [middle, point];
    }
    return first[0] > x;
  };
  return ({ x, y }) =>
    y >= bottom && y <= top && bands[bandOf(y)].reduce((inside, piece) => inside !== cutsRay(piece, x, y), false);
}

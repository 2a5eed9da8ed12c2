// Differentiating a harmonic polynomial, or multiplying it by a coordinate, gives at most two others.

/** A sum of the polynomials of `harmonics`, as pairs of a place and a weight. */
export type Combination = readonly (readonly [place: number, weight: number])[];

/** Re or Im of the harmonic of degree l and order m. In 2D, m = l. */
export interface Harmonic {
  readonly l: number;
  readonly m: number;
  readonly sine: boolean;
}

type Step = readonly [target: Harmonic, weight: number];

/** ((2m)!!/(2m − 1)!!), halved for m > 0: the squared Fischer norm of a harmonic over (2l − 1)!!. */
function squaredNorm(m: number): number {
  let norm = m > 0 ? 0.5 : 1;
  for (let n = 1; n <= m; n++) norm *= (2 * n) / (2 * n - 1);
  return norm;
}

/** For two and three dimensions. */
export class Ladder {
  constructor(private readonly dimension: number) {}

  ofDegree(l: number): Harmonic[] {
    const orders = this.dimension === 2 ? [l] : Array.from({ length: l + 1 }, (_, m) => m);
    return orders.flatMap((m) => (m > 0 ? [false, true] : [false]).map((sine) => ({ l, m, sine })));
  }

  place({ l, m, sine }: Harmonic): number {
    return (this.dimension === 2 ? 0 : l * l) + (m === 0 || sine ? 2 * m : 2 * m - 1);
  }

  /** ∂H/∂x_axis, from the action of ∂x ± i∂y, which changes m by one. */
  lower({ l, m, sine }: Harmonic, axis: number): Step[] {
    const to = (order: number, isSine: boolean, weight: number): Step[] =>
      weight === 0 || (order === 0 && isSine) ? [] : [[{ l: l - 1, m: order, sine: isSine }, weight]];
    if (axis === 2) return to(m, sine, Math.sqrt(l * l - m * m));
    const up = -Math.sqrt(((l - m) * (l - m - 1) * (2 * m + 1)) / (2 * m + 2));
    if (m === 0) return to(1, axis === 1, up);
    const down = Math.sqrt(((l + m) * (l + m - 1) * 2 * m) / (2 * m - 1));
    if (axis === 0) return [...to(m + 1, sine, up / 2), ...to(m - 1, sine, down / 2)];
    const half = sine ? -0.5 : 0.5;
    return [...to(m + 1, !sine, half * up), ...to(m - 1, !sine, -half * down)];
  }

  /** The harmonic part of x_axis H. It is the adjoint of `lower` in Fischer's inner product. */
  raise(harmonic: Harmonic, axis: number): Step[] {
    const { l, m } = harmonic;
    const place = this.place(harmonic);
    return this.ofDegree(l + 1)
      .filter((higher) => Math.abs(higher.m - m) <= 1)
      .flatMap((higher) =>
        this.lower(higher, axis)
          .filter(([back]) => this.place(back) === place)
          .map(([, weight]): Step => [higher, (weight * squaredNorm(m)) / (squaredNorm(higher.m) * (2 * l + 1))]),
      );
  }

  /** One component of x × ∇H, in 3D. */
  turn(harmonic: Harmonic, axis: number): Step[] {
    const product = (a: number, b: number, sign: number): Step[] =>
      this.lower(harmonic, b % 3).flatMap(([lower, first]) =>
        this.raise(lower, a % 3).map(([back, second]): Step => [back, sign * first * second]),
      );
    return [...product(axis + 1, axis + 2, 1), ...product(axis + 2, axis + 1, -1)];
  }

  /** Merges equal polynomials. */
  combine(steps: readonly Step[]): Combination {
    const weights = new Map<number, number>();
    for (const [target, weight] of steps)
      weights.set(this.place(target), (weights.get(this.place(target)) ?? 0) + weight);
    return [...weights].filter(([, weight]) => Math.abs(weight) > 1e-12);
  }
}

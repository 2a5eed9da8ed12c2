// Stencils for inspection, and their errors on plane waves.
import { type Complex, complex, complexAdd, complexExp, complexMultiply, InputError, toComplex } from '@undula/base';
import type { HelmholtzFDMOptions } from './options.js';
import { type End, quadrant, unfold } from './stencils.js';

/** The options of `helmholtzStencil`. */
export interface HelmholtzStencilOptions extends Pick<HelmholtzFDMOptions, 'stencil'> {
  /** The condition of a side to the left of the node, and of one below it. Both together make a corner. */
  readonly left?: 'neumann' | 'impedance';
  readonly below?: 'neumann' | 'impedance';
}

/** `[j + 1][i + 1]` is the factor of the node (i, j) cells from the centre, in a row for h²(Δu + k²u). */
export type HelmholtzStencil = Complex[][];

function requireResolved(z: Complex): void {
  if (Math.hypot(z.re, z.im) <= 2 * Math.PI) return;
  throw new InputError('out-of-range', 'kh is not a number of size 2π at most.', {
    path: ['kh'],
    fix: 'Take at least one point per wavelength.',
  });
}

/** The stencil of `helmholtzFDM` for this kh: in the interior, or on a side or at a corner. */
export function helmholtzStencil(
  kh: number | Complex,
  { stencil, left, below }: HelmholtzStencilOptions = {},
): HelmholtzStencil {
  const z = toComplex(kh);
  requireResolved(z);
  const [x, y] = [left, below].map(
    (kind): End | undefined => kind && { kind, robin: kind === 'neumann' ? complex(0) : complex(z.im, -z.re) },
  );
  const values = unfold(quadrant(z, x, y, stencil === 'published'), x ? 0 : 1, y ? 0 : 1);
  return [0, 6, 12].map((row) => [0, 2, 4].map((at) => complex(values[row + at], values[row + at + 1])));
}

/** The stencil applied to the wave of unit amplitude that travels at this angle to the x axis. */
export function planeWaveError(stencil: HelmholtzStencil, kh: number, angle: number): Complex {
  const terms = stencil.flatMap((row, j) =>
    row.map((factor, i) =>
      complexMultiply(factor, complexExp(complex(0, kh * ((i - 1) * Math.cos(angle) + (j - 1) * Math.sin(angle))))),
    ),
  );
  return terms.reduce(complexAdd);
}

const ANGLES = 64;

/**
 * The interior stencil with centre −20 whose `planeWaveError` is least in the mean square: (3.35) of the thesis.
 * Rounding decides it below kh = 0.05 or so.
 */
export function leastSquaresStencil(kh: number): HelmholtzStencil {
  requireResolved(complex(kh));
  const angles = Array.from({ length: ANGLES }, (_, n) => (Math.PI * (n + 0.5)) / (4 * ANGLES));
  const waves = angles.map((angle) => [Math.cos(kh * Math.cos(angle)), Math.cos(kh * Math.sin(angle))]);
  const edges = waves.map(([x, y]) => 2 * (x + y));
  const corners = waves.map(([x, y]) => 4 * x * y);
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, n) => sum + value * b[n], 0);
  // The two columns are nearly parallel, so they are made orthogonal first.
  const without = (a: number[]): number[] => {
    const share = dot(a, edges) / dot(edges, edges);
    return a.map((value, n) => value - share * edges[n]);
  };
  const target = angles.map(() => 20);
  const corner = dot(without(target), without(corners)) / dot(without(corners), without(corners));
  const edge = (dot(target, edges) - corner * dot(corners, edges)) / dot(edges, edges);
  const outer = [corner, edge, corner];
  return [outer, [edge, -20, edge], outer].map((row) => row.map((value) => complex(value)));
}

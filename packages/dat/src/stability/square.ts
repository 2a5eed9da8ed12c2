// The hypotheses of the bounds in chapter 4 of Michelle's thesis, and their constants.
import { complex, InputError, type KeyPath } from '@undula/base';
import { schema } from '@undula/core/method';
import { type BoundaryOperator, DIRICHLET, NEUMANN } from '../fourier/profile.js';

/** A side of the square, by its boundary name. */
export type SquareSide = 'xmin' | 'xmax' | 'ymin' | 'ymax';
export const SIDES: readonly SquareSide[] = ['xmin', 'xmax', 'ymin', 'ymax'];

/** −Δu − k²u = f on a square, with u, ∂ₙu or ∂ₙu − iku given on each side. */
export interface StabilitySquare {
  readonly wavenumber: number;
  /** Of a side. 1 by default. */
  readonly length?: number;
  readonly conditions: Readonly<Record<SquareSide, 'dirichlet' | 'neumann' | 'impedance'>>;
}

/** ‖∇u‖ + k‖u‖ is at most `l2` times the datum's L2 norm, plus `half` times its norm (Σ μₙ |gₙ|²)^½. */
export interface SideConstants {
  readonly l2: number;
  readonly half: number;
  /** True on the two sides next to the impedance side. The constants there bound the datum's lifting, and not u. */
  readonly isLifting: boolean;
}

/** The factors of the data's norms in the bound on ‖∇u‖ + k‖u‖. */
export interface StabilityConstants extends Readonly<Record<SquareSide, SideConstants>> {
  /** The factor of the source's L2 norm. */
  readonly source: number;
}

export function outsideHypotheses(reason: string, path: KeyPath, fix: string): InputError {
  return new InputError('outside-hypotheses', `No bound is proved here: ${reason}.`, { path, fix });
}

const kind = schema.choice('dirichlet', 'neumann', 'impedance');
const squareSchema = schema.object({
  required: {
    wavenumber: schema.number(),
    conditions: schema.object({ required: { xmin: kind, xmax: kind, ymin: kind, ymax: kind } }),
  },
  optional: { length: schema.number({ above: 0 }) },
});

/** The two sides on the impedance side's axis, then the other two. */
export function checkSquare(square: StabilitySquare): { ends: SquareSide[]; walls: SquareSide[] } {
  const { wavenumber, conditions } = squareSchema.parse(square);
  if (!(wavenumber > 0))
    throw outsideHypotheses(`the wavenumber is ${wavenumber}`, ['wavenumber'], 'Make it real and positive.');
  const pairs = [SIDES.slice(0, 2), SIDES.slice(2)];
  const absorbs = pairs.map((pair) => pair.some((side) => conditions[side] === 'impedance'));
  if (absorbs[0] !== absorbs[1])
    return absorbs[0] ? { ends: pairs[0], walls: pairs[1] } : { ends: pairs[1], walls: pairs[0] };
  const reason = absorbs[0] ? 'two adjacent sides have impedance conditions' : 'no side has an impedance condition';
  throw outsideHypotheses(reason, ['conditions'], 'Put one on a side, or on two opposite sides.');
}

export function operatorOn({ conditions, wavenumber }: StabilitySquare, side: SquareSide): BoundaryOperator {
  if (conditions[side] === 'impedance') return { value: complex(0, -wavenumber), slope: 1 };
  return conditions[side] === 'dirichlet' ? DIRICHLET : NEUMANN;
}

/** (4.18): 0 or ½, for the lifting's frequencies (n + offset)π. It keeps them from the resonances between the walls. */
export function liftingOffset(square: StabilitySquare): number {
  const { wavenumber, length = 1, conditions } = square;
  const { walls } = checkSquare(square);
  const ratio = ((wavenumber * length) / Math.PI) ** 2;
  const gap = Math.abs(ratio - Math.round(ratio));
  return (conditions[walls[0]] === conditions[walls[1]] ? gap <= 1 / 8 : gap > 1 / 8 && gap < 3 / 8) ? 0.5 : 0;
}

/** The constants of (4.11) to (4.15), (4.22) and (4.23), scaled to the square's size. */
export function stabilityConstants(square: StabilitySquare): StabilityConstants {
  const { ends, walls } = checkSquare(square);
  const { length = 1, conditions } = square;
  const k = square.wavenumber * length;
  const large = Math.max(k, 1);
  const root = Math.sqrt(length);
  const constantsOn = (side: SquareSide): SideConstants => {
    const isLifting = walls.includes(side);
    if (conditions[side] === 'dirichlet') {
      const factor = isLifting ? 2 * Math.sqrt(43) : Math.sqrt(14);
      return { l2: (factor * large ** 2) / root, half: factor * Math.sqrt(large), isLifting };
    }
    const factor = isLifting
      ? 2 * Math.sqrt(717)
      : conditions[side] === 'neumann'
        ? Math.sqrt(20) * large
        : Math.sqrt(12);
    return { l2: factor * large * root, half: 0, isLifting };
  };
  const hasDirichletEnd = ends.some((side) => conditions[side] === 'dirichlet');
  const source = hasDirichletEnd ? Math.sqrt(30) * large ** 2 : Math.sqrt(542) * Math.max(k * k, k ** -0.5);
  const [xmin, xmax, ymin, ymax] = SIDES.map(constantsOn);
  return { source: source * length, xmin, xmax, ymin, ymax };
}

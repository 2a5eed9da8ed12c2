/** The keys of a problem, as `createProblem` takes them. */
export type Definition = Record<string, unknown>;

/** Makes a problem with a known solution from random draws. */
export type Kind = (draw: Draw) => Definition;

/** The coordinates in units of the problem's length `L`, for formulas. */
export const [X, Y, Z, R] = ['(x/L)', '(y/L)', '(z/L)', '(r/L)'];

/** Seeded draws for one problem. Its formulas may use the length `L` and the amplitude `A`. */
export class Draw {
  readonly length: number;
  readonly amplitude: number;
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x2c1b3c6d);
    this.length = this.pick([1e-6, 1e-3, 1, 1, 1e4]);
    this.amplitude = this.pick([1e-9, 1, 1, 1e8]);
  }

  /** To four digits, so that a problem is easy to copy. */
  between(low: number, high: number): number {
    return Number((low + (high - low) * this.uniform()).toPrecision(4));
  }

  /** Uniform in the logarithm. */
  scale(low: number, high: number): number {
    return Number((low * (high / low) ** this.uniform()).toPrecision(4));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.uniform() * choices.length)];
  }

  /** From units of the length to the problem's own. */
  point(...coordinates: number[]): number[] {
    return coordinates.map((coordinate) => coordinate * this.length);
  }

  /** A box from the origin. */
  box(...sides: number[]): { box: number[][] } {
    return { box: sides.map((side) => this.point(0, side)) };
  }

  disc(radius: number): { disc: { center: number[]; radius: number } } {
    return { disc: { center: [0, 0], radius: radius * this.length } };
  }

  /** A fan whose corner at the origin has this angle. The sides `first` and `last` meet there. */
  wedge(angle: number): { polygon: number[][]; sides: string[] } {
    const rim = [0, 1, 2, 3, 4].map((j) => this.point(Math.cos((angle * j) / 4), Math.sin((angle * j) / 4)));
    return { polygon: [[0, 0], ...rim], sides: ['first', 'rim', 'rim', 'rim', 'rim', 'last'] };
  }

  private uniform(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  }
}

/** The polar angle in a wedge, with its cut outside. */
export const wedgeAngle = (angle: number): string =>
  `(mod(theta + ${Math.PI - angle / 2}, 2*pi) - ${Math.PI - angle / 2})`;

/** A condition for the `last` side of a wedge whose `first` is Dirichlet, and the corner's exponent with it. */
export function lastSide(draw: Draw, angle: number): [condition: string, exponent: number] {
  return draw.pick([
    ['dirichlet', Math.PI / angle],
    ['neumann', Math.PI / angle / 2],
  ]);
}

export const everywhere = (kind: string): Definition => ({ default: { [kind]: 'exact' } });

/** A Gaussian somewhere in the unit box, which a first mesh can miss. Its width lies between the bounds. */
export function bump(draw: Draw, coordinates: readonly string[], narrowest: number, widest: number): string {
  const squares = coordinates.map((coordinate) => `(${coordinate} - ${draw.between(0.15, 0.85)})^2`);
  return `exp(-(${squares.join(' + ')})/${draw.scale(narrowest, widest)}^2)`;
}

/**
 * A placing of a test problem: reference coordinates X become x = shift + L·X. A case writes its formulas in the constants
 * `X`, `Y`, `Z` and `L`, and its domain through `point`, so that one definition serves in every frame.
 * Time is the case's to scale: a wave problem has `duration: 'L'` and a constant `T: 't/L'`.
 */
export interface Frame {
  readonly scale: number;
  /** For the problem's `constants`. */
  readonly constants: Readonly<Record<'X' | 'Y' | 'Z' | 'L', string | number>>;
  point<P extends readonly number[]>(reference: P): { -readonly [Axis in keyof P]: number };
  /** The `box` of a domain, from its reference ranges. */
  box(...ranges: (readonly [number, number])[]): [number, number][];
}

export function frame(scale: number = 1, shift: readonly number[] = [0, 0, 0]): Frame {
  const place = (value: number, axis: number): number => shift[axis] + scale * value;
  const [X, Y, Z] = ['x', 'y', 'z'].map((name, axis) => `(${name} - (${shift[axis]}))/${scale}`);
  return {
    scale,
    constants: { X, Y, Z, L: scale },
    point: (reference) => reference.map(place) as never,
    box: (...ranges) => ranges.map(([low, high], axis) => [place(low, axis), place(high, axis)]),
  };
}

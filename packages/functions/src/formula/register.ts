/** The values of one node on a chunk of points. `im` counts only while `complex` is set. */
export interface Register {
  readonly re: Float64Array;
  readonly im: Float64Array;
  complex: boolean;
}

/** Computes the first n values of `out`, which is none of `args`, and sets `out.complex`. */
export type Kernel = (out: Register, args: readonly Register[], n: number, numbers: readonly number[]) => void;

/** The most points in a chunk: few enough for the registers to stay in cache. */
export const LONGEST_CHUNK = 256;

const ZEROS = new Float64Array(LONGEST_CHUNK);

export function createRegisters(count: number, length: number): Register[] {
  const memory = new Float64Array(2 * count * length);
  const row = (k: number): Float64Array => memory.subarray(k * length, (k + 1) * length);
  return Array.from({ length: count }, (_, k) => ({ re: row(k), im: row(count + k), complex: false }));
}

export function imaginaryParts(register: Register): Float64Array {
  return register.complex ? register.im : ZEROS;
}

export function hasImaginaryPart({ complex, im }: Register, n: number): boolean {
  if (complex) for (let j = 0; j < n; j++) if (im[j] !== 0) return true;
  return false;
}

/** Sets `complex` from the imaginary parts, so that later steps go back to real arithmetic where they can. */
export function settle(register: Register, n: number): void {
  register.complex = true;
  register.complex = hasImaginaryPart(register, n);
}

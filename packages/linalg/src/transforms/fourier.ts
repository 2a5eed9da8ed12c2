import { DenseMatrix } from '../dense/matrix.js';
import { runOnLines } from './batches.js';
import { address, ELEMENT, LINE, type Place, Program, rotated, type Term } from './program.js';

/** Above this prime, Bluestein's convolution is faster than a direct butterfly. */
const LARGEST_RADIX = 61;

/** The radices of the passes, or nothing if n has a prime factor above `largest`. */
function radicesOf(n: number, largest: number): number[] | undefined {
  const radices: number[] = [];
  let rest = n;
  // Radix 4 comes last, where its kernel skips the twiddle factors.
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  for (let radix = 2; radix <= largest; radix++) {
    for (; rest % radix === 0; rest /= radix) radices.unshift(radix);
  }
  return rest === 1 ? radices : undefined;
}

/** The first length from n on with no prime factor above 5. */
export function fastLength(n: number): number {
  let length = n;
  while (!radicesOf(length, 5)) length++;
  return length;
}

function addPass(program: Program, radix: number, groups: number, run: number, from: Place, to: Place): void {
  const values = new Float64Array(2 * (radix - 1) * groups + 2 * radix);
  for (let j = 0; j < radix + (radix - 1) * groups; j++) {
    const [p, k] = [Math.floor((j - radix) / (radix - 1)), ((j - radix) % (radix - 1)) + 1];
    const term = j < radix ? rotated(0, -j, radix) : rotated(0, p * k, radix * groups);
    values[2 * j] = term[1];
    values[2 * j + 1] = term[2];
  }
  const roots = program.addTable(values);
  const name = radix <= 5 ? (`radix${radix as 2 | 3 | 4 | 5}Pass` as const) : undefined;
  program.withArray(radix, (folded) => {
    program.steps.push((kernels, bases) => {
      const x = address(from, bases);
      const y = address(to, bases);
      const table = address(roots, bases);
      if (name) kernels[name](groups, run * ELEMENT, x, y, table + 16 * radix);
      else kernels.oddPass(radix, groups, run * ELEMENT, x, y, table + 16 * radix, table, address(folded, bases));
    });
  });
}

/** Bluestein 1970: j k = (j^2 + k^2 - (k - j)^2) / 2 makes the transform a convolution with a chirp. */
function addBluestein(program: Program, n: number, data: Place): void {
  const length = fastLength(2 * n - 1);
  const chirp = (index: number, j: number): Term => rotated(index, (j * j) % (2 * n), 2 * n);
  const kernel = DenseMatrix.complex(length, 1);
  for (let j = 0; j < n; j++) {
    const [, re, im] = chirp(0, j);
    kernel.set(j, 0, re, -im);
    kernel.set((length - j) % length, 0, re, -im);
  }
  runOnLines(fourierProgram(length), kernel, 'columns', { length, scale: 1 / length });
  program.withArray(length, (padded) => {
    program.map(length, data, padded, (j) => (j < n ? chirp(j, j) : [0, 0, 0]));
    addFourier(program, length, padded);
    program.map(length, padded, padded, (k) => [k, kernel.data[2 * k], kernel.data[2 * k + 1]]);
    addFourier(program, length, padded);
    program.map(n, padded, data, (k) => chirp((length - k) % length, k));
  });
}

/** Appends the FFT of the n elements of `data`, in place. */
export function addFourier(program: Program, n: number, data: Place): void {
  const radices = radicesOf(n, LARGEST_RADIX);
  if (!radices) {
    addBluestein(program, n, data);
    return;
  }
  program.withArray(n, (other) => {
    let from = data;
    let run = 1;
    radices.forEach((radix, pass) => {
      // The last pass writes each butterfly where it read it, so it can stay in place.
      const to = from === other || pass === radices.length - 1 ? data : other;
      addPass(program, radix, n / (run * radix), run, from, to);
      from = to;
      run *= radix;
    });
  });
}

export function fourierProgram(n: number): Program {
  const program = new Program();
  addFourier(program, n, LINE);
  return program;
}

// Sine and cosine transforms as sparse maps around an FFT of the same length (after Makhoul, A fast cosine transform
// in one and two dimensions, 1980). No step conjugates, so each works on complex lines, or on two real ones.
import { addFourier } from './fourier.js';
import { address, LINE, type Place, Program, rotated } from './program.js';

export type TransformType = 1 | 2 | 3 | 4;

/** Shorter transforms of type I are not worth halving. */
const SHORTEST_SPLIT = 16;

/** Entry m of the order 0, 2, 4, ..., 5, 3, 1. */
function evensThenOdds(m: number, n: number): number {
  return 2 * m < n ? 2 * m : 2 * (n - m) - 1;
}

function alternating(k: number, on: boolean): number {
  return on && k % 2 === 1 ? -1 : 1;
}

/** Types II to IV. A sine transform is the cosine transform with one side reversed and the other's signs alternated. */
function addShifted(program: Program, sine: boolean, type: TransformType, n: number, from: Place, to: Place): void {
  const flip = (j: number): number => (sine ? n - 1 - j : j);
  program.withArray(n, (v) => {
    if (type === 2) {
      program.map(n, from, v, (m) => [evensThenOdds(m, n), alternating(evensThenOdds(m, n), sine), 0]);
      addFourier(program, n, v);
      program.map(
        n,
        v,
        to,
        (k) => rotated(flip(k), flip(k), 4 * n),
        (k) => rotated((n - flip(k)) % n, -flip(k), 4 * n),
      );
    } else if (type === 3) {
      program.map(
        n,
        from,
        v,
        (j) => rotated(flip(j), j, 4 * n),
        (j) => (j === 0 ? [0, 0, 0] : rotated(flip(n - j), j - n, 4 * n)),
      );
      addFourier(program, n, v);
      program.map(n, v, to, (k) => [k % 2 === 0 ? k / 2 : n - (k + 1) / 2, alternating(k, sine), 0]);
    } else {
      program.map(n, from, v, (m) => rotated(flip(evensThenOdds(m, n)), m, 2 * n, 2 * m < n ? 1 : -1));
      addFourier(program, n, v);
      program.map(
        n,
        v,
        to,
        (k) => rotated(k, 2 * k + 1, 8 * n, alternating(k, sine)),
        (k) => rotated(n - 1 - k, -2 * k - 1, 8 * n, alternating(k, sine)),
      );
    }
  });
}

/** Type I is the FFT of the odd or even extension. */
function addExtended(program: Program, sine: boolean, n: number, from: Place, to: Place): void {
  const cells = sine ? n + 1 : n - 1;
  program.withArray(2 * cells, (extension) => {
    program.map(2 * cells, from, extension, (j) => {
      const node = Math.min(j, 2 * cells - j);
      if (!sine) return [node, 1, 0];
      return node % cells === 0 ? [0, 0, 0] : [node - 1, j < cells ? 1 : -1, 0];
    });
    addFourier(program, 2 * cells, extension);
    program.map(n, extension, to, (k) => (sine ? [k + 1, 0, 1] : [k, 1, 0]));
  });
}

/** On an even number of cells, type I splits into types I and III of half the length, which halves the work. */
function addTypeOne(program: Program, sine: boolean, n: number, from: Place, to: Place): void {
  if (n % 2 === 0 || n < SHORTEST_SPLIT) {
    addExtended(program, sine, n, from, to);
    return;
  }
  const half = (n + 1) / 2;
  const evens = { ...to, step: 2 * to.step };
  const odds = { ...evens, offset: to.offset + to.step };
  program.withArray(half, (sums) => {
    program.withArray(half, (differences) => {
      program.steps.push((kernels, bases) => {
        kernels.fold(n, address(from, bases), address(sums, bases), address(differences, bases));
      });
      if (sine) {
        addShifted(program, sine, 3, half, sums, evens);
        addTypeOne(program, sine, half - 1, differences, odds);
      } else {
        addShifted(program, sine, 3, half - 1, differences, odds);
        addTypeOne(program, sine, half, sums, evens);
      }
    });
  });
}

export function trigonometricProgram(sine: boolean, type: TransformType, n: number): Program {
  const program = new Program();
  if (type === 1) addTypeOne(program, sine, n, LINE, LINE);
  else addShifted(program, sine, type, n, LINE, LINE);
  return program;
}

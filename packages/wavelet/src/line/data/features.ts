// Where a datum jumps, kinks or peaks, read from how it is written. Sampling alone would miss a thin layer.
import { InputError, type KeyPath } from '@undula/base';
import type { Datum } from '@undula/core/method';
import { Formula, type FormulaJSON, type Points } from '@undula/functions';
import { limitWidth, ROUNDING, sorted } from '../positions.js';

export interface Features {
  /** Where it may jump or kink. */
  readonly breaks: ArrayLike<number>;
  /** The zeros of the linear parts of a formula, such as the centre of exp(−((x − c)/w)²). */
  readonly centers: ArrayLike<number>;
  /** Whether it may have other jumps. */
  readonly mayJump: boolean;
}

type Node = FormulaJSON['nodes'][number];
/** A slope and an intercept. */
type Linear = readonly [number, number];

const SAMPLES = 1021;
export const MOST_PANELS = 2 ** 21;

export function pointsAt(coordinates: Float64Array): Points {
  return { count: coordinates.length, dimension: 1, coordinates };
}

/** Brackets, each as narrow as rounding allows, of the places between samples where a step function changes. */
function bracketChanges(step: (x: Float64Array) => Float64Array, samples: Float64Array, path: KeyPath): number[] {
  const least = Number.EPSILON * 1e-3 * (samples[samples.length - 1] - samples[0]);
  const found: number[] = [];
  let open: number[] = [];
  const keep = (low: number, high: number, first: number, second: number): void => {
    if (!(first < second || first > second)) return;
    const middle = (low + high) / 2;
    if (high - low <= least || middle === low || middle === high) found.push(low, high);
    else open.push(low, high, first, second);
  };
  const values = step(samples);
  for (let i = 1; i < samples.length; i++) keep(samples[i - 1], samples[i], values[i - 1], values[i]);
  while (open.length > 0) {
    if (open.length / 4 + found.length / 2 > MOST_PANELS / 2) {
      const reason = `Its fine scale cannot be resolved: it has more than ${MOST_PANELS / 2} jumps or kinks.`;
      throw new InputError('unresolved', reason, { path, fix: 'Check its units, or average it.' });
    }
    const brackets = open;
    open = [];
    const middles = new Float64Array(brackets.length / 4);
    for (let i = 0; i < middles.length; i++) middles[i] = (brackets[4 * i] + brackets[4 * i + 1]) / 2;
    const between = step(middles);
    for (let i = 0; i < middles.length; i++) {
      keep(brackets[4 * i], middles[i], brackets[4 * i + 2], between[i]);
      keep(middles[i], brackets[4 * i + 1], between[i], brackets[4 * i + 3]);
    }
  }
  return found;
}

const upperEnds = (brackets: number[]): number[] => brackets.filter((_, i) => i % 2 === 1);

/** Where a step function changes, as far as a thousand samples show it. */
export function findChanges(
  step: (x: Float64Array) => Float64Array,
  low: number,
  high: number,
  path: KeyPath,
): number[] {
  return upperEnds(bracketChanges(step, limitWidth([low, high], (high - low) / SAMPLES), path));
}

function linearPart(
  [op, args, numbers]: Node,
  known: readonly (Linear | undefined)[],
  low: number,
): Linear | undefined {
  if (op === 'constant') return Number(numbers[1]) === 0 ? [0, Number(numbers[0])] : undefined;
  if (op === 'x' || (op === 'r' && low >= 0)) return [1, 0];
  const [p, q] = args.map((arg) => known[arg]);
  if (p && op === 'negate') return [-p[0], -p[1]];
  if (!p || !q) return undefined;
  if (op === 'add') return [p[0] + q[0], p[1] + q[1]];
  if (op === 'subtract') return [p[0] - q[0], p[1] - q[1]];
  if (op === 'multiply' && p[0] * q[0] === 0) return [p[0] * q[1] + q[0] * p[1], p[1] * q[1]];
  return op === 'divide' && q[0] === 0 ? [p[0] / q[1], p[1] / q[1]] : undefined;
}

function formulaFeatures(formula: Formula, low: number, high: number, path: KeyPath): Features {
  const { text, nodes } = formula.toJSON();
  const linear: (Linear | undefined)[] = [];
  const centers: number[] = [];
  const breaks: number[][] = [];
  // Inner switches come first, and their two sides are samples for the outer ones.
  const samples: ArrayLike<number>[] = [limitWidth([low, high], (high - low) / SAMPLES)];
  const isInside = (x: number): boolean => x > low && x < high;
  let mayJump = false;
  for (const [id, node] of nodes.entries()) {
    const [op, args] = node;
    const part = linearPart(node, linear, low);
    linear.push(part);
    if (part && isInside(-part[1] / part[0])) centers.push(-part[1] / part[0]);
    if (op === 'r' && isInside(0)) breaks.push([0]);
    const isComparison = op === 'less' || op === 'lessEqual';
    if (!isComparison && op !== 'abs' && op !== 'sign' && op !== 'floor') continue;
    const argument = isComparison ? linearPart(['subtract', args, []], linear, low) : linear[args[0]];
    if (argument && op !== 'floor') {
      const root = -argument[1] / argument[0];
      const side = ROUNDING * (Math.abs(root) + high - low);
      if (!isInside(root)) continue;
      breaks.push([root]);
      samples.push([root - side, root, root + side].filter(isInside));
      continue;
    }
    mayJump = true;
    const step = Formula.fromJSON({ text, nodes: [...nodes.slice(0, id), op === 'abs' ? ['sign', args, []] : node] });
    const brackets = bracketChanges((x) => step.evaluate(pointsAt(x)).re, sorted(centers, ...samples), path);
    breaks.push(upperEnds(brackets));
    samples.push(brackets);
  }
  return { breaks: sorted(...breaks), centers, mayJump };
}

/** Those between `low` and `high`. */
export function featuresOf({ formula, table, path }: Datum, low: number, high: number): Features {
  if (formula) return formulaFeatures(formula, low, high, path);
  return { breaks: table?.breakpoints[0].filter((x) => x > low && x < high) ?? [], centers: [], mayJump: !table };
}

/** The formula with every term of its sums made positive. Its rounding errors are in proportion to this. */
export function magnitudeOf(formula: Formula): Formula {
  const { text, nodes } = formula.toJSON();
  const size = (id: number): number => 2 * nodes.length + id;
  const plain = nodes.map((_, id): Node => ['abs', [id], []]);
  const sizes = nodes.map(([op, args, numbers], id): Node => {
    if (op === 'dot') return [op, args.map(size), numbers.map((factor) => String(Math.abs(Number(factor))))];
    if (op === 'add' || op === 'subtract') return ['add', args.map(size), []];
    if (op === 'multiply') return [op, args.map(size), []];
    if (op === 'divide') return [op, [size(args[0]), nodes.length + args[1]], []];
    if (op === 'select') return [op, [args[0], size(args[1]), size(args[2])], []];
    return ['abs', [op === 'negate' ? size(args[0]) : id], []];
  });
  return Formula.fromJSON({ text, nodes: [...nodes, ...plain, ...sizes] });
}

// The straight lines and circles on which a formula switches, read from how it is written.
import type { Formula, FormulaJSON } from '@undula/functions';

export interface Outlines {
  /** By axis, the positions of planes across it. */
  readonly lines: number[][];
  readonly circles: { readonly center: [number, number]; readonly radius: number }[];
}

/** constant + Σ (linear[a] + square[a] x_a) x_a, or the root of that. */
interface Form {
  readonly constant: number;
  readonly linear: readonly number[];
  readonly square: readonly number[];
  readonly isRoot?: boolean;
}

type Node = FormulaJSON['nodes'][number];

const NONE = [0, 0, 0];
const MOST_BRANCHES = 16;
/** A formula with more steps along an axis describes a rough medium rather than a few interfaces. */
export const MOST_LINES = 64;

const constantForm = (constant: number): Form => ({ constant, linear: NONE, square: NONE });
const axesOf = ({ linear, square }: Form): number[] => [0, 1, 2].filter((a) => linear[a] !== 0 || square[a] !== 0);
const isConstant = (form: Form): boolean => axesOf(form).length === 0;
const isLinear = (form: Form): boolean => !form.isRoot && form.square.every((value) => value === 0);

function add(p: Form, q: Form, sign = 1): Form[] {
  if (p.isRoot || q.isRoot) return [];
  const [linear, square] = (['linear', 'square'] as const).map((key) => p[key].map((v, a) => v + sign * q[key][a]));
  return [{ constant: p.constant + sign * q.constant, linear, square }];
}

function scale(form: Form, factor: number): Form[] {
  if (form.isRoot && factor < 0) return [];
  const by = form.isRoot ? factor ** 2 : factor;
  const [linear, square] = [form.linear, form.square].map((terms) => terms.map((value) => by * value));
  return [{ ...form, constant: by * form.constant, linear, square }];
}

function multiply(p: Form, q: Form): Form[] {
  if (isConstant(p)) return scale(q, p.constant);
  if (isConstant(q)) return scale(p, q.constant);
  if (p === q && p.isRoot) return [{ ...p, isRoot: false }];
  if (!isLinear(p) || !isLinear(q) || new Set([...axesOf(p), ...axesOf(q)]).size > 1) return [];
  const linear = p.linear.map((value, a) => value * q.constant + p.constant * q.linear[a]);
  return [{ constant: p.constant * q.constant, linear, square: p.linear.map((value, a) => value * q.linear[a]) }];
}

/** A form that is zero where the two are equal. */
function gap(p: Form, q: Form): Form[] {
  if (!p.isRoot && !q.isRoot) return add(p, q, -1);
  return pairs(multiply(p, p), multiply(q, q), (a, b) => add(a, b, -1));
}

function pairs(first: Form[], second: Form[], combine: (p: Form, q: Form) => Form[]): Form[] {
  return first.flatMap((p) => second.flatMap((q) => combine(p, q))).slice(0, MOST_BRANCHES);
}

const squares = (forms: Form[]): Form[] => forms.flatMap((form) => multiply(form, form));
const roots = (forms: Form[]): Form[] => forms.filter(({ isRoot }) => !isRoot).map((p) => ({ ...p, isRoot: true }));

/** The forms that a node takes in one place or another. None where it is anything else. */
function formsOf([op, , numbers]: Node, args: Form[][], dimension: number): Form[] {
  const [p, q] = args;
  const distanceSquared = [{ ...constantForm(0), square: NONE.map((_, a) => Number(a < dimension)) }];
  switch (op) {
    case 'constant':
      return Number(numbers[1]) === 0 ? [constantForm(Number(numbers[0]))] : [];
    case 'x':
    case 'y':
    case 'z':
      return [{ ...constantForm(0), linear: NONE.map((_, a) => Number('xyz'[a] === op && a < dimension)) }];
    case 'rSquared':
      return distanceSquared;
    case 'r':
      return roots(distanceSquared);
    case 'add':
    case 'subtract':
      return pairs(p, q, (a, b) => add(a, b, op === 'add' ? 1 : -1));
    case 'negate':
      return p.flatMap((form) => scale(form, -1));
    case 'abs':
      return p.flatMap((form) => [form, ...scale(form, -1)]);
    case 'multiply':
      return p === q ? squares(p) : pairs(p, q, multiply);
    case 'divide':
      return pairs(p, q, (a, b) => (isConstant(b) ? scale(a, 1 / b.constant) : []));
    case 'pow':
      if (q.length !== 1 || !isConstant(q[0])) return [];
      return q[0].constant === 2 ? squares(p) : q[0].constant === 0.5 ? roots(p) : [];
    case 'sqrt':
      return roots(p);
    case 'hypot':
      return roots(args.map(squares).reduce((sum, terms) => pairs(sum, terms, add)));
    case 'select':
      return [...q, ...args[2]];
    default:
      return [];
  }
}

function addZeros({ lines, circles }: Outlines, form: Form): void {
  const axes = axesOf(form);
  const { constant, linear, square } = form;
  const [a] = axes;
  if (axes.length === 1 && square[a] === 0) return void lines[a].push(-constant / linear[a]);
  if (axes.length === 0 || axes.some((other) => Math.abs(square[other] - square[a]) >= 1e-14 * Math.abs(square[a])))
    return;
  const center = axes.map((axis) => -linear[axis] / (2 * square[a]) || 0);
  const radius = Math.sqrt(center.reduce((sum, value) => sum + value ** 2, -constant / square[a]));
  if (!(radius > 0)) return;
  if (axes.length === 1) lines[a].push(center[0] - radius, center[0] + radius);
  else if (lines.length === 2) circles.push({ center: [center[0], center[1]], radius });
}

/** Where a linear form is a whole number. */
function addSteps({ lines }: Outlines, form: Form, lower: readonly number[], upper: readonly number[]): void {
  const [a, other] = axesOf(form);
  if (a === undefined || other !== undefined || !isLinear(form)) return;
  const ends = [lower[a], upper[a]].map((x) => form.constant + form.linear[a] * x);
  const [low, high] = [Math.ceil(Math.min(...ends)), Math.max(...ends)];
  if (!(high - low <= MOST_LINES)) return;
  for (let step = low; step <= high; step++) lines[a].push((step - form.constant) / form.linear[a]);
}

/** Other curves are left out, and a line may be one on which nothing changes after all. */
export function outlinesOf(formulas: readonly Formula[], lower: readonly number[], upper: readonly number[]): Outlines {
  const found: Outlines = { lines: lower.map(() => []), circles: [] };
  for (const { nodes } of formulas.map((formula) => formula.toJSON())) {
    if (!nodes.some(([op]) => /^(less|sign|floor)/.test(op))) continue;
    const known: Form[][] = [];
    // A product changes sign where a factor does.
    const seen = new Set<number>();
    const addSignChanges = (id: number): void => {
      if (seen.has(id)) return;
      seen.add(id);
      const [op, args] = nodes[id];
      if (op === 'multiply' && known[id].length === 0) args.forEach(addSignChanges);
      else for (const form of known[id]) addZeros(found, form);
    };
    for (const node of nodes) {
      const [op, ids] = node;
      const args = ids.map((id) => known[id]);
      known.push(formsOf(node, args, lower.length).slice(0, MOST_BRANCHES));
      if (op === 'floor') for (const form of args[0]) addSteps(found, form, lower, upper);
      if (op === 'sign') addSignChanges(ids[0]);
      if (op !== 'less' && op !== 'lessEqual') continue;
      const zero = args.findIndex((forms) => forms.length === 1 && isConstant(forms[0]) && forms[0].constant === 0);
      if (zero >= 0) addSignChanges(ids[1 - zero]);
      else for (const form of pairs(args[0], args[1], gap)) addZeros(found, form);
    }
  }
  return found;
}

// The modes of a rectangle meet homogeneous conditions on two sides, and the solution does not. Integrating by parts,
// its coefficient of frequency μ is g c + w c/μ² + O(c/μ⁴) for each side, where c is that of a polynomial L, g is the
// side's datum and w is minus its second derivative across. These two terms give the modes beyond the last one.
import { type Complex, complex } from '@undula/base';
import { cellCount, gridNodes, type Line } from '../line/line.js';
import { intervalOf, valueOn } from '../line/piecewise.js';
import type { Basis } from '../separation/basis.js';
import { FIRST_LOAD } from '../separation/medium.js';

/** Fewer modes are too far from their asymptotic form. */
const FEWEST_MODES = 12;
const CHECKED_NODES = 64;
/** The share of the squares of two other coefficients that w may leave unexplained. */
const WORST_MISFIT = 0.25;

/** By powers of the distance from the lower side. */
type Polynomial = readonly number[];

const valueOf = (p: Polynomial, t: number): number => p.reduceRight((sum, term) => sum * t + term, 0);
const derivativeOf = (p: Polynomial): Polynomial => p.slice(1).map((term, i) => (i + 1) * term);
const integralOf = (p: Polynomial): Polynomial => [0, ...p.map((term, i) => term / (i + 1))];

/** A polynomial with its coefficients in the basis. */
interface Lifting {
  readonly polynomial: Polynomial;
  readonly coefficients: Float64Array;
}

/** L: its datum is 1 on this side and 0 on the other. */
function unitLifting(basis: Basis, side: number, isDirichlet: readonly boolean[]): Lifting {
  const { length } = basis;
  const fromOther = side === 0 ? [length, -1] : [0, 1];
  const square = [fromOther[0] ** 2, 2 * fromOther[0] * fromOther[1], 1].map((term) => term / (2 * length));
  const [forValue, forSlope] = isDirichlet[1 - side]
    ? [fromOther.map((term) => term / length), fromOther]
    : [[1], square];
  const coefficients = basis
    .sideWeights(side, isDirichlet[side])
    .map((weight, j) => (basis.frequency(j) > 0 ? weight / basis.frequency(j) ** 2 : (weight * length * length) / 6));
  return { polynomial: isDirichlet[side] ? forValue : forSlope, coefficients };
}

/** Divides the coefficients by μ²: solves −M″ = L with homogeneous conditions, and without the constant mode. */
function integratedTwice(
  basis: Basis,
  { polynomial, coefficients }: Lifting,
  isDirichlet: readonly boolean[],
): Lifting {
  const { length } = basis;
  const meanOf = (p: Polynomial): number => valueOf(integralOf(p), length) / length;
  const isFree = !isDirichlet.includes(true);
  const load = polynomial.map((term, i) => (isFree && i === 0 ? meanOf(polynomial) : 0) - term);
  const result = [...integralOf(integralOf(load))];
  const [end, slope] = [valueOf(result, length), valueOf(derivativeOf(result), length)];
  if (isDirichlet[0]) result[1] = isDirichlet[1] ? -end / length : -slope;
  else result[0] = isFree ? -meanOf(result) : -end;
  const divided = coefficients.map((value, j) => (basis.frequency(j) > 0 ? value / basis.frequency(j) ** 2 : 0));
  return { polynomial: result, coefficients: divided };
}

export class SideTails {
  /** The sides that have data. */
  readonly sides: readonly number[];
  /** The last two functions of the basis, from whose coefficients w is read; none if they do not show it. */
  readonly continued: readonly number[];
  private readonly first: readonly Lifting[];
  private readonly second: readonly Lifting[];
  /** By side, the weights of the two in w. */
  private readonly weights: readonly (readonly number[])[];
  private readonly known = [new Map<number, number[]>(), new Map<number, number[]>()];

  constructor(
    private readonly basis: Basis,
    isDirichlet: readonly boolean[],
    line: Line,
    modes: readonly number[],
    states: Float64Array,
  ) {
    const { terms, channels } = line.medium;
    this.sides = [0, 1].filter((side) => terms.some((count, i) => count > 0 && i % channels === FIRST_LOAD + side));
    this.first = [0, 1].map((side) => unitLifting(basis, side, isDirichlet));
    this.second = this.first.map((lifting) => integratedTwice(basis, lifting, isDirichlet));
    const last = [basis.count - 2, basis.count - 1];
    const [[a, b], [c, d]] = this.second.map(({ coefficients }) => last.map((j) => coefficients[j]));
    this.weights = [
      [d, -c],
      [-b, a],
    ].map((row) => row.map((entry) => entry / (a * d - b * c)));
    this.continued = basis.count >= FEWEST_MODES && this.predictsOthers(last, line, modes, states) ? last : [];
  }

  /** What multiplies the datum of each of `sides`, then the coefficient of each of `continued`. */
  at(t: number, derivative: boolean): number[] {
    const known = this.known[Number(derivative)];
    const cached = known.get(t);
    if (cached) return cached;
    const { basis, first, continued, weights } = this;
    const functions = basis.at(t, derivative);
    const tailOf = ({ polynomial, coefficients }: Lifting): number => {
      let tail = valueOf(derivative ? derivativeOf(polynomial) : polynomial, t - basis.low);
      for (let j = 0; j < functions.length; j++) tail -= coefficients[j] * functions[j];
      return tail;
    };
    const tails = continued.length > 0 ? this.second.map(tailOf) : [];
    const gains = continued.map((_, i) => weights[0][i] * tails[0] + weights[1][i] * tails[1]);
    const ofData = this.sides.map((side) =>
      continued.reduce((tail, j, i) => tail - first[side].coefficients[j] * gains[i], tailOf(first[side])),
    );
    if (known.size > 2 ** 14) known.clear();
    const result = [...ofData, ...gains];
    known.set(t, result);
    return result;
  }

  /** False for a series that has ended, or whose tail comes from a point source or a jump inside. */
  private predictsOthers(last: readonly number[], line: Line, modes: readonly number[], states: Float64Array): boolean {
    const { first, second, weights, sides } = this;
    const nodes = gridNodes(line.grid);
    const others = [0, 1].map((i) => Math.floor(0.75 * last[0]) + i);
    const stride = Math.ceil(cellCount(line.grid) / CHECKED_NODES);
    let [misfit, size] = [0, 0];
    for (let node = 1; node + 1 < nodes.length; node += stride) {
      const panel = intervalOf(line.medium.breaks, nodes[node]);
      const data = sides.map((side) => valueOn(line.medium, panel, FIRST_LOAD + side, nodes[node]));
      const coefficientOf = (j: number): Complex => {
        const at = 4 * (nodes.length * modes.indexOf(j) + node);
        return at < 0 ? complex(0) : complex(states[at], states[at + 1]);
      };
      for (const part of ['re', 'im'] as const) {
        const restOf = (j: number): number =>
          sides.reduce((rest, side, i) => rest - data[i][part] * first[side].coefficients[j], coefficientOf(j)[part]);
        const w = weights.map((row) => row[0] * restOf(last[0]) + row[1] * restOf(last[1]));
        for (const j of others) {
          misfit += (restOf(j) - w[0] * second[0].coefficients[j] - w[1] * second[1].coefficients[j]) ** 2;
          size += restOf(j) ** 2;
        }
      }
    }
    return misfit < WORST_MISFIT * size;
  }
}

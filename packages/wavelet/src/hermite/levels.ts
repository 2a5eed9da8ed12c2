// Two-scale matrices of Hermite cubics on any nested meshes. On uniform ones they hold the filters of Jia and Liu.
import type { SparseLevel } from '../line/solvers/hierarchy.js';
import { SparseMap } from '../multilevel/index.js';
import { HermiteMesh } from './space.js';

/** Writes the value and slope at the share t of a unit cell, for a function with this value and slope at 0 alone. */
type Midpoint = (t: number, value: number, slope: number, out: Float64Array) => void;

const interpolate: Midpoint = (t, value, slope, out) => {
  out[0] = (1 - t) * (1 - t) * ((1 + 2 * t) * value + t * slope);
  out[1] = (1 - t) * ((1 - 3 * t) * slope - 6 * t * value);
};

/**
 * ∫ψ′v′ = −∫ψv″, and v″ is any line on each coarse cell. So ψ is orthogonal to the coarse space if its moments of
 * order 0 and 1 vanish on each such cell. They are taken about t here.
 */
const cancelMoments: Midpoint = (t, value, slope, out) => {
  const s = 1 - t;
  const zeroth = -((t / 2) * value + ((t * t) / 12) * slope);
  const first = ((7 * t * t) / 20) * value + ((t * t * t) / 20) * slope;
  const [valueMean, slopeMean] = [1 / 2, (s - t) / 12];
  const [valueMoment, slopeMoment] = [(3 * (s - t)) / 20, (s * s * s + t * t * t) / 30];
  const determinant = valueMean * slopeMoment - slopeMean * valueMoment;
  out[0] = (zeroth * slopeMoment - slopeMean * first) / determinant;
  out[1] = (valueMean * first - valueMoment * zeroth) / determinant;
};

/** The nodes that stay when each stretch between kinks with an even number of cells is halved. */
function keptNodes({ cells, isKink }: HermiteMesh): number[] {
  const kept = [0];
  for (let start = 0, end = 1; end <= cells; end++) {
    if (!isKink[end]) continue;
    const step = (end - start) % 2 === 0 ? 2 : 1;
    for (let node = start + step; node <= end; node += step) kept.push(node);
    start = end;
  }
  return kept;
}

/** Collects columns from left to right, without the rows of fixed end values. */
class Columns {
  readonly #starts: Int32Array;
  readonly #rowIndices: Int32Array;
  readonly #values: Float64Array;
  readonly #middle = new Float64Array(2);
  readonly #skipped: number;
  readonly #rows: number;
  #count = 0;
  #filled = 0;

  constructor(
    private readonly fine: HermiteMesh,
    isFixed: readonly boolean[],
    most: number,
    private readonly midpoint: Midpoint,
  ) {
    this.#starts = new Int32Array(most + 1);
    this.#rowIndices = new Int32Array(5 * most);
    this.#values = new Float64Array(5 * most);
    this.#skipped = Number(isFixed[0]);
    this.#rows = fine.size - this.#skipped - Number(isFixed[1]);
  }

  /** The function with this value or slope at a fine node, which reaches two cells down and up where those are true. */
  add(node: number, value: number, slope: number, slopeSide: number, down: boolean, up: boolean): void {
    const { fine } = this;
    if (down) this.#addSide(node, -1, value, slope);
    if (value !== 0) this.#push(fine.values[node], value);
    else this.#push(fine.slopeIndex(node, slopeSide), slope * fine.slopeScale(node, slopeSide));
    if (up) this.#addSide(node, 1, value, slope);
    this.#starts[++this.#count] = this.#filled;
  }

  toMap(): SparseMap {
    const starts = this.#starts.subarray(0, this.#count + 1);
    return new SparseMap({ rows: this.#rows, starts, rowIndices: this.#rowIndices, values: this.#values });
  }

  #addSide(node: number, side: number, value: number, slope: number): void {
    const { nodes, values } = this.fine;
    const span = nodes[node + 2 * side] - nodes[node];
    this.midpoint((nodes[node + side] - nodes[node]) / span, value, slope * span, this.#middle);
    this.#push(values[node + side], this.#middle[0]);
    this.#push(values[node + side] + 1, (side * this.#middle[1]) / 2);
  }

  #push(coefficient: number, value: number): void {
    this.#rowIndices[this.#filled] = coefficient - this.#skipped;
    this.#values[this.#filled++] = value;
  }
}

function levelBetween(
  fine: HermiteMesh,
  coarse: HermiteMesh,
  kept: readonly number[],
  isFixed: readonly boolean[],
): SparseLevel {
  const refinement = new Columns(fine, isFixed, coarse.size, interpolate);
  const details = new Columns(fine, isFixed, fine.size - coarse.size, cancelMoments);
  const constant = new Float64Array(coarse.size);
  for (let k = 0; k <= coarse.cells; k++) {
    const node = kept[k];
    const down = k > 0 && kept[k - 1] === node - 2;
    const up = k < coarse.cells && kept[k + 1] === node + 2;
    constant[coarse.values[k]] = 1;
    if (!coarse.isKink[k]) {
      const slope = 1 / coarse.slopeScale(k, 1);
      refinement.add(node, 1, 0, 1, down, up);
      refinement.add(node, 0, slope, 1, down, up);
      if (!up) continue;
      details.add(node, 4, 0, 1, true, true);
      details.add(node, 0, 24 * slope, 1, true, true);
      continue;
    }
    if (k > 0) refinement.add(node, 0, 1 / coarse.slopeScale(k, -1), -1, down, false);
    if (!(k === 0 && isFixed[0]) && !(k === coarse.cells && isFixed[1])) refinement.add(node, 1, 0, 1, down, up);
    if (k < coarse.cells) refinement.add(node, 0, 1 / coarse.slopeScale(k, 1), 1, false, up);
    if (down) details.add(node, 0, 24 / coarse.slopeScale(k, -1), -1, true, false);
    if (up) details.add(node, 0, 24 / coarse.slopeScale(k, 1), 1, false, true);
  }
  return {
    refinement: refinement.toMap(),
    details: details.toMap(),
    constant: constant.subarray(Number(isFixed[0]), coarse.size - Number(isFixed[1])),
  };
}

/** From coarse to fine. The coarsest mesh keeps at least two cells, as V_1 does. */
export function hermiteLevels(finest: HermiteMesh, isFixed: readonly boolean[]): SparseLevel[] {
  const levels: SparseLevel[] = [];
  for (let fine = finest; ;) {
    const kept = keptNodes(fine);
    if (kept.length === fine.nodes.length || kept.length < 3) return levels;
    const [nodes, isKink] = [new Float64Array(kept.length), new Uint8Array(kept.length)];
    for (let k = 0; k < kept.length; k++) {
      nodes[k] = fine.nodes[kept[k]];
      isKink[k] = fine.isKink[kept[k]];
    }
    const coarse = new HermiteMesh(nodes, isKink);
    levels.unshift(levelBetween(fine, coarse, kept, isFixed));
    fine = coarse;
  }
}

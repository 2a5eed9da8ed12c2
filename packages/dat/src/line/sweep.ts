// The direct solve. Each end's condition is carried across the grid as a relation α u + β d = γ between a node's value
// and the difference d to the next. The two relations in a cell fix both. No step divides by a pivot, and no difference
// is formed from two values, so resonant subintervals and cells of any size cost no accuracy.
import { type FixedEnds, LOAD, LOWER, ROW, SUM, UPPER } from './rows.js';

function startRelation(entries: Float64Array, row: number, onward: number, isFixed: boolean, out: Float64Array): void {
  for (let part = 0; part < 2; part++) {
    out[part] = isFixed ? 1 - part : entries[row + SUM + part];
    out[2 + part] = isFixed ? 0 : entries[row + onward + part];
    out[4 + part] = entries[row + LOAD + part];
  }
}

/** Carries a relation over the node of a row. `behind` and `onward` are LOWER and UPPER, in the order of travel. */
function advance(entries: Float64Array, row: number, behind: number, onward: number, relation: Float64Array): void {
  const aRe = relation[0];
  const aIm = relation[1];
  const cRe = relation[4];
  const cIm = relation[5];
  const scale = 1 / (Math.abs(aRe) + Math.abs(aIm) + Math.abs(relation[2]) + Math.abs(relation[3]));
  const bRe = (relation[2] - aRe) * scale;
  const bIm = (relation[3] - aIm) * scale;
  const wRe = entries[row + behind] * scale;
  const wIm = entries[row + behind + 1] * scale;
  relation[0] = aRe * wRe - aIm * wIm + (bRe * entries[row + SUM] - bIm * entries[row + SUM + 1]);
  relation[1] = aRe * wIm + aIm * wRe + (bRe * entries[row + SUM + 1] + bIm * entries[row + SUM]);
  relation[2] = bRe * entries[row + onward] - bIm * entries[row + onward + 1];
  relation[3] = bRe * entries[row + onward + 1] + bIm * entries[row + onward];
  relation[4] = cRe * wRe - cIm * wIm + (bRe * entries[row + LOAD] - bIm * entries[row + LOAD + 1]);
  relation[5] = cRe * wIm + cIm * wRe + (bRe * entries[row + LOAD + 1] + bIm * entries[row + LOAD]);
  // An evanescent wave would otherwise fade through the denormal numbers, which are slow.
  if ((Math.abs(relation[4]) + Math.abs(relation[5])) * scale < 1e-250) relation[4] = relation[5] = 0;
}

/** Writes u and d of a cell from its two relations, and lowers `least[0]` to their relative distance. */
function meet(left: Float64Array, right: Float64Array, state: Float64Array, at: number, least: Float64Array): void {
  const aRe = left[0];
  const aIm = left[1];
  const bRe = left[2];
  const bIm = left[3];
  const cRe = left[4];
  const cIm = left[5];
  // The relation from the right, p u + q d = r, moved to the cell's left node.
  const pRe = right[0];
  const pIm = right[1];
  const qRe = pRe - right[2];
  const qIm = pIm - right[3];
  const rRe = right[4];
  const rIm = right[5];
  const firstRe = aRe * qRe - aIm * qIm;
  const firstIm = aRe * qIm + aIm * qRe;
  const secondRe = bRe * pRe - bIm * pIm;
  const secondIm = bRe * pIm + bIm * pRe;
  const size = Math.abs(firstRe - secondRe) + Math.abs(firstIm - secondIm);
  const terms = Math.abs(firstRe) + Math.abs(firstIm) + Math.abs(secondRe) + Math.abs(secondIm);
  if (size <= least[0] * terms) least[0] = size === 0 ? 0 : size / terms;
  const unit = 1 / size;
  const detRe = (firstRe - secondRe) * unit;
  const detIm = (firstIm - secondIm) * unit;
  const factor = unit / (detRe * detRe + detIm * detIm);
  const uRe = cRe * qRe - cIm * qIm - (bRe * rRe - bIm * rIm);
  const uIm = cRe * qIm + cIm * qRe - (bRe * rIm + bIm * rRe);
  const dRe = aRe * rRe - aIm * rIm - (cRe * pRe - cIm * pIm);
  const dIm = aRe * rIm + aIm * rRe - (cRe * pIm + cIm * pRe);
  state[at] = (uRe * detRe + uIm * detIm) * factor;
  state[at + 1] = (uIm * detRe - uRe * detIm) * factor;
  state[at + 2] = (dRe * detRe + dIm * detIm) * factor;
  state[at + 3] = (dIm * detRe - dRe * detIm) * factor;
}

export type SweepArrays = {
  readonly entries: Float64Array;
  /** Receives u and d of each node, as four numbers. */
  readonly state: Float64Array;
  /** Two numbers for each node. */
  readonly scratch: Float64Array;
  /** Twelve numbers: the two relations, as they reach the middle. */
  readonly relations: Float64Array;
};

/**
 * In stage 0, the relation from one end travels to the middle and leaves its trace. In stage 1 it travels on, and meets
 * the trace of the other. The two ends of a stage are independent. Returns the least relative distance of two relations,
 * which is zero for a singular system and small near a resonance.
 */
export function sweepHalf(
  { entries, state, scratch, relations }: SweepArrays,
  fixed: FixedEnds,
  end: number,
  stage: number,
): number {
  const cells = entries.length / ROW - 1;
  const [behind, onward, step] = end === 0 ? [LOWER, UPPER, 1] : [UPPER, LOWER, -1];
  const [start, middle, stop] = end === 0 ? [0, cells >> 1, cells] : [cells - 1, (cells >> 1) - 1, -1];
  const own = relations.slice(6 * end, 6 * end + 6);
  const other = new Float64Array(6);
  const [left, right] = end === 0 ? [own, other] : [other, own];
  const least = Float64Array.of(1);
  if (stage === 0) startRelation(entries, ROW * end * cells, onward, fixed[end], own);
  for (let cell = stage === 0 ? start : middle, last = stage === 0 ? middle : stop; cell !== last; cell += step) {
    if (cell !== start) advance(entries, ROW * (cell + end), behind, onward, own);
    if (stage === 0) {
      for (let i = 0; i < 4; i++) state[4 * cell + i] = own[i];
      scratch[2 * cell] = own[4];
      scratch[2 * cell + 1] = own[5];
    } else {
      for (let i = 0; i < 4; i++) other[i] = state[4 * cell + i];
      other[4] = scratch[2 * cell];
      other[5] = scratch[2 * cell + 1];
      meet(left, right, state, 4 * cell, least);
    }
  }
  relations.set(own, 6 * end);
  if (stage === 1 && end === 0) {
    for (let part = 0; part < 2; part++) {
      state[4 * cells + part] = state[4 * cells - 4 + part] + state[4 * cells - 2 + part];
      state[4 * cells + 2 + part] = 0;
    }
  }
  return least[0];
}

/** The whole solve on one thread. */
export function sweep(arrays: SweepArrays, fixed: FixedEnds): number {
  return Math.min(...[0, 1, 2, 3].map((half) => sweepHalf(arrays, fixed, half & 1, half >> 1)));
}

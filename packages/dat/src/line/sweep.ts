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

/**
 * Writes u and d of each node into `state`, as four numbers. `scratch` holds two for each. Returns the least relative
 * distance of the two relations, which is zero for a singular system and small near a resonance.
 */
export function sweep(entries: Float64Array, fixed: FixedEnds, state: Float64Array, scratch: Float64Array): number {
  const cells = entries.length / ROW - 1;
  const relation = new Float64Array(6);
  startRelation(entries, 0, UPPER, fixed[0], relation);
  for (let cell = 0; cell < cells; cell++) {
    if (cell > 0) advance(entries, ROW * cell, LOWER, UPPER, relation);
    for (let i = 0; i < 4; i++) state[4 * cell + i] = relation[i];
    scratch[2 * cell] = relation[4];
    scratch[2 * cell + 1] = relation[5];
  }
  let distance = 1;
  startRelation(entries, ROW * cells, LOWER, fixed[1], relation);
  for (let cell = cells - 1; cell >= 0; cell--) {
    if (cell < cells - 1) advance(entries, ROW * (cell + 1), UPPER, LOWER, relation);
    const at = 4 * cell;
    const aRe = state[at];
    const aIm = state[at + 1];
    const bRe = state[at + 2];
    const bIm = state[at + 3];
    const cRe = scratch[2 * cell];
    const cIm = scratch[2 * cell + 1];
    // The relation from the right, p u + q d = r, moved to the cell's left node.
    const pRe = relation[0];
    const pIm = relation[1];
    const qRe = pRe - relation[2];
    const qIm = pIm - relation[3];
    const rRe = relation[4];
    const rIm = relation[5];
    const firstRe = aRe * qRe - aIm * qIm;
    const firstIm = aRe * qIm + aIm * qRe;
    const secondRe = bRe * pRe - bIm * pIm;
    const secondIm = bRe * pIm + bIm * pRe;
    const size = Math.abs(firstRe - secondRe) + Math.abs(firstIm - secondIm);
    if (size === 0) return 0;
    const terms = Math.abs(firstRe) + Math.abs(firstIm) + Math.abs(secondRe) + Math.abs(secondIm);
    if (size < distance * terms) distance = size / terms;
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
  for (let part = 0; part < 2; part++) {
    state[4 * cells + part] = state[4 * cells - 4 + part] + state[4 * cells - 2 + part];
    state[4 * cells + 2 + part] = 0;
  }
  return distance;
}

// The stencils of Feng, Han and Minev, from the condition that they annihilate the piecewise harmonic polynomials.
import { InputError } from '@undula/base';
import { solveExactly, toWhole } from './exact-solve.js';

/** Interfaces lie on the axes, lengths are in cells, and the node is in the first quadrant. */
export interface InterfaceStencilOptions {
  /** The node's distance from each interface, from 0 up to 1; null where there is none. */
  readonly offsets: readonly [x: number | null, y: number | null];
  /** In the node's own block, across the vertical interface, across the horizontal one, and across both. */
  readonly diffusivities: readonly [number, number, number, number];
  /** Of the scheme off the grid: 4 by default, or 3 for the M-matrix scheme. */
  readonly order?: 3 | 4;
  readonly rho?: number;
}

/** The nine-point row of a node at or beside an interface. */
export interface InterfaceStencil {
  /** For the nodes (i − 1, j − 1), (i, j − 1), …, (i + 1, j + 1). The centre is 1. */
  readonly coefficients: Float64Array;
  /** The part of the first entry for which the diagonal block is reached across the horizontal interface first. */
  readonly secondPath: number;
  /** The row is exact for piecewise polynomials of this degree. */
  readonly degree: number;
}

const SECOND_PATH = 9;
const FREE_ENTRIES = [1, 3, 5, 7, 0, 2, 6, 8];

/** Gives the signs of an M-matrix for every contrast from 1e-12 to 1e12. */
function defaultRho(contrast: number, offset: number): number {
  if (contrast <= 1) return offset <= 0.5 ? -0.1 : -0.02;
  return offset <= 0.5 ? 0 : -0.05;
}

/** One row for each of 1, Re z^d and Im z^d, continued across the interfaces: its values at the ten unknowns. */
function harmonicRows({ offsets, diffusivities }: InterfaceStencilOptions, degree: number): bigint[][] {
  const [unit, wx, wy] = toWhole([1, offsets[0] ?? 0, offsets[1] ?? 0]);
  const [own, acrossX, acrossY, diagonal] = toWhole(diffusivities);
  const rows = Array.from({ length: 2 * degree + 1 }, (): bigint[] => []);
  for (let entry = 0; entry <= SECOND_PATH; entry++) {
    const [k, l] = [(entry % 3) - 1, (Math.floor(entry / 3) % 3) - 1];
    const [x, y] = [wx + BigInt(k) * unit, wy + BigInt(l) * unit];
    // A function that is odd across an interface is multiplied there by the ratio of the diffusivities.
    const continued = (oddInX: boolean, oddInY: boolean): bigint => {
      const [stepX, stepY] = [k < 0 && oddInX, l < 0 && oddInY];
      const common = acrossX * acrossY * diagonal;
      if (k >= 0 || l >= 0) return stepX ? (common / acrossX) * own : stepY ? (common / acrossY) * own : common;
      const [first, second, between] = entry === SECOND_PATH ? [stepY, stepX, acrossY] : [stepX, stepY, acrossX];
      return (common * (first ? own : between) * (second ? between : diagonal)) / (between * diagonal);
    };
    rows[0].push(1n);
    for (let d = 1, re = x, im = y; d <= degree; d++, [re, im] = [re * x - im * y, re * y + im * x]) {
      rows[2 * d - 1].push(re * continued(d % 2 === 1, false));
      rows[2 * d].push(im * continued(d % 2 === 0, true));
    }
  }
  return rows;
}

function checkPlace({ offsets, diffusivities }: InterfaceStencilOptions): void {
  const contrast = Math.max(...diffusivities) / Math.min(...diffusivities);
  if (!(diffusivities.every((a) => a > 0) && contrast < 1e60)) {
    const reason = `The diffusivities ${diffusivities.join(', ')} must be positive, and within a factor of 1e60.`;
    throw new InputError('out-of-range', reason, { path: ['diffusivity'], fix: 'Check their units.' });
  }
  if (!offsets.every((w) => w === null || w === 0 || (w > 1e-30 && w < 1))) {
    const fix = 'Give the distances in cells, or null.';
    throw new InputError('out-of-range', 'An offset is not between 0 and 1.', { path: ['offsets'], fix });
  }
}

/** The paper's row at a node on or beside an interface or a crossing. */
export function interfaceStencil(place: InterfaceStencilOptions): InterfaceStencil {
  checkPlace(place);
  const { offsets, diffusivities, order = 4 } = place;
  const isCrossing = offsets[0] !== null && offsets[1] !== null;
  const degree = !offsets[0] && !offsets[1] ? 7 : order === 4 ? 4 : isCrossing ? 2 : 3;
  const axis = offsets[0] === null ? 1 : 0;
  const rho = place.rho ?? defaultRho(diffusivities[1 + axis] / diffusivities[0], offsets[axis] ?? 0);
  const rhoEntries = degree === 3 ? [axis === 0 ? 2 : 6, 8] : [];
  const unknowns =
    degree === 2 ? FREE_ENTRIES.slice(0, 4) : FREE_ENTRIES.filter((entry) => !rhoEntries.includes(entry));
  if (degree === 4 && isCrossing) unknowns.push(SECOND_PATH);

  const [one, wholeRho] = toWhole([1, rho]);
  const solution = solveExactly(
    harmonicRows(place, degree).map((row) => [
      ...unknowns.map((entry) => one * row[entry]),
      -rhoEntries.reduce((sum, entry) => sum + wholeRho * row[entry], one * row[4]),
    ]),
  );
  const coefficients = new Float64Array(9);
  for (const entry of rhoEntries) coefficients[entry] = rho;
  for (const [k, entry] of unknowns.entries()) coefficients[entry % 9] += solution[k];
  if (degree === 3 && coefficients.some((value) => value > 1e-14)) {
    const reason = `With rho = ${rho} the scheme is no M-matrix at the contrast ${diffusivities[1 + axis] / diffusivities[0]}.`;
    throw new InputError('out-of-range', reason, {
      path: ['method', 'rho'],
      fix: 'Leave it out, and it is chosen per row.',
    });
  }
  coefficients[4] = 1;
  return { coefficients, secondPath: solution[unknowns.indexOf(SECOND_PATH)] ?? 0, degree };
}

import type { Cost } from '@undula/core/method';
import { tentRises } from '@undula/mesh';
import { monomialCount } from '../engine/polynomials.js';
import { basisSize } from './basis.js';
import { orderOf } from './discretise.js';
import { type Settings, spaceOf } from './options.js';
import { cacheBytes, type Stage } from './stages.js';

/** Of an element, with n = 1, 2, 3: the elements below a tent, and the cells under it. */
const LINKS = [2, 4.5, 9];
const STAR = [2, 6, 24];

function stageCost({ medium, degrees, substeps, height, steps }: Stage, settings: Settings, memoryLimit: number): Cost {
  const { mesh } = medium;
  const n = mesh.dimension;
  const degree = degrees.reduce((a, b) => Math.max(a, b));
  const order = orderOf(settings, medium, degree);
  const size = degrees.reduce((sum, own) => sum + basisSize(spaceOf(settings), n, own), 0) / mesh.cellCount;
  const monomials = (n + 1) * monomialCount(n + 1, order);
  const workspace = 8 * monomials ** 2 + 200 * monomialCount(2 * n + 2, 2 * order);
  const rules = 96 * mesh.cellCount * (order + 2) ** n;
  const assembly = size ** 3 + 8 * monomials ** 2;
  if (substeps) {
    const elements = substeps.reduce((a, b) => a + b);
    // Nested dissection, counted in blocks.
    const fill = [
      3,
      3 + 4 * Math.log2(elements) * (mesh.grid ? 1 : 0.5),
      3 + 11 * elements ** (1 / 3) * (mesh.grid ? 1 : 0.5),
    ][n - 1];
    const factors = elements * fill * size ** 2;
    const factoring = [5 * elements, 20 * elements ** 1.5, 15 * elements ** 2][n - 1] * size ** 3;
    return {
      unknowns: steps * elements * size,
      bytes: 10 * factors + 8 * (2 * n + 3) * elements * size ** 2 + rules + workspace,
      flops: factoring / 10 + elements * assembly + 4 * steps * factors,
    };
  }
  const tents = tentRises(mesh, { speed: medium.largestSpeed, slope: settings.slope }).reduce(
    (sum, rise) => sum + Math.max(1, 0.5 + height / (1.5 * rise)),
    0,
  );
  const operator = (LINKS[n - 1] + 2) * size ** 2;
  const cached = Math.min(8 * tents * operator, cacheBytes(settings, memoryLimit));
  const share = cached / (8 * tents * operator);
  return {
    unknowns: steps * tents * size,
    bytes: tents * (40 * size + 300 * STAR[n - 1]) + cached + (medium.variation ? rules : 0) + workspace,
    flops: tents * (4 * share * assembly + steps * (share * operator + (1 - share) * assembly)),
  };
}

export function costOf(stages: readonly Stage[], settings: Settings, memoryLimit: number): Cost {
  const costs = stages.map((stage) => stageCost(stage, settings, memoryLimit));
  return {
    unknowns: Math.round(costs.reduce((sum, { unknowns }) => sum + unknowns, 0)),
    bytes: Math.min(2, costs.length) * costs.reduce((most, { bytes }) => Math.max(most, bytes), 0),
    flops: costs.reduce((sum, { flops }) => sum + flops, 0),
    snapshotBytes: stages.length === 1 ? (8 * costs[0].unknowns) / stages[0].steps : undefined,
  };
}

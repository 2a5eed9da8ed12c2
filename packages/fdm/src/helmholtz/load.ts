// The right-hand side of the linear system.
import { complex, Phase, type Warning, type WorkOptions } from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { roughSourceWarning } from '../grid/smoothness.js';
import { checkCorners } from './corners.js';
import type { Curves } from './curves.js';
import { addProduct } from './expansion.js';
import { nodeCount, nodePositions } from './grid.js';
import { Jumps } from './jumps.js';
import type { Medium } from './medium.js';
import { subtractRow } from './operator.js';
import type { Row, Scheme } from './scheme.js';
import { addFluxData, setDirichletData, sideTerms } from './side-load.js';
import { SourceLoad } from './source-load.js';

/** Complex values at all nodes. */
export interface Load {
  /** Zero on Dirichlet sides, whose values it has taken in. */
  readonly rightHandSide: Float64Array;
  /** Zero except on Dirichlet sides. */
  readonly fixed: Float64Array;
  readonly jumps: Jumps;
  readonly warnings: Warning[];
}

/** A stencil across an interface is applied to the continuation of its centre's side. */
function addJumps(load: Float64Array, jumps: Jumps, irregular: Iterable<number>, { grid, rows }: Scheme): void {
  const { stencil } = rows[4] as Row;
  const width = grid.cells[0] + 1;
  for (const node of irregular) {
    const [i, j] = [node % width, Math.floor(node / width)];
    for (let at = 0; at < 9; at++) {
      const { re, im } = jumps.between(i, j, i + (at % 3) - 1, j + Math.floor(at / 3) - 1);
      addProduct(load, 2 * node, complex(stencil[2 * at], stencil[2 * at + 1]), re, im);
    }
  }
}

export async function assembleLoad(
  problem: HelmholtzProblem,
  { medium, scheme, curves, taylor }: { medium: Medium; scheme: Scheme; curves: Curves; taylor: boolean },
  work: WorkOptions,
): Promise<Load> {
  const phase = Phase.start('load', work);
  const { grid, ends } = scheme;
  const rightHandSide = new Float64Array(2 * nodeCount(grid));
  const jumps = new Jumps(problem, medium, scheme, curves);
  const irregular = jumps.irregularNodes();
  const source = new SourceLoad(problem.source, medium, scheme, curves.zoneOfNode, irregular);
  const roughness = await source.write(rightHandSide, taylor, phase);
  addJumps(rightHandSide, jumps, irregular, scheme);

  const data = ends.map((_, side) => sideTerms(problem, medium, side));
  for (const [side, terms] of data.entries()) {
    if (ends[side].kind !== 'dirichlet')
      for (const term of terms) addFluxData(rightHandSide, term, scheme, side, taylor);
  }
  const fixed = new Float64Array(rightHandSide.length);
  setDirichletData(fixed, data, scheme);
  const [nx, ny] = grid.cells;
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i += i === 1 && j > 1 && j < ny - 1 ? nx - 2 : 1)
      subtractRow(rightHandSide, scheme, fixed, i, j);
  }
  phase.finish();

  const warnings = checkCorners(data, scheme);
  if (roughness) {
    const fix = 'Give the outline of a jump as a region, with a source for each side.';
    warnings.push(...roughSourceWarning(roughness.value, [...nodePositions(grid, [roughness.node])], fix));
  }
  return { rightHandSide, fixed, jumps, warnings };
}

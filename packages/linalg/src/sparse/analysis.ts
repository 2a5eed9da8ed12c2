import { Phase, type WorkOptions } from '@undula/base';
import type { BlockPattern } from './block-pattern.js';
import { eliminationTree } from './elimination-tree.js';
import { buildFrontTree, type FrontTree } from './front-tree.js';
import { compress } from './ordering/compression.js';
import { nestedDissection } from './ordering/nested-dissection.js';

/** Orders a pattern and finds its fronts. */
export async function analysePattern(pattern: BlockPattern, options: WorkOptions = {}): Promise<FrontTree> {
  const phase = Phase.start('ordering', options);
  const weights = new Int32Array(pattern.blockCount);
  for (let block = 0; block < weights.length; block++) weights[block] = pattern.blockSize(block);
  const graph = { count: pattern.blockCount, start: pattern.entryStart, neighbours: pattern.entryColumns, weights };
  const compressed = compress(graph, pattern.geometry);
  const order = compressed.expand(await nestedDissection(compressed.graph, compressed.geometry, phase));
  const columns = eliminationTree(graph, order);
  if (phase.due) await phase.report(0.9);
  const tree = buildFrontTree(graph, columns);
  phase.finish();
  return tree;
}

// Runs in the browser: solves the Hankel case at k = 400 on one thread and on two, in turn.
import { solve } from '@undula/core';
import { planeWaveDG } from '@undula/trefftz-dg';
import { hankelCase } from '../problems.js';

export interface PageRun {
  readonly threads: number;
  readonly seconds: number;
  readonly probe: number;
}

export type PageResult = { readonly runs: PageRun[]; readonly error?: undefined } | { readonly error: string };

const ROUNDS = 4;

async function measure(shape: 'voronoi' | undefined): Promise<PageResult> {
  const problem = hankelCase(400);
  const runs: PageRun[] = [];
  for (let run = 0; run < 2 * ROUNDS; run++) {
    const threads = 1 + (run % 2);
    const start = performance.now();
    const u = await solve(problem, { method: planeWaveDG({ degree: 27 }), mesh: { cells: 16, shape }, threads });
    runs.push({ threads, seconds: (performance.now() - start) / 1e3, probe: u.at([0.3, 0.4]).re });
  }
  return { runs };
}

const result = await measure(location.search === '?voronoi' ? 'voronoi' : undefined).catch((error: unknown) => ({
  error: String(error),
}));
await fetch('/', { method: 'POST', body: JSON.stringify(result) });

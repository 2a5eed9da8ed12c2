import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMesh } from '@undula/io';
import { peakMegabytes, type Timing, timed } from '../measure.js';
import { writeSquareMsh } from '../mesh-files/square.js';
import { inScratchFolder, runPythonPeer } from '../peer.js';
import type { Suite } from '../suite.js';

const MESHIO = { script: 'meshio_read.py', debianPackages: 'python3-meshio' };

/** Writes a file of 2 n^2 triangles, and times reading it from disk into a checked mesh with its topology. */
async function timeReading(path: string, n: number, runs: number): Promise<Timing<number>> {
  writeSquareMsh(path, n);
  return timed(() => {
    const mesh = parseMesh(readFileSync(path));
    if (mesh.facetCount !== 3 * n * n + 2 * n || mesh.boundaries.get('wall')?.length !== 4 * n) {
      throw new Error('The mesh was misread.');
    }
    return mesh.cellCount;
  }, runs);
}

export default {
  async millionTriangles(report) {
    await inScratchFolder(async (folder) => {
      const path = join(folder, 'square.msh');
      const { result: triangles, seconds, cpuSeconds } = await timeReading(path, 708, 1);
      report.figure('triangles in the MSH 4.1 text file', triangles, '');
      report.figure('read with its topology, from a cold start', seconds, 's', { atMost: 3 });
      report.figure('processor time', cpuSeconds, 's');
      report.figure('peak memory', peakMegabytes(), 'MB', { atMost: 600 });
      const peer = runPythonPeer<{ seconds: number; triangles: number; version: string }>(report, MESHIO, [path]);
      if (!peer) return;
      if (peer.triangles !== triangles) throw new Error('meshio found another number of triangles.');
      report.figure(`meshio ${peer.version}, without topology`, peer.seconds, 's');
      report.figure('speed relative to meshio', peer.seconds / seconds, 'times', { atLeast: 1 });
    });
  },

  async growth(report) {
    await inScratchFolder(async (folder) => {
      const path = join(folder, 'square.msh');
      const [small, large] = [await timeReading(path, 354, 3), await timeReading(path, 1000, 2)];
      for (const { result, seconds } of [small, large]) report.figure(`${result} triangles`, seconds, 's');
      const exponent = Math.log(large.seconds / small.seconds) / Math.log(large.result / small.result);
      report.figure('exponent of growth', exponent, '', { atMost: 1.25 });
    });
  },
} satisfies Suite;

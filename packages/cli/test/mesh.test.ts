import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderWith, PLANE_WAVE } from './harness.js';

const HOLE = {
  dimension: 2,
  cells: 248,
  // The square less a regular 16-gon of radius 0.4.
  measure: expect.closeTo(4 - 1.28 * Math.sin(Math.PI / 8), 9),
  boundaries: { outer: 40, obstacle: 16 },
  regions: { air: 248 },
};

function withHole() {
  const folder = folderWith({ 'p.yaml': PLANE_WAVE });
  folder.copyExample('hole.msh');
  folder.copyExample('hole.yaml');
  return { ...folder, describe: async (line) => JSON.parse((await folder.undula(`mesh ${line} --json`)).stdout) };
}

describe('undula mesh', () => {
  it('reports counts, names and quality', async () => {
    const { stdout } = await withHole().undula('mesh @hole.msh');
    for (const part of ['248 triangles', 'obstacle: 16 edges', 'air: 248 cells', 'Angles'])
      expect(stdout).toContain(part);
  });

  it('converts without loss, and draws the names', async () => {
    const folder = withHole();
    expect(await folder.describe('@hole.msh --out @a.vtu --out @a.svg')).toMatchObject(HOLE);
    expect(await folder.describe('@a.vtu --out @b.msh')).toMatchObject(HOLE);
    expect(await folder.describe('@b.msh')).toMatchObject(HOLE);
    expect(readFileSync(folder.path('a.svg'), 'utf8')).toContain('obstacle');
  });

  it("describes a problem's mesh, with its regions", async () => {
    const report = await withHole().describe('@p.yaml --set mesh.cells=4 --set regions.left=x<0.5');
    expect(report).toMatchObject({
      cells: 16,
      measure: 1,
      boundaries: { xmin: 4 },
      regions: { left: 8 },
      warnings: [],
    });
    expect(report.quality.minAngle).toBeCloseTo(90, 9);
  });

  it('warns where the problem leaves the mesh to the method', async () => {
    expect((await withHole().describe('@p.yaml --set mesh={}')).warnings).toMatchObject([{ code: 'default-mesh' }]);
  });

  it.each(['hole.msh', 'hole.yaml'])('never overwrites the mesh that %s stands for', async (input) => {
    const outcome = await withHole().undula(`mesh @${input} --out @hole.msh`);
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('is an input') });
  });
});

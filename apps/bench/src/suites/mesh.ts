import {
  box,
  cellQuadrature,
  disc,
  generateMesh,
  type Mesh,
  type MeshOptions,
  meshQuality,
  refineMesh,
} from '@undula/mesh';
import { peakMegabytes, timed } from '../measure.js';
import type { Report, Suite } from '../suite.js';

const SQUARE = box([0, 1], [0, 1]);
const PLATE = box([-1, 1], [-1, 1], {
  holes: [disc([-0.4, 0], 0.3, { name: 'hole' })],
  inclusions: [disc([0.45, 0.2], 0.3, { name: 'lens' })],
});
const PLATE_AREA = 4 - Math.PI * 0.3 ** 2;

/** A little over `count` triangles on the plate. */
function triangles(count: number): MeshOptions {
  return { size: Math.sqrt((0.98 * PLATE_AREA) / count / (Math.sqrt(3) / 4)) };
}

/** Points spread evenly over the mesh's bounding box, in an order with no locality (a Kronecker sequence). */
function scatteredPoints({ dimension, lower, upper }: Mesh, count: number): Float64Array {
  const steps = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5)];
  return new Float64Array(dimension * count).map((_, i) => {
    const axis = i % dimension;
    return lower[axis] + (upper[axis] - lower[axis]) * ((Math.floor(i / dimension) * steps[axis]) % 1);
  });
}

/** Times a job at two sizes, ten times apart. `prepare` is not timed. */
async function reportGrowth(
  report: Report,
  what: string,
  count: number,
  prepare: (count: number) => () => unknown,
): Promise<void> {
  const [small, large] = [await timed(prepare(count), 3), await timed(prepare(10 * count), 1)];
  report.figure(`${count} ${what}`, small.seconds, 's');
  report.figure(`${10 * count} ${what}`, large.seconds, 's');
  report.figure('exponent of growth', Math.log10(large.seconds / small.seconds), '', { atMost: 1.25 });
}

export default {
  async triangulation(report) {
    const { result: mesh, seconds, cpuSeconds } = await timed(() => generateMesh(PLATE, triangles(1e5)));
    report.figure('triangles on a plate with a hole and an inclusion', mesh.cellCount, '', { atLeast: 1e5 });
    report.figure('generated, from a cold start', seconds, 's', { atMost: 2 });
    report.figure('processor time', cpuSeconds, 's');
    report.figure('smallest angle', meshQuality(mesh).minAngle ?? 0, 'degrees', { atLeast: 25 });
  },

  async triangulationGrowth(report) {
    await reportGrowth(report, 'triangles', 1e5, (count) => () => generateMesh(PLATE, triangles(count)));
    report.figure('peak memory', peakMegabytes(), 'MB');
  },

  async voronoi(report) {
    const {
      result: mesh,
      seconds,
      cpuSeconds,
    } = await timed(() => generateMesh(SQUARE, { shape: 'voronoi', cells: 32 }));
    report.figure(`${mesh.cellCount} Voronoi-Lloyd cells, from a cold start`, seconds, 's', { atMost: 0.3 });
    report.figure('processor time', cpuSeconds, 's');
    await reportGrowth(
      report,
      'Voronoi-Lloyd cells',
      1e4,
      (count) => () => generateMesh(SQUARE, { shape: 'voronoi', size: count ** -0.5 }),
    );
  },

  async location(report) {
    const meshes = {
      triangles: () => generateMesh(PLATE, triangles(1e5)),
      hexagons: () => generateMesh(PLATE, { shape: 'hexagon', cells: 100 }),
      tetrahedra: () => generateMesh(box([0, 1], [0, 1], [0, 1]), { shape: 'simplex', cells: 26 }),
    };
    for (const [cells, generate] of Object.entries(meshes)) {
      const mesh = generate();
      const points = scatteredPoints(mesh, 1e6);
      const { seconds, cpuSeconds } = await timed(() => mesh.locateAll(points));
      report.figure(`a million points in ${mesh.cellCount} ${cells}, index included`, seconds, 's', { atMost: 2 });
      report.figure('processor time', cpuSeconds, 's');
    }
  },

  async locationGrowth(report) {
    await reportGrowth(report, 'points in as many triangles', 1e5, (count) => {
      const options = { shape: 'simplex', cells: Math.round(Math.sqrt(count / 2)) } as const;
      // Each run gets a mesh without an index.
      const meshes = Array.from({ length: count > 1e5 ? 1 : 3 }, () => generateMesh(SQUARE, options));
      const points = scatteredPoints(meshes[0], count);
      return () => meshes.pop()?.locateAll(points);
    });
  },

  async largeGrid(report) {
    const { seconds } = await timed(() => {
      const mesh = generateMesh(SQUARE, { cells: 2048 });
      return cellQuadrature(mesh, mesh.locate([0.3, 0.7]), 4);
    });
    report.figure('a grid of 2048² boxes, a point located and its rule', seconds, 's', { atMost: 0.05 });
    report.figure('peak memory', peakMegabytes(), 'MB');
  },

  async refinement(report) {
    const mesh = generateMesh(PLATE, triangles(1e5));
    const { result, seconds, cpuSeconds } = await timed(() => refineMesh(mesh).mesh);
    report.figure(`${mesh.cellCount} triangles refined into ${result.cellCount}`, seconds, 's');
    report.figure('processor time', cpuSeconds, 's');
  },
} satisfies Suite;

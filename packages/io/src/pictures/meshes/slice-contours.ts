import { type Box, point } from '../figure/sheet.js';
import type { PixelGrid } from '../raster/pixel-grid.js';

const BISECTIONS = 4;

/** The lines on a slice across which a label of the cells changes. */
export function sliceContours(grid: PixelGrid, box: Box, cells: Int32Array, label: (cell: number) => number): string {
  return contours(grid, box, cells.map(label), label(-1), (probe) => label(grid.mesh.locate(probe)));
}

/** The lines across which a label of the points changes, where they need not follow the cells. */
export function pointContours(grid: PixelGrid, box: Box, labelsAt: (coordinates: Float64Array) => Int32Array): string {
  const { width, height, dimension, mesh } = grid;
  const centres = new Float64Array(width * height * dimension);
  for (let i = 0; i < width * height; i++) grid.place((i % width) + 0.5, Math.floor(i / width) + 0.5, centres, i);
  const [outside] = labelsAt(Float64Array.from(mesh.lower));
  return contours(grid, box, labelsAt(centres), outside, (probe) => labelsAt(probe)[0]);
}

/** Marching squares over the pixels. Each crossing is then found by bisection, to a small part of a pixel. */
function contours(
  grid: PixelGrid,
  box: Box,
  ofPixel: Int32Array,
  outside: number,
  labelAt: (probe: Float64Array) => number,
): string {
  const { width, height } = grid;
  const stride = width + 2;
  const labels = new Int32Array(stride * (height + 2)).fill(outside);
  ofPixel.forEach((label, i) => (labels[(Math.floor(i / width) + 1) * stride + (i % width) + 1] = label));
  const probe = new Float64Array(grid.dimension);
  const known = new Map<number, [number, number]>();

  const crossing = (from: number, down: number): [number, number] => {
    const [x, y] = [(from % stride) - 0.5, Math.floor(from / stride) - 0.5];
    let s = 0.5;
    const atEdge = down ? y < 0 || y > height - 1 : x < 0 || x > width - 1;
    for (let i = 0, step = 0.25; i < BISECTIONS && !atEdge; i++, step /= 2) {
      grid.place(x + s * (1 - down), y + s * down, probe, 0);
      s += labelAt(probe) === labels[from] ? step : -step;
    }
    const found: [number, number] = [box.left + x + s * (1 - down), box.top + y + s * down];
    known.set(2 * from + down, found);
    return found;
  };

  const pieces: string[] = [];
  for (let at = 0; at + stride + 1 < labels.length; at++) {
    const own = labels[at];
    if (own === labels[at + 1] && own === labels[at + stride] && own === labels[at + stride + 1]) continue;
    const sides = [
      [at, 0],
      [at + stride, 0],
      [at, 1],
      [at + 1, 1],
    ];
    const ends = sides
      .filter(([from, down]) => labels[from] !== labels[from + (down ? stride : 1)])
      .map(([from, down]) => known.get(2 * from + down) ?? crossing(from, down));
    if (ends.length === 2) pieces.push(`M${point(...ends[0])}L${point(...ends[1])}`);
    else {
      const [x, y] = [0, 1].map((axis) => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length);
      for (const end of ends) pieces.push(`M${point(x, y)}L${point(...end)}`);
    }
  }
  return pieces.join('');
}

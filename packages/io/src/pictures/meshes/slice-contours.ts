import { type Box, point } from '../figure/sheet.js';
import type { PixelGrid } from '../raster/pixel-grid.js';

const BISECTIONS = 4;

/**
 * The lines on a slice across which a label of the cells changes, by marching squares over the pixels. Each crossing
 * is then found by bisection in the mesh, so the lines follow curved faces to a small part of a pixel.
 */
export function sliceContours(grid: PixelGrid, box: Box, cells: Int32Array, label: (cell: number) => number): string {
  const { width, height, mesh } = grid;
  const stride = width + 2;
  const labels = new Int32Array(stride * (height + 2)).fill(label(-1));
  cells.forEach((cell, i) => (labels[(Math.floor(i / width) + 1) * stride + (i % width) + 1] = label(cell)));
  const probe = new Float64Array(3);
  const known = new Map<number, [number, number]>();

  const crossing = (from: number, down: number): [number, number] => {
    const [x, y] = [(from % stride) - 0.5, Math.floor(from / stride) - 0.5];
    let s = 0.5;
    const atEdge = down ? y < 0 || y > height - 1 : x < 0 || x > width - 1;
    for (let i = 0, step = 0.25; i < BISECTIONS && !atEdge; i++, step /= 2) {
      grid.place(x + s * (1 - down), y + s * down, probe, 0);
      s += label(mesh.locate(probe)) === labels[from] ? step : -step;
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

import type { Bitmap } from '../picture.js';
import type { Rgb } from './names.js';

/** Samples along each side of a pixel. */
const FINENESS = 2;

/** Flat, shaded faces with dark edges, of which the nearest shows. Its cost does not depend on their order. */
export class DepthBuffer {
  private readonly columns: number;
  private readonly rows: number;
  private readonly depths: Float32Array;
  private readonly faces: Int32Array;
  private readonly colors: Rgb[] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.columns = FINENESS * width;
    this.rows = FINENESS * height;
    this.depths = new Float32Array(this.columns * this.rows).fill(-Infinity);
    this.faces = new Int32Array(this.columns * this.rows).fill(-1);
  }

  /** Each corner is a column, a row and a nearness, in pixels. */
  addFace(corners: readonly number[][], color: Rgb): void {
    const points = corners.map((corner) => corner.map((value) => FINENESS * value));
    const [p, q] = [1, points.length - 1].map((i) => points[i].map((value, c) => value - points[0][c]));
    const normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
    const light =
      (Math.sign(normal[2]) * (-0.3 * normal[0] - 0.5 * normal[1] + 0.81 * normal[2])) / Math.hypot(...normal);
    for (let i = 2; i < points.length; i++) this.addTriangle(points[0], points[i - 1], points[i]);
    this.colors.push(color.map((value) => value * (0.72 + 0.28 * Math.max(0, light || 0))));
  }

  toBitmap(): Bitmap {
    const { width, height, columns, faces, colors } = this;
    const sums = new Float32Array(4 * width * height);
    // Edges fade as faces shrink, or a fine mesh would be black.
    const edgeShade = 1 - Math.min(0.75, 0.06 * Math.sqrt(faces.length / colors.length));
    for (let i = 0; i < faces.length; i++) {
      const face = faces[i];
      if (face < 0) continue;
      const isEdge = faces[i + 1] !== face || faces[i + columns] !== face || faces[i - 1] < 0 || faces[i - columns] < 0;
      const at = 4 * (Math.floor(i / columns / FINENESS) * width + Math.floor((i % columns) / FINENESS));
      for (let c = 0; c < 3; c++) sums[at + c] += 255 - colors[face][c] * (isEdge ? edgeShade : 1);
      sums[at + 3] = 1;
    }
    const data = new Uint8ClampedArray(sums.length).map((_, i) =>
      i % 4 === 3 ? 255 * sums[i] : 255 - sums[i] / FINENESS ** 2,
    );
    return { width, height, data };
  }

  private addTriangle([ax, ay, az]: number[], [bx, by, bz]: number[], [cx, cy, cz]: number[]): void {
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (area === 0) return;
    const [left, right] = [Math.max(0, Math.floor(Math.min(ax, bx, cx))), Math.min(this.columns, Math.max(ax, bx, cx))];
    const [top, bottom] = [Math.max(0, Math.floor(Math.min(ay, by, cy))), Math.min(this.rows, Math.max(ay, by, cy))];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const x = column + 0.5 - ax;
        const y = row + 0.5 - ay;
        const s = (x * (cy - ay) - y * (cx - ax)) / area;
        const t = (y * (bx - ax) - x * (by - ay)) / area;
        const depth = az + s * (bz - az) + t * (cz - az);
        const at = row * this.columns + column;
        if (s < -1e-9 || t < -1e-9 || s + t > 1 + 1e-9 || depth <= this.depths[at]) continue;
        this.depths[at] = depth;
        this.faces[at] = this.colors.length;
      }
    }
  }
}

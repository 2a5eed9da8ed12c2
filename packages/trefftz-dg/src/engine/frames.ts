/** Far from the normals of ordinary meshes, so that rounding never gives parallel faces different tangents. */
const SKEW = [0.3719, 0.5527, 0.7458];
const OTHER_SKEW = [0.8297, -0.5583, 0];

/** Writes an orthonormal frame, three entries to a vector, whose first vector is the unit vector from `at` on. */
export function writeFrame(normals: ArrayLike<number>, at: number, dimension: number, frame: Float64Array): void {
  const x = (frame[0] = normals[at]);
  if (dimension === 1) return;
  const y = (frame[1] = normals[at + 1]);
  if (dimension === 2) {
    frame[3] = -y;
    frame[4] = x;
    return;
  }
  const z = (frame[2] = normals[at + 2]);
  const skew = Math.abs(x * SKEW[0] + y * SKEW[1] + z * SKEW[2]) < 0.9871 ? SKEW : OTHER_SKEW;
  const a = y * skew[2] - z * skew[1];
  const b = z * skew[0] - x * skew[2];
  const c = x * skew[1] - y * skew[0];
  const length = Math.sqrt(a * a + b * b + c * c);
  frame[3] = a / length;
  frame[4] = b / length;
  frame[5] = c / length;
  frame[6] = y * frame[5] - z * frame[4];
  frame[7] = z * frame[3] - x * frame[5];
  frame[8] = x * frame[4] - y * frame[3];
}

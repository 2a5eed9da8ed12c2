/** Homogeneous harmonic polynomials up to a degree, of size about 1 on the unit sphere. */
export interface Harmonics {
  /** The degree of each polynomial. */
  readonly degrees: Int32Array;
  /** Writes the values, then with `gradient` the derivatives along each axis. */
  evaluate(x: number, y: number, z: number, gradient: boolean, out: Float64Array): void;
}

function lineHarmonics(): Harmonics {
  return {
    degrees: Int32Array.of(0, 1),
    evaluate(x, _y, _z, _gradient, out) {
      out[0] = 1;
      out[1] = x;
      out[2] = 0;
      out[3] = 1;
    },
  };
}

/** 1, Re w, Im w, Re w², Im w², … for w = x + iy. */
function planeHarmonics(degree: number): Harmonics {
  const size = 2 * degree + 1;
  return {
    degrees: Int32Array.from({ length: size }, (_, j) => (j + 1) >> 1),
    evaluate(x, y, _z, gradient, out) {
      let re = 1;
      let im = 0;
      out[0] = 1;
      if (gradient) out[size] = out[2 * size] = 0;
      for (let n = 1, j = 1; n <= degree; n++, j += 2) {
        if (gradient) {
          out[size + j] = out[2 * size + j + 1] = n * re;
          out[size + j + 1] = n * im;
          out[2 * size + j] = -n * im;
        }
        const next = re * x - im * y;
        im = re * y + im * x;
        re = next;
        out[j] = re;
        out[j + 1] = im;
      }
    },
  };
}

/**
 * Schmidt-normalised solid harmonics: p(z, r²) times Re or Im of (x + iy)^m, where p follows the recurrence of the
 * associated Legendre functions in the degree l. Degree l has the places l² to l² + 2l.
 */
function solidHarmonics(degree: number): Harmonics {
  const size = (degree + 1) ** 2;
  const [up, down] = [new Float64Array(size), new Float64Array(size)];
  for (let m = 0, at = 0; m <= degree; m++) {
    for (let l = m + 1; l <= degree + 1; l++, at++) {
      up[at] = (2 * l - 1) / Math.sqrt(l * l - m * m);
      down[at] = Math.sqrt(((l - 1) ** 2 - m * m) / (l * l - m * m));
    }
  }
  return {
    degrees: Int32Array.from({ length: size }, (_, j) => Math.floor(Math.sqrt(j))),
    evaluate(x, y, z, gradient, out) {
      const squared = x * x + y * y + z * z;
      let cos = 1;
      let sin = 0;
      let cosSlope = 0;
      let sinSlope = 0;
      for (let m = 0, at = 0; m <= degree; m++) {
        // p, its derivatives in z and in r², and the same three one degree lower.
        let p = 1;
        let pz = 0;
        let pr = 0;
        let lowP = 0;
        let lowZ = 0;
        let lowR = 0;
        for (let l = m; l <= degree; l++, at++) {
          const j = l * l + 2 * m;
          const first = m === 0 ? j : j - 1;
          out[first] = p * cos;
          if (m > 0) out[j] = p * sin;
          if (gradient) {
            const px = 2 * x * pr;
            const py = 2 * y * pr;
            const along = pz + 2 * z * pr;
            out[size + first] = px * cos + p * cosSlope;
            out[2 * size + first] = py * cos - p * sinSlope;
            out[3 * size + first] = along * cos;
            if (m > 0) {
              out[size + j] = px * sin + p * sinSlope;
              out[2 * size + j] = py * sin + p * cosSlope;
              out[3 * size + j] = along * sin;
            }
          }
          const nextP = up[at] * z * p - down[at] * squared * lowP;
          const nextZ = up[at] * (p + z * pz) - down[at] * squared * lowZ;
          const nextR = up[at] * z * pr - down[at] * (lowP + squared * lowR);
          lowP = p;
          lowZ = pz;
          lowR = pr;
          p = nextP;
          pz = nextZ;
          pr = nextR;
        }
        cosSlope = (m + 1) * cos;
        sinSlope = (m + 1) * sin;
        const next = cos * x - sin * y;
        sin = cos * y + sin * x;
        cos = next;
      }
    },
  };
}

const known = new Map<number, Harmonics>();

export function harmonics(dimension: number, degree: number): Harmonics {
  const key = 4 * degree + dimension;
  const found = known.get(key) ?? [lineHarmonics, planeHarmonics, solidHarmonics][dimension - 1](degree);
  known.set(key, found);
  return found;
}

// π/2 in three parts. The first two have 33 bits, so their products with a count of quadrants are exact.
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_MIDDLE = 6.077100506303966e-11;
const HALF_PI_LOW = 2.0222662487959506e-21;

/** The cosine and the sine from the last call of `cis`. */
export const unit = new Float64Array(2);

/** Puts cos x and sin x in `unit`, at about the cost of one of `Math.cos` and `Math.sin`. */
export function cis(x: number): void {
  if (!(Math.abs(x) < 1e6)) {
    unit[0] = Math.cos(x);
    unit[1] = Math.sin(x);
    return;
  }
  const quadrant = Math.floor(x * (2 / Math.PI) + 0.5);
  const t = x - quadrant * HALF_PI_HIGH - quadrant * HALF_PI_MIDDLE - quadrant * HALF_PI_LOW;
  const q = t * t;
  const q2 = q * q;
  const sineTail = 1 / 362880 - q * (1 / 39916800) + q2 * (1 / 6227020800 - q * (1 / 1307674368000));
  const cosineTail = 1 / 3628800 - q * (1 / 479001600) + q2 * (1 / 87178291200 - q * (1 / 20922789888000));
  const sine = t - t * q * (1 / 6 - q * (1 / 120 - q * (1 / 5040 - q * sineTail)));
  const cosine = 1 - q * (1 / 2 - q * (1 / 24 - q * (1 / 720 - q * (1 / 40320 - q * cosineTail))));
  // Turning by arithmetic avoids branches, which the processor could not predict.
  const odd = quadrant & 1;
  const along = (1 - odd) * (1 - (quadrant & 2));
  const across = odd * (1 - (quadrant & 2));
  unit[0] = along * cosine - across * sine;
  unit[1] = along * sine + across * cosine;
}

/** Beyond this argument the general routine is used. */
export const LARGEST_ARGUMENT = 200;
const NEGLIGIBLE = 1e-17;

/** 1/(n(n + 1)). */
let steps = new Float64Array(0);

/** The order from which Miller's recurrence gives both the orders below `count` and Neumann's sum in full. Even. */
function startingOrder(x: number, count: number): number {
  let order = x;
  for (let size = 1, error = 1; size > NEGLIGIBLE || error > NEGLIGIBLE;) {
    order++;
    const ratio = x / (order + Math.sqrt(order * order - x * x));
    size *= ratio;
    if (order > count) error *= ratio * ratio;
  }
  order += order % 2;
  if (steps.length <= order) steps = Float64Array.from({ length: 2 * order }, (_, n) => 1 / (n * (n + 1)));
  return order;
}

/** By the length of the sequence, and then by the argument, rounded up. */
const startingOrders: Int32Array[] = [];

/**
 * `scaledBesselJSequence` for whole orders and 0 ≤ x ≤ `LARGEST_ARGUMENT`, several times faster: starting orders are
 * remembered, and J₀ + 2J₂ + 2J₄ + … = 1 sets the scale within the same loop.
 */
export function planarRadialFactors(x: number, out: Float64Array): void {
  const count = out.length;
  const known = (startingOrders[count] ??= new Int32Array(LARGEST_ARGUMENT + 2));
  const whole = (x | 0) + 1;
  const start = (known[whole] ||= startingOrder(whole, count));
  const table = steps;
  const q = (x * x) / 4;
  let even = 1;
  let odd = 0;
  let sum = 1;
  for (let n = start; n > 0; n -= 2) {
    const weight = q * table[n - 1];
    odd = even - q * table[n] * odd;
    even = odd - weight * even;
    sum = even + weight * sum;
    if (n <= count) out[n - 1] = odd;
    if (n <= count + 1) out[n - 2] = even;
  }
  const scale = 1 / (2 * sum - even);
  for (let n = 0; n < count; n++) out[n] *= scale;
}

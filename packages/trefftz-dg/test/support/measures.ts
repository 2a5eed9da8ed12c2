export const gap = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
export const modulus = ({ re, im }) => Math.hypot(re, im);

/** The largest difference of two far fields, over the largest value of the second. */
export function farFieldError(ours, exact) {
  const angles = Array.from({ length: 48 }, (_, j) => (2 * Math.PI * j) / 48);
  const largest = (measure) => Math.max(...angles.map(measure));
  return (
    largest((angle) => gap(ours.farField(angle), exact.farField(angle))) /
    largest((angle) => modulus(exact.farField(angle)))
  );
}

/** The relative root-mean-square error at seeded points, for references that are slow to integrate. */
export function sampledError(solution, exact, count = 400) {
  const { lower, upper } = solution.mesh;
  const steps = [0.7548776662466927, 0.5698402909980532, 0.4142135623730951];
  const points = Array.from({ length: count }, (_, i) =>
    lower.map((low, axis) => low + (upper[axis] - low) * ((0.5 + (i + 1) * steps[axis]) % 1)),
  );
  const { re, im, cells } = solution.sample(points);
  let [error, size] = [0, 0];
  points.forEach(([x, y = 0, z = 0], i) => {
    if (cells[i] < 0) return;
    const value = exact({ x, y, z, r: Math.hypot(x, y, z), theta: Math.atan2(y, x) });
    error += gap({ re: re[i], im: im[i] }, value) ** 2;
    size += modulus(value) ** 2;
  });
  return Math.sqrt(error / size);
}

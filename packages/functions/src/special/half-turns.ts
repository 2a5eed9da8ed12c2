/** sin(πx), exactly 0 at the integers. */
export function sinPi(x: number): number {
  const nearest = Math.round(x);
  const sine = Math.sin(Math.PI * (x - nearest));
  return nearest % 2 === 0 ? sine : 0 - sine;
}

/** cos(πx), exactly 0 at the half-integers. */
export function cosPi(x: number): number {
  const nearest = Math.round(x);
  const cosine = Math.sin(Math.PI * (0.5 - Math.abs(x - nearest)));
  return nearest % 2 === 0 ? cosine : 0 - cosine;
}

/** The level at which cells' error indicators must be cut off so that their root sum of squares is `total`. */
export function markingLevel(indicators: Float64Array, total: number): number {
  let spare = total * total;
  for (const [i, indicator] of indicators.toSorted().entries()) {
    const level = Math.sqrt(spare / (indicators.length - i));
    if (level <= indicator) return level;
    spare -= indicator * indicator;
  }
  return Infinity;
}

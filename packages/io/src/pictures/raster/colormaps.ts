/** For signed values, for magnitudes, and for phases. */
export type Colormap = 'diverging' | 'sequential' | 'cyclic';

export const COLORMAPS: readonly Colormap[] = ['diverging', 'sequential', 'cyclic'];
/** Odd, so that zero has a colour of its own. */
export const LEVELS = 511;

/**
 * Evenly spaced stops as lightness, chroma and hue in Oklab (Ottosson, "A perceptual color space for image
 * processing", 2020). Lightness changes steadily between them, so no value stands out as a false contour.
 */
// biome-ignore format: a row for each map
const STOPS: Record<Colormap, readonly (readonly [number, number, number])[]> = {
  diverging: [[0.33, 0.11, 262], [0.5, 0.145, 254], [0.66, 0.125, 243], [0.83, 0.07, 235], [0.975, 0, 0], [0.83, 0.08, 50], [0.66, 0.155, 36], [0.5, 0.18, 24], [0.33, 0.125, 12]],
  sequential: [[0.2, 0.08, 290], [0.35, 0.12, 275], [0.5, 0.1, 238], [0.64, 0.105, 190], [0.79, 0.165, 145], [0.95, 0.17, 105]],
  cyclic: [[0.3, 0.09, 315], [0.45, 0.15, 280], [0.61, 0.12, 250], [0.77, 0.07, 225], [0.92, 0.02, 110], [0.77, 0.09, 60], [0.61, 0.14, 35], [0.45, 0.14, 0], [0.3, 0.09, 315]],
};

const tables = /* @__PURE__ */ new Map<Colormap, Uint8ClampedArray>();

function oklabToRgb([lightness, a, b]: number[]): number[] {
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return [
    4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
    -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
    -0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s,
  ].map((linear) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
}

/** `LEVELS` opaque pixels, from the low end to the high end. */
export function colorTable(colormap: Colormap): Uint8ClampedArray {
  let table = tables.get(colormap);
  if (table) return table;
  const stops = STOPS[colormap].map(([lightness, chroma, hue]) => {
    const angle = (hue * Math.PI) / 180;
    return [lightness, chroma * Math.cos(angle), chroma * Math.sin(angle)];
  });
  table = new Uint8ClampedArray(4 * LEVELS).fill(255);
  for (let level = 0; level < LEVELS; level++) {
    const position = (level / (LEVELS - 1)) * (stops.length - 1);
    const i = Math.min(stops.length - 2, Math.floor(position));
    table.set(oklabToRgb(stops[i].map((value, c) => value + (position - i) * (stops[i + 1][c] - value))), 4 * level);
  }
  tables.set(colormap, table);
  return table;
}

export function colorAt(colormap: Colormap, fraction: number): string {
  const at = 4 * Math.round(fraction * (LEVELS - 1));
  return `rgb(${colorTable(colormap)
    .subarray(at, at + 3)
    .join(',')})`;
}

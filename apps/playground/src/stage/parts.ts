// The real numbers that are shown of a field, and their scale.
import { type ColorScale, colorScale, type Interval, type ComplexPart } from '@undula/io';
import type { Frame } from '../compute/protocol.js';

/** `wave` is Re(u e^{−iωt}), in motion. */
export type ShownPart = ComplexPart | 'wave';

export const PART_NAMES: Record<ShownPart, string> = {
  wave: 'Moving wave',
  real: 'Real part',
  imaginary: 'Imaginary part',
  modulus: 'Modulus',
  phase: 'Phase',
};

const SCALE_SAMPLES = 4000;

export function partsOf({ im, time }: Frame): ShownPart[] {
  if (!im) return ['real'];
  return time === undefined
    ? ['wave', 'real', 'imaginary', 'modulus', 'phase']
    : ['modulus', 'real', 'imaginary', 'phase'];
}

export function labelOf(quantity: string, { im }: Frame, part: ShownPart): string {
  if (!im) return quantity;
  if (part === 'modulus') return `|${quantity}|`;
  return `${{ wave: 'Re', real: 'Re', imaginary: 'Im', phase: 'arg' }[part]} ${quantity}`;
}

/** The values may be the frame's own, or lie in `into`. */
export function valuesOf(
  { re, im }: Pick<Frame, 're' | 'im'>,
  part: ShownPart,
  angle: number = 0,
  into: Float32Array = new Float32Array(re.length),
): Float32Array {
  if (!im || part === 'real') return re;
  if (part === 'imaginary') return im;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  if (part === 'wave') for (let i = 0; i < re.length; i++) into[i] = re[i] * cos + im[i] * sin;
  else if (part === 'phase') for (let i = 0; i < re.length; i++) into[i] = Math.atan2(im[i], re[i]);
  else for (let i = 0; i < re.length; i++) into[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
  return into;
}

/** The scale of one frame. That of a moving wave holds at any phase. */
export function scaleOf(frame: Frame, part: ShownPart): ColorScale {
  if (part === 'phase') return { colormap: 'cyclic', range: [-Math.PI, Math.PI], extremes: [-Math.PI, Math.PI] };
  if (part !== 'wave') return colorScale(valuesOf(frame, part), part === 'modulus' ? { colormap: 'sequential' } : {});
  const { range, extremes } = colorScale(valuesOf(frame, 'modulus'), { colormap: 'diverging' });
  return { colormap: 'diverging', range, extremes: [-extremes[1], extremes[1]] };
}

/** A frame of a film with fewer pixels, for a quick scale. Its extremes are kept. */
export function thinned(values: Float32Array): Float32Array {
  const step = Math.max(1, values.length / SCALE_SAMPLES);
  const sample = Float32Array.from(
    { length: values.length / step },
    (_, i) => values[Math.floor((i + ((i * 0.618) % 1)) * step)],
  );
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  sample.set([low, high]);
  return sample;
}

/** One scale for a film. It suits most frames: a narrow first pulse would leave all the later ones pale. */
export function commonScale(scales: readonly ColorScale[], part: ShownPart): ColorScale {
  if (scales.length === 1 || part === 'phase') return scales[0];
  const sorted = (pick: (scale: ColorScale) => number): Float64Array => Float64Array.from(scales, pick).sort();
  const [lows, highs] = [sorted(({ extremes }) => extremes[0]), sorted(({ extremes }) => extremes[1])];
  const extremes: Interval = [lows[0], highs[highs.length - 1]];
  const usual = [lows[Math.floor(0.4 * lows.length)], highs[Math.floor(0.6 * highs.length)]];
  // A front that overshoots a little does not make a concentration signed.
  const isSigned = Math.min(-usual[0], usual[1]) > 0.2 * Math.max(-usual[0], usual[1]);
  const colormap = isSigned ? 'diverging' : 'sequential';
  return { ...colorScale(usual[0] < usual[1] ? usual : extremes, { colormap }), extremes };
}

import { InputError } from '@undula/base';
import type { Picture } from '../pictures/picture.js';
import { compose, rendererRequire, renderMarkup } from './render.js';

type Palette = number[][];

/** gifenc has no declarations. */
interface GifEnc {
  GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: { palette?: Palette; delay: number }): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  quantize(pixels: Uint8ClampedArray, colors: number): Palette;
  nearestColorIndex(palette: Palette, color: number[]): number;
}

/** The options of `formatGif`. */
export interface GifOptions {
  /** 20 by default. */
  readonly framesPerSecond?: number;
}

/** Finds each colour's entry once. The library's own look-up rounds to 16 bits, which shows as bands. */
function indexer(gifenc: GifEnc, palette: Palette): (pixels: Uint8ClampedArray) => Uint8Array {
  const known = new Int16Array(2 ** 21).fill(-1);
  return (pixels) =>
    new Uint8Array(pixels.length / 4).map((_, i) => {
      const key = ((pixels[4 * i] >> 1) << 14) | ((pixels[4 * i + 1] >> 1) << 7) | (pixels[4 * i + 2] >> 1);
      if (known[key] < 0) known[key] = gifenc.nearestColorIndex(palette, [...pixels.subarray(4 * i, 4 * i + 3)]);
      return known[key];
    });
}

/** A looping GIF of pictures of one size. The middle one gives the palette, which its colour bar makes complete. */
export async function formatGif(
  frames: readonly Picture[],
  { framesPerSecond = 20 }: GifOptions = {},
): Promise<Uint8Array> {
  const middle = frames[frames.length >> 1];
  if (
    !middle ||
    frames.some(({ width, height }) => width !== middle.width || height !== middle.height) ||
    !(framesPerSecond > 0)
  ) {
    throw new InputError('invalid-value', 'An animation needs pictures of one size, and a positive rate.');
  }
  // Axes and labels are the same in every frame, and are rendered once. Clipping elements must stay with their content.
  const elements = frames.map(({ markup }) => markup.split('\n'));
  const isFixed = (element: string, i: number): boolean =>
    !/^<\/?svg/.test(element) && elements.every((own) => own[i] === element);
  const fixed = elements[0].map(isFixed);
  const background = await renderMarkup({ ...middle, markup: elements[0].filter((_, i) => fixed[i]).join('\n') });
  const pixelsOf = async (frame: number): Promise<Uint8ClampedArray> => {
    const markup = elements[frame].filter((_, i) => !fixed[i]).join('\n');
    return compose(frames[frame], [background, await renderMarkup({ ...middle, markup })]).data;
  };

  const gifenc = rendererRequire()('gifenc') as GifEnc;
  const palette = [[255, 255, 255], ...gifenc.quantize(await pixelsOf(frames.length >> 1), 255)];
  const [encoder, indices] = [gifenc.GIFEncoder(), indexer(gifenc, palette)];
  for (const frame of frames.keys()) {
    const options = { palette: frame === 0 ? palette : undefined, delay: 1000 / framesPerSecond };
    encoder.writeFrame(indices(await pixelsOf(frame)), middle.width, middle.height, options);
  }
  encoder.finish();
  return encoder.bytes();
}

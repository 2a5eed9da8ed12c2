import { createRequire } from 'node:module';
import type * as ResvgModule from '@resvg/resvg-wasm';
import { UndulaError } from '@undula/base';
import { outlineText } from '../pictures/lettering.js';
import type { Bitmap, Picture, PlacedBitmap } from '../pictures/picture.js';
import { svgDocument } from '../pictures/svg.js';

interface Renderer {
  readonly resvg: typeof ResvgModule;
  readonly font: Uint8Array;
}

const RESVG = '@resvg/resvg-wasm';
let renderer: Promise<Renderer> | undefined;

/** Where this code has been bundled into a program, the renderer lies beside @undula/io, not beside the bundle. */
export function rendererRequire(): NodeJS.Require {
  const own = createRequire(import.meta.url);
  try {
    own.resolve(RESVG);
    return own;
  } catch {
    return createRequire(own.resolve('@undula/io/package.json'));
  }
}

async function loadRenderer(): Promise<Renderer> {
  const { readFileSync } = process.getBuiltinModule('node:fs');
  try {
    const load = rendererRequire();
    const resvg = load(RESVG) as typeof ResvgModule;
    await resvg.initWasm(readFileSync(load.resolve(`${RESVG}/index_bg.wasm`))).catch((error: unknown) => {
      // The program, or this package in its other module format, may have started the shared instance.
      if (!String(error).includes('Already initialized')) throw error;
    });
    return { resvg, font: readFileSync(load.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')) };
  } catch (cause) {
    renderer = undefined;
    const fix = `Install ${RESVG} and dejavu-fonts-ttf, or write an SVG file.`;
    throw new UndulaError('missing-renderer', 'The PNG renderer could not be loaded.', { fix, cause });
  }
}

/** Our bitmaps are opaque or clear, pixel by pixel. */
function paste(page: Bitmap, { left, top, width, height, data }: PlacedBitmap): void {
  const target = new Int32Array(page.data.buffer);
  const source = new Int32Array(data.buffer, data.byteOffset, width * height);
  for (let row = Math.max(0, -top); row < Math.min(height, page.height - top); row++) {
    const shift = (top + row) * page.width + left - row * width;
    const end = row * width + Math.min(width, page.width - left);
    for (let i = row * width + Math.max(0, -left); i < end; i++) if (data[4 * i + 3]) target[i + shift] = source[i];
  }
}

function blend(page: Uint8ClampedArray, premultiplied: Uint8Array): void {
  for (let i = 0; i < page.length; i += 4) {
    const alpha = premultiplied[i + 3];
    if (alpha === 0) continue;
    for (let c = i; c < i + 3; c++) page[c] = premultiplied[c] + page[c] * (1 - alpha / 255);
  }
}

/** The lines and text of a picture, premultiplied. The renderer is loaded at the first call. */
export async function renderMarkup(picture: Picture): Promise<Uint8Array> {
  const { resvg, font } = await (renderer ??= loadRenderer());
  const scene = new resvg.Resvg(svgDocument(picture, outlineText(picture.markup, font)), {
    font: { fontBuffers: [font] },
  });
  const overlay = scene.render();
  const { pixels } = overlay;
  overlay.free();
  scene.free();
  return pixels;
}

/** The picture's bitmaps on white, under these overlays. Handing them to resvg would encode, decode and resample them. */
export function compose({ width, height, bitmaps }: Picture, overlays: readonly Uint8Array[]): Bitmap {
  const page = { width, height, data: new Uint8ClampedArray(4 * width * height).fill(255) };
  for (const bitmap of bitmaps) paste(page, bitmap);
  for (const overlay of overlays) blend(page.data, overlay);
  return page;
}

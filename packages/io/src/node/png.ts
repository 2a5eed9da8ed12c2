import type { Picture } from '../pictures/picture.js';
import { encodePng } from '../pictures/png.js';
import { compose, renderMarkup } from './render.js';

/** A PNG file. The renderer of text and lines is loaded at the first call. */
export async function formatPng(picture: Picture): Promise<Uint8Array> {
  const page = compose(picture, [await renderMarkup(picture)]);
  const { crc32, deflateSync } = process.getBuiltinModule('node:zlib');
  return encodePng(page, false, { compress: (bytes) => deflateSync(bytes, { level: 1 }), checksum: crc32 });
}

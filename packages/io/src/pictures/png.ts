import type { Bitmap } from './picture.js';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const FILTER_UP = 2;

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, byte) => {
    let entry = byte;
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Each row as its difference from the row above, which is small in a smooth field. */
function filterRows({ width, height, data }: Bitmap, channels: number): Uint8Array {
  const rows = new Uint8Array(height * (1 + width * channels));
  const stride = 4 * width;
  for (let row = 0, at = 0; row < height; row++) {
    const above = row === 0 ? new Uint8ClampedArray(stride) : data;
    const shift = row === 0 ? 0 : stride;
    rows[at++] = FILTER_UP;
    for (let i = row * stride, end = i + stride; i < end; i += 4) {
      rows[at++] = data[i] - above[i - shift];
      rows[at++] = data[i + 1] - above[i + 1 - shift];
      rows[at++] = data[i + 2] - above[i + 2 - shift];
      if (channels === 4) rows[at++] = data[i + 3] - above[i + 3 - shift];
    }
  }
  return rows;
}

/** Node has native versions of both. */
export interface Codec {
  readonly compress: (bytes: Uint8Array) => Uint8Array;
  readonly checksum?: (bytes: Uint8Array) => number;
}

export function encodePng(bitmap: Bitmap, alpha: boolean, { compress, checksum = crc32 }: Codec): Uint8Array {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, alpha ? 6 : 2, 0, 0, 0);
  new DataView(header.buffer).setUint32(0, bitmap.width);
  new DataView(header.buffer).setUint32(4, bitmap.height);
  const chunks = Object.entries({
    IHDR: header,
    IDAT: compress(filterRows(bitmap, alpha ? 4 : 3)),
    IEND: new Uint8Array(0),
  });
  const file = new Uint8Array(chunks.reduce((size, [, body]) => size + 12 + body.length, SIGNATURE.length));
  const view = new DataView(file.buffer);
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [name, body] of chunks) {
    const end = at + 8 + body.length;
    view.setUint32(at, body.length);
    file.set(new TextEncoder().encode(name), at + 4);
    file.set(body, at + 8);
    view.setUint32(end, checksum(file.subarray(at + 4, end)));
    at = end + 4;
  }
  return file;
}

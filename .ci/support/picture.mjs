import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';

/** Throws unless the file is a PNG of a useful size with the many colours of a field: bare axes do not pass. */
export function requirePicture(path) {
  const { width, height, channels, data } = decode(readFileSync(path));
  assert(width >= 300 && height >= 300, `${path} has only ${width} by ${height} pixels.`);
  let coloured = 0;
  const colours = new Set();
  for (let at = 0; at < data.length; at += channels) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    if (red === green && green === blue) continue;
    coloured++;
    colours.add((red << 16) | (green << 8) | blue);
  }
  assert(coloured > 0.1 * width * height && colours.size > 100, `${path} shows no field.`);
}

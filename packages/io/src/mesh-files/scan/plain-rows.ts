import { fourDigits } from './decimal.js';
import type { Scanner } from './scanner.js';

/**
 * The fast path for tables of integers, which are most of a mesh file. Reads `count` lines of `width` numbers,
 * each of at most nine digits with one space between them, and says whether they were all like that. If not, the
 * scanner's own methods must read them or refuse them.
 */
export function readPlainRows(scanner: Scanner, width: number, count: number, into: Int32Array): boolean {
  const { bytes, view } = scanner;
  const lastStart = bytes.length - 10 * width - 8;
  let at = scanner.skipSpace();
  for (let row = 1, filled = 0; row <= count; row++) {
    if (at > lastStart) return false;
    let code = 0x20;
    for (; filled < row * width && code === 0x20; filled++) {
      const first = at;
      let value = fourDigits(view.getInt32(at, true));
      if (value < 0) value = 0;
      else at += 4;
      for (code = bytes[at++]; code >= 0x30 && code <= 0x39; code = bytes[at++]) value = (10 * value + code - 0x30) | 0;
      if (at === first + 1 || at > first + 10) return false;
      into[filled] = value;
    }
    if (code === 0x20) code = bytes[at++];
    if (code === 0x0d) code = bytes[at++];
    if (code !== 0x0a || filled !== row * width) return false;
  }
  scanner.position = at;
  return true;
}

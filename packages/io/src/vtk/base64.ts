const ALPHABET = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const PADDING = 0x3d;

/**
 * Decodes up to `limit` bytes, and stops early at anything that is not base64 or white space. Padding may stand in the
 * middle, because VTK encodes a header and its data as two streams.
 */
export function decodeBase64(text: Uint8Array, limit: number): Uint8Array {
  const digits = new Int8Array(256).fill(-1);
  ALPHABET.forEach((code, digit) => (digits[code] = digit));
  const bytes = new Uint8Array(Math.min(limit, Math.ceil(0.75 * text.length)));
  let length = 0;
  let bits = 0;
  let bitCount = 0;
  for (let i = 0; i < text.length && length < bytes.length; i++) {
    const code = text[i];
    const digit = digits[code];
    if (digit >= 0) {
      bits = (bits << 6) | digit;
      bitCount += 6;
      if (bitCount >= 8) {
        bitCount -= 8;
        bytes[length++] = bits >> bitCount;
      }
    } else if (code === PADDING) bitCount = 0;
    else if (code > 0x20) break;
  }
  return bytes.subarray(0, length);
}

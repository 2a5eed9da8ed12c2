import { unzlibSync } from 'fflate/browser';
import { fileLimits, requireSize } from '../../limits.js';
import { decodeBase64 } from '../../vtk/base64.js';
import { convertWithMeshio } from '../commands.js';
import { BINARY_TYPES, type BinaryType, binaryValues, textValues, viewOf } from '../scan/binary.js';
import { excerpt, type Scanner } from '../scan/scanner.js';
import type { XmlElement } from './xml-tree.js';

/** The first so many bytes of an array's stored form. */
type ByteSource = (length: number) => Uint8Array;

/** Deflate cannot shrink anything more than this. */
const BEST_COMPRESSION = 1032;

function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (let start = 0; start < bytes.length; start += 2048) {
    for (let i = start, end = Math.min(start + 2048, bytes.length); i < end; i++) {
      a += bytes[i];
      b += a;
    }
    a %= 65521;
    b %= 65521;
  }
  return b * 65536 + a;
}

/** Expands a block into exactly `out`, and says whether it was sound. */
function inflateInto(block: Uint8Array, out: Uint8Array): boolean {
  try {
    const { length } = unzlibSync(block, { out });
    return length === out.length && adler32(out) === viewOf(block).getUint32(block.length - 4);
  } catch {
    return false;
  }
}

/** Decodes the `DataArray` elements of one VTU file. */
export class VtuArrays {
  private readonly scanner: Scanner;
  private readonly littleEndian: boolean;
  private readonly headerType: BinaryType;
  private readonly compressor: string;
  private readonly appended: XmlElement | undefined;
  private decodedBytes = 0;

  constructor(scanner: Scanner, root: XmlElement) {
    this.scanner = scanner;
    this.littleEndian = root.attributes.get('byte_order') !== 'BigEndian';
    this.headerType = root.attributes.get('header_type') === 'UInt64' ? BINARY_TYPES.UInt64 : BINARY_TYPES.UInt32;
    this.compressor = root.attributes.get('compressor') ?? '';
    this.appended = root.children.find(({ name }) => name === 'AppendedData');
  }

  /** The values of an array, which must number `count`. */
  read(array: XmlElement, count: number): Float64Array {
    const { scanner } = this;
    scanner.section = `the array ${excerpt(array.attributes.get('Name') ?? 'Points')}`;
    scanner.position = array.position;
    scanner.binary = false;
    const typeName = array.attributes.get('type') ?? '';
    if (!Object.hasOwn(BINARY_TYPES, typeName))
      throw scanner.malformed(`the type ${excerpt(typeName)} is not a number's`);
    const type = BINARY_TYPES[typeName as keyof typeof BINARY_TYPES];
    if (count === 0) return new Float64Array(0);
    const format = array.attributes.get('format') ?? 'ascii';
    if (format === 'ascii') return this.readText(array, type, count);
    if (format !== 'binary' && format !== 'appended')
      throw scanner.malformed(`the format ${excerpt(format)} is unknown`);
    const length = count * type.bytes;
    this.decodedBytes += length;
    requireSize('The decoded data', this.decodedBytes, fileLimits.decompressedBytes, { file: scanner.file });
    const source = this.sourceOf(array, format);
    const bytes = this.compressor === '' ? this.plain(source, length) : this.inflate(source, length);
    scanner.binary = false;
    return binaryValues(bytes, type, count, this.littleEndian);
  }

  private readText(array: XmlElement, type: BinaryType, count: number): Float64Array {
    const { scanner } = this;
    if (2 * count > scanner.bytes.length - array.text) throw scanner.malformed(`there are fewer than ${count} values`);
    scanner.position = array.text;
    const values = textValues(scanner, type, count);
    if (!scanner.peek().startsWith('<')) throw scanner.malformed(`there are more than the declared ${count} values`);
    return values;
  }

  private sourceOf(array: XmlElement, format: string): ByteSource {
    const { scanner, appended } = this;
    let start = array.text;
    if (format === 'appended') {
      const offset = Number(array.attributes.get('offset'));
      if (!Number.isSafeInteger(offset) || offset < 0) throw scanner.malformed('the offset is missing or not valid');
      if (!appended || scanner.bytes[appended.text] !== 0x5f) throw scanner.malformed('the appended data is missing');
      start = appended.text + 1 + offset;
      scanner.binary = appended.attributes.get('encoding') === 'raw';
    }
    scanner.position = start;
    const stored = scanner.bytes.subarray(start);
    return (length) => {
      const bytes = scanner.binary ? stored.subarray(0, length) : decodeBase64(stored, length);
      if (bytes.length === length) return bytes;
      throw scanner.binary ? scanner.truncated() : scanner.malformed('the base64 text is cut short or damaged');
    };
  }

  private header(source: ByteSource, words: number): Float64Array {
    return binaryValues(source(words * this.headerType.bytes), this.headerType, words, this.littleEndian);
  }

  private checkLength(stored: number, length: number): void {
    if (stored !== length) throw this.scanner.malformed(`there are ${stored} bytes, and the counts call for ${length}`);
  }

  private plain(source: ByteSource, length: number): Uint8Array {
    this.checkLength(this.header(source, 1)[0], length);
    return source(this.headerType.bytes + length).subarray(this.headerType.bytes);
  }

  /** The header is the number of blocks, their full size, the size of the last (0 if full), and each one's stored size. */
  private inflate(source: ByteSource, length: number): Uint8Array {
    const { scanner } = this;
    if (this.compressor !== 'vtkZLibDataCompressor') {
      const reason = `The arrays are compressed with ${excerpt(this.compressor)}, and Undula reads only zlib.`;
      const fix = /LZMA/.test(this.compressor) ? convertWithMeshio(scanner.file) : 'Save it with the ZLib compressor.';
      throw scanner.error('unsupported-format', reason, fix);
    }
    const damaged = (): Error => scanner.malformed('the compressed data is damaged');
    const [blocks, blockSize, lastSize] = this.header(source, 3);
    if (blocks < 1 || blockSize < 1 || lastSize < 0 || lastSize > blockSize) throw damaged();
    this.checkLength((blocks - 1) * blockSize + (lastSize || blockSize), length);
    const sizes = this.header(source, 3 + blocks).subarray(3);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (sizes.some((size) => size < 8) || length > BEST_COMPRESSION * total) throw damaged();
    let at = (3 + blocks) * this.headerType.bytes;
    const stored = source(at + total);
    const bytes = new Uint8Array(length);
    sizes.forEach((size, block) => {
      const out = bytes.subarray(block * blockSize, (block + 1) * blockSize);
      if (!inflateInto(stored.subarray(at, at + size), out)) throw damaged();
      at += size;
    });
    return bytes;
  }
}

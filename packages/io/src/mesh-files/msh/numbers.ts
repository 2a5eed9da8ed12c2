import { BINARY_TYPES } from '../scan/binary.js';
import type { Scanner } from '../scan/scanner.js';

/** The three kinds of number in the MSH format, so that one reader serves text and binary files. */
export interface MshNumbers {
  int(): number;
  /** A `size_t`. */
  size(): number;
  real(): number;
}

export class TextNumbers implements MshNumbers {
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  int(): number {
    return this.scanner.integer();
  }

  size(): number {
    return this.scanner.integer();
  }

  real(): number {
    return this.scanner.real();
  }
}

export class BinaryNumbers implements MshNumbers {
  private readonly scanner: Scanner;
  private readonly view: DataView;
  private readonly sizeBytes: number;
  private readonly littleEndian: boolean;

  /** Reads the integer 1 that gives the byte order. */
  constructor(scanner: Scanner, sizeBytes: number) {
    this.scanner = scanner;
    this.view = scanner.view;
    this.sizeBytes = sizeBytes;
    this.littleEndian = scanner.bytes[scanner.position] === 1;
    if (this.int() !== 1) throw scanner.malformed('the mark of the byte order is damaged');
  }

  int(): number {
    return this.view.getInt32(this.take(4), this.littleEndian);
  }

  size(): number {
    if (this.sizeBytes === 4) return this.view.getUint32(this.take(4), this.littleEndian);
    return BINARY_TYPES.UInt64.get(this.view, this.take(8), this.littleEndian);
  }

  real(): number {
    return this.view.getFloat64(this.take(8), this.littleEndian);
  }

  private take(bytes: number): number {
    const { scanner } = this;
    const at = scanner.position;
    if (at + bytes > scanner.bytes.length) throw scanner.truncated();
    scanner.position = at + bytes;
    return at;
  }
}

import type { Scanner } from './scanner.js';

export interface BinaryType {
  readonly bytes: number;
  readonly integer: boolean;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

function getInt64(view: DataView, at: number, littleEndian: boolean): number {
  const [low, high] = littleEndian ? [at, at + 4] : [at + 4, at];
  return view.getInt32(high, littleEndian) * 2 ** 32 + view.getUint32(low, littleEndian);
}

/** By their names in VTK's XML formats. */
export const BINARY_TYPES = {
  Int8: { bytes: 1, integer: true, get: (view, at) => view.getInt8(at) },
  UInt8: { bytes: 1, integer: true, get: (view, at) => view.getUint8(at) },
  Int16: { bytes: 2, integer: true, get: (view, at, little) => view.getInt16(at, little) },
  UInt16: { bytes: 2, integer: true, get: (view, at, little) => view.getUint16(at, little) },
  Int32: { bytes: 4, integer: true, get: (view, at, little) => view.getInt32(at, little) },
  UInt32: { bytes: 4, integer: true, get: (view, at, little) => view.getUint32(at, little) },
  Int64: { bytes: 8, integer: true, get: getInt64 },
  UInt64: { bytes: 8, integer: true, get: getInt64 },
  Float32: { bytes: 4, integer: false, get: (view, at, little) => view.getFloat32(at, little) },
  Float64: { bytes: 8, integer: false, get: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, BinaryType>;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The first `count` values in `bytes`, which must hold them. */
export function binaryValues(bytes: Uint8Array, type: BinaryType, count: number, littleEndian: boolean): Float64Array {
  const view = viewOf(bytes);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = type.get(view, i * type.bytes, littleEndian);
  return values;
}

export function textValues(scanner: Scanner, type: BinaryType, count: number): Float64Array {
  if (2 * count > scanner.bytes.length - scanner.position + 1) throw scanner.truncated();
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = type.integer ? scanner.integer() : scanner.real();
  return values;
}

import { InputError, type Warning } from '@undula/base';
import type { Mesh } from '@undula/mesh';
import { fileLimits, requireSize } from '../limits.js';
import { decodeText, wideEncoding } from '../text/decode.js';
import { assembleMesh } from './assemble/assemble.js';
import { readMedit } from './medit.js';
import { readMsh } from './msh/read.js';
import type { RawMesh } from './raw-mesh.js';
import { Scanner } from './scan/scanner.js';
import { unreadFormat } from './unread-formats.js';
import { readLegacyVtk } from './vtk/read-legacy.js';
import { readVtu } from './vtk/read-vtu.js';

/** The options of `parseMesh`. */
export interface ParseMeshOptions {
  /** The name that messages give the file. The format is found from the content. */
  readonly file?: string;
  /** Hears of anything in the file that was left out, or that looks like a mistake. */
  readonly onWarning?: (warning: Warning) => void;
}

const HEAD_BYTES = 8192;

const READERS: readonly (readonly [RegExp, (scanner: Scanner) => RawMesh])[] = [
  [/^\s*\$(MeshFormat|Comments)\s/, readMsh],
  [/^\s*# *vtk DataFile/i, readLegacyVtk],
  [/^\s*<(VTKFile|[?!][^]*<VTKFile)\b/, readVtu],
  [/^\s*(#[^\r\n]*[\r\n]\s*)*MeshVersionFormatted\s/i, readMedit],
];

/** The file's bytes, with any text in UTF-8 and without a byte-order mark. */
function plainBytes(content: Uint8Array | string, file: string | undefined): Uint8Array {
  requireSize('The mesh file', content.length, fileLimits.meshFileBytes, { file });
  const source = typeof content !== 'string' && wideEncoding(content) ? decodeText(content, file) : content;
  const bytes = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  // Not `subarray`, which would keep a subclass such as Node's Buffer: the scanner is fastest on one class.
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
}

/**
 * Reads a mesh in Gmsh's MSH 2.2 or 4.1, legacy VTK, VTU or Medit format. Give binary files as bytes.
 * Throws an `InputError` that names the place and the cause when the file cannot be used.
 */
export function parseMesh(content: Uint8Array | string, { file, onWarning }: ParseMeshOptions = {}): Mesh {
  const bytes = plainBytes(content, file);
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  const read = READERS.find(([signature]) => signature.test(head))?.[1];
  if (!read) throw unreadFormat(head, file);
  let raw: RawMesh;
  let mesh: Mesh;
  try {
    raw = read(new Scanner(bytes, file));
    mesh = assembleMesh(raw);
  } catch (error) {
    // A key path would point into the arguments of `createMesh`, which the user never wrote.
    throw error instanceof InputError && !error.location ? error.with({ location: { file }, path: undefined }) : error;
  }
  for (const warning of raw.warnings) onWarning?.(warning);
  return mesh;
}

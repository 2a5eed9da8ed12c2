import { type FileLocation, formatBytes, InputError } from '@undula/base';

const MIB = 2 ** 20;

/** The largest inputs that are read. Each is far above real use; past one, a file is refused before any work on it. */
export const fileLimits = Object.freeze({
  /** Bytes in a mesh file. */
  meshFileBytes: 2000 * MIB,
  /** Nodes, or elements, that a mesh file may declare. */
  meshEntities: 100_000_000,
  /** Points of one polygon. */
  polygonVertices: 10_000,
  /** Groups of one dimension in a mesh. */
  meshGroups: 1_000_000,
  /** Members of all the groups of a mesh together. */
  groupMembers: 400_000_000,
  /** Bytes that the compressed arrays of one file may expand to. */
  decompressedBytes: 2000 * MIB,
  /** Bytes of a text that is held as one string: a point list, or a file that we write. Engines allow 512 MiB. */
  textBytes: 500 * MIB,
  /** Bytes in a problem file. */
  problemFileBytes: 16 * MIB,
  /** Expansions of aliases in a YAML file. */
  yamlAliases: 1000,
  /** Values that those expansions may copy. */
  yamlAliasedValues: 1_000_000,
  /** Numbers read from one CSV file: a list of points, or a table of data. */
  csvNumbers: 30_000_000,
  /** Characters in one row of a CSV file. */
  csvRowLength: 16 * MIB,
  /** Levels of nesting in YAML, JSON and XML. */
  nestingDepth: 100,
});

/** Refuses something whose size is above its limit. `what` starts the sentence, as in "The mesh file". */
export function requireSize(what: string, bytes: number, limit: number, location?: FileLocation, fix?: string): void {
  if (bytes <= limit) return;
  const reason = `${what} takes ${formatBytes(bytes)}, and the limit is ${formatBytes(limit)}.`;
  throw new InputError('too-large', reason, { location, fix });
}

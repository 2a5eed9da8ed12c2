import type { RawMesh } from '../raw-mesh.js';
import type { Scanner } from '../scan/scanner.js';
import type { NodeTable } from './node-table.js';
import type { MshNumbers } from './numbers.js';

/** What the readers of an MSH file's sections share. */
export interface MshReader {
  readonly scanner: Scanner;
  readonly numbers: MshNumbers;
  readonly nodes: NodeTable;
  readonly raw: RawMesh;
}

/** By the name of the section. Each starts on the line after the name, and stops before the closing word. */
export type SectionReaders = ReadonlyMap<string, () => void>;

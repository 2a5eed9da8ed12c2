// The matrices A_n of (5.45)-(5.53) in Pichler's thesis, from local ones.
import { InputError, requireMemory } from '@undula/base';
import { DenseMatrix } from '@undula/linalg';
import { formatPoint, minus, Sites, type Translations, type PatchVector } from '../patch/sites.js';
import type { LocalBlock, LocalMatrix } from '../schemes/scheme.js';

/** The form between test functions in place and trial functions moved by `shift` times the two translations. */
export interface BlochTerm {
  readonly shift: PatchVector;
  readonly matrix: DenseMatrix;
}

interface PlacedBlock {
  readonly local: number;
  readonly global: number;
  readonly size: number;
  readonly shift: PatchVector;
}

/** Every direction takes a few dense factorisations. */
const MOST_UNKNOWNS = 3000;

const badScheme = (reason: string, fix: string): InputError => new InputError('invalid-scheme', reason, { fix });

class Numbering {
  readonly blocks: LocalBlock[] = [];
  size = 0;
  private readonly bySupport = new Map<string, { sites: Sites; blocks: LocalBlock[] }>();

  constructor(private readonly translations: Translations) {}

  place({ support, position, start, size }: LocalBlock): PlacedBlock {
    const family = this.bySupport.get(support) ?? { sites: new Sites(this.translations), blocks: [] };
    this.bySupport.set(support, family);
    const { site, shift } = family.sites.place(position);
    if (site === family.blocks.length) {
      family.blocks.push({ support, position, start: this.size, size });
      this.blocks.push(family.blocks[site]);
      this.size += size;
    }
    if (this.size > MOST_UNKNOWNS) {
      throw new InputError('too-large', `The patch has more than ${MOST_UNKNOWNS} unknowns.`, {
        fix: 'Give a single period of the mesh, or a lower degree.',
      });
    }
    const first = family.blocks[site];
    if (first.size === size) return { local: start, global: first.start, size, shift };
    throw badScheme(
      `The ${support} at ${formatPoint(position)} has ${size} unknowns, and at ${formatPoint(first.position)} it has ${first.size}.`,
      'Give a block and its translates the same unknowns in every local matrix.',
    );
  }
}

function requireBlocks(blocks: readonly LocalBlock[], count: number, what: string): void {
  const isPlaced = (block: LocalBlock): boolean =>
    block?.position?.length === 2 && block.position.every(Number.isFinite);
  if (Array.isArray(blocks) && blocks.every(isPlaced)) {
    const end = blocks
      .toSorted((a, b) => a.start - b.start || a.size - b.size)
      .reduce((next, { start, size }) => (start === next && size >>> 0 === size ? next + size : NaN), 0);
    if (end === count) return;
  }
  throw badScheme(
    `The blocks do not cover the ${count} ${what} once each.`,
    'Give a list of { support, position: [x, y], start, size }.',
  );
}

function requireLocalMatrix(local: LocalMatrix, index: number): void {
  const { matrix, blocks, columnBlocks = blocks } = local ?? {};
  if (!(matrix?.data instanceof Float64Array))
    throw badScheme(`Local matrix ${index} has no "matrix".`, 'Give a DenseMatrix of @undula/linalg.');
  if (!matrix.data.every(Number.isFinite))
    throw badScheme(`Local matrix ${index} has an entry that is not finite.`, 'Check it at this wavenumber.');
  requireBlocks(blocks, matrix.rows, `rows of local matrix ${index}`);
  requireBlocks(columnBlocks, matrix.columns, `columns of local matrix ${index}`);
}

function addBlock(target: DenseMatrix, source: DenseMatrix, row: PlacedBlock, column: PlacedBlock): void {
  for (let j = 0; j < column.size; j++) {
    const from = 2 * (row.local + (column.local + j) * source.rows);
    const to = 2 * (row.global + (column.global + j) * target.rows);
    for (let i = 0; i < 2 * row.size; i++) target.data[to + i] += source.data[from + i];
  }
}

export function assembleTerms(
  translations: Translations,
  locals: Iterable<LocalMatrix>,
): { terms: BlochTerm[]; blocks: LocalBlock[] } {
  const numbering = new Numbering(translations);
  const placed = Array.from(locals, (local, index) => {
    requireLocalMatrix(local, index);
    const rows = local.blocks.map((block) => numbering.place(block));
    return { matrix: local.matrix, rows, columns: local.columnBlocks?.map((block) => numbering.place(block)) ?? rows };
  });
  const { size, blocks } = numbering;
  const terms = new Map<number, BlochTerm>();
  const termOf = (row: PatchVector, column: PatchVector): BlochTerm => {
    const key = 2 ** 24 * (column[0] - row[0]) + (column[1] - row[1]);
    if (!terms.has(key)) {
      requireMemory('The Bloch matrix', 16 * size * size * (terms.size + 5), 'Use a smaller patch or a lower degree.');
      terms.set(key, { shift: minus(column, row), matrix: DenseMatrix.complex(size, size) });
    }
    return terms.get(key) as BlochTerm;
  };
  for (const { matrix, rows, columns } of placed) {
    const source = matrix.toComplex();
    for (const column of columns)
      for (const row of rows) addBlock(termOf(row.shift, column.shift).matrix, source, row, column);
  }
  if (size > 0 && terms.size > 1) return { terms: [...terms.values()], blocks };
  throw badScheme('Nothing couples the patch to its translates.', 'Give the terms between cells too.');
}

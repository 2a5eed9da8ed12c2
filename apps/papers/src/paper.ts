/** One of our figures beside the figure that it should reproduce. */
export interface Comparison {
  readonly label: string;
  readonly ours: number;
  readonly reference: number;
  /** Reproduced when ours is within this factor of the reference, either way. */
  readonly withinFactor: number;
  /** The reference only bounds ours from above, as where rounding decides it. */
  readonly smallerIsFine?: boolean;
  /** What is known about a miss. */
  readonly remark?: string;
}

export interface Table {
  readonly title: string;
  /** Whether the reference figures are printed in the paper, or come from a separate implementation of it. */
  readonly origin: 'published' | 'independent prototype' | 'closed form';
  rows(): AsyncIterable<Comparison> | Iterable<Comparison>;
}

/** The default export of each file in `papers/`. */
export interface Paper {
  /** Authors, title and year. */
  readonly citation: string;
  readonly tables: Readonly<Record<string, Table>>;
}

export function isReproduced({ ours, reference, withinFactor, smallerIsFine }: Comparison): boolean {
  const ratio = ours === reference ? 1 : ours / reference;
  return ratio <= withinFactor && ratio >= (smallerIsFine ? 0 : 1 / withinFactor);
}

export function formatFigure(value: number): string {
  const plain = Number.isInteger(value) || (Math.abs(value) >= 0.1 && Math.abs(value) < 1e4);
  return plain ? String(Number(value.toPrecision(7))) : value.toExponential(3);
}

/** Prints a table as its rows are computed, and returns them. */
export async function printTable(table: Table): Promise<Comparison[]> {
  console.log(`\n${table.title}\n  ${''.padEnd(52)} ${'ours'.padStart(11)}   ${table.origin}`);
  const rows: Comparison[] = [];
  for await (const row of table.rows()) {
    rows.push(row);
    const figures = [row.ours, row.reference].map((value) => formatFigure(value).padStart(11));
    const verdict = isReproduced(row) ? '' : `  MISSED${row.remark ? `: ${row.remark}` : ''}`;
    console.log(`  ${row.label.padEnd(52)} ${figures.join(' ')}${verdict}`);
  }
  return rows;
}

import { drawSolution, formatSolutionCsv, formatSolutionVtu, formatSvg, type ComplexPart } from '@undula/io';
import { warningOf } from './open.js';
import type { JobContext, Source, View } from './protocol.js';
import { quantityOf, sliceOf } from './sampling.js';
import { solved } from './solved.js';

export interface ExportRequest {
  readonly source: Source;
  readonly format: 'svg' | 'csv' | 'vtu';
  readonly view: View;
  readonly part: ComplexPart | undefined;
  readonly mesh: boolean;
}

/** A file's content, and what it cannot hold faithfully. */
export async function exportResult(
  { source, format, view, part, mesh }: ExportRequest,
  context: JobContext,
): Promise<{ content: Blob; notes: string[] }> {
  const { solution } = await solved(source, context);
  const notes: string[] = [];
  const onWarning = (warning: Parameters<typeof warningOf>[0]): void => void notes.push(warningOf(warning).text);
  const file = (type: string, ...parts: BlobPart[]): { content: Blob; notes: string[] } => ({
    content: new Blob(parts, { type }),
    notes,
  });
  if (format === 'csv') return file('text/csv', formatSolutionCsv(solution, { onWarning }));
  if (format === 'vtu') return file('application/xml', formatSolutionVtu(solution, { onWarning }) as BlobPart);
  const { field, component } = quantityOf(solution, view);
  const options = { field, component, part, mesh, slice: sliceOf(solution, view), width: 1600 };
  return file('image/svg+xml', formatSvg(drawSolution(solution, options)));
}

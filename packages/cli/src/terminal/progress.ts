import type { Progress } from '@undula/base';
import type { OutputStream } from './terminal.js';

/** Work that ends sooner shows no bar. */
const QUIET_MS = 150;

/** Runs `work` with a progress bar, if the stream is a terminal. The bar is gone afterwards. */
export async function withProgress<T>(
  stream: OutputStream,
  work: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  if (!stream.isTTY || process.env.TERM === 'dumb') return work();
  const { SingleBar } = (await import('cli-progress')).default;
  const bar = new SingleBar({
    stream: stream as NodeJS.WritableStream,
    format: '{phase} {bar} {percentage}%  {duration_formatted}',
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // The terminal's modes are left alone, so a kill at any moment leaves it in order.
    hideCursor: null,
    linewrap: true,
  });
  const start = performance.now();
  let shownPhase: string | undefined;
  try {
    return await work(({ phase, fraction }) => {
      if (performance.now() - start < QUIET_MS) return;
      const payload = { phase: phase.padEnd(14) };
      if (shownPhase === undefined) bar.start(1, fraction, payload);
      else bar.update(fraction, payload);
      // A phase may run long without a report, so its name must not wait for the next redraw.
      if (phase !== shownPhase) bar.render();
      shownPhase = phase;
    });
  } finally {
    bar.stop();
  }
}

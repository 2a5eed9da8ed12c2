import type { Plots } from '../compute/protocol.js';
import { byId, create } from './dom.js';

export const svgBlob = (svg: string): Blob => new Blob([svg], { type: 'image/svg+xml' });

/** As images, in which nothing can run or load. */
export function showPlots({ plots, note }: Plots): void {
  const holder = byId('plots');
  for (const { src } of Array.from(holder.querySelectorAll('img'))) URL.revokeObjectURL(src);
  holder.replaceChildren(
    ...plots.map(({ title, svg }) => create('img', { alt: title, src: URL.createObjectURL(svgBlob(svg)) })),
  );
  byId('plot-note').textContent = note;
}

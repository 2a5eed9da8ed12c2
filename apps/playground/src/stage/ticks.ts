import type { Interval } from '@undula/io';
import { create } from '../page/dom.js';

export function formatNumber(value: number, digits: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(digits));
  return (size !== 0 && (size < 1e-3 || size >= 1e5) ? short.toExponential() : String(short)).replaceAll('-', '−');
}

/** Puts up to about `most` round numbers along an axis. */
export function showTicks(holder: HTMLElement, [low, high]: Interval, most: number): void {
  const least = (high - low) / Math.max(2, most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step - 1e-6);
  const count = Math.floor(high / step + 1e-6) - first + 1;
  const ticks = Array.from({ length: Math.min(count, 20) || 0 }, (_, i) => {
    const value = (first + i) * step;
    const tick = create('span', {}, formatNumber(value, 8));
    tick.style.setProperty('--at', `${(100 * (value - low)) / (high - low)}%`);
    return tick;
  });
  holder.replaceChildren(...ticks);
}

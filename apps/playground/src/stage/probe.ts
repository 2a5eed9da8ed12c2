import type { Frame, Scene } from '../compute/protocol.js';
import { byId } from '../page/dom.js';
import { formatNumber } from './ticks.js';

const STEPS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const clamp = (share: number): number => Math.max(0, Math.min(1 - 1e-9, share));

/** The value under the pointer, or under a marker that the arrow keys move. */
export class Probe {
  /** As shares of the plane, from its top left corner. */
  private place: [number, number] | undefined;

  constructor(onMove: () => void) {
    const plane = byId('plane');
    const moveTo = (place: [number, number] | undefined, byKey: boolean): void => {
      this.place = place && [clamp(place[0]), clamp(place[1])];
      byId('probe').hidden = !byKey;
      byId('readout').ariaLive = byKey ? 'polite' : 'off';
      if (this.place)
        Object.assign(byId('probe').style, { left: `${100 * this.place[0]}%`, top: `${100 * this.place[1]}%` });
      onMove();
    };
    plane.onpointermove = plane.onpointerdown = ({ clientX, clientY }) => {
      const { left, top, width, height } = plane.getBoundingClientRect();
      moveTo([(clientX - left) / width, (clientY - top) / height], false);
    };
    plane.onpointerleave = ({ pointerType }) => void (pointerType === 'mouse' && moveTo(undefined, false));
    plane.onblur = () => moveTo(undefined, false);
    plane.onkeydown = (event) => {
      const step = STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const [x, y] = this.place ?? [0.5, 0.5];
      const size = event.shiftKey ? 0.1 : 0.01;
      moveTo([x + size * step[0], y + size * step[1]], true);
    };
  }

  /** The coordinates are those of the pixel's centre, where the value was computed. */
  read({ axes, quantity }: Scene, { width, height, re, im }: Frame): string {
    if (!this.place) return '';
    const [column, row] = [Math.floor(this.place[0] * width), Math.floor(this.place[1] * height)];
    const shares = [(column + 0.5) / width, 1 - (row + 0.5) / height];
    const where = axes.map(({ range: [low, high] }, axis) => {
      const digits = 4 + Math.max(0, Math.floor(Math.log10(Math.abs(high) / (high - low))));
      return formatNumber(low + shares[axis] * (high - low), Math.min(digits, 15));
    });
    const i = row * width + column;
    if (Number.isNaN(re[i])) return `(${where.join(', ')}) is outside`;
    const imaginary = im ? ` ${im[i] < 0 ? '−' : '+'} ${formatNumber(Math.abs(im[i]), 4)}i` : '';
    return `${quantity}(${where.join(', ')}) = ${formatNumber(re[i], 4)}${imaginary}`;
  }
}

import { byId, create } from '../page/dom.js';
import type { Constant } from './constants.js';

const MOST_SLIDERS = 24;

interface Row {
  readonly slider: HTMLInputElement;
  readonly box: HTMLInputElement;
}

function setRange(slider: HTMLInputElement, [low, high]: readonly [number, number]): void {
  const step = 10 ** Math.floor(Math.log10((high - low) / 40));
  const round = (value: number): string => String(Number(value.toPrecision(12)));
  Object.assign(slider, { step: round(step), min: round(Math.ceil(low / step - 1e-9) * step), max: round(high) });
}

function rangeAround(value: number): [number, number] {
  return value === 0 ? [-1, 1] : value > 0 ? [value / 10, 2 * value] : [2 * value, value / 10];
}

/** A slider and a number box for each constant. The text of the problem stays the only state. */
export class Sliders {
  private rows = new Map<string, Row>();

  constructor(private readonly onChange: (name: string, value: number) => void) {}

  /** Without a written range, a slider keeps the one that it has for as long as that holds the value. */
  show(all: readonly Constant[], isNew: boolean): void {
    const constants = all.slice(0, MOST_SLIDERS);
    const names = [...new Set(constants.map(({ name }) => name))];
    const isRebuilt = isNew || names.join() !== [...this.rows.keys()].join();
    if (isRebuilt) {
      byId('sliders').replaceChildren();
      this.rows = new Map(names.map((name, i) => [name, this.addRow(name, `constant-${i}`)]));
    }
    for (const { name, value, range } of constants) {
      const { slider, box } = this.rows.get(name) as Row;
      if (range) setRange(slider, range);
      else if (isRebuilt || value < Number(slider.min) || value > Number(slider.max))
        setRange(slider, rangeAround(value));
      slider.valueAsNumber = box.valueAsNumber = value;
    }
  }

  private addRow(name: string, id: string): Row {
    const slider = create('input', { type: 'range', id });
    const box = create('input', { type: 'number', step: 'any', ariaLabel: name });
    slider.oninput = () => this.onChange(name, slider.valueAsNumber);
    box.onchange = () => void (Number.isFinite(box.valueAsNumber) && this.onChange(name, box.valueAsNumber));
    byId('sliders').append(create('div', {}, create('label', { htmlFor: id }, name), slider, box));
    return { slider, box };
  }
}

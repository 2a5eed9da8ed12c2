import type { Interval } from '../picture.js';
import { formatNumber, powerOfTen, textWidth, withMinus } from './text.js';

export interface Axis {
  readonly range: Interval;
  readonly label: string;
  readonly log?: boolean;
}

export interface Ticks {
  readonly values: readonly number[];
  readonly labels: readonly string[];
  readonly minor: readonly number[];
  /** The axis's label, with the power of ten that the ticks leave out. */
  readonly label: string;
}

/** Where a value lies, from 0 at the low end to 1 at the high end. */
export function fraction({ range: [low, high], log }: Axis, value: number): number {
  if (log) return (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low));
  return (value - low) / (high - low);
}

/** The round step that cuts a span into at most `count` parts. */
export function roundStep(span: number, count: number): number {
  const least = span / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

function multiples([low, high]: Interval, step: number): number[] {
  const first = Math.ceil(low / step - 1e-6);
  const count = Math.min(200, Math.floor(high / step + 1e-6) - first + 1);
  return Array.from({ length: Math.max(0, count) }, (_, i) => (first + i) * step);
}

function linearTicks({ range, label }: Axis, count: number): Ticks {
  let step = roundStep(range[1] - range[0], count);
  if (multiples(range, step).length < 2) step = roundStep(range[1] - range[0], 2 * count + 1);
  const values = multiples(range, step);
  const size = Math.max(...range.map(Math.abs));
  const isPlain = size >= 5e-3 && (size < 1e5 || (step < 1000 && size < 1e9));
  const exponent = isPlain ? 0 : 3 * Math.floor(Math.log10(size) / 3 + 1e-9);
  const decimals = Math.max(0, Math.min(16, exponent - Math.floor(Math.log10(step) + 1e-9)));
  const labels = values.map((value) => (value === 0 ? '0' : withMinus((value / 10 ** exponent).toFixed(decimals))));
  return { values, labels, minor: [], label: exponent === 0 ? label : `${label} (×${powerOfTen(exponent)})`.trim() };
}

function logTicks(axis: Axis, count: number): Ticks {
  const [low, high] = axis.range.map(Math.log10);
  const within = (factors: number[]): number[] =>
    multiples([low - 1, high], 1)
      .flatMap((exponent) => factors.map((factor) => factor * 10 ** exponent))
      .filter((value) => Math.abs(fraction(axis, value) - 0.5) < 0.5 + 1e-9);
  if (high - low < 0.7) return linearTicks(axis, count);
  const stride = Math.ceil((high - low) / count);
  const minor = high - low < 7 ? within([1, 2, 3, 4, 5, 6, 7, 8, 9]) : stride < 5 ? within([1]) : [];
  if (high - low < 2.2) {
    const values = within([1, 2, 5]);
    return { values, labels: values.map((value) => formatNumber(value)), minor, label: axis.label };
  }
  const exponents = multiples([low, high], stride).map((exponent) => exponent + 0);
  return { values: exponents.map((e) => 10 ** e), labels: exponents.map(powerOfTen), minor, label: axis.label };
}

export function widestLabel({ labels }: Ticks): number {
  return Math.max(0, ...labels.map(textWidth));
}

/** Ticks whose labels do not touch, on an axis of this length in units of the font size. */
export function chooseTicks(axis: Axis, length: number, horizontal: boolean): Ticks {
  const make = axis.log ? logTicks : linearTicks;
  const ticks = make(axis, Math.max(2, Math.min(9, length / (horizontal ? 3.5 : 2.2))));
  if (!horizontal || ticks.values.length < 2) return ticks;
  const gap = length * (fraction(axis, ticks.values[1]) - fraction(axis, ticks.values[0]));
  const stride = Math.ceil((widestLabel(ticks) + 0.7) / gap);
  return { ...ticks, labels: ticks.labels.map((label, i) => (i % stride === 0 ? label : '')) };
}

/** A range with room in it, for data that are constant to rounding or absent. */
export function widen([low, high]: Interval): Interval {
  if (!(low <= high)) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size < 1e-300) return [-1, 1];
  return high - low > 1e-12 * size ? [low, high] : [low - 0.1 * size, high + 0.1 * size];
}

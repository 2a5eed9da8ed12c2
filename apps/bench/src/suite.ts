/** A target is met when the figure is within its bounds. */
export interface Target {
  readonly atMost?: number;
  readonly atLeast?: number;
}

/** Where a case puts its results. */
export interface Report {
  figure(name: string, value: number, unit: string, target?: Target): void;
  note(text: string): void;
  /** With `--write`, it becomes docs/images/NAME.svg. */
  picture(name: string, description: string, svg: string): void;
}

/**
 * The default export of each file in `suites/`: its cases by name. Every case runs in a process of its own,
 * so it starts cold and `peakMegabytes` is its own.
 */
export type Suite = Record<string, (report: Report) => void | Promise<void>>;

export function formatValue(value: number): string {
  if (Number.isInteger(value)) return value.toLocaleString('en-US');
  return Math.abs(value) < 1e-3 ? value.toExponential(2) : String(Number(value.toPrecision(3)));
}

export function formatVerdict(value: number, { atMost = Infinity, atLeast = -Infinity }: Target): string {
  const bounds = [
    atLeast > -Infinity && `at least ${formatValue(atLeast)}`,
    atMost < Infinity && `at most ${formatValue(atMost)}`,
  ];
  return `${value >= atLeast && value <= atMost ? 'met' : 'MISSED'}: ${bounds.filter(Boolean).join(', ')}`;
}

export const consoleReport: Report = {
  figure(name, value, unit, target) {
    const row = `  ${name.padEnd(58)} ${formatValue(value).padStart(11)} ${unit.padEnd(8)}`;
    console.log(target ? `${row} ${formatVerdict(value, target)}` : row.trimEnd());
  },
  note(text) {
    console.log(`  ${text}`);
  },
  picture() {},
};

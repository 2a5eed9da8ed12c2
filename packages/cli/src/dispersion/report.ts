import type { DispersionSweep } from '@undula/dispersion';
import type { Picture } from '@undula/io';
import type { Formats, WriteContext } from '../files/outputs.js';
import { pictureFormats } from '../files/pictures.js';
import { columnName, formatColumns, formatCount, formatNumber } from '../terminal/format.js';

export interface DispersionReport {
  readonly patch: string;
  readonly degrees: readonly number[];
  readonly wavenumbers: readonly number[];
  readonly methods: readonly (Omit<DispersionSweep, 'warnings'> & { readonly method: string })[];
}

type Row = DispersionSweep['curves'][number] & { readonly method: string };

const SUMMARY = [
  'method',
  'degree',
  'wavenumber',
  'unknowns',
  'unknownsPerWavelength',
  'dispersion',
  'dissipation',
  'error',
  'worstAngle',
  'rounding',
] as const;

/** The ratio of the curves' largest errors beyond which the smallest would vanish on a linear scale. */
const LINEAR_RANGE = 12;

const rowsOf = ({ methods }: DispersionReport): Row[] =>
  methods.flatMap(({ method, curves }) => curves.map((curve) => ({ method, ...curve })));

const isSweep = ({ degrees, wavenumbers }: DispersionReport): boolean => degrees.length * wavenumbers.length > 1;

const errorsByAngle = ({ waves, wavenumber: k }: Row): number[] =>
  waves.map(({ wavenumber: { re, im } }) => Math.hypot(re - k, im) / k);

function fits({ methods }: DispersionReport): string[] {
  const orders = methods.flatMap(({ method, orders }) =>
    orders.map(({ degree, order }) => [method, String(degree), order.toFixed(2)]),
  );
  const gains = methods.flatMap(({ method, gains }) =>
    gains.map(({ wavenumber, digits }) => [method, formatNumber(wavenumber, 6), digits.toFixed(2)]),
  );
  return [
    [['method', 'degree', 'order in k'], ...orders],
    [['method', 'k', 'digits per degree'], ...gains],
  ].flatMap((table) => (table.length > 1 ? [formatColumns(table)] : []));
}

export function reportAsText(report: DispersionReport): string {
  const rows = rowsOf(report);
  const table = rows.map((row, i) => {
    const figure = (value: number): string => value.toExponential(2).replace('+', '');
    const part = (value: number): string =>
      value > 100 * row.rounding || value > 0.01 * row.error ? figure(value) : '-';
    return [
      rows[i - 1]?.method === row.method ? '' : row.method,
      String(row.degree),
      formatNumber(row.wavenumber, 6),
      formatCount(row.unknowns),
      formatNumber(row.unknownsPerWavelength),
      part(row.dispersion),
      part(row.dissipation),
      figure(row.error) + (row.warnings.length > 0 ? ' ?' : ''),
    ];
  });
  const header = ['method', 'degree', 'k', 'unknowns', 'per wavelength', 'dispersion', 'dissipation', 'error'];
  const title = `${report.patch}: the largest relative errors of the wavenumber in ${rows[0].waves.length} directions`;
  const note = rows.some(({ warnings }) => warnings.length > 0)
    ? ['? In doubt, as the warnings say, and in no fit.']
    : [];
  return [title, formatColumns([header, ...table]), ...note, ...fits(report)].join('\n\n');
}

function drawByAngle(report: DispersionReport, { io }: WriteContext): Picture {
  const rows = rowsOf(report);
  const largest = rows.map(({ error }) => Math.max(error, Number.EPSILON));
  const [least, most] = [Math.min(...largest), Math.max(...largest)];
  const isLinear = most < LINEAR_RANGE * least;
  const series = rows.map((row) => {
    const radius = errorsByAngle(row).map((error) => (isLinear ? error : Math.log10(Math.max(error, 1e-18))));
    const angle = row.waves.map((wave) => wave.angle);
    return { label: row.method, angle: [...angle, 2 * Math.PI], radius: [...radius, radius[0]] };
  });
  return io.drawPolar(series, {
    title: `${report.patch}: degree ${report.degrees[0]}, k = ${formatNumber(report.wavenumbers[0], 6)}`,
    label: `${isLinear ? '' : 'log10 of the '}relative error of the wavenumber`,
    range: isLinear ? undefined : [Math.floor(Math.log10(least)) - 1, Math.ceil(Math.log10(most))],
  });
}

function drawSweep(report: DispersionReport, { io }: WriteContext): Picture {
  const { patch, methods, degrees, wavenumbers } = report;
  const lines = (x: (row: Row) => number, groups: readonly (number | undefined)[], label: string): Picture => {
    const series = methods.flatMap(({ method }) =>
      groups.map((degree) => {
        const rows = rowsOf(report)
          .filter((row) => row.method === method && (degree ?? row.degree) === row.degree)
          .sort((a, b) => x(a) - x(b));
        const name = groups.length > 1 ? `q=${degree} ${method}` : method;
        return { label: name, x: rows.map(x), y: rows.map(({ error }) => error || NaN) };
      }),
    );
    const fixed = wavenumbers.length > 1 ? `degree ${degrees.join(', ')}` : `k = ${formatNumber(wavenumbers[0], 6)}`;
    return io.drawLines(series, {
      title: `${patch}: ${fixed}`,
      x: { label, log: label !== 'Degree' },
      y: { label: 'Relative error of the wavenumber', log: true },
    });
  };
  if (wavenumbers.length > 1) return lines((row) => row.wavenumber, degrees, 'Wavenumber');
  return io.drawSideBySide([
    lines((row) => row.degree, [undefined], 'Degree'),
    lines((row) => row.unknowns, [undefined], 'Unknowns of the patch'),
  ]);
}

function formatTable(report: DispersionReport, { io }: WriteContext): string {
  const rows = rowsOf(report);
  if (isSweep(report)) {
    return io.formatCsv(
      SUMMARY.map(columnName),
      rows.map((row) => SUMMARY.map((key) => row[key])),
    );
  }
  return io.formatCsv(
    ['method', 'degree', 'wavenumber', 'angle', 'discrete_re', 'discrete_im', 'error'],
    rows.flatMap((row) => {
      const errors = errorsByAngle(row);
      const setting = [row.method, row.degree, row.wavenumber];
      return row.waves.map(({ angle, wavenumber }, j) => [...setting, angle, wavenumber.re, wavenumber.im, errors[j]]);
    }),
  );
}

/** One degree and wavenumber are shown by direction, and a sweep by its largest errors. */
export const reportFormats: Formats<DispersionReport> = {
  ...pictureFormats<DispersionReport>((report, context) =>
    (isSweep(report) ? drawSweep : drawByAngle)(report, context),
  ),
  '.csv': formatTable,
};

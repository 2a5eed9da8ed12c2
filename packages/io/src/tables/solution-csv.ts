import { InputError, type Warning } from '@undula/base';
import { type FieldDescription, hasFarField, type Solution } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { defaultPoints } from './default-points.js';
import { formatCsv } from './format-csv.js';
import { coordinateNames, type PointList } from './points.js';

export interface SolutionCsvOptions {
  /** A uniform grid over the domain by default. Without times, the final time holds. */
  readonly points?: Pick<PointList, 'coordinates'> & Partial<Pick<PointList, 'times'>>;
  /** Hears once if any points are outside. */
  readonly onWarning?: (warning: Warning) => void;
}

function fieldColumns({ name, components, vector, complex }: FieldDescription): string[] {
  const suffix = (c: number): string =>
    vector && components <= 3 ? `_${'xyz'[c]}` : components > 1 ? `_${c + 1}` : '';
  const parts = complex ? ['_re', '_im'] : [''];
  return Array.from({ length: components }, (_, c) => parts.map((part) => name + suffix(c) + part)).flat();
}

/** The points inside the domain, grouped by their time. */
function groupByTime(cells: Int32Array, times: Float64Array | null): Map<number | undefined, number[]> {
  const groups = new Map<number | undefined, number[]>();
  cells.forEach((cell, point) => {
    if (cell < 0) return;
    const group = groups.get(times?.[point]);
    if (group) group.push(point);
    else groups.set(times?.[point], [point]);
  });
  return groups;
}

/** A row of `width` values for each point; NaN outside. */
function sampleFields(
  solution: Solution,
  points: Omit<PointList, 'columns'>,
  cells: Int32Array,
  width: number,
): Float64Array {
  const { dimension, duration = 0 } = solution.problem;
  const values = new Float64Array(cells.length * width).fill(NaN);
  for (const [time, group] of groupByTime(cells, points.times)) {
    const at = new Float64Array(group.length * dimension);
    for (let i = 0; i < at.length; i++)
      at[i] = points.coordinates[group[Math.floor(i / dimension)] * dimension + (i % dimension)];
    const options = { time: time && Math.min(time, duration), cells: Int32Array.from(group, (point) => cells[point]) };
    let column = 0;
    for (const { name, components, complex } of solution.fields) {
      const { re, im } = solution.sample(at, { ...options, field: name });
      for (let c = 0; c < components; c++, column += complex ? 2 : 1) {
        for (let i = 0; i < group.length; i++) {
          values[group[i] * width + column] = re[i * components + c];
          if (complex) values[group[i] * width + column + 1] = im?.[i * components + c] ?? 0;
        }
      }
    }
  }
  return values;
}

function outsideWarning(cells: Int32Array, { coordinates, times }: Omit<PointList, 'columns'>): Warning | undefined {
  const first = cells.indexOf(-1);
  if (first < 0) return undefined;
  const dimension = coordinates.length / cells.length;
  const position = Array.from(coordinates.subarray(first * dimension, (first + 1) * dimension));
  const count = cells.filter((cell) => cell < 0).length;
  const subject = `${count} of the ${cells.length} points ${count === 1 ? 'is' : 'are'}`;
  const place = `point ${first + 1}, at ${formatPosition(position)}${times ? `, t = ${times[first]}` : ''}`;
  return {
    code: 'outside-domain',
    message: `${subject} outside the domain${times ? ' or the time span' : ''}, and left empty. The first is ${place}.`,
    fix: 'Check the units and the order of the columns.',
    position,
  };
}

/** The coordinates, then `<field>[_x|_y|_z][_re|_im]` for every field, at full precision. */
export function formatSolutionCsv(solution: Solution, { points, onWarning }: SolutionCsvOptions = {}): string {
  const { dimension, duration } = solution.problem;
  const coordinates = points?.coordinates ?? defaultPoints(solution);
  const times = duration === undefined ? null : (points?.times ?? null);
  const cells = solution.mesh.locateAll(coordinates);
  if (times && times.length !== cells.length) {
    const reason = `There are ${times.length} times for ${cells.length} points.`;
    throw new InputError('wrong-size', reason, { path: ['points', 'times'], fix: 'Give one for each point.' });
  }
  times?.forEach((time, point) => {
    if (!(time >= 0 && time <= (duration ?? 0) * (1 + 1e-10))) cells[point] = -1;
  });
  const columns = solution.fields.flatMap(fieldColumns);
  const values = sampleFields(solution, { coordinates, times }, cells, columns.length);
  const warning = outsideWarning(cells, { coordinates, times });
  if (warning) onWarning?.(warning);

  const header = [...coordinateNames(solution.problem), ...(times ? ['t'] : []), ...columns];
  function* rows(): Generator<Float64Array> {
    const row = new Float64Array(header.length);
    for (let point = 0; point < cells.length; point++) {
      let at = 0;
      for (let axis = 0; axis < dimension; axis++) row[at++] = coordinates[point * dimension + axis];
      if (times) row[at++] = times[point];
      for (let c = 0; c < columns.length; c++) row[at++] = values[point * columns.length + c];
      yield row;
    }
  }
  return formatCsv(header, rows());
}

/** `angle,re,im` for 0 to 359 degrees from the x axis; in 3D, in the plane z = 0. */
export function formatFarFieldCsv(solution: Solution): string {
  if (!hasFarField(solution)) {
    throw new InputError('no-far-field', `This solution by ${solution.method} has no far field.`, {
      fix: 'A far field needs a scattering problem, and a method that computes one.',
    });
  }
  const rows = Array.from({ length: 360 }, (_, degrees) => {
    const angle = (degrees * Math.PI) / 180;
    const { re, im } = solution.farField(
      solution.problem.dimension === 3 ? [Math.cos(angle), Math.sin(angle), 0] : angle,
    );
    return [degrees, re, im];
  });
  return formatCsv(['angle', 're', 'im'], rows);
}

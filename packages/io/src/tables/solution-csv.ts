import { InputError, type Warning } from '@undula/base';
import { type FieldDescription, hasFarField, type Solution } from '@undula/core';
import { formatPosition } from '@undula/core/method';
import { formatCsv } from './format-csv.js';
import { coordinateNames } from './points.js';
import { type PointsAndTimes, type SampledPoints, samplePoints } from './sample-points.js';

/** The options of `formatSolutionCsv`. */
export interface SolutionCsvOptions {
  /**
   * Without times, the solution's own time holds. Other times must have been kept, best by giving the same points to
   * `solve` as `output.probes`. By default the receivers, if there are any, and otherwise a grid over the domain.
   */
  readonly points?: PointsAndTimes;
  /** Fields that the method adds, such as `flux`, to follow those of the equation. */
  readonly extraFields?: readonly string[];
  /** Hears once if any points are outside. */
  readonly onWarning?: (warning: Warning) => void;
}

function fieldColumns({ name, components, vector, complex }: FieldDescription): string[] {
  const suffix = (c: number): string =>
    vector && components <= 3 ? `_${'xyz'[c]}` : components > 1 ? `_${c + 1}` : '';
  const parts = complex ? ['_re', '_im'] : [''];
  return Array.from({ length: components }, (_, c) => parts.map((part) => name + suffix(c) + part)).flat();
}

function outsideWarning({ coordinates, times, cells }: SampledPoints): Warning | undefined {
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

/** The coordinates, then `<field>[_x|_y|_z][_re|_im]` for the equation's fields, at full precision. */
export function formatSolutionCsv(solution: Solution, options: SolutionCsvOptions = {}): string {
  const { points, extraFields = [], onWarning } = options;
  const { dimension } = solution.problem;
  const names = new Set([...solution.problem.fields.map(({ name }) => name), ...extraFields]);
  const fields = [...names].map((name) => solution.field(name));
  const sampled = samplePoints(solution, fields, points);
  const { coordinates, times, cells, values } = sampled;
  const warning = sampled.isReported ? undefined : outsideWarning(sampled);
  if (warning) onWarning?.(warning);

  const columns = fields.flatMap(fieldColumns);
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

// Methods that interpolate `exact`, so that their errors are known and they take any equation.
import { Phase } from '@undula/base';
import {
  gridBlocks,
  gridInterval,
  gridLines,
  GridSolution,
  interpolateStates,
  meshZones,
  Recorder,
  schema,
} from '../../src/method.js';

/** Multilinear interpolation on the grid, with the nodal values computed on demand. */
function interpolate(problem, lines, mesh, { field, points, cells, gradient }, time) {
  const { dimension, count, coordinates } = points;
  const zones = meshZones(mesh);
  const data = problem.exact.get(field);
  const axes = gradient ? dimension : 1;
  const re = new Float64Array(count * data.length * axes);
  const im = problem.fields.find(({ name }) => name === field).complex ? re.slice() : null;
  const intervals = Int32Array.from(coordinates, (x, j) => gridInterval(lines[j % dimension], x));
  for (let corner = 0; corner < 2 ** dimension; corner++) {
    const end = (j, far) => lines[j % dimension][intervals[j] + (((corner >> (j % dimension)) & 1) ^ far)];
    const nodes = { count, dimension, time, coordinates: coordinates.map((_, j) => end(j, 0)) };
    data.forEach((component, c) => {
      const byZone = zones.list.map((zone) => component.in(zone).evaluate(nodes));
      for (let i = 0; i < count; i++) {
        const values = byZone[zones.ofCell[cells[i]]];
        for (let along = 0; along < axes; along++) {
          let weight = 1;
          for (let axis = 0, j = i * dimension; axis < dimension; axis++, j++)
            weight *= (gradient && axis === along ? 1 : coordinates[j] - end(j, 1)) / (end(j, 0) - end(j, 1));
          re[(i * data.length + c) * axes + along] += weight * values.re[i];
          if (im && values.im) im[(i * data.length + c) * axes + along] += weight * values.im[i];
        }
      }
    });
  }
  return { re, im };
}

/** A grid solution whose values come from a function of the evaluation. */
export class FunctionSolution extends GridSolution {
  constructor(problem, grid, compute, details = {}) {
    super(problem, { method: 'interpolation', unknowns: 1, residual: null, ...details }, grid);
    this.compute = compute;
  }

  evaluate(evaluation) {
    return this.compute(evaluation, this.mesh);
  }
}

async function march(problem, lines, steps, context) {
  const { mesh } = new FunctionSolution(problem, { lines, degree: 2 });
  const recorder = new Recorder(problem, context, { method: 'interpolation', unknowns: 1 });
  const level = {
    mesh,
    cellDegree: () => 2,
    evaluate: (evaluation, time) => interpolate(problem, lines, mesh, evaluation, time),
  };
  for (let step = 1; step <= steps; step++) {
    const [start, end] = [step - 1, step].map((n) => (n * problem.duration) / steps);
    recorder.log(end, { step });
    await recorder.step(end, () => interpolateStates(level, start, level, end));
  }
  return recorder.finish();
}

/** Second order in space and time. `log` gets the cells per axis of each prepare and dispose; `changes` replace members. */
export function interpolation({ log = [], bytesPerCell = 100, onSolve, ...changes } = {}) {
  const cellCount = ({ lines }) => lines.reduce((product, axis) => product * (axis.length - 1), 1);
  const at = (problem, mesh) => {
    const lines = gridLines(problem, { ...mesh, alignCuts: true });
    return { mesh, lines, steps: mesh.steps ?? lines[0].length - 1 };
  };
  return {
    name: 'interpolation',
    optionsSchema: schema.object({}),
    hasResolution: false,
    supports: ({ exact }) =>
      exact.size > 0 ? { supported: true } : { supported: false, reason: 'It needs an exact solution.' },
    firstResolution: (problem, { mesh = {} }) => at(problem, mesh),
    finerResolution: (problem, { mesh }, request) =>
      request.mesh?.cells && !request.onlyToEstimate ? null : at(problem, { ...mesh, refine: (mesh.refine ?? 0) + 1 }),
    cost: (_, grid) => ({ unknowns: cellCount(grid), bytes: bytesPerCell * cellCount(grid), flops: cellCount(grid) }),
    async prepare(prepared, resolution, context) {
      const { lines, steps } = resolution;
      const cells = lines[0].length - 1;
      Phase.start('assembly', context).finish();
      const { zones } = gridBlocks(prepared, lines);
      log.push(`prepare ${cells}`);
      return {
        async solve(problem, runContext) {
          const centre = {
            count: 1,
            dimension: lines.length,
            coordinates: Float64Array.from(lines, (axis) => axis[1]),
          };
          for (const data of [...problem.exact.values()].flat()) data.in(zones[0]).evaluate(centre);
          const spoil = onSolve?.(cells) ?? ((values) => values);
          const record = problem.duration && (await march(problem, lines, steps, runContext));
          const compute = (evaluation, mesh) =>
            spoil(interpolate(problem, lines, mesh, evaluation, problem.duration), evaluation);
          return new FunctionSolution(problem, { lines, degree: 2 }, compute, {
            unknowns: cellCount(resolution),
            record,
          });
        },
        dispose: () => log.push(`dispose ${cells}`),
      };
    },
    ...changes,
  };
}

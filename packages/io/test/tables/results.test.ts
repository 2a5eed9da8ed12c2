import { buildMesh, createProblem, Solution } from '@undula/core';
import { describe, expect, it } from 'vitest';
import { formatCsv, formatFarFieldCsv, formatSolutionCsv, parsePoints } from '../../src/tables/index.js';

/** Component c of a field is x + c + 10t, with the imaginary part -x. */
class Ramp extends Solution {
  constructor(input, record, now) {
    super(createProblem({ boundary: { default: { dirichlet: 0 } }, ...input }), {
      method: 'ramp',
      unknowns: 0,
      record,
    });
    this.cells = buildMesh(this.problem, { size: 0.5 });
    this.now = now;
  }
  get mesh() {
    return this.cells;
  }
  cellDegree() {
    return 1;
  }
  evaluate({ field, points: { count, coordinates, dimension, time = 0 } }) {
    const { components, complex } = this.field(field);
    const x = new Float64Array(count * components).map((_, i) => coordinates[Math.floor(i / components) * dimension]);
    return {
      re: x.map((value, i) => value + (i % components) + 10 * (this.now ?? time)),
      im: complex ? x.map((value) => -value) : null,
    };
  }
}

const square = {
  box: [
    [0, 1],
    [0, 1],
  ],
};
const wave = { equation: 'wave', domain: { box: [[0, 1]] }, speed: 1, duration: 2 };

function csv(solution, text) {
  const warnings = [];
  const points = text && parsePoints(text, solution.problem);
  const lines = formatSolutionCsv(solution, { points, onWarning: (warning) => warnings.push(warning) }).split('\n');
  return { lines: lines.slice(0, -1), warnings };
}

describe('a solution as CSV', () => {
  it('keeps the order and full precision, and leaves points outside empty with one warning', () => {
    const solution = new Ramp({ equation: 'helmholtz', domain: square, wavenumber: 1 });
    const { lines, warnings } = csv(solution, `x,y\n2,0\n${1 / 3},1\n3,0`);
    expect(lines).toEqual(['x,y,u_re,u_im', '2,0,,', `${1 / 3},1,${1 / 3},${-1 / 3}`, '3,0,,']);
    expect(warnings).toMatchObject([{ code: 'outside-domain', position: [2, 0] }]);
    expect(warnings[0].message).toMatch(/^2 of the 3 points/);
  });

  it('has a column for each part of a complex vector', () => {
    const solution = new Ramp({ equation: 'elastic', domain: square, omega: 1, density: 1, young: 1, poisson: 0.3 });
    expect(csv(solution, '0.5,0').lines).toEqual(['x,y,u_x_re,u_x_im,u_y_re,u_y_im', '0.5,0,0.5,-0.5,1.5,-0.5']);
  });

  it('has r in a ball', () => {
    const solution = new Ramp({ equation: 'diffusion', domain: { ball: { radius: 1, dimension: 5 } } });
    expect(csv(solution, 'r\n0.5').lines).toEqual(['r,u', '0.5,0.5']);
  });

  it('samples each point at its time', () => {
    const solution = new Ramp(wave, { find: (time) => new Ramp(wave, undefined, time) });
    const { lines, warnings } = csv(solution, 'x,t\n0.5,1\n0.5,2\n0.25,1\n0.5,3');
    expect(lines).toEqual([
      'x,t,pressure,velocity_x',
      '0.5,1,10.5,10.5',
      '0.5,2,20.5,20.5',
      '0.25,1,10.25,10.25',
      '0.5,3,,',
    ]);
    expect(warnings).toHaveLength(1);
    expect(csv(solution, 'x\n0.5').lines).toEqual(['x,pressure,velocity_x', '0.5,20.5,20.5']);
  });

  it('takes recorded probes, and by default the receivers', () => {
    const recording = (...values) => ({
      coordinates: Float64Array.of(0.25, 0.5),
      times: Float64Array.of(1, 2),
      fields: { pressure: { re: values }, velocity: { re: values.map((value) => -value) } },
    });
    const solution = new Ramp(wave, { probes: recording(7, 8), receivers: recording(1, 2, 3, 4) });
    expect(csv(solution, 'x,t\n0.25,1\n0.5,2').lines.slice(1)).toEqual(['0.25,1,7,-7', '0.5,2,8,-8']);
    expect(csv(solution).lines.slice(1)).toEqual(['0.25,1,1,-1', '0.5,1,2,-2', '0.25,2,3,-3', '0.5,2,4,-4']);
  });

  it('covers the domain evenly when no points are given', () => {
    const { lines, warnings } = csv(new Ramp({ equation: 'diffusion', domain: { disc: { radius: 1 } } }));
    const rows = lines.slice(1).map((line) => line.split(',').map(Number));
    expect(warnings).toEqual([]);
    expect(rows.every(([x, y, u]) => Math.hypot(x, y) <= 1 + 1e-9 && u === x)).toBe(true);
    expect(rows.reduce((sum, [x]) => sum + x * x, 0) / rows.length).toBeCloseTo(1 / 4, 2);
  });

  it('gives the far field by degrees', () => {
    const solution = new Ramp({ equation: 'helmholtz', domain: square, wavenumber: 1 });
    expect(() => formatFarFieldCsv(solution)).toThrow(/no far field/);
    solution.farField = (angle) => ({ re: angle, im: 1 });
    const lines = formatFarFieldCsv(solution).trimEnd().split('\n');
    expect([lines.length, lines[0], lines[181]]).toEqual([361, 'angle,re,im', `180,${Math.PI},1`]);
  });
});

it('text stays text', () => {
  const text = formatCsv(
    ['=A1', 'a,"b"'],
    [
      ['-x', -1],
      ['two\nlines', NaN],
      [' @a', null],
    ],
  );
  expect(text).toBe(`'=A1,"a,""b"""\n'-x,-1\n"two\nlines",\n' @a,\n`);
});

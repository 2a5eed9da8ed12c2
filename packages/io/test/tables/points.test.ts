import { InputError } from '@undula/base';
import { createProblem } from '@undula/core';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDataTable } from '../../src/tables/data-table.js';
import { formatCsv, parsePoints } from '../../src/tables/index.js';

const boundary = { default: { dirichlet: 0 } };
const on = (domain) => createProblem({ equation: 'diffusion', domain, boundary });
const [line, plane] = [
  on({ box: [[0, 1]] }),
  on({
    box: [
      [0, 1],
      [0, 1],
    ],
  }),
];
const read = (source, problem = plane) => [...parsePoints(source, problem, { file: 'at.csv' }).coordinates];

describe('points as people save them', () => {
  it.each([
    'x,y\n0.5,-0.25\n1,2\n',
    '0.5,-0.25\r1,2',
    Buffer.from('\ufeffx\ty\r\n0.5\t-0.25\r\n1\t2\r\n', 'utf16le'),
    'X;Y\r\n0,5;-0,25\r\n1;2\r\n;\r\n',
    'sep=;\nx;y\n5,0E-1;−0,25\n1;2',
    'x\ty\n0,5\t-0,25\n1\t2',
    'x y\n0,5 -0,25\n1 2',
    '"x","y"\n"0,5","-0,25"\n"1","2"',
    'Probes in x and y; run 3,,\n,,\nx (m), y [m],\n\n 0.5, -0.25,\n,,\n1, 2,',
    'Run,3\nx,y\n0.5,-0.25\n1,2',
    'My points\n0.5,-0.25\n1,2',
    '# y x\n-2.5e-01   5.0D-01\n# again\n  2 1\n',
    '# x,y\ny,x\n-0.25,0.5\n2,1',
    'name,y,z,x\n"a, ""b""\nc",-.25,0,+.5\nprobe 2,2,,1',
    'id,x,y\n#1,0.5,-0.25\n# left out,9,9\n#2,1,2',
    '```csv\nx,y\n[m],mm\n０．５,-0.25\n1,2\n```\n',
    ',x,y,t\n0,0.5,-0.25,9\n1,1,2,9',
    'x,\ty\n0.5,\t-0.25\n1,\t2',
  ])('%j', (source) => expect(read(source)).toEqual([0.5, -0.25, 1, 2]));

  it.each([
    ['x\n0,5\n1\n', [0.5, 1]],
    ['x\n−π/2\n2*pi\n', [-Math.PI / 2, 2 * Math.PI]],
    ['x;n\n1,250;a\n1.234,5;b\n1 000;c', [1.25, 1234.5, 1000]],
    ['x\n"1,234.5"\n1.250', [1234.5, 1.25]],
  ])('%j on a line', (source, expected) => expect(read(source, line)).toEqual(expected));

  it('has r in a ball, and t where there is time', () => {
    const ball = on({ ball: { radius: 1, dimension: 3 } });
    for (const text of ['R\n0.5', 'x\n0.5', '0.5'])
      expect(parsePoints(text, ball)).toMatchObject({ columns: ['r'], coordinates: Float64Array.of(0.5) });
    const wave = createProblem({ equation: 'wave', domain: line.domain, speed: 1, duration: 1, boundary });
    for (const text of ['Time,x\n0.25,0.5', '0.5,0.25']) {
      expect(parsePoints(text, wave)).toEqual({
        columns: ['x', 't'],
        coordinates: Float64Array.of(0.5),
        times: Float64Array.of(0.25),
      });
    }
    expect(parsePoints('x\n0.5', wave).times).toBeNull();
  });

  it.each([
    ['x,y\n0,5,0,25', /at.csv:2: .*decimal commas/],
    ['x,w\n0,1', /at.csv:1: There is no column y/],
    ['lon,lat\n0,1', /at.csv:1: There is no column x/],
    ['x,y,x\n0,1,2', /Two columns/],
    ['x,y\n0,1\n\n2', /at.csv:4: Column y is empty/],
    ['x,y\n0,1\nx,y\n2,3', /at.csv:3: "x"/],
    ['0.5x,1\n2,3', /at.csv:1: "0.5x"/],
    ['NaN,NaN\n2,3', /at.csv:1: "NaN"/],
    ['x,y\n1,2\n#N/A,1', /at.csv:3: "#N\/A"/],
    ['x,y\n0x10,1', /not a finite number/],
    ['x,y\n1-2,1e999', /not a finite number/],
    ['x,y,z\n0,1,2', /z = 2/],
    ['0,1,2', /no header/],
    ['x,y\n"1,250",1', /1.250 or 1250/],
    ['x;y\n1.250;0,5', /1.250 or 1250/],
    ['x,y\n"1,2', /never closed/],
    ['x,y\n', /no points/],
  ])('refuses %j', (source, message) => expect(() => read(source)).toThrow(message));
});

describe('properties', () => {
  it('written points are read back exactly', () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
    const rows = fc.array(fc.tuple(fc.string({ unit: 'grapheme' }), number, number), { minLength: 1 });
    fc.assert(
      fc.property(rows, (list) => {
        expect(read(formatCsv(['name', 'x', 'y'], list))).toEqual(list.flatMap(([, x, y]) => [x, y]));
      }),
      { numRuns: 500, seed: 1 },
    );
  });

  it('a damaged file gives finite numbers or a located error', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...',;"\t\n .e-π#(xi')), { maxLength: 4 });
    const readTable = (text) =>
      Object.values(parseDataTable(text, 'at.csv').table)
        .flat()
        .map((v) => v.re ?? v);
    fc.assert(
      fc.property(edits, fc.constantFrom(read, readTable), (changes, reader) => {
        let text = 'Title\nx,y,value\n0.5,-0.25,1\n1e-1,2,3\n';
        for (const [at, cut, piece] of changes)
          text = text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut);
        try {
          return reader(text).every(Number.isFinite);
        } catch (error) {
          return error instanceof InputError && error.location.file === 'at.csv';
        }
      }),
      { numRuns: 3000, seed: 1 },
    );
  });
});

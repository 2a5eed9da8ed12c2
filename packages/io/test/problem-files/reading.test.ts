import { InputError, SolverError } from '@undula/base';
import { describe, expect, it } from 'vitest';
import { fixture } from '../mesh-files/helpers.js';
import { DOCUMENT, JSON_TEXT, parse, refusal, valueAt, YAML } from './support.js';

function expectCleanResult({ problem, options, method }) {
  expect(problem.domain.box).toEqual([
    [-1, 1],
    [0, Math.PI],
  ]);
  expect(valueAt(problem.wavenumber, 0, 0)).toBe(16);
  expect(valueAt(problem.boundary.get('xmin').value, 3, 4)).toBe(5);
  expect(options).toEqual({ mesh: { cells: [3, 6] }, tolerance: 1e-6 });
  expect(method).toEqual({ name: 'plane-wave-dg', options: {} });
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'in UTF-16': (text) => utf16(`\ufeff${text}`),
  'in big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'in a Markdown fence': (text) => `\`\`\`\n${text}\n\`\`\`\n`,
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'indented with tabs': (text) => text.replace(/^ +/gm, (indent) => '\t'.repeat(indent.length / 2)),
  'with no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'with curly quotes': (text) => text.replace(/"([^"]*)"/g, '“$1”'),
  'with a Unicode minus and π': (text) => text.replace('-1', '−1').replace(/"?pi"?/, 'π'),
  'with 1E-6': (text) => text.replace(/1e-6|0.000001/, '1E-6'),
};

describe.each([
  ['p.yaml', YAML],
  ['p.json', JSON_TEXT],
  [undefined, YAML],
  [undefined, JSON_TEXT],
])('a problem file called %s', (file, text) => {
  it.each(Object.keys(SAVED))('is read %s', async (way) => expectCleanResult(await parse(SAVED[way](text), { file })));
});

describe('syntax', () => {
  it('allows comments, trailing commas and $schema in JSON', async () => {
    const text = `// top\n${JSON_TEXT.replace('{', '{ /* a\n b */ "$schema": "//x", "version": 1,').replace(/\n}$/, '// end\n,}')}`;
    expectCleanResult(await parse(text, { file: 'p.jsonc' }));
  });

  it('reads YAML 1.2 whatever the directive, and ignores empty documents', async () => {
    const { document } = await parse(`%YAML 1.1\n---\n${YAML}timeLimit: 010\n---\n`);
    expect(document).toEqual({ ...DOCUMENT, timeLimit: 10 });
  });

  it('copies aliases and merges, so that an override changes one place', async () => {
    const text = YAML.replace('xmin:', 'xmin: &wall').replace(
      '  default',
      '  xmax: *wall\n  ymin: { <<: *wall }\n  default',
    );
    const { document } = await parse(text, { overrides: ['boundary.xmin.dirichlet=1'] });
    const wall = DOCUMENT.boundary.xmin;
    expect(document.boundary).toEqual({ xmin: { dirichlet: 1 }, xmax: wall, ymin: wall, default: { impedance: 0 } });
  });
});

describe('overrides', () => {
  const withSet = (...overrides) => parse(YAML, { overrides });

  it('reach every number through a constant', async () => {
    const { problem, options } = await withSet('constants.k=n+1', 'constants.n=5', 'tolerance=10^-n');
    expect(valueAt(problem.wavenumber, 0, 0)).toBe(12);
    expect(options.mesh.cells).toEqual([5, 10]);
    expect(options.tolerance).toBeCloseTo(1e-5, 18);
  });

  it('set lists, entries, new keys and formulas, and remove keys', async () => {
    const { problem, options } = await withSet(
      ...[
        'domain.box[0]=[0, 2]',
        'domain.box.1.1=3',
        'source=x<=1 ? max(x, y) : 0',
        'mesh.cells=null',
        'mesh.size = 0.5',
      ],
      'boundary."ymin"={ neumann: 1 }',
    );
    expect(problem.domain.box).toEqual([
      [0, 2],
      [0, 3],
    ]);
    expect(valueAt(problem.source, 1, 2)).toBe(2);
    expect(problem.boundary.get('ymin').kind).toBe('neumann');
    expect(options.mesh).toEqual({ size: 0.5 });
  });

  it('give options to a method that is a bare name, or absent', async () => {
    expect((await withSet('method.degree=7')).method).toEqual({ name: 'plane-wave-dg', options: { degree: 7 } });
    expect((await withSet('method=null', 'method.degree=7')).method).toEqual({ options: { degree: 7 } });
  });

  it.each([
    ['constants.kk=3', /Did you mean "k"/],
    ['k=3', /constants\.k/],
    ['wavenumber', /key\.path=value/],
    ['mesh..cells=1', /key\.path=value/],
    ['wavenumber.a=1', /has no parts/],
    ['domain.box[5]=1', /list of 2/],
    ['domain.box.length=0', /list of 2/],
    ['mesh.cells=[1', /not valid YAML/],
    ['mesh.cels=2', /Did you mean "cells"/],
    ['mesh.__proto__.cells=2', /cannot be a key/],
    ['constructor.prototype.cells=2', /no key "constructor"/],
    ['tolerance=2', /below 1/],
  ])('refuse %s, and name it', async (override, message) => {
    const error = await refusal(YAML, { overrides: [override] });
    expect(error.message).toMatch(message);
    expect(error.location).toEqual({ file: `--set ${override}` });
    expect({}.cells).toBeUndefined();
  });
});

describe('locate', () => {
  it('places later errors and warnings at the nearest key that is written', async () => {
    const { locate } = await parse(YAML);
    const error = locate(new InputError('a', 'Bad.', { path: ['method', 'degree'] }));
    expect(error.message).toBe('p.yaml:12:1: method.degree: Bad.');
    const warning = locate({ code: 'a', message: 'Odd.', path: ['domain', 'box', 1, 1] });
    expect(warning.location).toEqual({ file: 'p.yaml', line: 5, column: 22 });
    for (const other of [new SolverError('a', 'Singular.'), new TypeError('a'), null])
      expect(locate(other)).toBe(other);
  });
});

describe('linked files', () => {
  const text = (domain, data = '') =>
    `equation: diffusion\ndomain: ${domain}\nboundary: { default: { dirichlet: 0 } }\n${data}`;
  const withCsv = (csv) => ({ readFile: () => csv });

  it('are relative to the problem file, and may have exact circles', async () => {
    const readFile = (path) => fixture(path.replace('work/meshes/', ''));
    const read = (domain) => parse(text(domain), { file: 'work/p.yaml', readFile });
    const plain = await read(String.raw`{ file: meshes\hole-v41.msh }`);
    expect(plain.linkedFiles).toEqual(['work/meshes/hole-v41.msh']);
    expect(plain.problem.domain.curves.size).toBe(0);
    const { domain } = (await read('{ file: meshes/hole-v41.msh, circles: [obstacle] }')).problem;
    expect([...domain.curves.keys()].sort()).toEqual([...domain.boundaries.get('obstacle')].sort());
  });

  it('give a map with its first row on top', async () => {
    const source = text('{ box: [[0, 3], [0, 2]] }', 'diffusivity: { table: k.csv }');
    const { problem, document } = await parse(source, withCsv('Permeability;;\r\n1,5;2;3\r\n\r\n4;5;6,25\r\n'));
    expect([valueAt(problem.diffusivity, 0.5, 1.5), valueAt(problem.diffusivity, 2.5, 0.5)]).toEqual([1.5, 6.25]);
    expect(document.diffusivity).toEqual({ table: 'k.csv' });
  });

  it('give layers from a named column', async () => {
    const source = text('{ box: [[0, 3]] }', 'diffusivity: { default: { table: k.csv, column: Speed } }');
    const { problem } = await parse(source, withCsv('Rock,Thickness (m),SPEED,density\nsand,1,10,2\nshale,2,20,3\n'));
    expect([0.9, 1.1].map((x) => valueAt(problem.diffusivity, x))).toEqual([10, 20]);
  });

  it('give complex values', async () => {
    const source = text('{ box: [[0, 3]] }', 'wavenumber: { table: k.csv }').replace('diffusion', 'helmholtz');
    const { problem } = await parse(source, withCsv('1+2i\n(3e+1+4e-1j)\n5\n'));
    expect(problem.wavenumber.given[0].table.values).toEqual({
      re: Float64Array.of(1, 30, 5),
      im: Float64Array.of(2, 0.4, 0),
    });
  });

  it.each([
    ['1,2\n\n3,-4\n', 3, /positive/],
    ['1,2\n3\n', 2, /length 1/],
    ['1,2\n3,NaN\n', 2, /finite/],
    ['1,2x\n3,4\n', 1, /"2x"/],
    ['k1,2,3\n3,4,5\n', 1, /"k1"/],
    [',0,1\n0,3,4\n', 1, /empty/],
    ['from,to,value\n0,0.5,1\n0.6,1,2\n', 3, /gap/],
    ['x,a,b\n0,1,2\n', 1, /Choose one/],
    ['depth,value\n0,1\n', 1, /no column of positions/],
    ['x,y,value\n0,0,1\n', 1, /matrix/],
  ])('name the line of a fault in the table %j', async (csv, line, message) => {
    const error = await refusal(text('{ box: [[0, 1], [0, 1]] }', 'diffusivity: { table: k.csv }'), withCsv(csv));
    expect(error.message).toMatch(message);
    expect(error.location).toEqual(
      csv.startsWith('x,y') ? { file: 'p.yaml', line: 4, column: 16 } : { file: 'k.csv', line },
    );
  });
});

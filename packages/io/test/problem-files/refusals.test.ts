import { InputError } from '@undula/base';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fileLimits } from '../../src/limits.js';
import { readJson } from '../../src/problem-files/json.js';
import { JSON_TEXT, parse, refusal, YAML } from './support.js';

describe('a fault in a YAML file is named with its line and column', () => {
  it.each([
    ['method:', 'metod:', '12:1', /Did you mean "method"/],
    ['mesh:', 'Mesh:', '11:1', /Did you mean "mesh"/],
    ['tolerance:', 'tol:', '13:1', /Did you mean "tolerance"/],
    ['equation:', 'equaton:', '2:1', /Did you mean "equation"/],
    ['helmholtz', 'helmholz', '2:1', /Did you mean "helmholtz"/],
    ['tolerance: 1e-6', 'diffusivity: 1', '13:1', /equation diffusion/],
    ['tolerance: 1e-6', 'cells: 1', '13:1', /under "mesh"/],
    ['tolerance: 1e-6', 'version: 2\nnovelty: 1', '13:1', /version 2.*newer/],
    ['tolerance: 1e-6', 'wavenumber: 1', '13:1', /twice, first on line 6/],
    ['tolerance: 1e-6', '__proto__: { a: 1 }', '13:1', /cannot be a key/],
    ['tolerance: 1e-6', '---\na: 1', '14:1', /second YAML document/],
    ['wavenumber: 2*k\n', '', '2:1', /"wavenumber" is missing/],
    ['2*k', 'sinn(k)', '6:1', /Did you mean "sin"/],
    ['2*k', '.nan', '6:1', /finite/],
    ['2*k', 'x<0 ? 1 : 2', '6:13', /in quotes/],
    ['2*k', '!(x<0)', '6:16', /in quotes/],
    ['2*k', '*k', '6:13', /No anchor/],
    ['xmin', 'xmn', '8:3', /Did you mean "xmin"/],
    ['impedance: 0', 'impedance:0', '10:14', /space after the colon/],
    ['impedance: 0', 'impedance: 0,5', '10:27', /with a point/],
    ['impedance: 0', 'impedance: max(x, y)', '10:25', /in quotes/],
    ['[n, 2*n]', '[n>1 ? 1 : 2, 2]', '11:17', /in quotes/],
    ['[n, 2*n]', '[n, n/2]', '11:20', /whole number/],
    ['plane-wave-dg', '[a]', '12:1', /method's name/],
    ['box: [[-1, 1], [0, pi]]', 'file: a.msh', '5:3', /readFile/],
    ['    dirichlet: "hypot(x, y)"\n', '\tdirichlet: 0\n', '9:1', /width of a tab/],
  ])('%j → %j', async (from, to, place, message) => {
    const error = await refusal(YAML.replace(from, to));
    expect(error.message).toMatch(message);
    expect(`${error.location.file}:${error.location.line}:${error.location.column}`).toBe(`p.yaml:${place}`);
    expect(error.fix).toBeTruthy();
  });
});

describe('a fault in a JSON file', () => {
  it.each([
    ['"helmholtz",', '"helmholtz"', 3, /missing comma/],
    ['"helmholtz"', 'helmholtz', 2, /double quotes/],
    ['"k": 8', '"k": 8,5', 4, /with a point/],
    ['"n": 3', '"k": 3', 5, /twice/],
    ['"n": 3', '"__proto__": 3', 5, /cannot be a key/],
    ['"n": 3', String.raw`"n": "a\m"`, 5, /backslash/],
    ['"k": 8', '"k": 1e999', 4, /finite/],
  ])('%j → %j', async (from, to, line, message) => {
    const error = await refusal(JSON_TEXT.replace(from, to), { file: 'p.json' });
    expect(error.message).toMatch(message);
    expect(error.location.line).toBe(line);
  });
});

describe('limits', () => {
  const doubling = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join('\n');
  it.each([
    ['an empty file', '# nothing\n', 'p.yaml', 'not-a-problem'],
    ['a mesh', '$MeshFormat\n4.1 0 8\n', 'p.yaml', 'not-a-problem'],
    ['a large file', new Uint8Array(fileLimits.problemFileBytes + 1), 'p.yaml', 'too-large'],
    ['doubling aliases', `a0: &a0 [1]\n${doubling}`, 'p.yaml', 'too-large'],
    ['aliases of a long list', `a: &a [${'1,'.repeat(2000)}]\nb: [${'*a,'.repeat(600)}]`, 'p.yaml', 'too-large'],
    ['an alias inside its anchor', 'a: &a [*a]', 'p.yaml', 'too-deep'],
    ['deep brackets', `a: ${'['.repeat(1e5)}`, 'p.yaml', 'too-deep'],
    ['deep block lists', '- '.repeat(1e5), 'p.yaml', 'too-deep'],
    ['deep JSON', '['.repeat(1e5), 'p.json', 'too-deep'],
  ])('refuse %s', async (_, source, file, code) => expect((await refusal(source, { file })).code).toBe(code));
});

describe('properties', () => {
  it('JSON is read as JSON.parse reads it', () => {
    const texts = fc.json({ maxDepth: 4, stringUnit: 'binary' }).filter((text) => !text.includes('__proto__'));
    fc.assert(
      fc.property(texts, (text) => void expect(readJson(text).value).toEqual(JSON.parse(text))),
      { numRuns: 300, seed: 1 },
    );
  });

  const pieces = [
    ...'[]{}:,-?&*!|>#"\'\t\n 0π%@\\',
    '',
    'null',
    '<<',
    '&a ',
    '*a',
    '---',
    '{ table: [] }',
    'constructor',
    '1e999',
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 3 });
  const mutate = (text, changes) =>
    changes.reduce(
      (done, [at, cut, piece]) => done.slice(0, at % done.length) + piece + done.slice((at % done.length) + cut),
      text,
    );

  async function expectResultOrOurError(source, options) {
    const outcome = await parse(source, options).catch((error) => error);
    if (!(outcome instanceof Error)) return outcome.problem.equation === 'helmholtz';
    if (!(outcome instanceof InputError)) throw outcome;
    expect(outcome.location.file).toBeDefined();
    if (!options.overrides) expect(outcome.location.line).toBeGreaterThan(0);
  }

  it.each([
    ['p.yaml', YAML],
    ['p.json', JSON_TEXT],
  ])('a damaged %s gives a problem or a located error', (file, text) =>
    fc.assert(
      fc.asyncProperty(edits, (changes) => expectResultOrOurError(mutate(text, changes), { file })),
      { numRuns: 600, seed: 1 },
    ),
  );

  it('so does a damaged override', () => {
    const texts = fc.constantFrom(
      'domain.box[0][1]=2',
      'mesh.cells=[2, 3]',
      'boundary.ymin={ neumann: 1 }',
      'method.a=null',
    );
    return fc.assert(
      fc.asyncProperty(texts, edits, (text, changes) =>
        expectResultOrOurError(YAML, { overrides: [mutate(text, changes)] }),
      ),
      { numRuns: 300, seed: 1 },
    );
  });
});

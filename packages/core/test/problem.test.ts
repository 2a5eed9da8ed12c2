import { formatPath } from '@undula/base';
import { generateMesh } from '@undula/mesh';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ball, buildMesh, createProblem, diffusion, disc, helmholtz, solve, UndulaError } from '../src/index.js';
import { facetConditions, meshZones, problemSchemas, solveOptionSchemas } from '../src/method.js';
import { checkProblemOnMesh } from '../src/solve/checks.js';
import { interpolation } from './support/fake-methods.js';
import { codes, derived, failure, fixed, square, unit, valueOf } from './support/helpers.js';

const valid = {
  helmholtz: { wavenumber: 2, incident: { planeWave: [1, 0] }, pointSources: [{ at: [0.5, 0.5] }] },
  diffusion: {
    regions: { a: 'x < 0.5' },
    diffusivity: { a: 2, default: 1 },
    jumps: [{ from: 'a', to: 'default', value: 1 }],
  },
  elastic: { omega: 1, density: 1, young: 1, poisson: 0.3, exact: ['x', 'y'] },
  wave: { speed: 1, duration: 1, initial: { pressure: 'x', velocity: [0, 'y'] } },
  schrodinger: { duration: 1, initial: 'x', constants: { a: 1, b: '2*a' } },
  plate: { boundary: { default: { clamped: 0 } } },
};
const make = (equation, keys) =>
  createProblem({ equation, domain: square, boundary: fixed, ...valid[equation], ...keys });

describe('a fault is named with its key and a fix', () => {
  test.each([
    ['helmholtz', { wavenumbr: 1 }, 'unknown-key', 'wavenumbr', '"wavenumber"'],
    ['helmholtz', { equation: 'helmholz' }, 'unknown-choice', 'equation', '"helmholtz"'],
    ['helmholtz', { wavenumber: -1 }, 'not-positive', 'wavenumber'],
    ['helmholtz', { wavenumber: NaN }, 'not-finite', 'wavenumber'],
    ['helmholtz', { source: 'z' }, 'unknown-variable', 'source'],
    ['helmholtz', { source: 't' }, 'unknown-variable', 'source'],
    ['helmholtz', { source: 'nx' }, 'unknown-variable', 'source'],
    ['helmholtz', { source: 'exact' }, 'no-exact', 'source'],
    ['helmholtz', { boundary: { xmn: { dirichlet: 0 }, ...fixed } }, 'unknown-boundary', 'boundary.xmn', '"xmin"'],
    ['helmholtz', { boundary: { xmin: { dirichlet: 0 } } }, 'missing-condition', 'boundary', '"xmax"'],
    ['helmholtz', { boundary: { default: { dirichlet: 0, neumann: 0 } } }, 'wrong-type', 'boundary.default'],
    [
      'helmholtz',
      { boundary: { default: { radiation: 'dnt' } } },
      'unknown-choice',
      'boundary.default.radiation',
      '"dtn"',
    ],
    ['helmholtz', { incident: { planeWave: [0, 0] } }, 'out-of-range', 'incident.planeWave'],
    ['helmholtz', { domain: ball(1, 2), incident: { planeWave: [1] } }, 'not-radial', 'incident'],
    ['helmholtz', { domain: { file: 'a.msh' } }, 'unread-mesh', 'domain.file'],
    ['helmholtz', { domain: { ...square, circles: ['a'] } }, 'unknown-key', 'domain.circles'],
    ['helmholtz', { constants: { a: 'b', b: 'a' } }, 'circular-constants', 'constants.a'],
    ['diffusion', { diffusivity: { b: 1 } }, 'unknown-region', 'diffusivity.b'],
    ['diffusion', { diffusivity: { a: 1 } }, 'missing-value', 'diffusivity'],
    [
      'diffusion',
      { regions: { a: 'x < 0.5', b: 'y < 0.5' }, diffusivity: { a: 1, b: 2, default: 3 } },
      'overlapping-regions',
      'diffusivity',
    ],
    ['diffusion', { regions: { a: 'x > 2' } }, 'empty-region', 'regions.a'],
    ['diffusion', { velocity: [1] }, 'wrong-type', 'velocity'],
    ['diffusion', { source: 'i' }, 'not-real', 'source'],
    ['diffusion', { pointSources: [{ at: [0, 0], strength: 'i' }] }, 'not-real', 'pointSources[0].strength'],
    ['diffusion', { jumps: [{ from: 'a', to: 'default', flux: 'i' }] }, 'not-real', 'jumps[0].flux'],
    ['diffusion', { boundary: { default: { impedance: 0 } } }, 'unknown-key', 'boundary.default.impedance', 'robin'],
    ['elastic', { poisson: 0.5 }, 'out-of-range', 'poisson'],
    ['elastic', { mu: 1 }, 'missing-key', 'mu'],
    ['elastic', { young: undefined, poisson: undefined, pSpeed: 1, sSpeed: 2 }, 'out-of-range', 'pSpeed', 'swapped'],
    ['elastic', { young: undefined, poisson: undefined, lambda: -1, mu: 1 }, 'out-of-range', 'lambda'],
    ['elastic', { domain: ball(1, 3), exact: undefined }, 'not-radial', 'domain.ball'],
    ['wave', { speed: 0 }, 'not-positive', 'speed'],
    ['wave', { regions: { early: 't < 1' } }, 'unknown-variable', 'regions.early'],
    ['wave', { exact: { fields: { presure: 0 } } }, 'unknown-key', 'exact.fields.presure', '"pressure"'],
    ['schrodinger', { duration: -1 }, 'out-of-range', 'duration'],
  ])('%s %j', async (equation, keys, code, path, hint = '') => {
    const error = await failure(() => buildMesh(make(equation, keys), { cells: 2 }));
    expect([error.code, formatPath(error.path)]).toEqual([code, path]);
    expect(error.fix).toContain(hint);
  });

  test('two conditions on one facet, in either order', async () => {
    const entries = [
      ['xmin', { neumann: 0 }],
      ['wall', { dirichlet: 0 }],
    ];
    const reasons = [];
    for (const order of [entries, [...entries].reverse()]) {
      const problem = diffusion({ domain: { ...square, name: 'wall' }, boundary: Object.fromEntries(order) });
      reasons.push((await failure(() => facetConditions(problem, buildMesh(problem, { cells: 1 })))).reason);
    }
    expect(reasons[0]).toMatch(/"wall" and "xmin"/);
    expect(reasons[1]).toBe(reasons[0]);
  });
});

test('a problem does not change, and "with" makes another', () => {
  const input = { domain: { box: [[0, 1]] }, constants: { k: 2 }, wavenumber: 'k', boundary: fixed };
  const problem = helmholtz(input);
  input.domain.box[0][1] = 5;
  input.constants.k = 9;
  for (const part of [
    problem,
    problem.domain.box[0],
    problem.fields[0],
    problem.boundary.get('default'),
    problem.pointSources,
  ])
    expect(Object.isFrozen(part)).toBe(true);
  expect(problem.with({ source: 1 }).domain).toEqual(unit);
  expect(() => problem.with({ equation: 'plate' })).toThrow(/keeps its equation/);
  expect(valueOf(problem.with({ source: 1 }).wavenumber, [0])).toEqual([2, 0]);
  expect(valueOf(problem.with({ constants: { k: 'a + i', a: 3 } }).wavenumber, [0])).toEqual([3, 1]);
});

test('a callback sees the position and the normal, and may be complex', () => {
  const neumann = ({ x, r, ny }) => ({ re: x + r, im: ny });
  const problem = helmholtz({ domain: square, wavenumber: 1, boundary: { default: { neumann } } });
  expect(valueOf(problem.boundary.get('default').value, [3, 4], { normal: [0, -1] })).toEqual([8, -1]);
});

test('with cuts a region takes whole blocks, and the centre of a ball has no condition', () => {
  const blocks = diffusion({ domain: { ...unit, cuts: { x: [0.75] } }, regions: { a: 'x < 0.4' }, boundary: fixed });
  const { list, ofCell } = meshZones(buildMesh(blocks, { cells: 4 }));
  expect(Array.from(ofCell, (zone) => list[zone].has('a'))).toEqual([true, true, true, false]);
  const radial = diffusion({ domain: ball(1, 2), boundary: fixed });
  expect(facetConditions(radial, buildMesh(radial, { cells: 2 })).filter(Boolean)).toHaveLength(1);
});

test('doubts about the problem reach the solution', async () => {
  const warned = async (problem) => codes(await solve(problem, { method: interpolation(), mesh: { cells: 4 } }));
  const base = helmholtz({ domain: square, wavenumber: 1, exact: 'x', source: 'exact', boundary: derived });
  expect(await warned(base)).toEqual([]);
  expect(await warned(base.with({ source: 0 }))).toEqual(['exact-mismatch']);
  expect(await warned(base.with({ wavenumber: '1 - i' }))).toEqual(['amplifying-medium']);
  expect(await warned(base.with({ regions: { a: 'x < 0.4' } }))).toEqual(['region-not-fitted']);
  const apart = { regions: { a: 'x < 0.25', b: 'x > 0.75' }, jumps: [{ from: 'a', to: 'b', value: 1 }] };
  expect(await warned(base.with(apart))).toEqual(['unused-jump']);
});

test('a mesh with a polygon in place of a circle is pointed out, unless a radiation condition fits the circle', () => {
  const vertices = Array.from({ length: 24 }, (_, i) => [Math.cos((i * Math.PI) / 12), Math.sin((i * Math.PI) / 12)]);
  const warned = (shape, condition) => {
    const domain = generateMesh(shape, { size: 0.6 });
    return codes({
      warnings: checkProblemOnMesh(helmholtz({ domain, wavenumber: 1, boundary: { default: condition } }), domain),
    });
  };
  expect(warned({ polygon: vertices, name: 'rim' }, { dirichlet: 0 })).toEqual(['polygon-for-circle']);
  expect(warned({ polygon: vertices, name: 'rim' }, { radiation: 'dtn' })).toEqual([]);
  expect(warned(disc([0, 0], 1, { name: 'rim' }), { dirichlet: 0 })).toEqual([]);
});

test('the JSON Schemas list the keys', () => {
  expect(problemSchemas().wave.required).toEqual(['equation', 'domain', 'speed', 'duration', 'boundary']);
  expect(Object.keys(solveOptionSchemas())).toEqual(['mesh', 'tolerance', 'timeLimit', 'memoryLimit', 'output']);
});

describe('junk gives a result or one of our errors', () => {
  const words = fc.constantFrom(
    'exact',
    'default',
    'fields',
    'x',
    '1/0',
    'a',
    'dirichlet',
    'box',
    're',
    'im',
    '__proto__',
    'constructor',
    '',
  );
  const leaf = [
    words,
    fc.double(),
    fc.integer({ min: -2, max: 3 }),
    fc.constantFrom(null, undefined, true, 1n, Symbol.iterator, () => 'a', new Date(0), new Map()),
  ];
  const junk = fc.anything({ key: words, values: leaf, maxDepth: 2, maxKeys: 3 });
  const places = (value, path = []) =>
    value && typeof value === 'object'
      ? [path, ...Object.keys(value).flatMap((key) => places(value[key], [...path, key]))]
      : [path];
  const replaced = (value, [key, ...rest], part) =>
    key === undefined
      ? part
      : Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: replaced(value[key], rest, part) });
  const survives = (input, act, numRuns) =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...places(input)), junk, async (path, part) => {
        try {
          await act(replaced(input, path, part));
        } catch (error) {
          if (!(error instanceof UndulaError)) throw error;
        }
      }),
      { numRuns },
    );

  test.each(Object.keys(valid))('in a %s problem', (equation) => {
    const domain = { ...square, cuts: { x: [0.5] }, name: 'wall' };
    const boundary = { xmin: { robin: { coefficient: 1, value: 0 } }, ...fixed };
    const input = { equation, domain, boundary, exact: 'x', ...valid[equation] };
    return survives(input, (each) => buildMesh(createProblem(each), { cells: 2 }), 150);
  });

  test('in the options of a solve', () => {
    const problem = make('schrodinger', { domain: unit, exact: 'x', boundary: derived });
    const output = {
      receivers: [[0.5]],
      receiverTimes: 2,
      probes: { points: [[0.5]], times: [1] },
      snapshots: [0.5],
      keepHistory: true,
    };
    const options = {
      mesh: { cells: 2, steps: 2 },
      memoryLimit: 1e5,
      threads: 1,
      output,
      signal: undefined,
      solver: undefined,
    };
    return survives(options, (each) => solve(problem, each && { method: interpolation(), ...each }), 200);
  });
});

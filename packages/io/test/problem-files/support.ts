import { InputError } from '@undula/base';
import { expect } from 'vitest';
import { parseProblemFile } from '../../src/problem-files/index.js';

export const YAML = `# A wave in a box
equation: helmholtz
constants: { k: 8, n: 3 }
domain:
  box: [[-1, 1], [0, pi]]
wavenumber: 2*k
boundary:
  xmin:
    dirichlet: "hypot(x, y)"
  default: { impedance: 0 }
mesh: { cells: [n, 2*n] }
method: plane-wave-dg
tolerance: 1e-6
`;

export const DOCUMENT = {
  equation: 'helmholtz',
  constants: { k: 8, n: 3 },
  domain: {
    box: [
      [-1, 1],
      [0, 'pi'],
    ],
  },
  wavenumber: '2*k',
  boundary: { xmin: { dirichlet: 'hypot(x, y)' }, default: { impedance: 0 } },
  mesh: { cells: ['n', '2*n'] },
  method: 'plane-wave-dg',
  tolerance: 1e-6,
};

export const JSON_TEXT = JSON.stringify(DOCUMENT, null, 2);

export const parse = (source, options = {}) => parseProblemFile(source, { file: 'p.yaml', ...options });

export async function refusal(source, options) {
  const error = await parse(source, options).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error;
}

export function valueAt(data, ...position) {
  const points = { count: 1, dimension: position.length, coordinates: Float64Array.from(position) };
  return data.in(new Set()).evaluate(points).re[0];
}

import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { problemFileSchema } from '../src/index.js';

const schema = await problemFileSchema();
const validate = new Ajv({ strictTypes: false }).compile(JSON.parse(JSON.stringify(schema)));
const file = {
  equation: 'helmholtz',
  domain: { file: 'hole.msh' },
  wavenumber: { air: 'k0', default: 3 },
  boundary: { default: { impedance: 0 } },
};

describe('the JSON Schema of problem files', () => {
  it('is committed as it is generated (to update it: pnpm --filter @undula/methods schema)', async () => {
    await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../problem-file.schema.json');
  });

  it.each([
    {},
    { version: 1, tolerance: 1e-6, method: 'plane-wave-dg' },
    { mesh: { refine: 1 }, method: { name: 'plane-wave-dg', degree: 'q + 1', flux: 'uwvf' } },
  ])('accepts %j', (keys) => {
    validate({ ...file, ...keys });
    expect(validate.errors).toBeNull();
  });

  it.each([
    { equation: 'helmholz' },
    { wavenumbr: 3 },
    { wavenumber: undefined },
    { diffusivity: 1 },
    { tolerance: 2 },
    { domain: { disc: { radus: 1 } } },
    { boundary: { default: { clamped: 0 } } },
    { method: 'plane-wave' },
    { method: { name: 'plane-wave-dg', degre: 3 } },
  ])('rejects %j', (keys) => {
    expect(validate({ ...file, ...keys })).toBe(false);
  });
});

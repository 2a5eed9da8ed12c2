import { readFileSync } from 'node:fs';
import { readProblemFile } from '@undula/io/node';
import { chooseMethod, createMethod, listMethods, problemFileSchema } from '@undula/methods';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { folderWith, undula } from './harness.js';

const { examples } = JSON.parse((await undula(['example', '--json'])).stdout);
const validate = new Ajv({ strictTypes: false }).compile(JSON.parse(JSON.stringify(await problemFileSchema())));

describe('undula example', () => {
  it('lists the examples with their descriptions', async () => {
    expect((await undula(['example'])).stdout).toMatch(/^hole +A plane wave/m);
  });

  it.each(examples)('writes out $name whole, valid, and with a method that fits', async ({ name, description }) => {
    expect(description.length).toBeGreaterThan(10);
    const folder = folderWith();
    expect((await folder.undula(`example ${name} --into @new`)).status).toBe(0);
    const { problem, method: named, options, document } = await readProblemFile(folder.path(`new/${name}.yaml`));
    validate(document);
    expect(validate.errors).toBeNull();
    const method = named
      ? await createMethod(named.name, named.options, { constants: problem.constants })
      : (await chooseMethod(problem, options)).method;
    expect(await method.supports(problem)).toEqual({ supported: true });
  });

  it('writes nothing where a file would be replaced, and can be repeated', async () => {
    const folder = folderWith({ 'hole.msh': 'mine' });
    expect((await folder.undula('example hole --into @')).status).toBe(2);
    expect([folder.list(), readFileSync(folder.path('hole.msh'), 'utf8')]).toEqual([['hole.msh'], 'mine']);
    for (const said of ['Wrote', 'already there']) {
      expect((await folder.undula('example hole --into @new')).stdout).toContain(said);
    }
  });
});

describe('undula methods', () => {
  it('lists the catalogue', async () => {
    const { methods } = JSON.parse((await undula(['methods', '--json'])).stdout);
    expect(methods.map(({ name }) => name)).toEqual(listMethods().map(({ name }) => name));
  });

  it("lists a method's options with their choices", async () => {
    expect((await undula(['methods', 'plane-wave-dg'])).stdout).toMatch(/^ {2}flux .*uwvf/m);
  });
});

describe('undula --help', () => {
  it('names every command', async () => {
    const { status, stdout } = await undula(['--help']);
    expect(status).toBe(0);
    for (const name of ['solve', 'mesh', 'methods', 'example'])
      expect(stdout).toMatch(new RegExp(`^ {2}${name} `, 'm'));
  });
});

// The built playground in Chromium, as a visitor uses it. SCREENSHOTS names a folder for a picture after each check.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../.config/workspace.mjs';
import { withPlayground } from '../../apps/playground/scripts/visit.mjs';
import { check } from '../support/run.mjs';

const PLANE_WAVE = `# <img src=x onerror=alert(1)>
equation: helmholtz
constants:
  k: 4 # 1 to 9
domain: { box: [[0, 2], [0, 1]] }
wavenumber: k
exact: exp(i*k*(0.6*x + 0.8*y))
boundary: { default: { impedance: exact } }
method: plane-wave-dg
tolerance: 1e-6
`;

await withPlayground(async ({ page, address, settled, pixels }) => {
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('dialog', (dialog) => faults.push(`A dialog opened: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    'request',
    (request) => new URL(request.url()).origin === new URL(address).origin || faults.push(request.url()),
  );

  const test = (name, body) =>
    check(name, async () => {
      try {
        await body();
        assert.deepEqual(faults.splice(0), []);
      } finally {
        const path = join(process.env.SCREENSHOTS ?? '', `${name.replace(/\W+/g, '-')}.png`);
        if (process.env.SCREENSHOTS) await page.screenshot({ path, fullPage: true });
      }
    });
  const editor = page.getByRole('textbox', { name: 'Problem file' });
  const messages = () => page.locator('#messages li').allTextContents();
  const solved = async () => assert.match(await settled(), /unknowns/, (await messages()).join('\n'));
  const write = async (text) => {
    await editor.press('Control+a');
    await page.keyboard.insertText(text);
    await page.keyboard.press('Control+Enter');
  };
  const openExample = async (id) => {
    await page.locator(`a[href="#example=${id}"]`).press('Enter');
    await page.locator(`a[href="#example=${id}"][aria-current]`).waitFor();
    await solved();
  };
  const openTab = async (name) => {
    await page.getByRole('tab', { name }).press('Enter');
    await settled();
    await page
      .locator('#plots img')
      .first()
      .evaluate((image) => image.decode());
  };
  const download = async (name) => {
    await page.locator('summary').press('Enter');
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name }).press('Enter'),
    ]);
    return readFileSync(await file.path());
  };
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await editor.dispatchEvent('drop', { dataTransfer });
  };
  /** The readout holds the plane wave, to the four digits that it shows. */
  const assertReadout = async (k) => {
    const text = (await page.locator('#readout').textContent()).replaceAll('−', '-').replaceAll(' ', '');
    const [x, y, re, im] = text.match(/[-+]?[\d.]+(e-\d+)?/g).map(Number);
    const phase = k * (0.6 * x + 0.8 * y);
    assert.ok(Math.hypot(re - Math.cos(phase), im - Math.sin(phase)) < 5e-4 * (k + 1), text);
  };

  await test('the first example solves by itself, and moves', async () => {
    await page.goto(address);
    await solved();
    const before = await pixels();
    await page.getByRole('button', { name: 'Play' }).click();
    await page.waitForFunction((old) => document.getElementById('pixels').toDataURL() !== old, before);
    await page.getByRole('button', { name: 'Pause' }).click();
  });
  await test('the far field', () => openTab('Far field'));

  const ids = await page.locator('#gallery a').evaluateAll((links) => links.map(({ hash }) => hash.split('=')[1]));
  for (const id of ids.slice(1)) {
    await test(`example ${id}`, async () => {
      await openExample(id);
      assert.deepEqual(await messages(), []);
      assert.ok((await page.getByRole('slider').count()) > 0);
      const curve = await page.locator('#curve').getAttribute('d');
      assert.ok((curve || (await pixels())).length > 5000, 'The picture is nearly blank.');
    });
  }
  await test('a march has a film, signals and tents', async () => {
    await openExample('tents');
    const last = await pixels();
    await page.getByRole('slider', { name: 'Time' }).press('Home');
    assert.equal(await page.locator('#time-text').textContent(), 't = 0');
    assert.notEqual(await pixels(), last);
    await openTab('Signals');
    await openTab('Tents');
  });

  await test('the value under the pointer is right, and follows a slider', async () => {
    await page.getByRole('tab', { name: 'Field', exact: true }).click();
    await write(PLANE_WAVE);
    await solved();
    await page.locator('#plane').hover({ position: { x: 150, y: 90 } });
    await assertReadout(4);
    await page.getByRole('slider', { name: 'k', exact: true }).press('End');
    await solved();
    assert.match(await editor.textContent(), /k: 9 # 1 to 9/);
    await page.locator('#plane').press('Shift+ArrowRight');
    await assertReadout(9);
    await page.getByRole('checkbox', { name: 'Mesh' }).press('Space');
    assert.match(await page.locator('#edges').getAttribute('d'), /^M/);
  });
  await test('downloads', async () => {
    const [header, row] = String(await download('Values (CSV)')).split('\n');
    const [x, y, re] = row.split(',').map(Number);
    assert.equal(header, 'x,y,u_re,u_im');
    assert.ok(Math.abs(re - Math.cos(9 * (0.6 * x + 0.8 * y))) < 1e-4, row);
    assert.match(String(await download('For ParaView')), /<VTKFile/);
    assert.match(String(await download('Picture (SVG)')), /^<svg/);
    assert.equal((await download('Picture (PNG)')).toString('latin1', 1, 4), 'PNG');
    assert.equal(String(await download('Problem file')), PLANE_WAVE.replace('k: 4', 'k: 9'));
  });
  await test('convergence', async () => {
    await openTab('Convergence');
    const rows = String(await download('Table (CSV)'))
      .trim()
      .split('\n');
    assert.ok(Number(rows.at(-1).split(',')[5]) < 1e-5, rows.join('\n'));
  });
  await test('a comparison of methods', async () => {
    await openTab('Methods');
    assert.match(String(await download('Table (CSV)')), /plane-wave-dg[^]*trefftz-vem/);
  });
  await test('a link restores the problem, and its text stays text', async () => {
    await page.getByRole('button', { name: 'Copy link' }).click();
    await page.getByText(/^The link is/).waitFor();
    await page.reload();
    await solved();
    assert.match(await editor.textContent(), /k: 9 # 1 to 9/);
    assert.equal(await page.locator('#title').textContent(), '<img src=x onerror=alert(1)>');
  });
  await test('a fault is marked in place', async () => {
    await write(PLANE_WAVE.replace('tolerance', 'tolerence'));
    await settled();
    assert.match((await messages())[0], /^Line 10: .*Did you mean "tolerance"/);
    assert.equal(await page.locator('.cm-lintRange-error').textContent(), 'tolerence');
  });
  await test('completion', async () => {
    await write('equation: diffusion\n');
    for (const [typed, offered] of [
      ['diffu', 'diffusivity'],
      ['1\nboundary: { xmin: { neu', 'neumann'],
    ]) {
      await page.keyboard.insertText(typed);
      await page.keyboard.press('Control+Space');
      await page.getByRole('option', { name: offered }).click();
    }
    assert.match(await editor.textContent(), /diffusivity: 1boundary: \{ xmin: \{ neumann: /);
  });
  await test('a problem reads no address', async () => {
    await write(`equation: diffusion\ndomain: { file: "${address}index.html" }\n`);
    await settled();
    assert.match((await messages())[0], /The page does not have/);
  });
  await test('a long solve is cancelled, and the next one works', async () => {
    await write(PLANE_WAVE.replace('k: 4', 'k: 700'));
    await page.getByText(/^Solving: /).waitFor();
    await page.getByRole('button', { name: 'Cancel' }).click();
    assert.equal(await settled(), 'Cancelled.');
    await write(PLANE_WAVE);
    await solved();
  });
  await test('a 3D problem is shown on a slice', async () => {
    const cube = PLANE_WAVE.replace('[0, 1]]', '[0, 1], [0, 1]]').replace('1e-6', '1e-2');
    await write(cube);
    await solved();
    await page.getByRole('slider', { name: 'Slice in z' }).press('End');
    await solved();
  });
  await test('a dropped mesh gets a problem, and travels in the link', async () => {
    await drop('broken.msh', 'not a mesh');
    await page
      .getByRole('alert')
      .getByText(/broken\.msh/)
      .waitFor();
    await drop('my hole.msh', readFileSync(join(root, 'packages/cli/examples/hole.msh'), 'utf8'));
    await editor.getByText('"obstacle"').first().waitFor();
    await solved();
    await page.reload();
    await solved();
    assert.match(await editor.textContent(), /my hole\.msh/);
  });
  await test('a damaged link, at the width of a phone', async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await page.goto(`${address}#problem=AAAA`);
    await page.getByText(/link is damaged/).waitFor();
    await solved();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.ok((await page.locator('#plane').boundingBox()).width > 220);
    // The editor measures its wrapped lines only once they are in view.
    await editor.scrollIntoViewIfNeeded();
    await page.waitForFunction(() => {
      const top = (selector) => [...document.querySelectorAll(selector)].at(-1).getBoundingClientRect().top;
      return Math.abs(top('.cm-line') - top('.cm-lineNumbers .cm-gutterElement')) < 2;
    });
  });
});

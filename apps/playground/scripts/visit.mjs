import { join } from 'node:path';
import * as vite from 'vite';
import { launchChromium } from '../../../.ci/support/chromium.mjs';
import { scratchFolder } from '../../../.ci/support/run.mjs';
import { root } from '../../../.config/workspace.mjs';

/** Builds the playground outside the checkout, serves it from a subfolder of a local server, and opens a tab. */
export async function withPlayground(use) {
  const folder = scratchFolder();
  const config = { root: join(root, 'apps/playground'), logLevel: 'error' };
  await vite.build({ ...config, build: { outDir: join(folder, 'site') } });
  const server = await vite.preview({ ...config, build: { outDir: folder }, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launchChromium();
  try {
    // With reduced motion the pictures stand still until Play is pressed.
    const page = await browser.newPage({
      locale: 'en-US',
      viewport: { width: 1440, height: 900 },
      reducedMotion: 'reduce',
    });
    page.setDefaultTimeout(120_000);
    await use({
      page,
      address: `${server.resolvedUrls.local[0]}site/`,
      pixels: () => page.locator('#pixels').evaluate((canvas) => canvas.toDataURL()),
      /** Waits for the running work to end, and gives the status line. */
      settled: () => page.locator('#status[aria-busy="false"]').textContent(),
    });
  } finally {
    await browser.close();
    await server.close();
  }
}

// Solves each example of the gallery in Chromium, and saves its picture as the thumbnail.
import { mkdirSync, writeFileSync } from 'node:fs';
import { withPlayground } from './visit.mjs';

const folder = new URL('../src/gallery/thumbnails/', import.meta.url);

/** Runs in the page: the middle of a screenshot, scaled down. */
async function shrink(png) {
  const image = await createImageBitmap(new Blob([Uint8Array.fromBase64(png)]));
  const canvas = Object.assign(document.createElement('canvas'), { width: 240, height: 120 });
  const width = 0.88 * Math.min(image.width, 2 * image.height);
  const context = Object.assign(canvas.getContext('2d'), { imageSmoothingQuality: 'high' });
  context.drawImage(image, (image.width - width) / 2, image.height / 2 - width / 4, width, width / 2, 0, 0, 240, 120);
  return canvas.toDataURL('image/webp', 0.8).split(',')[1];
}

mkdirSync(folder, { recursive: true });
await withPlayground(async ({ page, address, settled }) => {
  await page.goto(address);
  await settled();
  for (const hash of await page.locator('#gallery a').evaluateAll((links) => links.map((link) => link.hash))) {
    await page.locator(`a[href="${hash}"]`).click();
    await page.locator(`a[href="${hash}"][aria-current]`).waitFor();
    const status = await settled();
    if (!status.includes('unknowns')) throw new Error(`${hash}: ${await page.locator('#messages').textContent()}`);
    console.log(hash, status);
    const screenshot = await page.locator('#plane').screenshot();
    const webp = await page.evaluate(shrink, screenshot.toString('base64'));
    writeFileSync(new URL(`${hash.split('=')[1]}.webp`, folder), webp, 'base64');
  }
});

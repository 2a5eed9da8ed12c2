// Prints, as JSON, how long a first visit waits for its picture, and the longest that the page was busy meanwhile.
import { withPlayground } from './visit.mjs';

/** Runs in the page, before its own scripts. */
function watch() {
  window.seen = { longestTask: 0 };
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) window.seen.longestTask = Math.max(window.seen.longestTask, duration);
  }).observe({ type: 'longtask', buffered: true });
  new MutationObserver(() => {
    if (document.getElementById('figure')?.hidden === false) window.seen.firstPicture ??= performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['hidden'] });
}

await withPlayground(async ({ page, address, settled }) => {
  await page.addInitScript(watch);
  await page.goto(address);
  await settled();
  console.log(JSON.stringify(await page.evaluate(() => window.seen)));
});

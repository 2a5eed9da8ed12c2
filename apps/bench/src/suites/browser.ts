import { visitPage } from '../browser/chromium.js';
import type { PageResult } from '../browser/page.js';
import type { Report, Suite } from '../suite.js';

async function compareThreads(report: Report, mesh: 'squares' | 'voronoi'): Promise<void> {
  const result = await visitPage<PageResult>(mesh);
  if (!result) return report.note('Chromium is not installed. On Debian: apt-get install chromium');
  if (result.error !== undefined) throw new Error(result.error);
  const { runs } = result;
  const [one, two] = [1, 2].map((count) =>
    Math.min(...runs.filter(({ threads }) => threads === count).map(({ seconds }) => seconds)),
  );
  report.note('Plane-wave DG at k = 400 in a cross-origin-isolated Chromium page; the fastest of four solves each.');
  report.figure('first solve of the page, on one thread', runs[0].seconds, 's');
  report.figure('one thread', one, 's');
  report.figure('two threads', two, 's');
  report.figure('gain from a second thread', one / two, 'times', { atLeast: 1.6 });
  report.figure('solves whose probe differs', runs.filter(({ probe }) => probe !== runs[0].probe).length, '', {
    atMost: 0,
  });
}

export default {
  'threads-squares': (report) => compareThreads(report, 'squares'),
  'threads-voronoi': (report) => compareThreads(report, 'voronoi'),
} satisfies Suite;

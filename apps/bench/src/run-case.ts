// The process of one case. It tells main.ts of each target through file descriptor 3.
import { writeSync } from 'node:fs';
import { loadSuite } from './catalogue.js';
import { Section } from './page.js';
import { consoleReport, formatValue, formatVerdict, type Report } from './suite.js';

const [suiteName, caseName, flag] = process.argv.slice(2);
const section = new Section(`${suiteName}/${caseName}`);
const report: Report = section.beside({
  ...consoleReport,
  figure(name, value, unit, target) {
    consoleReport.figure(name, value, unit, target);
    if (target) writeSync(3, `${formatVerdict(value, target)}; ${name.trim()}: ${formatValue(value)} ${unit}\n`);
  },
});
try {
  await (await loadSuite(suiteName))[caseName](report);
} catch (error) {
  report.note('This case ended with an error.');
  throw error;
} finally {
  if (flag === '--write') section.write();
}

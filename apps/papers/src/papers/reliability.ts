import type { Comparison, Paper } from '../paper.js';
import { FAMILY_SIZE, member, runTrial, type Trial } from '../reliability/family.js';

const LIMITS = { timeLimit: Number(process.env.TIME_LIMIT ?? 5), memoryLimit: 2 ** 30 };

/** `SEEDS=0-99,130` picks problems, as does `ONLY=pattern` by equation or kind. Either prints a line for each. */
function readSeeds(text: string = `0-${FAMILY_SIZE - 1}`): number[] {
  return text.split(',').flatMap((range) => {
    if (!/^\d+(-\d+)?$/.test(range)) throw new Error(`SEEDS has "${range}". Write ranges such as SEEDS=0-99,130.`);
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
}

function describe(trial: Trial): string {
  const { seed, group, name, tolerance, outcome, estimate, error, cpuSeconds, remark } = trial;
  const figures = `estimate ${estimate.toExponential(1)}, error ${error.toExponential(1)}, ${cpuSeconds.toFixed(1)} CPU s`;
  const verdict = trial.reportsSuccess ? (error <= tolerance ? '' : ' ABOVE') : ` NOT MET: ${remark}`;
  return `  ${seed}. ${group}: ${name}, to ${tolerance.toExponential()}: ${outcome}, ${figures}.${verdict}`;
}

function tally(trials: readonly Trial[]): { successes: number; within: number; worst: number } {
  const ratios = trials.filter((trial) => trial.reportsSuccess).map(({ error, tolerance }) => error / tolerance);
  return {
    successes: ratios.length,
    within: ratios.filter((ratio) => ratio <= 1).length,
    worst: Math.max(0, ...ratios),
  };
}

function printTally(trials: readonly Trial[], heading: string, labelOf: (trial: Trial) => string): void {
  console.log(`\n| ${heading} | Runs | Report success | Of these, within the tolerance | Largest error / tolerance |`);
  console.log('|---|---|---|---|---|');
  for (const label of new Set(trials.map(labelOf))) {
    const members = trials.filter((trial) => labelOf(trial) === label);
    const { successes, within, worst } = tally(members);
    console.log(`| ${label} | ${members.length} | ${successes} | ${within} | ${worst.toPrecision(2)} |`);
  }
}

async function* rows(): AsyncGenerator<Comparison> {
  const { SEEDS, ONLY = '' } = process.env;
  const trials: Trial[] = [];
  for (const seed of readSeeds(SEEDS)) {
    const drawn = member(seed);
    if (!new RegExp(ONLY, 'i').test(`${drawn.problem.equation} ${drawn.group}: ${drawn.name}`)) continue;
    const trial = await runTrial(drawn, LIMITS);
    if (SEEDS || ONLY || !trial.reportsSuccess || !(trial.error <= trial.tolerance)) console.log(describe(trial));
    trials.push(trial);
  }
  printTally(trials, 'Equation', ({ group }) => group);
  printTally(trials, 'Tolerance', ({ tolerance }) => tolerance.toExponential());
  console.log();
  const { successes, within, worst } = tally(trials);
  const bound = { withinFactor: 1, smallerIsFine: true };
  const above = (successes - within) / Math.max(1, successes);
  yield { label: `share above the tolerance, of ${successes} successes`, ours: above, reference: 0.05, ...bound };
  yield { label: 'largest error over the tolerance', ours: worst, reference: 10, ...bound };
  const refused = trials.filter(({ error }) => Number.isNaN(error)).length;
  yield { label: 'problems without a result', ours: refused, reference: 0, ...bound };
}

export default {
  citation: 'The error estimate on seeded problems with known solutions (docs/accuracy.md)',
  tables: { family: { title: 'Solved with a tolerance alone', origin: 'closed form', rows } },
} satisfies Paper;

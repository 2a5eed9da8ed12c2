import {
  besselJSequence,
  complexBesselJSequence,
  complexScaledBesselJSequence,
  gaussLegendre,
  hankel1Sequence,
  type Points,
  parseFormula,
  scaledBesselJSequence,
  taylorSeries,
} from '@undula/functions';
import { timed } from '../measure.js';
import type { Suite } from '../suite.js';

/** Evenly spread over the unit square or interval, in no order. */
function scattered(count: number, dimension: number): Points {
  const steps = [0.7548776662466927, 0.5698402909980532];
  const coordinates = new Float64Array(count * dimension);
  for (let j = 0; j < coordinates.length; j++)
    coordinates[j] = (Math.floor(j / dimension + 1) * steps[j % dimension]) % 1;
  return { count, dimension, coordinates };
}

/** Processor time for each of the `units` that one call handles: the best of three runs of `calls` calls. */
async function nanoseconds(calls: number, units: number, action: (call: number) => unknown): Promise<number> {
  const { cpuSeconds } = await timed(() => {
    for (let call = 0; call < calls; call++) action(call);
  }, 3);
  return (1e9 * cpuSeconds) / (calls * units);
}

const suite: Suite = {
  async formulas(report) {
    const many = scattered(1e6, 2);
    const few = scattered(20, 2);
    const cases = [
      ['x^2 + 3*x*y - 1'],
      ['sin(pi*x)*cos(pi*y)'],
      ['exp(200*i*(0.6*x + 0.8*y))'],
      ['hankel1(0, 200*hypot(x + 0.25, y))', { atMost: 100 }],
      ['hankel1(1, 10*hypot(x + 0.25, y))', { atMost: 100 }],
      ['hankel1(0, (10 + i)*hypot(x + 0.25, y))'],
      ['besselj(2/3, 10*r)*sin(2*theta/3)'],
    ] as const;
    for (const [text, target] of cases) {
      const formula = parseFormula(text);
      report.figure(text, await nanoseconds(1, many.count, () => formula.evaluate(many)), 'ns/point', target);
      report.figure(
        '  in calls of 20 points',
        await nanoseconds(1e4, few.count, () => formula.evaluate(few)),
        'ns/point',
      );
    }
  },

  async taylor(report) {
    const cases = [
      ['exp(sin(3*x))/(2 + x^2)', ['x'], 8],
      ['sin(pi*x)*cos(pi*y)', ['x', 'y'], 8],
      ['exp(x*y)/(2 + sin(x + y^2))', ['x', 'y'], 8],
      ['hankel1(0, 20*hypot(x + 0.25, y))', ['x', 'y'], 6],
      ['1/(1 + x*y + z^2 + sin(t))', ['x', 'y', 'z', 't'], 6],
    ] as const;
    for (const [text, variables, order] of cases) {
      const formula = parseFormula(text);
      const batch = scattered(2000, Math.min(2, variables.length));
      const time = await nanoseconds(20, batch.count, () => taylorSeries(formula, batch, { variables, order }));
      report.figure(`${text}, order ${order}`, time, 'ns/point');
    }
  },

  async sequences(report) {
    const real = new Float64Array(40);
    const complex = new Float64Array(80);
    const cases: Record<string, (x: number) => void> = {
      J: (x) => besselJSequence(x, real),
      'scaled J': (x) => scaledBesselJSequence(x, real),
      'complex J': (x) => complexBesselJSequence(x, x / 10, complex),
      'complex scaled J': (x) => complexScaledBesselJSequence(x, x / 10, complex),
      'complex H': (x) => hankel1Sequence(x, x / 10, complex),
    };
    const { coordinates } = scattered(1e5, 1);
    for (const [name, fill] of Object.entries(cases)) {
      const time = await nanoseconds(coordinates.length, 1, (call) => fill(60 * coordinates[call]));
      report.figure(`${name}, 40 orders, arguments up to 60`, time, 'ns/call');
    }
    report.figure('Gauss-Legendre rule of 5000 points', (await timed(() => gaussLegendre(5000))).cpuSeconds, 's');
  },
};

export default suite;

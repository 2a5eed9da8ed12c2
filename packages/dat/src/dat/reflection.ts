// Reflection and transmission of a layered medium, over a range of frequencies.
import {
  type Complex,
  complex,
  complexAbs,
  complexDivide,
  complexMultiply,
  complexScale,
  complexSqrt,
  complexSubtract,
  InputError,
  Phase,
  requireMemory,
  type WorkOptions,
} from '@undula/base';
import type { HelmholtzProblem } from '@undula/core';
import { schema } from '@undula/core/method';
import type { ModeProblem } from '../line/line.worker.js';
import { automaticGrid, plannedCells, toGrid } from '../line/plan-grid.js';
import { solveMany } from '../line/solve-line.js';
import { analyse } from './analysis.js';

/** The frequencies of `reflectionSpectrum`, and where its wave comes from. */
export interface ReflectionSpectrumOptions extends WorkOptions {
  /** Each multiplies the problem's wavenumber. For frequencies in hertz, write that as 2π over the speed. */
  readonly frequencies: ArrayLike<number>;
  /** The end at which the wave comes in. `xmin` by default. */
  readonly from?: 'xmin' | 'xmax';
  /** Between the incoming wave and the axis, in radians. 0 by default. */
  readonly angle?: number;
  readonly threads?: number;
}

/** What a layered medium reflects and transmits at one frequency. */
export interface ReflectionSample {
  readonly frequency: number;
  /** The outgoing waves at the two ends, for an incoming one that is 1 at its end. */
  readonly reflection: Complex;
  readonly transmission: Complex;
  /** The shares of the incoming power. What is missing from their sum was absorbed. */
  readonly reflectance: number;
  readonly transmittance: number;
  /** Of both coefficients: their largest change from a coarser grid. */
  readonly errorEstimate: number;
}

const ORDER = 24;
const BATCH = 64;
const BATCH_NODES = 2 ** 21;

const settingsSchema = schema.object({
  required: { frequencies: schema.list(schema.number({ above: 0 })) },
  optional: {
    from: schema.choice('xmin', 'xmax'),
    angle: schema.number({ above: -Math.PI / 2, below: Math.PI / 2 }),
    threads: schema.integer({ atLeast: 1 }),
  },
});

/**
 * Sends a plane wave through the medium of a 1D problem, which continues beyond each end as it is there. The problem's
 * sources and conditions play no part.
 */
export async function reflectionSpectrum(
  problem: HelmholtzProblem,
  options: ReflectionSpectrumOptions,
): Promise<ReflectionSample[]> {
  const { onProgress, signal, ...rest } = options;
  const settings = settingsSchema.parse({ ...rest, frequencies: rest.frequencies && Array.from(rest.frequencies) });
  const { frequencies, from = 'xmin', angle = 0, threads = 1 } = settings;
  if (problem.equation !== 'helmholtz' || problem.dimension !== 1 || 'ball' in problem.domain) {
    throw new InputError('unsupported-problem', 'A reflection spectrum needs a Helmholtz problem on an interval.', {
      fix: 'Give the layers on a "box" with one axis.',
    });
  }
  const { fit, ends } = analyse(problem.with({ source: 0, boundary: { default: { impedance: 0 } } }));
  const near = from === 'xmin' ? 0 : 1;
  const entering = ends[near].wavenumber;
  if (!(entering.re > 0) || (angle !== 0 && entering.im !== 0)) {
    throw new InputError('out-of-range', `No plane wave can come in at "${from}" through the medium there.`, {
      path: ['wavenumber'],
      fix: 'Make the wavenumber real and positive at that end.',
    });
  }
  const transverse = (entering.re * Math.sin(angle)) ** 2;
  const admittances = ends.map(({ wavenumber: k, density }) =>
    complexDivide(complexSqrt(complexSubtract(complexMultiply(k, k), complex(transverse))), density),
  );
  const modeAt = (frequency: number): ModeProblem => {
    const conditions = admittances.map(({ re, im }, side) => {
      const coefficient = complexScale(complex(im, -re), frequency);
      return { coefficient, value: complexScale(coefficient, side === near ? 2 : 0) };
    });
    return { scale: frequency ** 2, shift: transverse * frequency ** 2, source: -1, ends: conditions, jumps: [] };
  };

  const phase = Phase.start('frequencies', { onProgress, signal });
  const waiting = [...frequencies.keys()].sort((a, b) => frequencies[b] - frequencies[a]);
  const results = new Array<ReflectionSample>(frequencies.length);
  for (let done = 0; done < waiting.length;) {
    const { scale, shift } = modeAt(frequencies[waiting[done]]);
    const plan = automaticGrid(fit, { scale, shifts: [shift, shift] }, [], ORDER, 1e-13);
    const cells = plannedCells(plan);
    requireMemory(`A grid of ${cells} cells`, 240 * cells, 'Check the units of the frequencies and the wavenumber.');
    const batch = waiting.slice(done, done + Math.max(1, Math.min(BATCH, Math.floor(BATCH_NODES / cells))));
    const problems = batch.map((i) => modeAt(frequencies[i]));
    const endValues = async (growth: number): Promise<Complex[][]> => {
      const grid = toGrid({ ...plan, counts: plan.counts.map((count) => Math.ceil(count * growth)) });
      const line = { grid, order: ORDER, reciprocalSeries: false, medium: fit, sources: fit };
      const { states } = await solveMany(line, problems, { threads, signal });
      const size = states.length / batch.length;
      return batch.map((_, i) => [i * size, (i + 1) * size - 4].map((at) => complex(states[at], states[at + 1])));
    };
    const [coarse, fine] = [await endValues(1), await endValues(1.2)];
    batch.forEach((index, i) => {
      const [reflection, transmission] = [complexSubtract(fine[i][near], complex(1)), fine[i][1 - near]];
      results[index] = {
        frequency: frequencies[index],
        reflection,
        transmission,
        reflectance: complexAbs(reflection) ** 2,
        transmittance: (complexAbs(transmission) ** 2 * admittances[1 - near].re) / admittances[near].re,
        errorEstimate: Math.max(...fine[i].map((value, side) => complexAbs(complexSubtract(value, coarse[i][side])))),
      };
    });
    done += batch.length;
    if (phase.due) await phase.report(done / waiting.length);
  }
  phase.finish();
  return results;
}

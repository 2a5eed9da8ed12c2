// The time loop (7.29)–(7.31): each step moves the concentration in a flow that is known beforehand.
import { InputError, Phase } from '@undula/base';
import type { MiscibleDisplacementProblem } from '@undula/core';
import { formatPosition, interpolateStates, Recorder, type SolveContext, type StepState } from '@undula/core/method';
import { DarcySolver } from '../flow/darcy.js';
import { RateSampler, type Rates } from '../flow/rates.js';
import { cellSites } from '../spaces/sites.js';
import type { MixedVEMSpaces } from '../spaces/spaces.js';
import { TransportData } from '../transport/problem-data.js';
import { TransportSolver } from '../transport/transport.js';
import { CoupledFlow, type Fluid } from './coupled-flow.js';
import { Doubts } from './doubts.js';
import { Ledger } from './ledger.js';
import { sampleRock } from './medium.js';
import { type MixedVEMOptions, NAME } from './options.js';
import type { Resolution } from './resolution.js';
import { StateSolution, facetFluxesOf, type MixedVEMSolution, stateOf } from './solution.js';
import { planSteps } from './switches.js';
import { TimeError, timeErrorOf } from './time-error.js';

interface Level extends Fluid {
  readonly concentration: Float64Array;
  readonly rates: Rates;
  state?: StepState;
}

/** a + factor (a − b). */
function extrapolate(a: Float64Array, b: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + factor * (a[i] - b[i]);
  return result;
}

export async function march(
  problem: MiscibleDisplacementProblem,
  spaces: MixedVEMSpaces,
  { steps, fluxCorrection, timeStepping, leastError }: Resolution,
  options: MixedVEMOptions,
  context: SolveContext,
): Promise<MixedVEMSolution> {
  const phase = Phase.start('assembly', context);
  const { stabilisation, convection, flowEvery = 1 } = options;
  const sites = cellSites(spaces);
  const rock = sampleRock(problem, sites);
  const sampler = new RateSampler(problem, spaces, sites);
  const data = new TransportData(problem, spaces, sites, sampler);
  const darcy = new DarcySolver(spaces, { ...context, hasPressure: sampler.hasPressure, stabilisation });
  const { hasValue, hasInflow } = data;
  const transport = new TransportSolver(spaces, rock, {
    ...context,
    stabilisation,
    convection,
    fluxCorrection,
    hasValue,
    hasInflow,
  });
  const flows = new CoupledFlow(problem, spaces, sites, rock, darcy);
  const doubts = new Doubts(problem, spaces, data);
  if (transport.weightless >= 0) {
    const position = Array.from(spaces.mesh.vertices.subarray(2 * transport.weightless, 2 * transport.weightless + 2));
    const reason = `Flux correction needs a positive mass at each vertex, and the cells at ${formatPosition(position)} are too distorted for that`;
    const details = { path: ['method', 'fluxCorrection'], fix: 'Mend those cells, or set fluxCorrection to false.' };
    if (options.fluxCorrection) throw new InputError('distorted-cell', `${reason}.`, details);
    doubts.add({ code: 'distorted-cell', message: `${reason}, so it is off.`, ...details, position });
  }
  phase.finish();

  const levelOf = (time: number, concentration: Float64Array, rates: Rates): Level => ({
    time,
    concentration,
    rates,
    projection: transport.project(concentration),
  });
  const stateAt = async (level: Level): Promise<StepState> =>
    (level.state ??= stateOf(spaces, level.projection, await flows.of(level, level.rates)));
  const unknowns = darcy.system.fixed.length + transport.one.length;
  try {
    const recorder = new Recorder(problem, context, { method: NAME, unknowns });
    let now = levelOf(0, data.initial(transport, rock.porosity), sampler.at(0, darcy.compartments));
    let before: Level | undefined;
    let driving: Fluid = now;
    const ledger = new Ledger(transport, sampler.wells, spaces.concentrationSize, now.concentration);
    recorder.log(0, ledger.entry(now.concentration, now.projection));
    doubts.admit([ledger.least, ledger.greatest]);
    const timeError = timeStepping === 'bdf2' ? new TimeError(spaces.mesh.cellMeasures, problem.duration) : undefined;
    let taken = 0;
    for (const { time, dataTime, length, restarts } of planSteps(problem, spaces, steps)) {
      // The rates are those of the step itself, so that a well that opens injects into a flow that knows of it.
      const rates = sampler.at(dataTime, darcy.compartments);
      const [robin, loads] = [data.robin(dataTime), data.loads(dataTime, rates)];
      const earlier = timeStepping === 'bdf2' && !restarts ? before : undefined;
      if (taken++ % flowEvery === 0)
        driving = earlier ? { time, projection: extrapolate(now.projection, earlier.projection, 1) } : now;
      const flow = await flows.of(driving, rates);
      // BDF2 is a backward Euler step of two thirds the length, from an extrapolated state.
      const old = earlier ? extrapolate(now.concentration, earlier.concentration, 1 / 3) : now.concentration;
      const step = (earlier ? 2 / 3 : 1) * length;
      // The published form takes the sources as they are, not by their projections.
      const remainder = convection === 'published' ? sampler.remainder(dataTime) : undefined;
      const reaction = remainder?.map((value) => -value / 2);
      const result = await transport.step(old, step, { flow, injection: rates.injection, robin, reaction }, loads);
      [before, now] = [now, levelOf(time, result.concentration, rates)];
      ledger.add(result, step, earlier ? 1 / 3 : 0);
      timeError?.add(time, now.projection, restarts);
      doubts.watch(flow, loads, robin);
      recorder.log(time, ledger.entry(now.concentration, now.projection));
      const state =
        recorder.needsState(time) && interpolateStates(await stateAt(before), before.time, await stateAt(now), time);
      await recorder.step(time, () => state as StepState);
    }
    const flow = await flows.of(now, now.rates);
    const residual = Math.max(darcy.system.residual, transport.system.residual);
    const solution = new StateSolution(
      problem,
      { method: NAME, unknowns, residual, leastError, warnings: doubts.conclude(ledger), record: recorder.finish() },
      stateOf(spaces, now.projection, flow),
      spaces.degree,
      facetFluxesOf(spaces, flow),
      now.concentration.slice(0, spaces.mesh.vertices.length / 2),
    );
    timeErrorOf.set(solution, timeError?.relative ?? 0);
    return solution;
  } finally {
    darcy.dispose();
    transport.dispose();
  }
}

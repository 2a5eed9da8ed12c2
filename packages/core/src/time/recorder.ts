import { Phase, type Warning } from '@undula/base';
import { formatPosition } from '../format.js';
import type { Problem } from '../problem/equations/index.js';
import type { Solution, SolutionDetails } from '../solution/solution.js';
import type { SolveContext } from '../solve/method.js';
import { HistoryLog } from './history.js';
import { type OutputPlan, TIME_TOLERANCE } from './output.js';
import type { History, TimeRecord } from './record.js';
import { Probes, Receivers, type Sampler } from './samplers.js';
import { Snapshot, type StepState } from './state.js';

const NO_OUTPUT: OutputPlan = { snapshotTimes: /* @__PURE__ */ new Float64Array(0), keepHistory: false };

/** The first entry that ends at or after `time`. */
function firstReaching<T extends { readonly end: number }>(steps: readonly T[], time: number): T | undefined {
  let [low, high] = [0, steps.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (steps[middle].end < time) low = middle + 1;
    else high = middle;
  }
  return steps[low];
}

/** Serves the user's `output` from the steps of a marching method, and reports the phase `marching`. */
export class Recorder {
  readonly plan: OutputPlan;
  private readonly duration: number;
  private readonly slack: number;
  private readonly phase: Phase;
  private readonly samplers: { receivers?: Sampler; probes?: Sampler };
  private readonly snapshots: Solution[] = [];
  private readonly steps: { end: number; state: StepState }[] = [];
  private readonly histories = new Map<string, HistoryLog>();
  private snapshotsTaken = 0;
  private reached = 0;

  /** `details` describe the snapshots. */
  constructor(
    private readonly problem: Problem,
    private readonly context: SolveContext,
    private readonly details: Pick<SolutionDetails, 'method' | 'unknowns' | 'extraFields'>,
  ) {
    if (problem.duration === undefined) throw new RangeError('Only a time-dependent problem has steps to record.');
    this.duration = problem.duration;
    this.slack = TIME_TOLERANCE * problem.duration;
    this.plan = context.output ?? NO_OUTPUT;
    const fields = [...problem.fields, ...(details.extraFields ?? [])];
    const { receivers, probes } = this.plan;
    this.samplers = {
      receivers: receivers && new Receivers(receivers, fields, problem.dimension),
      probes: probes && new Probes(probes, fields),
    };
    this.phase = Phase.start('marching', context);
  }

  /** Whether the next step, if it ends at `end`, will be asked for its state. */
  needsState(end: number): boolean {
    const isDue = (time: number | undefined): boolean => time !== undefined && time <= end + this.slack;
    const { receivers, probes } = this.samplers;
    return (
      this.plan.keepHistory ||
      isDue(this.plan.snapshotTimes[this.snapshotsTaken]) ||
      isDue(receivers?.nextTime(end)) ||
      isDue(probes?.nextTime(end))
    );
  }

  /** Adds to the histories, as in `log(t, { energy })`. */
  log(time: number, values: Readonly<Record<string, number>>): void {
    for (const [name, value] of Object.entries(values)) {
      const history = this.histories.get(name) ?? new HistoryLog();
      this.histories.set(name, history);
      history.add(time, value);
    }
  }

  /** Records the step from the end of the one before, or from 0, to `end`. `makeState` is called at most once. */
  async step(stepEnd: number, makeState: () => StepState): Promise<void> {
    const end = Math.abs(stepEnd - this.duration) <= this.slack ? this.duration : stepEnd;
    if (!(end >= this.reached && end <= this.duration))
      throw new RangeError(`A step from ${this.reached} cannot end at ${end}: the duration is ${this.duration}.`);
    if (this.needsState(end)) await this.serve(end, makeState());
    this.reached = end;
    if (this.phase.due) await this.phase.report(end / this.duration);
  }

  /** The `record` of the final solution's details. */
  finish(): TimeRecord {
    if (this.reached < this.duration)
      throw new RangeError(`The steps end at ${this.reached}, before ${this.duration}.`);
    this.phase.finish();
    const { problem, details, snapshots, steps, slack, duration } = this;
    const histories = [...this.histories].map(([name, log]): [string, History] => [name, log.result()]);
    return {
      receivers: this.samplers.receivers?.result() ?? null,
      probes: this.samplers.probes?.result() ?? null,
      snapshots,
      histories: Object.fromEntries(histories),
      warnings: this.outsideWarnings(),
      find(time) {
        const kept = snapshots.find((snapshot) => Math.abs((snapshot.time ?? NaN) - time) <= slack);
        const step = kept || !(time >= -slack) ? undefined : firstReaching(steps, time - slack);
        if (!step) return kept;
        return new Snapshot(
          problem,
          { ...details, residual: null },
          step.state,
          Math.max(0, Math.min(time, step.end, duration)),
        );
      },
    };
  }

  private async serve(end: number, state: StepState): Promise<void> {
    const { snapshotTimes, keepHistory } = this.plan;
    const details = { ...this.details, residual: null };
    const at = (time: number): Solution => new Snapshot(this.problem, details, state, time);
    if (keepHistory) this.steps.push({ end, state });
    for (const sampler of Object.values(this.samplers)) {
      if (!sampler) continue;
      for (let time = sampler.nextTime(end); time <= end + this.slack; time = sampler.nextTime(end))
        sampler.take(at(time), time);
    }
    const { onSnapshot } = this.context;
    while (snapshotTimes[this.snapshotsTaken] <= end + this.slack) {
      const index = this.snapshotsTaken++;
      const snapshot = at(snapshotTimes[index]);
      if (onSnapshot) await onSnapshot(snapshot, { index, count: snapshotTimes.length });
      else this.snapshots.push(snapshot);
      if (this.phase.due) await this.phase.report(snapshotTimes[index] / this.duration);
    }
  }

  private outsideWarnings(): Warning[] {
    return Object.entries(this.samplers).flatMap(([key, sampler]) => {
      if (!sampler?.outside) return [];
      const message = `Some ${key} lie outside the domain and have no values, the first at ${formatPosition(sampler.outside)}.`;
      const fix = 'Check their coordinates and units.';
      return [{ code: 'outside-domain', message, fix, path: ['output', key], position: [...sampler.outside] }];
    });
  }
}

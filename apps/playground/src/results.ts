import type { Study } from '@undula/core';
import type { ExportRequest } from './compute/exports.js';
import type { Message, Plots, Source, Update } from './compute/protocol.js';
import { type Outcome, Runner } from './compute/runner.js';
import { Activity } from './page/activity.js';
import { byId, notify } from './page/dom.js';
import { type Download, pngOf } from './page/downloads.js';
import { showPlots, svgBlob } from './page/plot-view.js';
import { type Tab, Tabs } from './page/tabs.js';
import { Stage } from './stage/stage.js';

/** While a slider moves, a solve has this long to show something before the next takes its place. */
const SLIDER_PATIENCE_MS = 1500;
const WAITING: Plots = { plots: [], note: '' };

/** Solves the latest source, and keeps the field and the plots in step with it. */
export class Results {
  private readonly solver = new Runner();
  /** Long studies have a worker of their own, so that they leave the solution where it is. */
  private readonly analyst = new Runner();
  private readonly activity = new Activity();
  private readonly stage = new Stage(() => this.source && this.solve(this.source));
  private readonly tabs = new Tabs(() => void this.plot());
  private readonly refine = byId<HTMLSelectElement>('refine');
  private readonly plots = new Map<string, Plots>();
  private source: Source | undefined;
  /** The source whose solution is shown. */
  private solved: Source | undefined;
  /** Counts of requests, by which a late answer is known. */
  private solves = 0;
  private requests = 0;
  private shownKey = '';
  /** Settles when the running solve has drawn something, has ended, or has had its time. */
  private turn: Promise<unknown> = Promise.resolve();
  private next: Source | undefined;

  constructor(private readonly onMessages: (messages: readonly Message[], source: Source) => void) {
    this.refine.onchange = () => void this.plot();
    byId('cancel').onclick = () => this.cancel();
  }

  /** For a different problem. */
  reset(showsMesh: boolean): void {
    this.stage.reset(showsMesh);
    this.solved = undefined;
    this.tabs.select('field');
  }

  cancel(): void {
    this.next = undefined;
    this.solver.cancel();
    this.analyst.cancel();
  }

  /** For a stream of changes: each waits its turn, and only the latest is solved. */
  async follow(source: Source): Promise<void> {
    this.next = source;
    await this.turn;
    if (this.next === source) await this.solve(source);
  }

  async solve(source: Source): Promise<void> {
    const number = ++this.solves;
    if (source !== this.source) this.plots.clear();
    Object.assign(this, { source, solved: undefined, next: undefined });
    this.analyst.cancel();
    let endTurn = (): void => {};
    this.turn = new Promise<void>((resolve) => setTimeout((endTurn = resolve), SLIDER_PATIENCE_MS));
    for (const id of ['stage', 'plots']) byId(id).classList.add('stale');
    const { result, failure } = await this.activity.during('Solving', (onUpdate) =>
      this.solver.run('showSolution', { source, view: this.stage.view }, (update) => {
        onUpdate(update);
        if (!update.frame) return;
        this.stage.add(update.frame, update.scene);
        byId('stage').classList.remove('stale');
        if (update.frame.time === undefined && this.tabs.current === 'field') endTurn();
      }),
    );
    if (number !== this.solves) return;
    this.activity.rest(result?.summary ?? (failure ? 'Not solved: see the message under the problem.' : 'Cancelled.'));
    this.onMessages(result?.messages ?? (failure ? [failure] : []), source);
    if (result) {
      this.solved = source;
      this.tabs.offer(result.plots);
      await this.plot();
    }
    endTurn();
  }

  /** What can be saved of the tab that is open. */
  downloads(): Download[] {
    if (!this.solved) return [];
    const { current } = this.tabs;
    if (current === 'field') {
      return [
        { label: 'Picture (PNG)', name: 'solution.png', make: async () => pngOf(await this.export('svg'), 1) },
        { label: 'Picture (SVG)', name: 'solution.svg', make: () => this.export('svg') },
        { label: 'Values (CSV)', name: 'solution.csv', make: () => this.export('csv') },
        { label: 'For ParaView (VTU)', name: 'solution.vtu', make: () => this.export('vtu') },
      ];
    }
    const { plots, csv } = this.plots.get(this.plotKey) ?? WAITING;
    const pictures = plots.flatMap(({ svg }, i): Download[] => {
      const [label, name] = plots.length > 1 ? [`Plot ${i + 1}`, `${current}-${i + 1}`] : ['Plot', current];
      return [
        { label: `${label} (PNG)`, name: `${name}.png`, make: () => pngOf(svgBlob(svg), 2) },
        { label: `${label} (SVG)`, name: `${name}.svg`, make: () => svgBlob(svg) },
      ];
    });
    return csv
      ? [...pictures, { label: 'Table (CSV)', name: `${current}.csv`, make: () => new Blob([csv]) }]
      : pictures;
  }

  private get plotKey(): string {
    return this.tabs.current === 'convergence' ? this.refine.value : this.tabs.current;
  }

  private async export(format: ExportRequest['format']): Promise<Blob | undefined> {
    if (!this.solved) return undefined;
    const request = { source: this.solved, format, view: this.stage.view, ...this.stage.still };
    const { result, failure } = await this.activity.during('Writing', (onUpdate) =>
      this.solver.run('exportResult', request, onUpdate),
    );
    const note = failure?.text ?? result?.notes.join(' ');
    if (note) notify(note);
    return result?.content;
  }

  private compute(
    tab: Exclude<Tab, 'field'>,
    source: Source,
    onUpdate: (update: Update) => void,
  ): Promise<Outcome<Plots>> {
    const refine = this.refine.value as Study['refine'];
    if (tab === 'convergence') return this.analyst.run('studyConvergence', { source, refine }, onUpdate);
    if (tab === 'methods') return this.analyst.run('compareMethods', { source }, onUpdate);
    return this.solver.run('plotResult', { source, name: tab }, onUpdate);
  }

  private async plot(): Promise<void> {
    const number = ++this.requests;
    const { solved, plotKey: key } = this;
    const tab = this.tabs.current;
    this.analyst.cancel();
    this.refine.hidden = tab !== 'convergence';
    if (key !== this.shownKey) showPlots(WAITING);
    this.shownKey = key;
    if (tab === 'field' || !solved) return;
    const label = tab === 'convergence' ? 'Studying' : tab === 'methods' ? 'Comparing' : 'Plotting';
    const { result, failure } = this.plots.has(key)
      ? { result: this.plots.get(key), failure: undefined }
      : await this.activity.during(label, (onUpdate) => this.compute(tab, solved, onUpdate));
    if (number !== this.requests || solved !== this.solved) return;
    if (result) this.plots.set(key, result);
    showPlots(result ?? { plots: [], note: failure?.text ?? 'Cancelled.' });
    byId('plots').classList.remove('stale');
  }
}

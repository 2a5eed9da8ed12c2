import { byId, create } from './dom.js';

const LABELS = {
  field: 'Field',
  'far-field': 'Far field',
  signals: 'Signals',
  tents: 'Tents',
  convergence: 'Convergence',
  methods: 'Methods',
};

export type Tab = keyof typeof LABELS;

const ALWAYS: readonly Tab[] = ['field', 'convergence', 'methods'];

/** The arrow keys move among the tabs, and Enter picks one: some start long work. */
export class Tabs {
  current: Tab = 'field';
  private readonly buttons = new Map<Tab, HTMLButtonElement>();

  constructor(private readonly onChange: () => void) {
    for (const tab of Object.keys(LABELS) as Tab[])
      this.buttons.set(
        tab,
        create('button', { type: 'button', role: 'tab', onclick: () => this.select(tab) }, LABELS[tab]),
      );
    byId('tabs').append(...this.buttons.values());
    byId('tabs').onkeydown = (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      const shown = [...this.buttons.values()].filter(({ hidden }) => !hidden);
      if (step) shown.at((shown.indexOf(event.target as HTMLButtonElement) + step) % shown.length)?.focus();
    };
    this.offer([]);
    this.mark();
  }

  /** The tabs that this solution adds. */
  offer(tabs: readonly Tab[]): void {
    for (const [tab, button] of this.buttons) button.hidden = !ALWAYS.includes(tab) && !tabs.includes(tab);
    if (this.buttons.get(this.current)?.hidden) this.select('field');
  }

  select(tab: Tab): void {
    this.current = tab;
    this.mark();
    this.onChange();
  }

  private mark(): void {
    for (const [tab, button] of this.buttons) {
      button.ariaSelected = String(tab === this.current);
      button.tabIndex = tab === this.current ? 0 : -1;
    }
    byId('field-view').hidden = this.current !== 'field';
    byId('plot-view').hidden = this.current === 'field';
  }
}

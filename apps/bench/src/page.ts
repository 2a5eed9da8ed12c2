// docs/benchmarks.md holds one section for each case. A run replaces the sections of the cases that it ran.
import { readFileSync, writeFileSync } from 'node:fs';
import { workspacePath } from './peer.js';
import { formatValue, formatVerdict, type Report } from './suite.js';

const FIRST_CASE = /^## Cases\n/m;

/** Collects a case's figures as the rows of a table. */
export class Section {
  private readonly rows: string[] = [];
  private readonly pictures = new Map<string, string>();
  private readonly notes: string[] = [];

  constructor(private readonly name: string) {}

  /** A report that also adds to this section. */
  beside(report: Report): Report {
    const escaped = (text: string): string => text.replace(/[|<*_]/g, '\\$&');
    return {
      figure: (name, value, unit, target) => {
        report.figure(name, value, unit, target);
        const verdict = target ? formatVerdict(value, target).replace('MISSED', '**missed**') : '';
        this.rows.push(`| ${escaped(name)} | ${`${formatValue(value)} ${escaped(unit)}`.trim()} | ${verdict} |`);
      },
      note: (text) => {
        report.note(text);
        this.notes.push(escaped(text));
      },
      picture: (name, description, svg) => {
        this.pictures.set(`images/${name}.svg`, svg);
        this.notes.push(`![${escaped(description)}](images/${name}.svg)`);
      },
    };
  }

  write(): void {
    for (const [file, svg] of this.pictures) writeFileSync(workspacePath('docs', file), svg);
    const path = workspacePath('docs/benchmarks.md');
    const [introduction, cases] = readFileSync(path, 'utf8').split(FIRST_CASE);
    const table =
      this.rows.length > 0 ? [['| Figure | Value | Target |', '|---|---|---|', ...this.rows].join('\n')] : [];
    const own = [this.name, ...table, ...this.notes].join('\n\n');
    const others = cases
      .split(/^### /m)
      .map((section) => section.trim())
      .filter((section) => section !== '' && section.split('\n')[0] !== this.name);
    const title = (section: string): string => section.split('\n')[0];
    const sections = [...others, own].sort((a, b) => title(a).localeCompare(title(b), 'en', { numeric: true }));
    writeFileSync(path, `${introduction}## Cases\n\n${sections.map((section) => `### ${section}\n`).join('\n')}`);
  }
}

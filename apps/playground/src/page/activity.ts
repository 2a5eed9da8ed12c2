import type { Update } from '../compute/protocol.js';
import { byId } from './dom.js';

/** The status line, the progress bar and the Cancel button. Of several tasks they show the latest. */
export class Activity {
  private readonly tasks: { label: string; fraction?: number }[] = [];
  private resting = '';

  /** What to say when nothing runs. */
  rest(text: string): void {
    this.resting = text;
    this.render();
  }

  async during<T>(label: string, work: (onUpdate: (update: Update) => void) => Promise<T>): Promise<T> {
    const task: (typeof this.tasks)[number] = { label: `${label}…` };
    this.tasks.push(task);
    this.render();
    try {
      return await work(({ progress }) => {
        if (!progress) return;
        Object.assign(task, { label: `${label}: ${progress.phase}…`, fraction: progress.fraction });
        this.render();
      });
    } finally {
      this.tasks.splice(this.tasks.indexOf(task), 1);
      this.render();
    }
  }

  private render(): void {
    const task = this.tasks.at(-1);
    const progress = byId<HTMLProgressElement>('progress');
    progress.hidden = byId('cancel').hidden = !task;
    progress.value = task?.fraction || 0;
    // A screen reader then waits for the result, instead of reading each phase.
    byId('status').ariaBusy = String(task !== undefined);
    byId('status').textContent = task?.label ?? this.resting;
  }
}

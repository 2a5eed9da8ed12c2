import { InputError, type Warning } from '@undula/base';

/** The part of a Node stream that the command uses. */
export interface OutputStream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** Where the command prints. */
export interface Streams {
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}

/** Names from users' files must not act as commands to the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Results go to standard output, and all else to standard error. */
export class Terminal {
  private readonly warned = new Map<string, Warning>();

  constructor(readonly streams: Streams) {}

  print(text: string): void {
    this.streams.stdout.write(`${printable(text)}\n`);
  }

  /** For other programs, so unchanged. */
  printData(text: string): void {
    this.streams.stdout.write(text);
  }

  printJson(value: object): void {
    this.printData(`${JSON.stringify(value, null, 2)}\n`);
  }

  note(text: string): void {
    this.streams.stderr.write(`${printable(text)}\n`);
  }

  /** All that were printed. */
  get warnings(): Warning[] {
    return [...this.warned.values()];
  }

  /** Prints a warning, unless it was printed before. */
  warn(warning: Warning): void {
    // An error joins the place, the reason and the fix, and a warning should read the same.
    const text = `warning: ${new InputError(warning.code, warning.message, warning).message}`;
    if (this.warned.has(text)) return;
    this.warned.set(text, warning);
    this.note(text);
  }
}

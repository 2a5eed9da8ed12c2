import type { MethodEntry } from '@undula/methods';
import type { Terminal } from './terminal/terminal.js';

export const ExitStatus = { done: 0, failed: 1, badInput: 2, toleranceNotMet: 3, cancelled: 130 } as const;

/** What every command runs with. */
export interface Context {
  readonly terminal: Terminal;
  /** Methods beyond the built-in ones. */
  readonly methods: readonly MethodEntry[];
  readonly signal: AbortSignal | undefined;
  /** The whole command line, where another thread can repeat it. Not if the caller passed methods of its own. */
  readonly args: readonly string[] | undefined;
}

export interface OptionDefinition {
  /** Such as `-o, --out <file>`. */
  readonly flags: string;
  readonly description: string;
  /** Its value is then a list, empty if it is not given. */
  readonly repeats?: boolean;
  /** Throws an `InputError` for text that it cannot use. */
  readonly parse?: (text: string) => unknown;
}

/** A command of `undula`. `Options` has a key, in camel case, for each of `options`. */
export interface Command<Options = never> {
  readonly description: string;
  /** Its usage, `<required>` or `[optional]`, and its description. */
  readonly argument?: readonly [string, string];
  readonly options: readonly OptionDefinition[];
  /** Returns the exit status. */
  run(argument: string, options: Options, context: Context): Promise<number>;
}

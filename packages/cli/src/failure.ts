import { AbortError, InputError, UndulaError } from '@undula/base';
import { ExitStatus } from './command.js';
import type { Terminal } from './terminal/terminal.js';

const ALLOCATION_FAILURE = /allocation failed|could not allocate|out of memory|Invalid (typed )?array length/i;

/** Tells the user what went wrong, without a stack trace, and returns the exit status. */
export function reportFailure(error: unknown, terminal: Terminal): number {
  if (error instanceof AbortError) {
    terminal.note('Cancelled.');
    return ExitStatus.cancelled;
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof UndulaError) {
    terminal.note(`error: ${message}`);
  } else if (error instanceof RangeError && ALLOCATION_FAILURE.test(message)) {
    terminal.note('error: The memory ran out. Use a coarser mesh, a lower degree or a looser tolerance.');
  } else {
    terminal.note(`error: ${message}\nThis is a fault in the program. UNDULA_DEBUG=1 shows where, for a report.`);
  }
  if (process.env.UNDULA_DEBUG && error instanceof Error) terminal.note(error.stack ?? '');
  return error instanceof InputError ? ExitStatus.badInput : ExitStatus.failed;
}

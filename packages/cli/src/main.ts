import { ExitStatus } from './command.js';
import { reportFailure } from './failure.js';
import { run } from './run.js';
import { Terminal } from './terminal/terminal.js';

/** Runs the command as the whole of this process: with its arguments, its streams and its exit status. */
export async function main(): Promise<void> {
  const terminal = new Terminal(process);
  let outputFailed = false;
  // A reader that has seen enough, such as `head`, is no failure, and the files are still written.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || outputFailed) return;
    outputFailed = true;
    terminal.note(`error: Standard output cannot be written: ${error.message}.`);
    process.exitCode = ExitStatus.failed;
  });
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => process.exit(reportFailure(error, terminal)));
  const status = await run(process.argv.slice(2));
  if (!outputFailed) process.exitCode = status;
}

import { InputError } from '@undula/base';
import type { MethodEntry } from '@undula/methods';
import { CommanderError, Option, Command as Program } from 'commander';
import { type Command, ExitStatus, type OptionDefinition } from './command.js';
import { commands } from './commands/index.js';
import { reportFailure } from './failure.js';
import { packageVersion } from './installation.js';
import { printable, type Streams, Terminal } from './terminal/terminal.js';

/** What a program that embeds the command may add to it. */
export interface RunOptions {
  /** Methods beyond the built-in ones. */
  readonly methods?: readonly MethodEntry[];
  /** Cancels the command, whose exit status is then 130. */
  readonly signal?: AbortSignal;
}

const pluginOption: OptionDefinition = {
  flags: '--plugin <module>',
  description: 'add the methods that this module exports',
  repeats: true,
};

const HELP_FOOTER = `
To begin:
  undula example hole
  undula solve hole.yaml --out hole.png

Exit status: 0 done; 1 the solver failed; 2 bad input; 3 solved, but not to the tolerance.`;

function toOption({ flags, description, repeats, parse = (text) => text }: OptionDefinition): Option {
  const option = new Option(flags, repeats ? `${description}; may be repeated` : description);
  if (option.isBoolean()) return option;
  return option.argParser<unknown>((text, earlier) => {
    try {
      if (repeats) return [...((earlier ?? []) as unknown[]), parse(text)];
      if (earlier === undefined) return parse(text);
      throw new InputError('repeated-option', 'It is given twice.', { fix: 'Keep one.' });
    } catch (error) {
      throw error instanceof InputError ? error.with({ path: [option.long ?? flags] }) : error;
    }
  });
}

type Invoke = (command: Command, argument: string, options: Record<string, unknown>) => Promise<void>;

function addCommand(program: Program, name: string, command: Command, invoke: Invoke): void {
  const parser = program.command(name).description(command.description);
  parser.showHelpAfterError(`See "undula ${name} --help".`);
  if (command.argument) parser.argument(...command.argument);
  const emptyLists: Record<string, unknown[]> = {};
  for (const definition of [...command.options, pluginOption]) {
    const option = toOption(definition);
    parser.addOption(option);
    if (definition.repeats) emptyLists[option.attributeName()] = [];
  }
  parser.action(() => invoke(command, parser.args[0], { ...emptyLists, ...parser.opts() }));
}

/**
 * Runs the `undula` command with these arguments, and returns its exit status. It never throws, and never ends
 * the process.
 */
export async function run(
  args: readonly string[],
  streams: Streams = process,
  { methods = [], signal }: RunOptions = {},
): Promise<number> {
  const terminal = new Terminal(streams);
  let status: number = ExitStatus.done;
  const invoke: Invoke = async (command, argument, options) => {
    const all = [...methods];
    for (const name of options.plugin as string[]) all.push(...(await (await import('./plugins.js')).loadPlugin(name)));
    status = await command.run(argument, options as never, {
      terminal,
      methods: all,
      signal,
      args: methods.length > 0 ? undefined : args,
    });
  };

  try {
    const program = new Program('undula')
      .description('High-order PDE solvers for waves and rough media')
      .exitOverride()
      .configureOutput({
        writeOut: (text) => streams.stdout.write(text),
        writeErr: (text) => streams.stderr.write(printable(text)),
      })
      .showHelpAfterError('See "undula --help".')
      .addHelpText('after', HELP_FOOTER);
    const isNamed = Object.hasOwn(commands, args[0]);
    if (!isNamed) program.version(packageVersion());
    for (const name of isNamed ? [args[0]] : Object.keys(commands)) {
      addCommand(program, name, await commands[name](), invoke);
    }
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.done : ExitStatus.badInput;
    return reportFailure(error, terminal);
  }
}

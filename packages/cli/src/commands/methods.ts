import { createMethod, listMethods, type MethodEntry } from '@undula/methods';
import { type Command, ExitStatus } from '../command.js';
import { jsonOption } from '../options.js';
import { formatColumns } from '../terminal/format.js';

interface Described {
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly anyOf?: readonly Described[];
}

const choicesOf = (option: Described): readonly string[] => option.enum ?? option.anyOf?.flatMap(choicesOf) ?? [];

function optionRow([key, option]: [string, Described]): string[] {
  const choices = choicesOf(option);
  return [`  ${key}`, [option.description, choices.length > 0 && `(${choices.join(', ')})`].filter(Boolean).join(' ')];
}

const describe = ({ name, equations, summary }: MethodEntry): object => ({ name, equations, summary });

export const methodsCommand: Command<{ json?: boolean }> = {
  description: "list the methods, or one method's options",
  argument: ['[name]', 'the method to describe'],
  options: [jsonOption],
  async run(name: string | undefined, { json }, { terminal, methods }) {
    const entries = listMethods({ methods });
    if (name === undefined) {
      const rows = entries.map((entry) => [entry.name, entry.equations.join(', '), entry.summary]);
      if (json) terminal.printJson({ methods: entries.map(describe) });
      else terminal.print(`${formatColumns(rows)}\n\n"undula methods NAME" lists a method's options.`);
      return ExitStatus.done;
    }
    const { optionsSchema } = await createMethod(name, {}, { methods });
    const [entry] = entries.filter((candidate) => candidate.name === name);
    const options = (optionsSchema.json.properties ?? {}) as Record<string, Described>;
    const table = formatColumns(Object.entries(options).map(optionRow)) || '  none';
    if (json) terminal.printJson({ ...describe(entry), options });
    else terminal.print(`${name}\n${entry.summary}\n\nEquations: ${entry.equations.join(', ')}\n\nOptions:\n${table}`);
    return ExitStatus.done;
  },
};

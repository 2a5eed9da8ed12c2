import { extname } from 'node:path';
import { InputError, SolverError } from '@undula/base';
import {
  dispersionSweep,
  LATTICES,
  type LatticeName,
  lattice,
  type PeriodicPatch,
  periodicPatch,
} from '@undula/dispersion';
import { readMesh } from '@undula/io/node';
import { type Command, ExitStatus } from '../command.js';
import { type DispersionReport, reportAsText, reportFormats } from '../dispersion/report.js';
import { type NamedScheme, parseScheme, SCHEME_NAMES } from '../dispersion/schemes.js';
import { checkOutputs, planOutputs, writeOutputs } from '../files/outputs.js';
import { finiteNumber, jsonOption, oneOf, wholeNumber } from '../options.js';
import { parseRange } from '../sweep/range.js';
import { withProgress } from '../terminal/progress.js';
import type { Terminal } from '../terminal/terminal.js';

interface DispersionFlags {
  readonly method: NamedScheme[];
  readonly degree?: number[];
  readonly wavenumber?: number[];
  readonly angles?: number;
  readonly side?: number;
  readonly translations?: number[][];
  readonly out: string[];
  readonly json?: boolean;
}

function positiveNumber(text: string): number {
  if (finiteNumber(text) > 0) return Number(text);
  throw new InputError('out-of-range', `Expected a positive number, but found "${text}".`);
}

function parseWavenumbers(text: string): number[] {
  if ([1, 3, 4].includes(text.split(':').length) && text !== '')
    return parseRange(`k=${text}`).values.map((value) => positiveNumber(String(value)));
  throw new InputError('invalid-value', `"${text}" is not a range.`, { fix: 'Write FROM:TO:COUNT, or A,B,C.' });
}

function parseDegrees(text: string): number[] {
  const degree = wholeNumber(1, 100);
  const ends = text.split(':');
  if (ends.length !== 2) return [...new Set(text.split(',').map(degree))];
  const [from, to] = ends.map(degree).sort((a, b) => a - b);
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

function parseTranslations(text: string): number[][] {
  const numbers = text.split(',').map(finiteNumber);
  if (numbers.length === 4) return [numbers.slice(0, 2), numbers.slice(2)];
  throw new InputError('wrong-size', `"${text}" is not two vectors.`, { fix: 'Write x1,y1,x2,y2.' });
}

async function openPatch(
  name: string,
  { side, translations }: DispersionFlags,
  terminal: Terminal,
): Promise<PeriodicPatch> {
  const unused = (option: string, owner: string): InputError =>
    new InputError('unused-option', `It is only for ${owner}.`, { path: [option], fix: 'Leave it out.' });
  if (extname(name) === '') {
    if (translations) throw unused('--translations', 'a mesh file');
    return lattice(oneOf(LATTICES)(name) as LatticeName, side);
  }
  if (side) throw unused('--side', 'a named lattice');
  const cells = await readMesh(name, { onWarning: (warning) => terminal.warn(warning) });
  try {
    return periodicPatch({ cells, translations });
  } catch (error) {
    throw error instanceof InputError ? error.with({ location: { file: name } }) : error;
  }
}

export const dispersionCommand: Command<DispersionFlags> = {
  description: 'measure the phase error and the damping of Helmholtz methods on a periodic mesh',
  argument: ['[patch]', `${LATTICES.join(', ')}, or a mesh file with one period; squares by default`],
  options: [
    {
      flags: '-m, --method <name,key=value>',
      description: `one of ${SCHEME_NAMES.join(', ')}, with its options; all by default`,
      repeats: true,
      parse: parseScheme,
    },
    { flags: '-q, --degree <list>', description: 'such as 7, 3,5,7 or 2:9; 4 by default', parse: parseDegrees },
    {
      flags: '-k, --wavenumber <list>',
      description: 'such as 2, 1,2,4 or FROM:TO:COUNT[:log]; 3 by default',
      parse: parseWavenumbers,
    },
    { flags: '--angles <count>', description: 'the number of directions; 360 by default', parse: wholeNumber(1, 1e5) },
    { flags: '--side <length>', description: "that of a named lattice's cells; 1 by default", parse: positiveNumber },
    {
      flags: '--translations <x1,y1,x2,y2>',
      description: "the periods of a mesh file; its bounding box's by default",
      parse: parseTranslations,
    },
    { flags: '-o, --out <file>', description: 'write the errors (.csv) or plot them (.png, .svg)', repeats: true },
    jsonOption,
  ],
  async run(given, flags, context) {
    const { terminal, signal } = context;
    const { degree: degrees = [4], wavenumber: wavenumbers = [3], angles, out, json } = flags;
    const name = given ?? 'squares';
    const outputs = planOutputs('--out', out, reportFormats);
    const patch = await openPatch(name, flags, terminal);
    await checkOutputs(outputs, [name]);
    const schemes = flags.method.length > 0 ? flags.method : SCHEME_NAMES.map(parseScheme);
    for (const { ofDegree } of schemes) degrees.forEach(ofDegree);
    const methods: DispersionReport['methods'][number][] = [];
    for (const { label, ofDegree } of new Map(schemes.map((scheme) => [scheme.label, scheme])).values()) {
      const { warnings, ...sweep } = await withProgress(terminal.streams.stderr, (onProgress) =>
        dispersionSweep(patch, ofDegree, { degrees, wavenumbers, angles, onProgress, signal }),
      );
      for (const warning of warnings) terminal.warn(warning);
      if (sweep.curves.length > 0) methods.push({ method: label, ...sweep });
    }
    if (methods.length === 0) throw new SolverError('no-convergence', 'No error could be measured; see the warnings.');
    const report = { patch: name, degrees, wavenumbers, methods };
    const { written, status } = await writeOutputs(outputs, report, context);
    if (!json) terminal.print(reportAsText(report));
    else if (status === ExitStatus.done) terminal.printJson({ ...report, warnings: terminal.warnings, files: written });
    return status;
  },
};

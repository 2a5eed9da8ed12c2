import { InputError } from '@undula/base';
import type { SolutionPictureOptions } from '@undula/io';
import type { OptionDefinition } from './command.js';
import { finiteNumber, oneOf, wholeNumber } from './options.js';

export interface PictureFlags extends Pick<SolutionPictureOptions, (typeof PASSED_ON)[number]> {
  readonly showMesh?: boolean;
}

const PASSED_ON = ['field', 'part', 'component', 'range', 'window', 'slice', 'colormap', 'title', 'width'] as const;

/** The short names are those of CSV columns and formulas. */
const SHORT_PARTS = new Map([
  ['re', 'real'],
  ['im', 'imaginary'],
  ['abs', 'modulus'],
]);

const parsePart = (text: string): string =>
  oneOf(['real', 'imaginary', 'modulus', 'phase'])(SHORT_PARTS.get(text) ?? text);

function parseRange(text: string): number[] {
  const ends = text.split(':').map(finiteNumber);
  if (ends.length === 2 && ends[0] < ends[1]) return ends;
  throw new InputError('wrong-type', `"${text}" is not a range.`, { fix: 'Write low:high, such as -1:1.' });
}

function parseSlice(text: string): object {
  const [, axis, position] = /^([xyz])=(.*)$/.exec(text) ?? [];
  if (axis) return { [axis]: finiteNumber(position) };
  throw new InputError('wrong-type', `"${text}" is not a plane.`, { fix: 'Write an axis and a place, such as z=0.5.' });
}

export const pictureOptions: readonly OptionDefinition[] = [
  { flags: '--field <name>', description: 'the field to draw, or one to add to a CSV, such as flux' },
  { flags: '--part <part>', description: 'real, imaginary, modulus or phase', parse: parsePart },
  { flags: '--component <axis>', description: 'of a vector field: x, y or z', parse: oneOf(['x', 'y', 'z']) },
  { flags: '--range <low:high>', description: 'the values at the ends of the colour bar', parse: parseRange },
  {
    flags: '--window <x0:x1,y0:y1>',
    description: 'the part to draw',
    parse: (text) => text.split(',').map(parseRange),
  },
  { flags: '--slice <axis=place>', description: 'in 3D, the plane to draw', parse: parseSlice },
  {
    flags: '--colormap <name>',
    description: 'diverging, sequential or cyclic',
    parse: oneOf(['diverging', 'sequential', 'cyclic']),
  },
  { flags: '--show-mesh', description: 'draw the cells over the field' },
  { flags: '--title <text>', description: 'the title of pictures' },
  { flags: '--width <pixels>', description: 'the width of pictures', parse: wholeNumber(200, 8000) },
];

export function readPictureFlags(flags: PictureFlags): SolutionPictureOptions {
  const given = PASSED_ON.filter((key) => flags[key] !== undefined).map((key) => [key, flags[key]]);
  return { ...Object.fromEntries(given), ...(flags.showMesh && { mesh: true }) };
}

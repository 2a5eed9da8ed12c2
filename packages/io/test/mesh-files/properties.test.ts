import { InputError } from '@undula/base';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseMesh } from '../../src/mesh-files/index.js';
import { Scanner } from '../../src/mesh-files/scan/scanner.js';
import { decodeText } from '../../src/text/decode.js';
import { fixture } from './helpers.js';

const scan = (text) => new Scanner(new TextEncoder().encode(text), undefined).real();

describe('numbers read from bytes', () => {
  it('are rounded as Number rounds them', () => {
    const digits = fc.stringMatching(/^[0-9]{0,12}$/);
    const written = fc.tuple(fc.constantFrom('', '-', '+'), digits, digits, fc.integer({ min: -30, max: 30 }));
    const printed = fc.tuple(fc.integer(), fc.integer({ min: -9, max: 9 }), fc.integer({ min: 15, max: 21 }));
    const text = fc.oneof(
      written.map(([sign, whole, fraction, power]) => `${sign}0${whole}.${fraction}E${power}`),
      printed.map(([seed, power, precision]) => (Math.sin(seed) * 10 ** power).toPrecision(precision)),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    );
    fc.assert(
      fc.property(text, (number) => Object.is(scan(`${number}\n`), Number(number))),
      { numRuns: 5000 },
    );
  });

  it.each([
    '9007199254740993',
    '9007199254740995',
    '4503599627370496.5',
    '4503599627370497.5',
    '9007199254740993.00001',
    '5e-324',
    '1e23',
  ])('settle the hard case %s', (text) => expect(scan(text)).toBe(Number(text)));

  it.each(['1e', '1e+', '.', '-', '1.2.3', '0x10', '1e999', '1_0', '−1'])('do not include %j', (text) => {
    expect(() => scan(`${text}  `)).toThrow(InputError);
  });
});

describe('decodeText', () => {
  it('undoes UTF-8 and UTF-16, with or without a mark', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 8 }), fc.constantFrom('', '\ufeff'), (value, mark) => {
        const text = `wavenumber: 10 # ${value}`;
        const wide = () => Buffer.from(mark + text, 'utf16le');
        return [Buffer.from(mark + text), wide(), wide().swap16()].every((bytes) => decodeText(bytes) === text);
      }),
    );
  });

  it('reads scattered high bytes as Windows-1252', () => {
    expect(decodeText(Buffer.from('b\xe9ton \x96 5 \x80', 'latin1'))).toBe('béton – 5 €');
  });

  it.each([
    ['a\nb: \xe2\xee\xe4\xe0', /a\.yaml:2: .*neither UTF-8/],
    ['caf\xc3\xa9\nb\xe9ton', /a\.yaml:2: /],
    ['\xff\xfe\0\0a\0\0\0', /UTF-32/],
    ['\xff\xfea\0b', /cut short/],
    ['PK\x03\x04\x14\0\0\0', /workbook/],
  ])('refuses %j with the cause', (text, message) => {
    expect(() => decodeText(Buffer.from(text, 'latin1'), 'a.yaml')).toThrow(message);
  });
});

const WORDS = ['-1', '0', '2', '9', '4294967297', '99999999', '1e308', '0.5', 'nan', '', '$Nodes', '<a>', '"', '\n'];

/** Edits at a share of the file's length: a byte, a word, a cut, a deletion or a repetition. */
const edit = fc.record({ kind: fc.nat(5), share: fc.nat(9999).map((n) => (n * 0.6180339887) % 1), value: fc.nat(255) });

function mutate(text, { kind, share, value }) {
  const at = Math.floor(share * text.length);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  if (kind === 0) return before + String.fromCharCode(value) + after.slice(1);
  if (kind === 1) return before;
  if (kind === 2) return before + after.slice(value);
  if (kind === 3) return before + after.slice(0, value) + after;
  return before + after.replace(/-?\d[\d.e-]*/, () => WORDS[value % WORDS.length]);
}

describe('a mutated file', () => {
  it.each([
    'square-partitioned-v41.msh',
    'square-partitioned-v41-bin.msh',
    'square-parametric-v22.msh',
    'square-parametric-v22-bin.msh',
    'pipe-o2.msh',
    'pipe-o2.vtk',
    'pipe-o2-incomplete-bin.vtk',
    'hole-v51.vtk',
    'disc-o2.mesh',
    'hole-ascii.vtu',
    'hole-raw-zlib-big-endian.vtu',
    'lagrange-quad3.vtu',
  ])('%s gives a mesh or an input error', (name) => {
    const original = fixture(name).toString('latin1');
    const outcome = (edits) => {
      try {
        const { measure } = parseMesh(Buffer.from(edits.reduce(mutate, original), 'latin1'));
        return measure > 0 && measure < Infinity;
      } catch (error) {
        if (error instanceof InputError) return true;
        throw error;
      }
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), outcome), { numRuns: 80 });
  });
});

import { InputError } from '@undula/base';
import { Composer, type CST, type ErrorCode, isScalar, Lexer, Parser, type YAMLError } from 'yaml';
import { fileLimits } from '../limits.js';
import { lineAndColumn } from '../text/lines.js';
import { type Tree, tooDeep } from './tree.js';
import { type Locator, QUOTE_FORMULA, TreeBuilder } from './yaml-tree.js';

const ALIGN = 'Indent the keys of one map by the same number of spaces.';
const NEEDS_QUOTES = 'Put a value that starts with this character in quotes.';
const FIXES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'In a path, write / for \\, or use single quotes.',
  BAD_INDENT: `Close every bracket. ${ALIGN}`,
  BAD_SCALAR_START: NEEDS_QUOTES,
  BLOCK_AS_IMPLICIT_KEY: `Put a formula that has a colon in quotes. ${ALIGN}`,
  BLOCK_IN_FLOW: `Look for a missing comma. If this is a formula with a colon, put it in quotes.`,
  MULTILINE_IMPLICIT_KEY: 'Write key: value, with a space after the colon, and start comments with #.',
  TAB_AS_INDENT: 'Indent with spaces.',
  TAG_RESOLVE_FAILED: `A value that starts with "!" is a YAML tag. ${QUOTE_FORMULA}`,
};

/** Undoes what web pages and word processors do to pasted text. Every character keeps its place. */
function straighten(text: string): string {
  return text
    .replace(/[\u00a0\u2002-\u200a\u202f\u3000]/g, ' ')
    .replace(/(^|[\s[{,])[“„]([^"“”„\n]*)[”“]/gm, '$1"$2"')
    .replace(/(^|[\s[{,])‘([^'‘’\n]*)’/gm, "$1'$2'")
    .replace(/^([ \t]*)[\u2013\u2212](?= )/gm, '$1-');
}

/** The syntax tree. Depth is checked as it grows, since composing it is recursive. */
function* tokens(text: string, locator: Locator): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > fileLimits.nestingDepth + 2) throw tooDeep(locator(parser.offset));
  }
  yield* parser.end();
}

function syntaxError({ code, message, pos }: YAMLError, locator: Locator): InputError {
  return new InputError('syntax', `This is not valid YAML: ${message.slice(0, 160).replace(/\p{Cc}/gu, ' ')}.`, {
    location: locator(pos[0]),
    fix:
      FIXES[message.startsWith('Tags') ? 'TAG_RESOLVE_FAILED' : code] ??
      'Check the brackets, quotes, colons and indentation on this line and the one before.',
  });
}

function parse(text: string, locator: Locator): Tree {
  // The core schema holds under a `%YAML 1.1` directive too, where 010 would be 8 and the name `no` false.
  const composer = new Composer({ schema: 'core', uniqueKeys: false, merge: false, resolveKnownTags: false });
  let tree: Tree | undefined;
  for (const { contents, errors, warnings } of composer.compose(tokens(text, locator), true, text.length)) {
    const fault = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) throw syntaxError(fault, locator);
    if (!contents || (isScalar(contents) && contents.source === '')) continue;
    if (tree) {
      throw new InputError('syntax', 'A second YAML document starts here.', {
        location: locator(contents.range[0]),
        fix: 'Remove the "---" above, or give each problem a file of its own.',
      });
    }
    tree = new TreeBuilder(locator).build(contents);
  }
  return tree ?? { value: null, place: { locate: () => locator(0) } };
}

function parseWithTabs(text: string, file: string | undefined, width: number): Tree | undefined {
  const expand = (indent: string): string =>
    [...indent].reduce((done, next) => done + ' '.repeat(next === '\t' ? width - (done.length % width) : 1), '');
  const expanded = text.replace(/^[ \t]+/gm, expand);
  const locator: Locator = (offset) => {
    const { line, column } = lineAndColumn(expanded, offset);
    const added = expanded.split('\n')[line - 1].length - text.split('\n')[line - 1].length;
    return { file, line, column: Math.max(1, column - added) };
  };
  try {
    return parse(expanded, locator);
  } catch (error) {
    const isLayout = error instanceof InputError && error.reason.startsWith('This is not valid YAML');
    if (isLayout && /^ /m.test(text)) return undefined;
    throw error;
  }
}

/** YAML forbids indenting with tabs. It is accepted here where the width of a tab makes no difference. */
export function readYaml(written: string, file: string | undefined): Tree {
  const text = straighten(written);
  const locator: Locator = (offset) => ({ file, ...lineAndColumn(text, offset) });
  const firstTab = text.search(/^ *\t[ \t]*[^\s#]/m);
  try {
    return parse(text, locator);
  } catch (error) {
    if (firstTab < 0 || !(error instanceof InputError) || error.code !== 'syntax') throw error;
    const readings = [2, 4, 8].flatMap((width) => parseWithTabs(text, file, width) ?? []);
    if (readings.length === 0) throw error;
    if (new Set(readings.map(({ value }) => JSON.stringify(value))).size === 1) return readings[0];
    throw new InputError('syntax', 'Tabs and spaces are mixed, and the meaning depends on the width of a tab.', {
      location: locator(firstTab),
      fix: 'Indent with spaces.',
    });
  }
}

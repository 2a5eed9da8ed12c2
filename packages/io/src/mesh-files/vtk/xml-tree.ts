import { fileLimits } from '../../limits.js';
import { excerpt, type Scanner } from '../scan/scanner.js';

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  /** The offset of the opening tag. */
  readonly position: number;
  /** The offset of the element's first text, or of its closing tag if it has none. */
  text: number;
}

const OPEN = 0x3c;
const CLOSE = 0x3e;
const LONGEST_TAG = 65536;
const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/** Only XML's own entities are expanded, so a file cannot define any. */
function unescapeXml(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(\w+));/g, (whole, digits?: string, name: string = '') => {
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? whole);
  });
}

/** The text between `<` and `>`. */
function readTag(scanner: Scanner): string {
  const { bytes, position } = scanner;
  let quote = 0;
  for (let at = position + 1; at < bytes.length; at++) {
    if (at - position > LONGEST_TAG) throw scanner.malformed('a tag is never closed');
    if (quote !== 0) quote = bytes[at] === quote ? 0 : quote;
    else if (bytes[at] === 0x22 || bytes[at] === 0x27) quote = bytes[at];
    else if (bytes[at] === CLOSE) {
      const tag = scanner.text(position + 1, at);
      scanner.position = at + 1;
      return tag;
    }
  }
  throw scanner.truncated();
}

function parseOpeningTag(scanner: Scanner, tag: string, position: number): XmlElement {
  const name = /^[\w:.-]*/.exec(tag)?.[0] ?? '';
  const attributes = new Map<string, string>();
  const attribute = /\s+([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  let end = name.length;
  attribute.lastIndex = end;
  for (let match = attribute.exec(tag); match; match = attribute.exec(tag)) {
    attributes.set(match[1], unescapeXml(match[2] ?? match[3]));
    end = attribute.lastIndex;
  }
  if (name === '' || !['', '/'].includes(tag.slice(end).trim())) {
    throw scanner.malformed(`the tag ${excerpt(`<${tag}>`)} is not valid XML`);
  }
  return { name, attributes, children: [], position, text: -1 };
}

/**
 * The root element of a VTK XML file. A general XML parser will not do: the arrays, which are nearly all of the file,
 * must stay as bytes, and the raw bytes in `AppendedData` are not XML. Reading stops at that element.
 */
export function readXmlTree(scanner: Scanner): XmlElement {
  const { bytes } = scanner;
  const open: XmlElement[] = [];
  for (;;) {
    const parent = open.at(-1);
    scanner.section = parent ? `<${parent.name}>` : 'the header';
    if (bytes[scanner.skipSpace()] !== OPEN && parent && parent.text < 0) parent.text = scanner.position;
    scanner.seek('<');
    const { position } = scanner;
    if (bytes[position + 1] === 0x21 && bytes[position + 2] === 0x2d) {
      scanner.seek('-->');
      scanner.position += 3;
      continue;
    }
    const tag = readTag(scanner);
    if (/^[?!]/.test(tag)) continue;
    if (tag.startsWith('/')) {
      if (!parent || tag.slice(1).trim() !== parent.name)
        throw scanner.malformed(`${excerpt(`<${tag}>`)} closes nothing`);
      if (parent.text < 0) parent.text = position;
      open.pop();
      if (open.length === 0) return parent;
      continue;
    }
    const element = parseOpeningTag(scanner, tag, position);
    parent?.children.push(element);
    const isEmpty = tag.endsWith('/');
    if (isEmpty || element.name === 'AppendedData') {
      element.text = isEmpty ? position : scanner.skipSpace();
      if (!isEmpty || !parent) return open[0] ?? element;
    } else if (open.push(element) > fileLimits.nestingDepth) {
      throw scanner.error('too-large', `The XML is nested more than ${fileLimits.nestingDepth} levels deep.`);
    }
  }
}

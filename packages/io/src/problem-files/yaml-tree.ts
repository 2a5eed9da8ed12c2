import { InputError } from '@undula/base';
import { isAlias, isMap, isScalar, isSeq, type Pair, type ParsedNode, type YAMLMap } from 'yaml';
import { fileLimits } from '../limits.js';
import { quote } from '../text/quote.js';
import { isMap as isPlainMap, listTree, MapTree, type Place, type Tree, tooDeep } from './tree.js';

export type Locator = (offset: number) => ReturnType<Place['locate']>;

export const QUOTE_FORMULA = 'Put the formula in quotes.';

/** Turns YAML's nodes into plain data. An alias becomes a copy, so that an override changes one place only. */
export class TreeBuilder {
  private readonly anchors = new Map<string, ParsedNode>();
  private readonly targets = new Map<ParsedNode, ParsedNode | undefined>();
  private aliases = 0;
  private copiedValues = 0;

  constructor(private readonly locator: Locator) {}

  build(node: ParsedNode, depth: number = 0, copying: boolean = false): Tree {
    const locate = this.place(node);
    if (depth > fileLimits.nestingDepth) throw tooDeep(locate());
    if (copying && ++this.copiedValues > fileLimits.yamlAliasedValues) throw this.tooManyAliases(node);
    if (isAlias(node)) {
      if (++this.aliases > fileLimits.yamlAliases) throw this.tooManyAliases(node);
      if (!copying) this.targets.set(node, this.anchors.get(node.source));
      const target = this.targets.get(node);
      if (!target) {
        throw this.error(node, `No anchor ${quote(`&${node.source}`)} comes before this alias.`, 'Define it first.');
      }
      return { value: this.build(target, depth + 1, true).value, place: { locate } };
    }
    if (node.anchor && !copying) this.anchors.set(node.anchor, node);
    if (isMap(node)) return this.map(node, depth, copying);
    if (!isSeq(node)) return { value: node.value, place: { locate } };
    if (node.flow) for (const item of node.items) this.requireWholeFormula(item);
    const items = node.items.map((item) => this.build(item, depth + 1, copying));
    return listTree(items, locate);
  }

  private place(node: ParsedNode): Place['locate'] {
    // A pair in a list, as in `[a: 1]`, has no range of its own.
    const offset = (node.range ?? (node as YAMLMap.Parsed).items[0]?.key?.range)?.[0] ?? 0;
    return () => this.locator(offset);
  }

  private error(node: ParsedNode, reason: string, fix: string): InputError {
    return new InputError('syntax', reason, { location: this.place(node)(), fix });
  }

  private tooManyAliases(node: ParsedNode): InputError {
    const reason = `Aliases may be expanded ${fileLimits.yamlAliases} times, to ${fileLimits.yamlAliasedValues} values in all.`;
    return new InputError('too-large', reason, { location: this.place(node)(), fix: 'Use "constants" or "default".' });
  }

  private requireWholeFormula(node: ParsedNode | null): void {
    if (!isScalar(node) || node.type !== 'PLAIN' || typeof node.value !== 'string') return;
    if (node.value.split('(').length <= node.value.split(')').length) return;
    const reason = `${quote(node.value)} has an open bracket. Inside [ ] and { }, YAML ends a value at a comma.`;
    throw this.error(node, reason, 'Close the bracket, and put a formula that has commas in quotes.');
  }

  /** A key is its text: the group `01` of a mesh is not the number 1. */
  private key({ key, value }: Pair<ParsedNode, ParsedNode | null>, map: ParsedNode): string {
    if (!isScalar(key) || key.source === '') {
      throw this.error(key ?? map, 'A key must be a name.', 'Write name: value, and put formulas in quotes.');
    }
    const name = key.source;
    if (key.type === 'PLAIN' && name.includes('?')) {
      throw this.error(key, `YAML takes the colon after ${quote(name)} for the end of a key.`, QUOTE_FORMULA);
    }
    if (value !== null) return name;
    const fix = /^\d/.test(name) ? 'Write decimals with a point.' : 'Write name: value, with a space after the colon.';
    throw this.error(key, `${quote(name)} is a key without a value.`, fix);
  }

  private map(node: YAMLMap.Parsed, depth: number, copying: boolean): Tree {
    const map = new MapTree(this.place(node));
    const merges: [ParsedNode, Tree][] = [];
    for (const pair of node.items) {
      const name = this.key(pair, node);
      if (node.flow) this.requireWholeFormula(pair.value);
      const tree = this.build(pair.value as ParsedNode, depth + 1, copying);
      if (name === '<<') merges.push([pair.key, tree]);
      else map.add(name, this.place(pair.key), tree);
    }
    for (const [key, { value }] of merges) {
      const locate = this.place(key);
      for (const source of [value].flat()) {
        if (!isPlainMap(source)) throw this.error(key, '"<<" merges maps only.', 'Give it the alias of a map.');
        for (const [name, part] of Object.entries(source)) {
          if (!map.place.children.has(name)) map.add(name, locate, { value: part, place: { locate } });
        }
      }
    }
    return map;
  }
}

import { yamlLanguage } from '@codemirror/lang-yaml';

/** A constant that is written as a plain number. */
export interface Constant {
  readonly name: string;
  readonly value: number;
  /** Where the number stands in the text. */
  readonly from: number;
  readonly to: number;
  /** From a comment such as `# 2 to 50` right after it. */
  readonly range: readonly [number, number] | undefined;
}

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const RANGE = new RegExp(String.raw`^[ \t,]*#\s*(${NUMBER}) to (${NUMBER})`);
const PLAIN = new RegExp(`^${NUMBER}$`);

type Node = ReturnType<typeof yamlLanguage.parser.parse>['topNode'];

function pairsOf(holder: Node | null | undefined): Node[] {
  return (holder?.getChild('BlockMapping') ?? holder?.getChild('FlowMapping'))?.getChildren('Pair') ?? [];
}

export function findConstants(text: string): Constant[] {
  const keyOf = ({ firstChild: key }: Node): string => text.slice(key?.from, key?.to).replace(/["']/g, '');
  const top = pairsOf(yamlLanguage.parser.parse(text).topNode.getChild('Document'));
  return pairsOf(top.find((pair) => keyOf(pair) === 'constants')).flatMap((pair) => {
    const literal = pair.lastChild;
    if (!literal?.name.endsWith('Literal')) return [];
    const written = text.slice(literal.from, literal.to).trimEnd();
    if (!PLAIN.test(written) || !Number.isFinite(Number(written))) return [];
    const [from, to] = [literal.from, literal.from + written.length];
    const [low, high] = (RANGE.exec(text.slice(to, to + 200)) ?? []).slice(1).map(Number);
    return [{ name: keyOf(pair), value: Number(written), from, to, range: low < high ? [low, high] : undefined }];
  });
}

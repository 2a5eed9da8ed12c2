// Where the cursor is among the keys. Half-written YAML has no reliable tree, so this reads indents and brackets.

export interface KeyPlace {
  /** The keys that lead here. Lists are passed through. */
  readonly path: readonly string[];
  /** Whether a key may be written here. Otherwise it is the value of the last in `path`. */
  readonly isKey: boolean;
}

interface Level {
  /** The column of a key in a block, or else the bracket that is open. */
  readonly opener: number | '{' | '[';
  key?: string;
}

const TOKEN = /\n[ \t]*(?:- +)*|(?<!\S)#.*|(?:"([^"\n]*)"|([\w$.-]+)) *:(?=\s|$)|"[^"\n]*"|'[^'\n]*'|[{}[\],]/g;

/** `before` is the text up to the word that is being written. Null within a comment. */
export function keyPlace(before: string): KeyPlace | null {
  const text = `\n${before}`;
  let levels: Level[] = [];
  for (const { 0: token, 1: quoted, 2: bare, index } of text.matchAll(TOKEN)) {
    const top = levels.at(-1);
    const isInBrackets = typeof top?.opener === 'string';
    const end = index + token.length;
    if (token[0] === '#' && end === text.length) return null;
    if (token[0] === '\n') {
      if (isInBrackets || text[end] === '\n' || text[end] === '#') continue;
      const column = token.length - 1;
      levels = [...levels.filter(({ opener }) => (opener as number) < column), { opener: column }];
    } else if (token === '{' || token === '[') levels.push({ opener: token });
    else if (token === '}' || token === ']') levels.length -= Number(isInBrackets);
    else if (token === ',' && top?.opener === '{') top.key = undefined;
    else if (top) top.key ??= quoted ?? bare;
  }
  const top = levels.at(-1);
  return { path: levels.flatMap(({ key }) => key ?? []), isKey: top?.opener !== '[' && top?.key === undefined };
}

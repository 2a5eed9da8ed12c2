// A problem in the fragment of an address, which browsers send to no server. It is read as data and nothing else.
import type { Source } from '../compute/protocol.js';

/** It stands outside the packed part, so that a later version may pack in another way. */
const VERSION = '1';
const MOST_LINK_CHARACTERS = 60_000;
const MOST_FILE_BYTES = 400_000;
const MOST_CONTENT_BYTES = 1_000_000;

const encode = (bytes: Uint8Array): string => bytes.toBase64({ alphabet: 'base64url', omitPadding: true });
const decode = (text: string): Uint8Array<ArrayBuffer> => Uint8Array.fromBase64(text, { alphabet: 'base64url' });

async function pipe(content: BlobPart, through: CompressionStream | DecompressionStream): Promise<Response> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_CONTENT_BYTES) controller.error(new RangeError('Too much content for a link.'));
      else controller.enqueue(chunk);
    },
  });
  return new Response(new Blob([content]).stream().pipeThrough(through).pipeThrough(bounded));
}

async function pack({ text, files }: Source): Promise<string | undefined> {
  if ([...files.values()].reduce((sum, { length }) => sum + length, text.length) > MOST_FILE_BYTES) return undefined;
  const json = JSON.stringify({ text, files: [...files].map(([name, bytes]) => [name, encode(bytes)]) });
  const packed = encode(new Uint8Array(await (await pipe(json, new CompressionStream('deflate'))).arrayBuffer()));
  return packed.length > MOST_LINK_CHARACTERS ? undefined : `#version=${VERSION}&problem=${packed}`;
}

/** Files that would make the link too long are left out. If the text alone does, there is no fragment. */
export async function fragmentOf(source: Source): Promise<{ fragment: string | undefined; isWhole: boolean }> {
  const whole = await pack(source);
  return { fragment: whole ?? (await pack({ text: source.text, files: new Map() })), isWhole: whole !== undefined };
}

async function unpack(packed: string): Promise<Source | undefined> {
  try {
    const { text, files } = await (await pipe(decode(packed), new DecompressionStream('deflate'))).json();
    if (typeof text !== 'string') return undefined;
    return { text, files: new Map((files as string[][]).map(([name, bytes]) => [String(name), decode(bytes)])) };
  } catch {
    return undefined;
  }
}

/** The problem in a fragment, or why there is none. */
export async function sourceIn(fragment: string): Promise<Source | 'newer' | 'damaged'> {
  const named = new URLSearchParams(fragment.slice(1));
  const version = named.get('version') ?? VERSION;
  if (version !== VERSION) return Number(version) > Number(VERSION) ? 'newer' : 'damaged';
  return (await unpack(named.get('problem') ?? '')) ?? 'damaged';
}

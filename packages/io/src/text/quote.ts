/** A user's text for a message: in quotes, short, and free of control characters. */
export function quote(text: string): string {
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/[\p{Cc}\p{Cf}]/gu, ' ')}"`;
}

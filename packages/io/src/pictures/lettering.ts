import { point } from './figure/sheet.js';
import { type Contour, Font } from './font.js';

/** Quadratic pieces. Between two control points lies an implied point of the curve. */
function contourPath(contour: Contour, place: (x: number, y: number) => string): string {
  const leaving = (i: number): string => {
    const [own, next] = [contour[i], contour[(i + 1) % contour.length]];
    const share = own.onCurve ? 0 : next.onCurve ? 1 : 0.5;
    return place(own.x + share * (next.x - own.x), own.y + share * (next.y - own.y));
  };
  const pieces = contour.map(({ x, y, onCurve }, i) => (onCurve ? `L${leaving(i)}` : `Q${place(x, y)} ${leaving(i)}`));
  return `M${leaving(contour.length - 1)}${pieces.join('')}z`;
}

const TEXT_ELEMENT = /<text x="(.*?)" y="(.*?)"([^>]*) font-size="(.*?)" text-anchor="(.*?)"([^>]*)>([^<]*)<\/text>/g;
/** Latin, Greek, Cyrillic and symbols: one glyph after another, from left to right. */
const NEEDS_NO_SHAPING = /^[\x20-\u02ff\u0370-\u0482\u1e00-\u1fff\u2010-\u2027\u2070-\u20bf\u2100-\u2bff\ufffd]*$/;

/**
 * Replaces the text elements that `Sheet` writes by their outlines. resvg's own text shaping makes the engine
 * optimise most of its WebAssembly, which takes several times as long as the whole picture. It keeps the scripts that
 * need it.
 */
export function outlineText(markup: string, fontFile: Uint8Array): string {
  const font = new Font(fontFile);
  return markup.replace(TEXT_ELEMENT, (element, ...groups: string[]) => {
    const [left, baseline, turn, size, anchor, paint, escaped] = groups;
    const text = escaped.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code))).replace(/ +/g, ' ');
    if (!NEEDS_NO_SHAPING.test(text)) return element;
    const glyphs = [...text].map((character) => font.glyph(character.charCodeAt(0)));
    const scale = Number(size) / font.unitsPerEm;
    const width = glyphs.reduce((sum, glyph) => sum + font.advance(glyph), 0);
    let pen = anchor === 'start' ? 0 : anchor === 'end' ? -width : -width / 2;
    const place = (x: number, y: number): string =>
      point(Number(left) + scale * (pen + x), Number(baseline) - scale * y);
    let data = '';
    for (const glyph of glyphs) {
      for (const contour of font.contours(glyph)) data += contourPath(contour, place);
      pen += font.advance(glyph);
    }
    return `<path${turn}${paint} d="${data}"/>`;
  });
}

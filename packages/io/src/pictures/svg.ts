import { zlibSync } from 'fflate';
import { escapeXml } from '../vtk/xml.js';
import type { Picture, PlacedBitmap } from './picture.js';
import { encodePng } from './png.js';

export function svgDocument({ width, height }: Picture, content: string): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return `<svg ${spaces} ${size} font-family="DejaVu Sans, Verdana, sans-serif">\n${content}\n</svg>\n`;
}

function imageElement(bitmap: PlacedBitmap): string {
  const png = encodePng(bitmap, true, { compress: (bytes) => zlibSync(bytes, { level: 4 }) }).toBase64();
  const place = `x="${bitmap.left}" y="${bitmap.top}" width="${bitmap.width}" height="${bitmap.height}"`;
  return `<image ${place} xlink:href="data:image/png;base64,${png}"/>`;
}

/** A self-contained SVG file. Fields are embedded images; lines and text stay sharp at any size. */
export function formatSvg(picture: Picture): string {
  const elements = [
    `<title>${escapeXml(picture.title)}</title>`,
    `<rect width="${picture.width}" height="${picture.height}" fill="#fff"/>`,
    ...picture.bitmaps.map(imageElement),
    picture.markup,
  ];
  return svgDocument(picture, elements.join('\n'));
}

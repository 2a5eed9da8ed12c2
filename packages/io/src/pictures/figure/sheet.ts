import type { Warning } from '@undula/base';
import { escapeXml } from '../../vtk/xml.js';
import { checkPixels } from '../options.js';
import type { Picture, PictureOptions, PlacedBitmap } from '../picture.js';
import { printable, shorten, textWidth, wrap } from './text.js';

export const INK = '#1c2026';
export const FAINT_INK = '#5b626b';
export const GRID = '#dfe2e6';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Widths are in pixels of a picture of the default size. */
export interface Pen {
  readonly stroke?: string;
  readonly fill?: string;
  readonly width?: number;
  readonly opacity?: number;
  readonly dashed?: boolean;
}

interface TextStyle {
  readonly anchor?: 'start' | 'middle' | 'end';
  /** Relative to the ordinary size. */
  readonly size?: number;
  readonly color?: string;
  readonly upright?: boolean;
  /** A white rim, for text over lines. */
  readonly halo?: boolean;
}

const DEFAULT_EM = 18;
const NOTE_SIZE = 0.85;
const NOTE_LEADING = 1.25;

/** Path data have two decimals. Points far outside are pulled in, since renderers work in single precision. */
export function coordinate(value: number): number {
  return Math.round(100 * Math.max(-1e6, Math.min(1e6, value))) / 100;
}

export function point(x: number, y: number): string {
  return `${coordinate(x)} ${coordinate(y)}`;
}

export function boxPath({ left, top, width, height }: Box): string {
  return `M${point(left, top)}h${coordinate(width)}v${coordinate(height)}h${coordinate(-width)}z`;
}

export function circlePath(x: number, y: number, radius: number): string {
  const half = (to: number): string => `A${point(radius, radius)} 0 0 0 ${point(to, y)}`;
  return `M${point(x - radius, y)}${half(x + radius)}${half(x - radius)}z`;
}

/** A picture in the making: a title, a body that the caller draws, and notes below. */
export class Sheet {
  /** The size of ordinary text, and the unit of all margins. */
  readonly em: number;
  width: number;
  private readonly elements: string[] = [];
  private readonly bitmaps: PlacedBitmap[] = [];
  private readonly notes: string[] = [];
  private readonly warnings: Warning[] = [];

  constructor(
    private readonly options: PictureOptions,
    defaultWidth: number = 1000,
  ) {
    checkPixels('width', options.width, 300);
    checkPixels('height', options.height, 200);
    this.width = options.width ?? defaultWidth;
    const scale = Math.min(this.width / defaultWidth, (options.height ?? Infinity) / 450);
    this.em = Math.max(10, DEFAULT_EM * scale);
  }

  /** Where the body starts. */
  get top(): number {
    return Math.round(3.2 * this.em);
  }

  /** The height of the body where the picture's height is given. It allows for one more line of notes. */
  get room(): number | undefined {
    const { height } = this.options;
    return height === undefined ? undefined : height - this.top - this.footHeight - NOTE_LEADING * this.em;
  }

  /** Gives up unused width, unless the width was asked for. */
  narrowTo(width: number): void {
    if (this.options.width === undefined) this.width = Math.min(this.width, Math.ceil(Math.max(width, 36 * this.em)));
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  warn(warning: Warning): void {
    this.warnings.push(warning);
    this.note(warning.message);
  }

  bitmap(bitmap: PlacedBitmap): void {
    this.bitmaps.push(bitmap);
  }

  path(data: string, { stroke, fill = 'none', width = 1, opacity, dashed }: Pen): void {
    if (data === '') return;
    const thickness = coordinate((width * this.em) / DEFAULT_EM);
    const attributes = [
      `fill="${escapeXml(fill)}"`,
      stroke && `stroke="${escapeXml(stroke)}" stroke-width="${thickness}" stroke-linejoin="round"`,
      stroke && (dashed ? `stroke-dasharray="${point(0.45 * this.em, 0.3 * this.em)}"` : 'stroke-linecap="round"'),
      opacity !== undefined && `fill-opacity="${opacity}" stroke-opacity="${opacity}"`,
    ];
    this.elements.push(`<path ${attributes.filter(Boolean).join(' ')} d="${data}"/>`);
  }

  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, style: TextStyle = {}): void {
    if (text === '') return;
    const { anchor = 'middle', size = 1, color = INK, upright, halo } = style;
    const turn = upright ? ` transform="rotate(-90 ${point(x, y)})"` : '';
    const place = `x="${coordinate(x)}" y="${coordinate(y + 0.36 * size * this.em)}"${turn}`;
    const start = `<text ${place} font-size="${coordinate(size * this.em)}" text-anchor="${anchor}"`;
    const end = `>${escapeXml(printable(text))}</text>`;
    if (halo) this.elements.push(`${start} fill="#fff" stroke="#fff" stroke-width="4" stroke-linejoin="round"${end}`);
    this.elements.push(`${start} fill="${color}"${end}`);
  }

  /** An inner viewport cuts off what `draw` makes. Unlike a clip path, it needs no id that could clash in a page. */
  clipped({ left, top, width, height }: Box, draw: () => void): void {
    const [x, y, w, h] = [left, top, width, height].map(coordinate);
    this.elements.push(`<svg x="${x}" y="${y}" width="${w}" height="${h}" viewBox="${x} ${y} ${w} ${h}">`);
    draw();
    this.elements.push('</svg>');
  }

  finish(defaultTitle: string, bodyHeight: number): Picture {
    const { em, width } = this;
    const title = printable(this.options.title ?? defaultTitle);
    const height = this.options.height ?? Math.ceil(this.top + bodyHeight + this.footHeight);
    const size = Math.max(0.9, Math.min(1.25, (width / em - 2) / textWidth(title)));
    this.text(shorten(title, (width / em - 1) / size), width / 2, 1.4 * em, { size });
    this.noteLines.forEach((line, i) => {
      const y = height - this.footHeight + (i + 0.5) * NOTE_LEADING * em;
      this.text(line, width / 2, y, { size: NOTE_SIZE, color: FAINT_INK });
    });
    return { width, height, title, bitmaps: this.bitmaps, markup: this.elements.join('\n'), warnings: this.warnings };
  }

  private get noteLines(): string[] {
    return this.notes.flatMap((note) => wrap(note, (this.width / this.em - 2) / NOTE_SIZE));
  }

  private get footHeight(): number {
    return (0.5 + NOTE_LEADING * this.noteLines.length) * this.em;
  }
}

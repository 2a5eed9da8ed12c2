/// <reference types="vite/client" />
import { byId, create } from '../page/dom.js';

export interface Example {
  readonly id: string;
  readonly text: string;
  /** Whether the cells are part of what it shows. */
  readonly showsMesh: boolean;
}

const ORDER = [
  'scattering',
  'lens',
  'voronoi',
  'layers',
  'cavity',
  'elastic',
  'checkerboard',
  'rough',
  'plume',
  'plate',
  'five-spot',
  'tents',
  'packet',
];

const texts = import.meta.glob<string>('./*.yaml', { query: '?raw', import: 'default', eager: true });
const thumbnails = import.meta.glob<string>('./thumbnails/*.webp', { import: 'default', eager: true });

export const examples: readonly Example[] = ORDER.map((id) => ({
  id,
  text: texts[`./${id}.yaml`],
  showsMesh: id === 'voronoi',
}));

/** The first line of a problem file, if that is a comment. */
export function titleOf(text: string): string {
  return /^# *(\S.*)/.exec(text)?.[1] ?? 'Problem';
}

export function showGallery(): void {
  byId('gallery').append(
    ...examples.map(({ id, text }) => {
      const picture = create('img', { alt: '', src: thumbnails[`./thumbnails/${id}.webp`] ?? 'data:,' });
      return create('a', { href: `#example=${id}`, title: titleOf(text.split('\n')[1]) }, picture, titleOf(text));
    }),
  );
}

export function markExample(id: string | undefined): void {
  for (const link of Array.from(byId('gallery').querySelectorAll('a')))
    link.ariaCurrent = link.hash === `#example=${id}` ? 'page' : null;
}

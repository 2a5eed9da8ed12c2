import type { Picture } from '../picture.js';

/** Several pictures in a row, as one. */
export function drawSideBySide(pictures: readonly Picture[]): Picture {
  let width = 0;
  const lefts = pictures.map((picture) => (width += picture.width) - picture.width);
  return {
    width,
    height: Math.max(...pictures.map(({ height }) => height)),
    title: pictures.map(({ title }) => title).join('; '),
    bitmaps: pictures.flatMap(({ bitmaps }, i) =>
      bitmaps.map((bitmap) => ({ ...bitmap, left: bitmap.left + lefts[i] })),
    ),
    markup: pictures.map(({ markup }, i) => `<g transform="translate(${lefts[i]} 0)">\n${markup}\n</g>`).join('\n'),
    warnings: pictures.flatMap(({ warnings }) => warnings),
  };
}

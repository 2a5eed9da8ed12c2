import type { Picture } from '@undula/io';
import type { Formats, WriteContext } from './outputs.js';

export function pictureFormats<S>(draw: (subject: S, context: WriteContext) => Picture): Formats<S> {
  const picture = (subject: S, context: WriteContext): Picture => {
    const drawn = draw(subject, context);
    for (const warning of drawn.warnings) context.onWarning(warning);
    return drawn;
  };
  return {
    '.png': (subject, context) => context.io.formatPng(picture(subject, context)),
    '.svg': (subject, context) => context.io.formatSvg(picture(subject, context)),
  };
}

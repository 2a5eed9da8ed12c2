// Names each module of the reference as a user imports it.
import { resolve } from 'node:path';
import { Converter, ReflectionKind } from 'typedoc';
import { findPackages } from './workspace.mjs';

export function load(app) {
  const entries = findPackages().flatMap((item) => item.entries);
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const file = context.getSymbolFromReflection(reflection)?.declarations?.[0].getSourceFile().fileName ?? '';
    reflection.name = entries.find(({ source }) => source === resolve(file))?.specifier ?? reflection.name;
  });
}

import { sep } from 'node:path';
import { findPackages } from './.config/workspace.mjs';

const sources = findPackages().flatMap(({ entries }) => entries.map(({ source }) => source.replaceAll(sep, '/')));

// One program over the sources, so that links between packages resolve and no declarations are needed.
export default {
  name: 'Undula',
  entryPoints: sources,
  tsconfig: 'tsconfig.json',
  out: 'docs/public/reference',
  readme: 'none',
  plugin: ['./.config/typedoc-names.mjs'],
  excludeInternal: true,
  excludeExternals: true,
  disableSources: true,
  skipErrorChecking: true,
  // The API reports list these.
  validation: { notExported: false },
};

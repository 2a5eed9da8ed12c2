// Not `import`, which would load all that these modules export lazily.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { join } = process.getBuiltinModule('node:path');
const { pathToFileURL } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** The exports of the bundle in `folder`, and its script. V8 ignores a cache that another version of it made. */
export function loadBundle(folder) {
  const [filename, cache] = [join(folder, 'command.cjs'), join(folder, 'command.cache')];
  const source = `(function (module, require, bundleUrl) { 'use strict'; ${readFileSync(filename, 'latin1')}\n})`;
  const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
  const module = {};
  script.runInThisContext()(module, createRequire(filename), pathToFileURL(filename).href);
  return { ...module.exports, script };
}

// The lint rule for the layers of docs/architecture.md. It sees static, dynamic and type imports, and `require`.
import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';
import { nodeOnly, rowOf } from './layers.mjs';
import { root } from './workspace.mjs';

const needsNode = (path) => /^packages\/[^/]+\/src\/node(\/|\.[jt]s$)/.test(path);

/** What is wrong with importing `specifier` in `file`, a path from the root, if anything. */
function fault(file, specifier, isDynamic) {
  const [group, name] = file.split('/');
  const runsInBrowsers = group === 'packages' && !nodeOnly.includes(name) && !needsNode(file);
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    if (!target.startsWith(`${group}/${name}/`)) return 'entryPoints';
    return runsInBrowsers && !isDynamic && needsNode(target) ? 'browser' : undefined;
  }
  if (isBuiltin(specifier) || specifier.startsWith('node:')) return runsInBrowsers ? 'browser' : undefined;
  const [scope, other, subpath] = specifier.split('/');
  if (scope !== '@undula') return undefined;
  if (subpath === 'src' || subpath === 'dist') return 'entryPoints';
  if (group === 'packages' && rowOf(other) >= rowOf(name)) return 'row';
  return runsInBrowsers && !isDynamic && subpath === 'node' ? 'browser' : undefined;
}

export const layerRule = {
  meta: {
    type: 'problem',
    messages: {
      row: '"{{specifier}}" is not in a lower row than this package (.config/layers.mjs). Move what is shared down.',
      entryPoints: '"{{specifier}}" reaches into another package. Import it through its entry points.',
      browser: '"{{specifier}}" needs Node, and this file runs in browsers too. Such code belongs in src/node/.',
    },
  },
  create(context) {
    const file = relative(root, context.filename).replaceAll(sep, '/');
    const inspect = (node, isDynamic = false) => {
      const specifier = node?.value ?? node?.quasis?.[0].value.cooked;
      const messageId = typeof specifier === 'string' && fault(file, specifier, isDynamic);
      if (messageId) context.report({ node, messageId, data: { specifier } });
    };
    return {
      'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration': (node) => inspect(node.source),
      ImportExpression: (node) => inspect(node.source, true),
      TSImportType: (node) => inspect(node.source),
      'CallExpression[callee.name="require"]': (node) => inspect(node.arguments[0], true),
    };
  },
};

import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { nodeOnly, rows } from './.config/layers.mjs';

const throughEntryPoints = {
  regex: '^@undula/[^/]+/(src|dist)(/|$)|^(\\.\\./)+(packages/)?[^./][^/]*/(src|dist)/',
  message: 'Import another package through its entry points.',
};
const browserSafe = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This package runs in browsers too. Code that needs Node belongs in src/node/.',
};

function layerRules(name, row) {
  const above = {
    regex: `^@undula/(${rows.slice(row).flat().join('|')})(/|$)`,
    message: `${name} may import only from lower rows (.config/layers.mjs).`,
  };
  const restrict = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
  const anywhere = [above, throughEntryPoints];
  return [
    {
      files: [`packages/${name}/src/**`],
      rules: restrict(...anywhere, ...(nodeOnly.includes(name) ? [] : [browserSafe])),
    },
    { files: [`packages/${name}/src/node/**`, `packages/${name}/src/node.ts`], rules: restrict(...anywhere) },
  ];
}

export default tseslint.config(
  { ignores: ['**/dist/', '**/.turbo/', '**/*.generated.ts', 'docs/reference/'] },
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{packages,apps}/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  { files: ['apps/*/src/**'], rules: { 'no-restricted-imports': ['error', { patterns: [throughEntryPoints] }] } },
  rows.flatMap((names, row) => names.flatMap((name) => layerRules(name, row))),
);

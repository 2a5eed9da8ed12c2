import tseslint from 'typescript-eslint';
import { layerRule } from './.config/layer-rule.mjs';

export default tseslint.config(
  { ignores: ['**/dist/', '**/.turbo/', '**/*.generated.ts', 'docs/public/', 'docs/.vitepress/cache/'] },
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
    plugins: { undula: { rules: { layers: layerRule } } },
    rules: {
      'undula/layers': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
);

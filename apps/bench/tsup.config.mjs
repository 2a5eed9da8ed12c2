const common = { format: 'esm', target: 'es2024', silent: true };

export default [
  { ...common, entry: ['src/main.ts', 'src/run-case.ts', 'src/suites/*.ts'], clean: ['!browser/**'] },
  {
    ...common,
    entry: ['src/browser/page.ts'],
    outDir: 'dist/browser',
    clean: true,
    platform: 'browser',
    noExternal: [/./],
  },
];

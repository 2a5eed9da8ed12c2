export default {
  entry: ['src/main.ts', 'src/suites/*.ts'],
  format: 'esm',
  target: 'es2022',
  clean: true,
  silent: true,
};

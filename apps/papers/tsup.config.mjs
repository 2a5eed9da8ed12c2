export default {
  entry: ['src/main.ts', 'src/papers/*.ts'],
  format: 'esm',
  target: 'es2024',
  clean: true,
  silent: true,
};

packages:
  - packages/*
  - apps/*
allowBuilds:
  esbuild: true
  koffi: false
  pnpm: true
engineStrict: true

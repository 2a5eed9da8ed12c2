packages:
  - packages/*
  - apps/*
onlyBuiltDependencies:
  - esbuild
engineStrict: true

# All code, tests included: the lint rules, the import layers and the format.
npm run --silent lint

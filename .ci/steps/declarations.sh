# The full build, which the steps that pack and install need.
npm run --silent build

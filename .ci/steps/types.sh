# The sources alone; tests need no types.
npm run --silent typecheck

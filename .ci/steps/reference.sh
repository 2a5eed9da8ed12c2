# The API reference builds.
node_modules/.bin/typedoc --logLevel Error

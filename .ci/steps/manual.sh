# The manual builds, with the API reference inside it and no dead link.
node_modules/.bin/typedoc --logLevel Error
.ci/node_modules/.bin/vitepress build docs

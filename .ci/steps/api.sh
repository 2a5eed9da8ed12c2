# The public API against the committed reports, and the metadata of the packages.
node .config/api-report.mjs --check
node .config/manifests.mjs --check

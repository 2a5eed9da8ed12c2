# Chromium and the tools of the release checks, which users and most contributors never need.
if [ -z "${CHROMIUM:-}" ] && ! command -v chromium chromium-browser google-chrome > /dev/null; then
  as_root=$([ "$(id -u)" -eq 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 chromium > /dev/null
fi
npm ci --prefix .ci --no-audit --no-fund --loglevel=error

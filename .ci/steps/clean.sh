# Building and testing change no file that git sees.
git status --porcelain | diff "${UNDULA_STATUS_BEFORE:-/dev/null}" -

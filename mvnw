#!/bin/sh
# Runs the Maven on the PATH on this project, from any folder.
if ! command -v mvn >/dev/null 2>&1; then
  echo "Tollgate is built with Maven 3.8 or later, and there is no mvn on the PATH." >&2
  echo "Install it with your package manager (apt install maven, brew install maven)." >&2
  exit 2
fi
cd "$(dirname "$0")" && exec mvn "$@"

#!/bin/sh
# Runs Maven 3.9 or later, which Tycho needs. An older installed Maven fetches one, once.
set -eu
root=$(cd "$(dirname "$0")" && pwd)
version=3.9.16
fetched="$root/.mvn/maven/apache-maven-$version"

if ! command -v mvn >/dev/null 2>&1; then
  echo "mvnw: Maven is not installed. Install any Maven 3 and put mvn on the PATH." >&2
  exit 2
fi
about=$(cd / && mvn --batch-mode --version 2>/dev/null) || {
  echo "mvnw: Maven does not start. Run 'mvn --version' to see why; it needs a JDK 17 or later." >&2
  exit 2
}
cd "$root"
case "$about" in
  *"Apache Maven 3."[0-8].*) ;;
  *) exec mvn "$@" ;;
esac

if [ ! -x "$fetched/bin/mvn" ]; then
  echo "mvnw: fetching Maven $version" >&2
  mkdir -p "$root/.mvn/maven"
  scratch=$(mktemp -d "$root/.mvn/maven/fetch.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  (cd / && mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
    "-Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin" "-DoutputDirectory=$scratch") >&2
  tar -xzf "$scratch"/*.tar.gz -C "$scratch"
  mv "$scratch/apache-maven-$version" "$fetched"
  rm -rf "$scratch"
fi

# The installed Maven's settings hold this machine's mirrors and proxies.
settings="$(printf '%s\n' "$about" | sed -n 's/^Maven home: //p')/conf/settings.xml"
if [ -f "$settings" ]; then
  set -- --global-settings "$settings" "$@"
fi
exec "$fetched/bin/mvn" "$@"

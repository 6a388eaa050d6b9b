# Sourced by the launchers. Sets $java to a Java 17 or later, or fails with one sentence.

fail() {
  printf '%s\n' "$1" >&2
  exit 2
}

if [ -n "${JAVA_HOME:-}" ]; then
  java="$JAVA_HOME/bin/java"
  [ -x "$java" ] || fail "Activity needs Java 17 or later, but JAVA_HOME ($JAVA_HOME) holds no Java."
else
  java=$(command -v java) || fail "Activity needs Java 17 or later, but there is no java on the PATH."
fi

# Reading the release file saves starting a JVM.
java_release="$(dirname "$(readlink -f "$java" 2>/dev/null || echo "$java")")/../release"
java_version=$(sed -n 's/^JAVA_VERSION="\(.*\)".*/\1/p' "$java_release" 2>/dev/null || true)
[ -n "$java_version" ] || java_version=$("$java" -version 2>&1 | sed -n 's/.* version "\([^"]*\)".*/\1/p')
[ -n "$java_version" ] || fail "Activity needs Java 17 or later, but $java does not start."
[ "${java_version%%[!0-9]*}" -ge 17 ] || fail "Activity needs Java 17 or later, but $java is Java $java_version."

# Under an ASCII locale, Java cannot open a file whose name has other letters.
case $(locale charmap 2>/dev/null || true) in
  ANSI_X3.4-1968) export LC_ALL=C.UTF-8 ;;
esac

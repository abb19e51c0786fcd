# What the tests of the package share. It leaves them in an empty folder, $scratch.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=sh

: "${top_srcdir:?run this with make check}" "${top_builddir:?}" "${CC:?}" "${MAKE:?}"
unset MAKEFLAGS MFLAGS

scratch=$(mktemp -d) || exit 1
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
cd "$scratch" || exit 1
count=0

# check DESCRIPTION COMMAND...: passes if the command does, and shows its output if not.
check() {
  count=$((count + 1))
  description=$1
  shift
  if ("$@") >"$scratch/output" 2>&1; then
    echo "ok $count - $description"
  else
    echo "not ok $count - $description"
    sed 's/^/# /' "$scratch/output"
    return 1
  fi
}

# check_unless REASON DESCRIPTION COMMAND...: as check, but skipped if there is a reason.
check_unless() {
  if [ -n "$1" ]; then
    count=$((count + 1))
    echo "ok $count - $2 # SKIP $1"
  else
    shift
    check "$@"
  fi
}

# same ACTUAL EXPECTED
same() {
  [ "$1" = "$2" ] || {
    printf 'expected: %s\nactual:   %s\n' "$2" "$1"
    return 1
  }
}

finish() {
  echo "1..$count"
}

give_up() {
  finish
  exit 0
}

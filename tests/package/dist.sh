#!/bin/sh
# The tarball has every file that git has, but for those that serve git and CI.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

is_whole() {
  $MAKE -C "$top_builddir" distdir distdir="$scratch/dist" || return 1
  git -C "$top_srcdir" ls-files -- . ':!.ci' ':!*.gitignore' >tracked || return 1
  ! while read -r file; do
    [ -e "dist/$file" ] || [ ! -e "$top_srcdir/$file" ] || echo "no Makefile.inc lists $file"
  done <tracked | grep .
}

no_git=
git -C "$top_srcdir" ls-files --error-unmatch configure.ac >/dev/null 2>&1 ||
  no_git='not a git checkout'
check_unless "$no_git" 'make dist leaves out no tracked file' is_whole

finish

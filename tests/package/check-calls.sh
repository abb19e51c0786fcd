#!/bin/sh
# The linter's check that a name macro keeps its arguments on its line.
# SPDX-License-Identifier: GPL-3.0-or-later

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

accepts() {
  printf '%s\n' "$@" >source.c && sh "$top_srcdir/build-aux/check-calls" source.c
}

# refuses NAME LINE...
refuses() {
  name=$1
  shift
  ! accepts "$@" >message && grep -F "source.c:1: the arguments of $name are" message
}

check 'arguments on the next line are refused' refuses 'X(f)' '  X(f)' '  (plan, 1);'
check 'also in a macro' refuses 'MRI(a##_init)' "  MRI(a##_init)   \\" "  (plan, 1);   \\"
check 'a call may go on over lines' accepts '  X(f)(plan,' '       (int)1);' '  X(g)(' '      (int)1);'
check 'a test may follow its heading' accepts 'TEST(name)' '{' '  (void)f();' '}'

finish

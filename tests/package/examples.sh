#!/bin/sh
# The README's program and those in examples/ print what the mathematics says.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

# f = exp(-2 pi i x) at 1/8.
readme_program() {
  awk '/^```/ { inside = $0 == "```c" && !seen++; next } inside' "$top_srcdir/README.md" >readme.c
  "$top_builddir/libtool" --silent --mode=link --tag=CC $CC $CFLAGS $LDFLAGS -Wall -Werror \
    -I"$top_srcdir/include" $($PKG_CONFIG --cflags fftw3) readme.c -o readme -no-install \
    "$top_builddir/libnfft3.la" $OPENMP_CFLAGS || return 1
  same "$(./readme)" '0.707107 -0.707107i'
}
check "the README's program" readme_program

check 'examples/nfft/lines' same "$("$top_builddir/examples/nfft/lines" | xargs)" \
  'frequency 440, amplitude 1.0 frequency 1234, amplitude 0.5'

finish

#!/bin/sh
# NFFT 3's options to configure.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

if [ -f "$top_srcdir/config.status" ]; then
  check_unless 'the source folder is configured' "NFFT 3's options"
  give_up
fi

refuses_a_window() {
  ! "$top_srcdir/configure" --quiet --with-window=hann 2>errors && grep 'hann.*gaussian' errors
}
check 'an unknown window is refused' refuses_a_window

refuses_a_folder() {
  ! "$top_srcdir/configure" --quiet --with-matlab="$scratch" 2>errors && grep 'bin/mex' errors
}
check '--with-matlab refuses a folder without MATLAB' refuses_a_folder

# With so much left out, the library builds in seconds.
options_take_effect() {
  "$top_srcdir/configure" --quiet --disable-command --disable-shared --disable-openmp \
    --disable-simd --disable-dependency-tracking CFLAGS=-O1 \
    --with-window=gaussian --enable-measure-time --enable-measure-time-fftw &&
    $MAKE -s libnfft3.la &&
    ./libtool --silent --mode=link --tag=CC $CC -I"$top_srcdir/include" \
      $($PKG_CONFIG --cflags fftw3) "$top_srcdir/tests/package/configured.c" -o configured \
      libnfft3.la &&
    same "$(./configured | xargs)" 'gaussian m=13 gaussian=1 accurate=1 timed=1,1 gradient=1 n=N accurate=1'
}
check '--with-window, --enable-measure-time and --enable-measure-time-fftw' options_take_effect

finish

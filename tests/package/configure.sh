#!/bin/sh
# The options to configure, and configuring a built tree again.
# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck disable=SC2046,SC2086 # compilers and their flags are lists of words

# shellcheck source=tests/package/tap.sh
. "${top_srcdir:?}/tests/package/tap.sh"

if [ -f "$top_srcdir/config.status" ]; then
  check_unless 'the source folder is configured' "configure's options"
  give_up
fi

cat >lacking-fftw3l <<END
#!/bin/sh
case \$* in *fftw3l*) exit 1; esac
exec $PKG_CONFIG "\$@"
END
chmod +x lacking-fftw3l
unset FFTWL_CFLAGS FFTWL_LIBS

# With so much left out, the library builds in seconds.
configure() {
  "$top_srcdir/configure" --quiet --config-cache --disable-command --disable-openmp \
    --disable-simd --disable-mpi --without-octave --disable-dependency-tracking CFLAGS=-Og \
    PKG_CONFIG="$scratch/lacking-fftw3l" \
    --with-window=gaussian --enable-measure-time --enable-measure-time-fftw "$@"
}
libraries='libnfft3.la libnfft3_applications.la'

# leaves_out_long_double REASON OPTION...
leaves_out_long_double() {
  reason=$1
  shift
  configure "$@" >summary && grep "float, double; no long double ($reason" summary &&
    $MAKE -n install >commands && grep -q libnfft3f.la commands &&
    ! grep -E 'libnfft3l\.la|nfft3l\.pc' commands
}
check 'long double is left out if FFTW lacks it' \
  leaves_out_long_double fftw3l --prefix="$scratch/first"

options_take_effect() {
  $MAKE -s $libraries &&
    ./libtool --silent --mode=link --tag=CC $CC -static -I"$top_srcdir/include" \
      $($PKG_CONFIG --cflags fftw3) "$top_srcdir/tests/package/configured.c" -o configured \
      libnfft3.la &&
    same "$(./configured | xargs)" 'gaussian m=13 gaussian=1 accurate=1 timed=1,1 gradient=1 n=N accurate=1'
}
check '--with-window, --enable-measure-time and --enable-measure-time-fftw' options_take_effect

check '--disable-long-double' \
  leaves_out_long_double --disable --disable-long-double --prefix="$scratch/second"

# The second library needs the first, so libtool links it again while it installs it.
installs_elsewhere() {
  $MAKE -s $libraries && $MAKE -s install-libLTLIBRARIES lib_LTLIBRARIES="$libraries" &&
    grep "^dependency_libs=.*/second/lib[0-9]*/libnfft3.la" second/lib*/libnfft3_applications.la
}
check 'a built tree installs under a new prefix' installs_elsewhere

stays() {
  touch Makefile && $MAKE $libraries >commands && ! grep CCLD commands
}
check 'another change of the Makefile links nothing' stays

# refuses OPTION MESSAGE
refuses() {
  ! configure "$1" 2>errors && grep "$2" errors
}
check 'an unknown window is refused' refuses --with-window=hann 'hann.*gaussian'
check '--with-matlab refuses a folder without MATLAB' refuses --with-matlab="$scratch" bin/mex
check '--enable-long-double refuses an FFTW that lacks it' \
  refuses --enable-long-double 'FFTW .* for long double'

finish

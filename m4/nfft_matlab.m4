# Finding the compilers of mex files.
# SPDX-License-Identifier: GPL-3.0-or-later

# NFFT_CHECK_OCTAVE
# Sets with_octave to yes or no, and substitutes its programs and flags.
AC_DEFUN([NFFT_CHECK_OCTAVE], [
AC_ARG_WITH([octave],
  [AS_HELP_STRING([--with-octave@<:@=DIR@:>@],
    [build for the Octave in DIR/bin; by default for the one on PATH, if there is one])],
  [], [with_octave=check])
AS_CASE([$with_octave], [yes | check], [nfft_path=$PATH], [nfft_path=$with_octave/bin])
nfft_lack=
AS_IF([test "$with_octave" != no], [
  AC_PATH_PROG([MKOCTFILE], [mkoctfile], [], [$nfft_path])
  AC_PATH_PROG([OCTAVE], [octave-cli], [], [$nfft_path])
  AS_IF([test -z "$MKOCTFILE" || test -z "$OCTAVE"],
    [nfft_lack="there is no mkoctfile or octave-cli; Debian: octave-dev"],
    [test "$enable_shared" != yes], [nfft_lack="a mex file needs --enable-shared"])])
AS_IF([test -n "$nfft_lack" && test "$with_octave" != check],
  [AC_MSG_ERROR([--with-octave=$with_octave: $nfft_lack])])
AS_IF([test "$with_octave" = no || test -n "$nfft_lack"],
  [with_octave=no octave_summary="no${nfft_lack:+ ($nfft_lack)}"],
  [with_octave=yes
   octave_summary=$($MKOCTFILE --version 2>&1 | sed 's/.* //; q')
   OCTAVE_CPPFLAGS=$($MKOCTFILE -p INCFLAGS | sed 's/^-I/-isystem /; s/ -I/ -isystem /g')
   dnl Octave has the interleaved layout from version 7.
   AS_IF([test "${octave_summary%%.*}" -ge 7], [OCTAVE_LAYOUT=-R2018a])])
AC_SUBST([OCTAVE_CPPFLAGS])
AC_SUBST([OCTAVE_LAYOUT])
AM_CONDITIONAL([HAVE_OCTAVE], [test "$with_octave" = yes])
])

# NFFT_CHECK_MATLAB
# Sets with_matlab to MATLAB's folder or to "no", and substitutes its compiler and flags.
AC_DEFUN([NFFT_CHECK_MATLAB], [
AC_ARG_WITH([matlab],
  [AS_HELP_STRING([--with-matlab=DIR], [build for the MATLAB in DIR, which has bin/mex])],
  [], [with_matlab=no])
AS_IF([test "$with_matlab" != no], [
  AS_IF([test ! -x "$with_matlab/bin/mex" || test ! -x "$with_matlab/bin/mexext"],
    [AC_MSG_ERROR([--with-matlab=$with_matlab: name the folder that has bin/mex and bin/mexext])])
  AS_IF([test "$enable_shared" != yes], [AC_MSG_ERROR([--with-matlab needs --enable-shared])])
  MATLAB_MEX=$with_matlab/bin/mex
  MATLAB_MEXEXT=$("$with_matlab/bin/mexext")
  AS_IF([grep MX_HAS_INTERLEAVED_COMPLEX "$with_matlab/extern/include/matrix.h" >/dev/null 2>&1],
    [MATLAB_LAYOUT=-R2018a], [MATLAB_LAYOUT=-largeArrayDims])])
AC_SUBST([MATLAB_MEX])
AC_SUBST([MATLAB_MEXEXT])
AC_SUBST([MATLAB_LAYOUT])
AM_CONDITIONAL([HAVE_MATLAB], [test "$with_matlab" != no])
])

# NFFT_CHECK_MEX
# Both of the above, and HIDE_ARCHIVES: a linker's flag that keeps an archive's names private.
AC_DEFUN([NFFT_CHECK_MEX], [
NFFT_CHECK_OCTAVE
NFFT_CHECK_MATLAB
AM_CONDITIONAL([BUILD_MEX], [test "$with_octave" != no || test "$with_matlab" != no])
HIDING_LIBS=-Wl,--exclude-libs,ALL
NFFT_TRY_LINK([HIDING], [stdlib.h], [abort()], [HIDE_ARCHIVES=$HIDING_LIBS], [])
AC_SUBST([HIDE_ARCHIVES])
])

# Finding the libraries that libnfft3 depends on.
# SPDX-License-Identifier: GPL-3.0-or-later

# NFFT_MISSING(WHAT, DEBIAN-PACKAGE)
# Notes something missing, for NFFT_REPORT_MISSING.
AC_DEFUN([NFFT_MISSING], [
nfft_missing="$nfft_missing
  $1 (Debian: $2)"
AS_CASE(["$nfft_missing_debian "], [*" $2 "*], [], [nfft_missing_debian="$nfft_missing_debian $2"])
])

# NFFT_REPORT_MISSING
# Stops with a list of all that is missing, if anything is.
AC_DEFUN([NFFT_REPORT_MISSING], [
AS_IF([test -n "$nfft_missing"], [AC_MSG_ERROR([these are missing or do not work:
$nfft_missing

On Debian or Ubuntu: apt-get install$nfft_missing_debian
For packages outside the system's folders, set PKG_CONFIG_PATH. Details are in config.log.])])
])

# NFFT_TRY_LINK(PREFIX, HEADERS, CALL, IF-IT-LINKS, IF-NOT)
# Links a program that makes CALL, with PREFIX_CFLAGS and PREFIX_LIBS.
AC_DEFUN([NFFT_TRY_LINK], [
AC_MSG_CHECKING([for m4_bpatsubst([$3], [(.*)]) in $$1_LIBS])
nfft_saved_CFLAGS=$CFLAGS
nfft_saved_LIBS=$LIBS
CFLAGS="$$1_CFLAGS $CFLAGS"
LIBS="$$1_LIBS $LIBS"
AC_LINK_IFELSE(
  [AC_LANG_PROGRAM([m4_foreach_w([nfft_header], [$2], [[#]include <nfft_header>
])], [[$3;]])],
  [nfft_links=yes], [nfft_links=no])
CFLAGS=$nfft_saved_CFLAGS
LIBS=$nfft_saved_LIBS
AC_MSG_RESULT([$nfft_links])
AS_IF([test $nfft_links = yes], [$4], [$5])
])

# NFFT_CHECK_PACKAGE(PREFIX, MODULE, HEADERS, CALL, IF-FOUND, IF-NOT)
# Sets PREFIX_CFLAGS and PREFIX_LIBS from pkg-config's MODULE, and sees that they work.
AC_DEFUN([NFFT_CHECK_PACKAGE], [
PKG_CHECK_MODULES([$1], [$2], [NFFT_TRY_LINK([$1], [$3], [$4], [$5], [$6])], [$6])
])

# NFFT_CHECK_PTHREADS
# Substitutes PTHREAD_LIBS.
AC_DEFUN([NFFT_CHECK_PTHREADS], [
AC_SUBST([PTHREAD_LIBS], [-pthread])
NFFT_TRY_LINK([PTHREAD], [pthread.h], [pthread_join(pthread_self(), 0)], [],
  [NFFT_MISSING([POSIX threads], [libc6-dev])])
])

# NFFT_MISSING_FFTW(TYPE)
AC_DEFUN([NFFT_MISSING_FFTW],
  [NFFT_MISSING([FFTW 3.3.9 or later for $1, with threads], [libfftw3-dev])])

# NFFT_CHECK_FFTW(PREFIX, SUFFIX, IF-NOT-FOUND)
# Finds FFTW in one precision. Its threads library has no pkg-config file, so it is added
# here, unless the main library holds the threads too (FFTW's --with-combined-threads).
# PREFIX_THREADS_LIBS is that addition alone, for our own pkg-config files.
AC_DEFUN([NFFT_CHECK_FFTW], [
m4_pushdef([nfft_calls], [fftw$2_make_planner_thread_safe(), fftw$2_planner_nthreads()])
PKG_CHECK_MODULES([$1], [fftw3$2 >= 3.3.9],
  [nfft_fftw_libs=$$1_LIBS
   nfft_found=no
   for $1_THREADS_LIBS in -lfftw3$2_threads ""; do
     $1_LIBS="$$1_THREADS_LIBS $nfft_fftw_libs -lm $PTHREAD_LIBS"
     NFFT_TRY_LINK([$1], [fftw3.h], m4_defn([nfft_calls]), [nfft_found=yes; break])
   done],
  [nfft_found=no])
AS_IF([test $nfft_found = no], [$3])
AC_SUBST([$1_THREADS_LIBS])
m4_popdef([nfft_calls])
])

# NFFT_CHECK_LONG_DOUBLE
# Substitutes LONG_DOUBLE_FOUND, and sets the conditional HAVE_LONG_DOUBLE and long_double_summary.
AC_DEFUN([NFFT_CHECK_LONG_DOUBLE], [
AC_ARG_ENABLE([long-double],
  [AS_HELP_STRING([--enable-long-double],
    [build libnfft3l, or fail; by default it is built if FFTW has long double])],
  [], [enable_long_double=auto])
nfft_lack=
AS_IF([test "$enable_long_double" = no], [nfft_lack=--disable-long-double],
  [NFFT_CHECK_FFTW([FFTWL], [l],
    [nfft_lack="fftw3l 3.3.9 or later, with threads, is missing"
     AS_IF([test "$enable_long_double" != auto], [NFFT_MISSING_FFTW([long double])])])])
AS_IF([test -z "$nfft_lack"],
  [LONG_DOUBLE_FOUND=yes long_double_summary=", long double"],
  [LONG_DOUBLE_FOUND= long_double_summary="; no long double ($nfft_lack)"
   FFTWL_CFLAGS= FFTWL_LIBS=])
AC_SUBST([LONG_DOUBLE_FOUND])
AM_CONDITIONAL([HAVE_LONG_DOUBLE], [test -n "$LONG_DOUBLE_FOUND"])
])

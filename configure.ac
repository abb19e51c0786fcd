dnl SPDX-License-Identifier: GPL-3.0-or-later
AC_PREREQ([2.69])
AC_INIT([libnfft3], [1.0.0])
AC_CONFIG_SRCDIR([include/nfft3.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.15 foreign subdir-objects no-define tar-ustar -Wall])
AM_SILENT_RULES([yes])

dnl Tools.

dnl CFLAGS come last on every command line, so the usual -O2 would undo KERNEL_CFLAGS.
: "${CFLAGS=-g -O3}"
AC_PROG_CC
AC_PROG_AWK
AC_PROG_LN_S
AM_PROG_AR
LT_INIT
AM_CONDITIONAL([CROSS_COMPILING], [test "$cross_compiling" = yes])
LIBTOOL="/bin/sh \$(top_srcdir)/build-aux/libtool-front '$lt_prog_compiler_pic' $LIBTOOL"

dnl current:revision:age. The soname is current - age, which never falls, and so
dnl stays clear of NFFT 3.5's 4.
AC_SUBST([LIBRARY_LDFLAGS], ['-version-info 10:0:0 -no-undefined'])

dnl The compiler.

NFFT_CHECK_VECTOR_EXTENSIONS
NFFT_ACCEPTED_FLAGS([WARNING_CFLAGS],
  [-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes])
NFFT_ACCEPTED_FLAGS([KERNEL_CFLAGS], [-O3 -ffp-contract=fast -fno-math-errno -Wno-psabi])
dnl From the environment of make. .ci/run has the build do most of the linters' strict compile.
KERNEL_CFLAGS="$KERNEL_CFLAGS \$(STRICT_CFLAGS)"
NFFT_ACCEPTED_FLAGS([HOST_CFLAGS], [-march=native])
NFFT_ACCEPTED_FLAGS([TEST_CFLAGS], [-Wno-missing-field-initializers])

AC_ARG_ENABLE([simd],
  [AS_HELP_STRING([--disable-simd], [build the baseline kernels only])
AS_HELP_STRING([--enable-simd=generic], [for tests: build every vector width in plain C, for any CPU])])
AS_IF([test "$enable_simd" = generic], [simd_defs=' -DGENERIC_SIMD'])
instruction_sets=baseline
NFFT_CHECK_SIMD([AVX2], [-mavx2 -mfma -mbmi2],
  [__m256d a = _mm256_set1_pd(1); return _mm256_movemask_pd(_mm256_fmadd_pd(a, a, a));])
NFFT_CHECK_SIMD([AVX512], [-mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma -mbmi2],
  [__m512d a = _mm512_set1_pd(1); return _mm512_movepi64_mask(_mm512_cvtpd_epi64(a));])

NFFT_CHECK_SYMBOL_VERSIONS

AC_OPENMP
NFFT_CHECK_PTHREADS
AC_SEARCH_LIBS([dladdr], [dl])

dnl NFFT 3's options.

AC_ARG_WITH([window],
  [AS_HELP_STRING([--with-window=NAME],
    [the classic calls' window: kaiserbessel (default), gaussian, bspline or sinc])],
  [], [with_window=kaiserbessel])
AS_CASE([$with_window],
  [kaiserbessel], [classic_defs=],
  [gaussian], [classic_defs=' -DCLASSIC_WINDOW=NFFT_WINDOW_GAUSSIAN'],
  [bspline], [classic_defs=' -DCLASSIC_WINDOW=NFFT_WINDOW_B_SPLINE'],
  [sinc], [classic_defs=' -DCLASSIC_WINDOW=NFFT_WINDOW_SINC_POWER'],
  [AC_MSG_ERROR([--with-window=$with_window: use kaiserbessel, gaussian, bspline or sinc])])

AC_ARG_ENABLE([measure-time],
  [AS_HELP_STRING([--enable-measure-time], [classic transforms record their time at the nodes])],
  [AS_IF([test "$enableval" != no], [classic_defs="$classic_defs -DMEASURE_TIME=1"])])
AC_ARG_ENABLE([measure-time-fftw],
  [AS_HELP_STRING([--enable-measure-time-fftw], [classic transforms record their time in FFTs])],
  [AS_IF([test "$enableval" != no], [classic_defs="$classic_defs -DMEASURE_TIME_FFTW=1"])])

dnl Libraries. All that are missing are reported together.

m4_ifndef([PKG_PROG_PKG_CONFIG],
  [m4_fatal([the macros of pkg-config are missing (Debian: pkg-config)])])
PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR
AS_IF([test -z "$PKG_CONFIG"], [NFFT_MISSING([pkg-config], [pkg-config])])

NFFT_CHECK_FFTW([FFTWF], [f], [NFFT_MISSING_FFTW([float])])
NFFT_CHECK_FFTW([FFTW], [], [NFFT_MISSING_FFTW([double])])
NFFT_CHECK_LONG_DOUBLE

NFFT_CHECK_PACKAGE([GSL], [gsl], [gsl/gsl_sf_bessel.h], [gsl_sf_bessel_I0_scaled(1)], [],
  [NFFT_MISSING([GSL], [libgsl-dev])])

NFFT_CHECK_PACKAGE([QHULL], [qhull_r], [libqhull_r/libqhull_r.h], [qh_zero(0, 0)], [],
  [NFFT_MISSING([Qhull 2020 or later], [libqhull-dev])])
dnl Its static library has a name of its own, and needs a -lm that its pkg-config file lacks.
PKG_CHECK_EXISTS([qhullstatic_r],
  [QHULL_STATIC_LIBS=$($PKG_CONFIG --libs qhullstatic_r)], [QHULL_STATIC_LIBS=$QHULL_LIBS])
AC_SUBST([QHULL_STATIC_LIBS])

AC_ARG_ENABLE([command],
  [AS_HELP_STRING([--disable-command], [do not build the nfft3 program, which needs libpng])],
  [], [enable_command=yes])
AS_IF([test "$enable_command" != no],
  [NFFT_CHECK_PACKAGE([PNG], [libpng], [png.h], [png_access_version_number()], [],
    [NFFT_MISSING([libpng, or else --disable-command], [libpng-dev])])])
AM_CONDITIONAL([BUILD_COMMAND], [test "$enable_command" != no])

NFFT_CHECK_PACKAGE([CMOCKA], [cmocka], [stdarg.h stddef.h stdint.h setjmp.h cmocka.h],
  [cmocka_set_message_output(CM_OUTPUT_TAP)], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])

NFFT_CHECK_MPI

NFFT_REPORT_MISSING

NFFT_CHECK_MEX

dnl Output.

dnl There is no config.h. The source needs only the version and the choices above,
dnl so the rest of what autoconf has defined stays off the command line.
AC_CONFIG_COMMANDS_PRE([DEFS="-D_GNU_SOURCE -DPACKAGE_VERSION=\\\"$PACKAGE_VERSION\\\"$simd_defs$classic_defs"])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AS_CASE([$enable_openmp:$ac_cv_prog_c_openmp],
  [no:*], [threads="none (--disable-openmp)"],
  [*:unsupported], [threads="none (the compiler lacks OpenMP; for Clang, Debian: libomp-dev)"],
  [threads="OpenMP"])
AS_IF([test "$have_cmocka" = yes],
  [tests=yes], [tests="no (make check needs cmocka; Debian: libcmocka-dev)"])

dnl Shown under --quiet too, which is how ./bootstrap runs this.
cat <<END

$PACKAGE_STRING is configured:

  prefix             $prefix
  compiler           $CC $CFLAGS
  precisions         float, double$long_double_summary
  libraries          shared: $enable_shared, static: $enable_static
  instruction sets   $instruction_sets
  threads            $threads
  classic window     $with_window
  nfft3 command      $enable_command
  MPI                $mpi_summary
  Octave             $octave_summary
  MATLAB             $with_matlab
  tests              $tests

END

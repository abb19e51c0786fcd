# What the compiler can do.
# SPDX-License-Identifier: GPL-3.0-or-later

# NFFT_CHECK_VECTOR_EXTENSIONS
# Stops unless the compiler has C11 and the vector types in which the kernels are written.
AC_DEFUN([NFFT_CHECK_VECTOR_EXTENSIONS], [
AC_MSG_CHECKING([whether $CC has C11 and vector extensions])
nfft_saved_CFLAGS=$CFLAGS
CFLAGS="-std=c11 $CFLAGS"
AC_COMPILE_IFELSE(
  [AC_LANG_PROGRAM([[typedef double pair __attribute__((vector_size(16)));]],
    [[_Alignas(16) pair a = {1, 2}; return (a * a + 1)[1] > 0;]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   NFFT_MISSING([GCC or Clang], [gcc])])
CFLAGS=$nfft_saved_CFLAGS
])

# NFFT_ACCEPTED_FLAGS(VARIABLE, FLAGS)
# Substitutes VARIABLE with those of FLAGS that the compiler takes.
AC_DEFUN([NFFT_ACCEPTED_FLAGS], [
$1=
nfft_saved_CFLAGS=$CFLAGS
for nfft_flag in $2; do
  AC_MSG_CHECKING([whether $CC accepts $nfft_flag])
  CFLAGS="-Werror $nfft_flag"
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[extern int declared;]])],
    [AC_MSG_RESULT([yes])
     $1="${$1:+$$1 }$nfft_flag"],
    [AC_MSG_RESULT([no])])
done
CFLAGS=$nfft_saved_CFLAGS
AC_SUBST([$1])
])

# NFFT_CHECK_SYMBOL_VERSIONS
# Sets the conditional HAVE_SYMBOL_VERSIONS if the linker takes a version script.
AC_DEFUN([NFFT_CHECK_SYMBOL_VERSIONS], [
AC_MSG_CHECKING([whether the linker gives symbols a version])
echo 'TRIAL { global: main; };' >conftest.map
nfft_saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--version-script=conftest.map"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [nfft_versions=yes], [nfft_versions=no])
LDFLAGS=$nfft_saved_LDFLAGS
rm -f conftest.map
AC_MSG_RESULT([$nfft_versions])
AM_CONDITIONAL([HAVE_SYMBOL_VERSIONS], [test $nfft_versions = yes])
])

# NFFT_CHECK_SIMD(NAME, FLAGS, STATEMENTS)
# Unless disabled: if the target is x86-64 and STATEMENTS compile with FLAGS, sets NAME_CFLAGS
# and the conditional HAVE_NAME, and adds to $simd_defs and $instruction_sets. Nothing is run:
# the library asks the CPU at run time.
AC_DEFUN([NFFT_CHECK_SIMD], [
$1_CFLAGS=
AS_IF([test "$enable_simd" = generic], [
$1_CFLAGS=-DGENERIC_SIMD
simd_defs="$simd_defs -DHAVE_$1"
instruction_sets="$instruction_sets, generic $1"],
[test "$enable_simd" != no], [
AC_MSG_CHECKING([whether $CC can build $1 kernels])
nfft_saved_CFLAGS=$CFLAGS
CFLAGS="$2 $CFLAGS"
AC_COMPILE_IFELSE(
  [AC_LANG_PROGRAM([[
#ifndef __x86_64__
#error not x86-64
#endif
#include <immintrin.h>]], [[$3]])],
  [AC_MSG_RESULT([yes])
   $1_CFLAGS="$2"
   simd_defs="$simd_defs -DHAVE_$1"
   instruction_sets="$instruction_sets, $1"],
  [AC_MSG_RESULT([no])])
CFLAGS=$nfft_saved_CFLAGS
])
AC_SUBST([$1_CFLAGS])
AM_CONDITIONAL([HAVE_$1], [test -n "$$1_CFLAGS"])
])

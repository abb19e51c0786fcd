# Finding MPI.
# SPDX-License-Identifier: GPL-3.0-or-later

# NFFT_CHECK_MPI
# The libraries are built with CC like the others, so MPI's wrapper is only asked for its flags.
# Substitutes MPI_CFLAGS, MPI_LIBS, MPICC, MPIRUN and MPI_FOUND, and sets mpi_summary.
AC_DEFUN([NFFT_CHECK_MPI], [
AC_ARG_ENABLE([mpi],
  [AS_HELP_STRING([--enable-mpi], [build libnfft3_mpi, or fail; by default it is built if MPI is found])],
  [], [enable_mpi=auto])
AC_ARG_VAR([MPICC], [MPI's C compiler wrapper])
AC_ARG_VAR([MPIRUN], [MPI's launcher, for the tests])
AC_ARG_VAR([MPI_CFLAGS], [C compiler flags for MPI, in place of the wrapper's])
AC_ARG_VAR([MPI_LIBS], [linker flags for MPI, in place of the wrapper's])
MPI_FOUND=
mpi_summary="no (--disable-mpi)"
AS_IF([test "$enable_mpi" != no], [
  AC_CHECK_PROGS([MPICC], [mpicc])
  AC_CHECK_PROGS([MPIRUN], [mpirun mpiexec])
  AS_IF([test -z "$MPI_CFLAGS$MPI_LIBS" && test -n "$MPICC"], [
    for nfft_word in $($MPICC -show 2>&AS_MESSAGE_LOG_FD | sed 's/^[[^ ]]*//'); do
      AS_CASE([$nfft_word],
        [-I* | -D*], [MPI_CFLAGS="$MPI_CFLAGS $nfft_word"],
        [MPI_LIBS="$MPI_LIBS $nfft_word"])
    done])
  NFFT_TRY_LINK([MPI], [mpi.h], [MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, 0)],
    [MPI_FOUND=yes mpi_summary=yes],
    [mpi_summary="no (Debian: libopenmpi-dev)"
     AS_IF([test "$enable_mpi" = yes], [NFFT_MISSING([MPI 3 or later], [libopenmpi-dev])])])])
AC_SUBST([MPI_FOUND])
AM_CONDITIONAL([HAVE_MPI], [test -n "$MPI_FOUND"])
])

## SPDX-License-Identifier: GPL-3.0-or-later

TESTS += tests/mpi/ranks.sh
EXTRA_DIST += tests/mpi/ranks.sh tests/mpi/launch.sh

if HAVE_MPI
if HAVE_CMOCKA
check_PROGRAMS += tests/mpi/double tests/mpi/float tests/mpi/in_pieces

tests_mpi_float_SOURCES = tests/mpi/ranks.c tests/mpi/ranks.h tests/mpi/results.c \
	tests/mpi/traffic.c tests/mpi/traffic.h
tests_mpi_float_CPPFLAGS = $(tests_libsupportf_la_CPPFLAGS) $(MPI_CFLAGS)
tests_mpi_float_CFLAGS = $(test_cflags)
tests_mpi_float_LDADD = libnfft3f_mpi.la $(tests_nfft_float_LDADD) $(MPI_LIBS)

tests_mpi_double_SOURCES = $(tests_mpi_float_SOURCES) tests/mpi/one_verdict.c tests/mpi/solving.c
tests_mpi_double_CPPFLAGS = $(tests_libsupport_la_CPPFLAGS) $(MPI_CFLAGS)
tests_mpi_double_CFLAGS = $(test_cflags)
tests_mpi_double_LDADD = libnfft3_mpi.la $(tests_nfft_double_LDADD) $(MPI_LIBS)

## A copy of the library whose limits small problems exceed.
tests_mpi_in_pieces_SOURCES = $(tests_mpi_float_SOURCES) $(mpi_sources)
tests_mpi_in_pieces_CPPFLAGS = $(tests_mpi_double_CPPFLAGS) \
	-DMESSAGE_BYTES=1000 -DROUND_BYTES=40000 -DLEAST_STRIP=1
tests_mpi_in_pieces_CFLAGS = $(test_cflags)
tests_mpi_in_pieces_LDADD = $(tests_nfft_double_LDADD) $(MPI_LIBS)
endif
endif

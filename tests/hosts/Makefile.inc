## SPDX-License-Identifier: GPL-3.0-or-later

TESTS += tests/hosts/loading.sh tests/hosts/jobs.sh
EXTRA_DIST += tests/hosts/loading.sh tests/hosts/jobs.sh

check_PROGRAMS += tests/hosts/defaults
tests_hosts_defaults_SOURCES = tests/hosts/defaults.c tests/hosts/mock_system.c
tests_hosts_defaults_LDADD = libnfft3_applications.la libnfft3.la

## Like most hosts, the loader has FFTW without its threads, and is not linked with our libraries.
EXTRA_DIST += tests/hosts/loader.c

if HAVE_MPI
check_PROGRAMS += tests/hosts/rank_defaults
tests_hosts_rank_defaults_SOURCES = $(tests_hosts_defaults_SOURCES)
tests_hosts_rank_defaults_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS) -DWITH_MPI
tests_hosts_rank_defaults_LDADD = libnfft3_mpi.la libnfft3.la $(MPI_LIBS)
endif

## SPDX-License-Identifier: GPL-3.0-or-later

mpi_sources = \
	kernel/mpi/balance.c kernel/mpi/balance.h kernel/mpi/calls.c kernel/mpi/consensus.c \
	kernel/mpi/consensus.h kernel/mpi/map.c kernel/mpi/messages.c kernel/mpi/messages.h \
	kernel/mpi/neighbours.c kernel/mpi/neighbours.h \
	kernel/mpi/plan.h kernel/mpi/routes.c kernel/mpi/routes.h kernel/mpi/share.c \
	kernel/mpi/share.h kernel/mpi/slabs.c kernel/mpi/slabs.h kernel/mpi/team.c kernel/mpi/team.h \
	kernel/mpi/transpose.c kernel/mpi/transpose.h

lib_LTLIBRARIES += libnfft3f_mpi.la libnfft3_mpi.la
include_HEADERS += include/nfft3_mpi.h
nfft3include_HEADERS += include/nfft3/distributed.h
pkgconfig_DATA += nfft3f_mpi.pc nfft3_mpi.pc

libnfft3f_mpi_la_SOURCES = $(mpi_sources)
libnfft3f_mpi_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) $(MPI_CFLAGS)
libnfft3f_mpi_la_CFLAGS = $(libnfft3f_la_CFLAGS)
libnfft3f_mpi_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3f_mpi_la_LIBADD = libnfft3f.la $(FFTWF_LIBS) $(MPI_LIBS) $(PTHREAD_LIBS) -lm

libnfft3_mpi_la_SOURCES = $(mpi_sources)
libnfft3_mpi_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) $(MPI_CFLAGS)
libnfft3_mpi_la_CFLAGS = $(libnfft3_la_CFLAGS)
libnfft3_mpi_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3_mpi_la_LIBADD = libnfft3.la $(FFTW_LIBS) $(MPI_LIBS) $(PTHREAD_LIBS) -lm

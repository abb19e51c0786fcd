## SPDX-License-Identifier: GPL-3.0-or-later
## One Makefile for the whole tree. Each folder's Makefile.inc adds to the lists below.

ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(top_srcdir)/include -I$(top_srcdir)/kernel \
	$(FFTWF_CFLAGS) $(FFTW_CFLAGS) $(FFTWL_CFLAGS) $(GSL_CFLAGS) $(QHULL_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNING_CFLAGS)

lib_LTLIBRARIES =
noinst_LTLIBRARIES =
check_LTLIBRARIES =
EXTRA_LTLIBRARIES =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
check_DATA =
EXTRA_PROGRAMS =
TESTS =
BUILT_SOURCES =
CLEANFILES =
pkgconfig_DATA =
EXTRA_DIST =
dist_doc_DATA = README.md CITATION.cff CONTRIBUTING.md COPYING

include_HEADERS = include/nfft3.h include/nfft3mp.h include/nfft3util.h
nfft3includedir = $(includedir)/nfft3
nfft3include_HEADERS = include/nfft3/classic.h include/nfft3/grid.h include/nfft3/nfct.h \
	include/nfft3/nfft.h include/nfft3/nnfft.h include/nfft3/nsfft.h include/nfft3/precision.h \
	include/nfft3/solver.h include/nfft3/solver_types.h include/nfft3/steps.h include/nfft3/util.h \
	include/nfft3/solver_factors.h include/nfft3/solver_map.h include/nfft3/version.h \
	include/nfft3/fpt.h include/nfft3/nfsft.h include/nfft3/nfsoft.h include/nfft3/sphere_types.h \
	include/nfft3/mri.h

EXTRA_DIST += bootstrap .clang-format .clang-tidy .mypy.ini .ruff.toml

## Every test speaks TAP: a *.sh file is run by sh, and any other is a cmocka program.
## They run side by side, so a thread that waits must leave its core.
TEST_EXTENSIONS = .sh
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/timed-driver \
	$(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
LOG_COMPILER = $(SHELL) $(top_srcdir)/build-aux/cmocka-tap
SH_LOG_DRIVER = $(LOG_DRIVER)
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = \
	export top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)'; \
	export OMP_WAIT_POLICY=passive LONG_DOUBLE_FOUND='$(LONG_DOUBLE_FOUND)'; \
	export CC='$(CC)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)'; \
	export OPENMP_CFLAGS='$(OPENMP_CFLAGS)' MAKE='$(MAKE)' PKG_CONFIG='$(PKG_CONFIG)'; \
	export OCTAVE='$(OCTAVE)' MPICC='$(MPICC)' MPIRUN='$(MPIRUN)'; \
	export MPI_FOUND='$(MPI_FOUND)' MPI_CFLAGS='$(MPI_CFLAGS)' MPI_LIBS='$(MPI_LIBS)';

CLEANFILES += test-times.txt
check-local: check-TESTS
	@$(SHELL) $(srcdir)/build-aux/test-times $(TEST_LOGS) >test-times.txt
	@echo 'The slowest, in CPU seconds (test-times.txt has all):'
	@for kind in whole test; do grep "  $$kind  " test-times.txt | sed 5q; done

## Builds and tests in double precision alone, and installs nothing.
quick_programs = tests/nfft/double tests/applications/tasks tests/window/estimate
quick_tests = $(double_parts) $(tasks_parts) tests/window/estimate
quick-check: require-cmocka
	@$(MAKE) $(AM_MAKEFLAGS) check-local TESTS='$(quick_tests)' \
	  check_PROGRAMS='$(quick_programs)' check_LTLIBRARIES= check_DATA=

## Named through a variable, or automake would take this for a replacement of its own rule.
needs_cmocka = check recheck
$(needs_cmocka): require-cmocka

require-cmocka:
if !HAVE_CMOCKA
	@echo 'The tests need cmocka (Debian: libcmocka-dev). Install it and run configure again.' >&2
	@exit 1
endif

## Fails if ./bootstrap check has installed something since configure ran.
found-all: require-cmocka
	@test -n '$(MPI_FOUND)'
if !HAVE_OCTAVE
	@exit 1
endif

## All that can be compiled. build-aux/lint reads each source's flags from a dry run of this.
everything: $(LTLIBRARIES) $(PROGRAMS) $(check_LTLIBRARIES) $(check_PROGRAMS) \
	$(EXTRA_LTLIBRARIES) $(EXTRA_PROGRAMS)

.PHONY: quick-check require-cmocka found-all everything

include build-aux/Makefile.inc
include kernel/Makefile.inc
if HAVE_MPI
include kernel/mpi/Makefile.inc
endif
include applications/Makefile.inc
if BUILD_COMMAND
include applications/command/Makefile.inc
endif
EXTRA_DIST += applications/command/completion/nfft3 applications/command/nfft3.1.in \
	applications/command/manual.awk
include matlab/Makefile.inc
include examples/Makefile.inc
## Tests start in this order. The long ones come first, so that no core is left with one at the end.
include tests/package/Makefile.inc
include tests/matlab/Makefile.inc
include tests/Makefile.inc
include tests/mpi/Makefile.inc
include tests/hosts/Makefile.inc
include tests/command/Makefile.inc
include tests/bench/Makefile.inc
include doc/Makefile.inc

## libtool writes libdir into a library when it links it, and looks there for the library when it
## installs those that need it. So when libdir changes, they must be linked again.
DISTCLEANFILES = libdir.stamp
$(lib_LTLIBRARIES): libdir.stamp
libdir.stamp: Makefile
	@echo '$(libdir)' | cmp -s - $@ || echo '$(libdir)' >$@

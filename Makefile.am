## SPDX-License-Identifier: GPL-3.0-or-later
## One Makefile for the whole tree. Each folder's Makefile.inc adds to the lists below.

ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(top_srcdir)/include -I$(top_srcdir)/kernel \
	$(FFTWF_CFLAGS) $(FFTW_CFLAGS) $(FFTWL_CFLAGS) $(GSL_CFLAGS)
AM_CFLAGS = -std=c11 $(WARNING_CFLAGS)

## libtool would compile each source twice. Told while compiling, but not while linking, that
## there are no static libraries, it fills them with the position-independent objects.
if BUILD_SHARED
AM_LIBTOOLFLAGS = $$(case $@ in (*.lo) echo --tag=disable-static;; esac)
endif

lib_LTLIBRARIES =
noinst_LTLIBRARIES =
check_LTLIBRARIES =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
EXTRA_PROGRAMS =
TESTS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =
dist_doc_DATA =

include_HEADERS = include/nfft3.h
nfft3includedir = $(includedir)/nfft3
nfft3include_HEADERS = include/nfft3/nfft.h include/nfft3/precision.h

EXTRA_DIST += bootstrap build-aux/cmocka-tap

## Every test speaks TAP: a *.sh file is run by sh, and any other is a cmocka program.
TEST_EXTENSIONS = .sh
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
LOG_COMPILER = $(SHELL) $(top_srcdir)/build-aux/cmocka-tap
SH_LOG_DRIVER = $(LOG_DRIVER)
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = \
	export top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)'; \
	export CC='$(CC)' MAKE='$(MAKE)' PKG_CONFIG='$(PKG_CONFIG)'; \
	export NFFT_TEST_DATA='$(NFFT_TEST_DATA)' CMOCKA_MESSAGE_OUTPUT=TAP;

include kernel/Makefile.inc
if BUILD_COMMAND
include applications/command/Makefile.inc
endif
include examples/Makefile.inc
include tests/Makefile.inc
if BUILD_COMMAND
include tests/command/Makefile.inc
endif
include tests/bench/Makefile.inc
include doc/Makefile.inc

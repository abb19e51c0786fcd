## SPDX-License-Identifier: GPL-3.0-or-later

package_tests = tests/package/install.sh tests/package/dist.sh tests/package/cmocka-tap.sh \
	tests/package/bootstrap.sh tests/package/examples.sh tests/package/configure.sh \
	tests/package/check-calls.sh
TESTS += $(package_tests)
EXTRA_DIST += $(package_tests) tests/package/tap.sh tests/package/user.c tests/package/outcomes.c \
	tests/package/classic_user.c tests/package/configured.c tests/package/omp_user.c \
	tests/package/CMakeLists.txt tests/package/fragment.c tests/package/interface.awk \
	tests/package/interface.sh tests/package/interface.txt tests/package/manual.sh
CLEANFILES += interface.txt

## While it installs a library, libtool moves the built one aside. So no test may run meanwhile.
check_DATA += tests/package/staged
CLEANFILES += tests/package/staged
tests/package/staged: Makefile $(LTLIBRARIES) $(PROGRAMS) $(MANS) $(DATA) $(HEADERS) $(toolbox_parts) \
		$(check_PROGRAMS)
	$(AM_V_GEN)rm -rf tests/package/stage && $(MKDIR_P) tests/package && \
	  $(MAKE) $(AM_MAKEFLAGS) install DESTDIR='$(abs_builddir)/tests/package/stage' >$@ 2>&1 || \
	  { cat $@; exit 1; }

mostlyclean-local:
	rm -rf tests/package/stage

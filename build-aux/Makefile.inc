## SPDX-License-Identifier: GPL-3.0-or-later
## The files by which other builds find the libraries.

EXTRA_DIST += build-aux/check-build build-aux/check-includes build-aux/cmocka-tap build-aux/lint \
	build-aux/nfft3.pc.in build-aux/nfft3-config.cmake.in \
	build-aux/nfft3-config-version.cmake.in build-aux/soak build-aux/libtool-front \
	build-aux/check-calls build-aux/test-times build-aux/timed-driver

pkgconfig_DATA += nfft3f.pc nfft3.pc
if HAVE_LONG_DOUBLE
pkgconfig_DATA += nfft3l.pc
endif
CLEANFILES += $(pkgconfig_DATA)

$(pkgconfig_DATA): $(srcdir)/build-aux/nfft3.pc.in Makefile
	$(AM_V_GEN)below=; case $@ in \
	  *applications.pc) suffix=_applications real='whole tasks' below=nfft3 needs=gsl libs=;; \
	  *f_mpi.pc) suffix=f_mpi real='float, on MPI' below=nfft3f needs= libs='$(MPI_LIBS)';; \
	  *_mpi.pc) suffix=_mpi real='double, on MPI' below=nfft3 needs= libs='$(MPI_LIBS)';; \
	  *f.pc) suffix=f real='float' needs= libs='$(FFTWF_THREADS_LIBS)';; \
	  *l.pc) suffix=l real='long double' needs= libs='$(FFTWL_THREADS_LIBS)';; \
	  *) suffix= real='double' needs=gsl libs='$(FFTW_THREADS_LIBS)';; \
	esac; \
	sed -e 's|[@]prefix@|$(prefix)|' \
	    -e 's|[@]libdir@|$(libdir)|' -e 's|[@]includedir@|$(includedir)|' \
	    -e 's|=$(prefix)/|=$${prefix}/|' -e 's|[@]version@|$(PACKAGE_VERSION)|' \
	    -e "s|[@]suffix@|$$suffix|" -e "s|[@]real@|$$real|" -e "s|[@]needs@|$$needs|" \
	    -e "s|[@]below@|$${below:-fftw3$$suffix >= 3.3.9}|" \
	    -e "s|[@]private_libs@|$$libs $(QHULL_STATIC_LIBS) $(OPENMP_CFLAGS) $(PTHREAD_LIBS) $(LIBS) -lm|" \
	    $(srcdir)/build-aux/nfft3.pc.in >$@.tmp && mv $@.tmp $@

cmakedir = $(libdir)/cmake/nfft3
cmake_DATA = nfft3-config.cmake nfft3-config-version.cmake
CLEANFILES += $(cmake_DATA)

$(cmake_DATA): $(srcdir)/build-aux/nfft3-config.cmake.in \
		$(srcdir)/build-aux/nfft3-config-version.cmake.in Makefile
	$(AM_V_GEN)sed -e 's|[@]libdir@|$(libdir)|' -e 's|[@]includedir@|$(includedir)|' \
	    -e 's|[@]version@|$(PACKAGE_VERSION)|' -e 's|[@]fftw_cflags@|$(FFTW_CFLAGS)|' \
	    -e 's|[@]fftwf_libs@|$(FFTWF_LIBS)|' -e 's|[@]fftw_libs@|$(FFTW_LIBS)|' \
	    -e 's|[@]fftwl_libs@|$(FFTWL_LIBS)|' -e 's|[@]gsl_libs@|$(GSL_LIBS)|' \
	    -e 's|[@]mpi_cflags@|$(MPI_CFLAGS)|' -e 's|[@]mpi_libs@|$(MPI_LIBS)|' \
	    -e 's|[@]private_libs@|$(QHULL_LIBS) $(OPENMP_CFLAGS) $(LIBS) -lm|' \
	    $(srcdir)/build-aux/$@.in >$@.tmp && mv $@.tmp $@

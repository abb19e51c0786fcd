## SPDX-License-Identifier: GPL-3.0-or-later

lib_LTLIBRARIES += libnfft3_applications.la
include_HEADERS += include/nfft3_applications.h
nfft3include_HEADERS += include/nfft3/fit.h include/nfft3/periodogram.h

## libnfft3 hides its arenas, so this library has a copy.
libnfft3_applications_la_SOURCES = kernel/base/memory.c \
	applications/periodogram/peak.c applications/periodogram/power.c \
	applications/periodogram/series.c applications/periodogram/series.h \
	applications/scattered/evaluate.c applications/scattered/fit.c applications/scattered/fit.h \
	applications/scattered/points.c applications/scattered/smoothing.c \
	applications/scattered/smoothing.h applications/scattered/sphere.c
libnfft3_applications_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_DOUBLE
libnfft3_applications_la_CFLAGS = $(kernel_cflags)
libnfft3_applications_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3_applications_la_LIBADD = libnfft3.la $(GSL_LIBS) -lm

pkgconfig_DATA += nfft3_applications.pc

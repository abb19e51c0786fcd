## SPDX-License-Identifier: GPL-3.0-or-later

lib_LTLIBRARIES += libnfft3_applications.la
include_HEADERS += include/nfft3_applications.h
nfft3include_HEADERS += include/nfft3/fit.h include/nfft3/periodogram.h include/nfft3/sums.h \
	include/nfft3/polar.h include/nfft3/progress.h include/nfft3/radon.h \
	include/nfft3/fastsum.h include/nfft3/kernels.h include/nfft3/imaging.h

## Compiled once for each instruction set.
applications_simd_sources = applications/fastsum/far_simd.c applications/fastsum/near_simd.c

libnfft3_applications_la_SOURCES = $(applications_simd_sources) \
	applications/arguments.h \
	applications/fastgauss/gauss.c applications/fastgauss/series.c applications/fastgauss/series.h \
	applications/fastsum/calls.c applications/fastsum/calls.h applications/fastsum/checked.c \
	applications/fastsum/checked.h applications/fastsum/audit.c applications/fastsum/audit.h \
	applications/fastsum/far.h applications/fastsum/inner.c applications/fastsum/inner.h \
	applications/fastsum/census.c applications/fastsum/census.h applications/fastsum/classic.c \
	applications/fastsum/classic_kernels.c applications/fastsum/classic_pieces.c \
	applications/fastsum/elementary_simd.h applications/fastsum/layout.c \
	applications/fastsum/layout.h applications/fastsum/levels.c applications/fastsum/levels.h \
	applications/fastsum/multipliers.c applications/fastsum/multipliers.h \
	applications/fastsum/near.h applications/fastsum/patch.c applications/fastsum/patch.h \
	applications/fastsum/patch_run.c applications/fastsum/plan.c applications/fastsum/plan.h \
	applications/fastsum/plan_run.c applications/fastsum/poles.c applications/fastsum/poles.h \
	applications/fastsum/radial.c applications/fastsum/radial.h applications/fastsum/radial_simd.h \
	applications/fastsum/request.c applications/fastsum/request.h applications/fastsum/schedule.c \
	applications/fastsum/schedule.h applications/fastsum/sum.c \
	applications/fastsum/sum.h applications/fastsum/survey.c applications/fastsum/survey.h \
	applications/fastsum/tree.c applications/fastsum/tree.h applications/fastsum/typical.c \
	applications/fastsum/typical.h applications/fastsum/width.c applications/fastsum/width.h \
	applications/fastsumS2/calls.c applications/fastsumS2/route.c applications/fastsumS2/route.h \
	applications/fastsumS2/zonal.c applications/fastsumS2/zonal.h \
	applications/mri/model.c applications/mri/model.h applications/mri/phantom.c \
	applications/mri/reconstruct.c applications/mri/scan.c applications/mri/scan.h \
	applications/mri/trajectories.c \
	applications/periodogram/peak.c applications/periodogram/power.c \
	applications/periodogram/series.c applications/periodogram/series.h \
	applications/mri/calls.c applications/mri/plan.h \
	applications/periodogram/calls.c applications/periodogram/plan.h \
	applications/radon/calls.c applications/radon/plan.h \
	applications/scattered/calls.c applications/scattered/fitter.h applications/few_steps.h \
	applications/periodogram/wave.c applications/periodogram/wave.h \
	applications/polarFFT/polar.c \
	applications/radon/centre.c applications/radon/correct.c applications/radon/geometry.c \
	applications/radon/geometry.h applications/radon/inverse.c applications/radon/lines.c \
	applications/radon/lines.h applications/radon/projector.c applications/radon/projector.h \
	applications/radon/ridgelet.c \
	applications/scattered/evaluate.c applications/scattered/fit.c applications/scattered/fit.h \
	applications/scattered/points.c applications/scattered/smoothing.c \
	applications/scattered/smoothing.h applications/scattered/sphere.c
libnfft3_applications_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_DOUBLE
libnfft3_applications_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3_applications_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3_applications_la_LIBADD = libnfft3.la $(FFTW_LIBS) $(GSL_LIBS) $(PTHREAD_LIBS) -lm

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2_applications.la
libnfft3_applications_la_LIBADD += libavx2_applications.la
libavx2_applications_la_SOURCES = $(applications_simd_sources)
libavx2_applications_la_CPPFLAGS = $(libavx2_la_CPPFLAGS)
libavx2_applications_la_CFLAGS = $(libavx2_la_CFLAGS)
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512_applications.la
libnfft3_applications_la_LIBADD += libavx512_applications.la
libavx512_applications_la_SOURCES = $(applications_simd_sources)
libavx512_applications_la_CPPFLAGS = $(libavx512_la_CPPFLAGS)
libavx512_applications_la_CFLAGS = $(libavx512_la_CFLAGS)
endif

pkgconfig_DATA += nfft3_applications.pc

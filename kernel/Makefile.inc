## The three libraries, from one source.

kernel_sources = \
	kernel/base/cpu.c kernel/base/cpu.h kernel/base/integers.h kernel/base/memory.c \
	kernel/base/memory.h kernel/base/phase_simd.h kernel/base/precision.h kernel/base/status.c \
	kernel/base/status.h kernel/base/threads.c kernel/base/threads.h kernel/base/turns.h \
	kernel/base/vector.h \
	kernel/window/chebyshev.c kernel/window/chebyshev.h kernel/window/deconvolution.c \
	kernel/window/deconvolution.h kernel/window/kaiser_bessel.c kernel/window/kaiser_bessel.h \
	kernel/window/taps.c kernel/window/taps.h kernel/window/taps_simd.h \
	kernel/fft/copy.h kernel/fft/lengths.c kernel/fft/lengths.h kernel/fft/line.c \
	kernel/fft/line.h kernel/fft/pruned.c kernel/fft/pruned.h kernel/fft/split.c \
	kernel/fft/split.h \
	kernel/spread/bands.c kernel/spread/chunk.h kernel/spread/nodes.h \
	kernel/spread/rows_simd.h kernel/spread/spread.c kernel/spread/spread.h \
	kernel/spread/tiles.c kernel/spread/tiles.h \
	kernel/nfft/cost.c kernel/nfft/crowding.c kernel/nfft/crowding.h kernel/nfft/design.c \
	kernel/nfft/design.h kernel/nfft/direct.c kernel/nfft/direct.h kernel/nfft/error.c \
	kernel/nfft/error.h kernel/nfft/executor.c kernel/nfft/executor.h kernel/nfft/gridding.c \
	kernel/nfft/gridding.h kernel/nfft/method.h kernel/nfft/options.c kernel/nfft/plan.c \
	kernel/nfft/plan.h kernel/nfft/planes.c kernel/nfft/planes.h kernel/nfft/planner.c \
	kernel/nfft/planner.h kernel/nfft/problem.h kernel/nfft/rows.c kernel/nfft/search.c \
	kernel/nfft/search.h kernel/nfft/sweep.c

## Compiled once for each instruction set.
simd_sources = \
	kernel/fft/copy_simd.c \
	kernel/spread/locate_simd.c kernel/spread/spread_simd.c \
	kernel/nfft/direct_simd.c

kernel_cflags = $(AM_CFLAGS) $(KERNEL_CFLAGS) -fvisibility=hidden
kernel_libs = $(GSL_LIBS) $(PTHREAD_LIBS) -lm

lib_LTLIBRARIES += libnfft3f.la libnfft3.la libnfft3l.la

libnfft3f_la_SOURCES = $(kernel_sources) $(simd_sources)
libnfft3f_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_SINGLE
libnfft3f_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3f_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3f_la_LIBADD = $(FFTWF_LIBS) $(kernel_libs)

libnfft3_la_SOURCES = $(kernel_sources) $(simd_sources)
libnfft3_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_DOUBLE
libnfft3_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3_la_LIBADD = $(FFTW_LIBS) $(kernel_libs)

libnfft3l_la_SOURCES = $(kernel_sources) $(simd_sources)
libnfft3l_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_LONG_DOUBLE
libnfft3l_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3l_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3l_la_LIBADD = $(FFTWL_LIBS) $(kernel_libs)

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2f.la libavx2.la
libnfft3f_la_LIBADD += libavx2f.la
libavx2f_la_SOURCES = $(simd_sources)
libavx2f_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) -DNFFT_ISA_AVX2
libavx2f_la_CFLAGS = $(kernel_cflags) $(AVX2_CFLAGS)
libnfft3_la_LIBADD += libavx2.la
libavx2_la_SOURCES = $(simd_sources)
libavx2_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) -DNFFT_ISA_AVX2
libavx2_la_CFLAGS = $(kernel_cflags) $(AVX2_CFLAGS)
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512f.la libavx512.la
libnfft3f_la_LIBADD += libavx512f.la
libavx512f_la_SOURCES = $(simd_sources)
libavx512f_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) -DNFFT_ISA_AVX512
libavx512f_la_CFLAGS = $(kernel_cflags) $(AVX512_CFLAGS)
libnfft3_la_LIBADD += libavx512.la
libavx512_la_SOURCES = $(simd_sources)
libavx512_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) -DNFFT_ISA_AVX512
libavx512_la_CFLAGS = $(kernel_cflags) $(AVX512_CFLAGS)
endif

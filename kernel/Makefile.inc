## The three libraries, from one source.

## The NFFT without its interfaces, and without the state that a process must have only once.
## libnfft3 hides it, so the MPI libraries have a copy.
engine_sources = \
	kernel/base/clock.h kernel/base/cpu.c kernel/base/cpu.h kernel/base/integers.h \
	kernel/base/memory.c kernel/base/memory.h kernel/base/phase_simd.h kernel/base/precision.h \
	kernel/base/threads.c kernel/base/threads.h kernel/base/turns.h kernel/base/vector.h \
	kernel/window/chebyshev.c kernel/window/chebyshev.h kernel/window/deconvolution.c \
	kernel/window/deconvolution.h kernel/window/lowered_bessel.c kernel/window/published.c \
	kernel/window/shapes.h kernel/window/sources.c kernel/window/sources.h \
	kernel/window/taps.c kernel/window/taps.h kernel/window/taps_simd.h kernel/window/window.c \
	kernel/window/window.h \
	kernel/fft/copy.h kernel/fft/cosine.c kernel/fft/cosine.h kernel/fft/guard.c \
	kernel/fft/guard.h kernel/fft/lengths.c kernel/fft/lengths.h kernel/fft/line.c \
	kernel/fft/line.h kernel/fft/mirror.h kernel/fft/pruned.c kernel/fft/pruned.h \
	kernel/fft/real_line.c kernel/fft/real_line.h kernel/fft/roots.c kernel/fft/roots.h \
	kernel/fft/split.c kernel/fft/split.h \
	kernel/fft/plain.c kernel/fft/plain.h \
	kernel/spread/bands.c kernel/spread/chunk.h kernel/spread/chunk_simd.h \
	kernel/spread/nodes.h kernel/spread/reach.c kernel/spread/rows_simd.h \
	kernel/spread/spread.c kernel/spread/spread.h kernel/spread/stored.c \
	kernel/spread/stored.h kernel/spread/tiles.c kernel/spread/sort.h \
	kernel/spread/locate_simd.h kernel/spread/groups_simd.h kernel/spread/visits_simd.h \
	kernel/spread/weights.c \
	kernel/nfft/axes.c kernel/nfft/axes.h kernel/nfft/bare.c kernel/nfft/bare.h \
	kernel/nfft/checks.c \
	kernel/nfft/cost.c kernel/nfft/crowding.c kernel/nfft/crowding.h kernel/nfft/design.c \
	kernel/nfft/design.h kernel/nfft/direct.c kernel/nfft/direct.h kernel/nfft/error.c \
	kernel/nfft/error.h kernel/nfft/executor.c kernel/nfft/executor.h kernel/nfft/gridding.c \
	kernel/nfft/gridding.h kernel/nfft/merit.h kernel/nfft/method.h kernel/nfft/options.c \
	kernel/nfft/packing.c kernel/nfft/packing.h kernel/nfft/plan.c kernel/nfft/plan.h \
	kernel/nfft/planes.c kernel/nfft/planes.h kernel/nfft/planner.c kernel/nfft/planner.h \
	kernel/nfft/problem.h kernel/nfft/ring_row.c kernel/nfft/ring_row.h kernel/nfft/rows.c \
	kernel/nfft/search.c kernel/nfft/search.h kernel/nfft/sweep.c kernel/nfft/taylor.c \
	kernel/nfft/taylor.h kernel/nfft/taylor_run.c kernel/nfft/taylor_search.c

kernel_sources = \
	kernel/base/hooks.c kernel/base/hooks.h kernel/base/status.c kernel/base/status.h \
	kernel/base/thread_count.c \
	kernel/nfft/checked.c kernel/nfft/classic.h kernel/nfft/classic_defaults.c \
	kernel/nfft/classic_init.c kernel/nfft/classic_run.c kernel/nfft/grid_calls.c \
	kernel/nfft/map.c kernel/nfft/shared_calls.h \
	kernel/nfct/calls.h kernel/nfct/nfct.c \
	kernel/nfst/nfst.c \
	kernel/nnfft/calls.c kernel/nnfft/clouds.c kernel/nnfft/clouds.h kernel/nnfft/cuts.c \
	kernel/nnfft/pair_sum.h kernel/nnfft/pairs.c kernel/nnfft/pairs.h kernel/nnfft/pairs_run.c \
	kernel/nnfft/phases.h kernel/nnfft/stages.c kernel/nnfft/stages.h \
	kernel/nsfft/boxes.c kernel/nsfft/boxes.h kernel/nsfft/calls.c kernel/nsfft/cross.c \
	kernel/nsfft/cross.h \
	kernel/fpt/basis.c kernel/fpt/basis.h kernel/fpt/cascade.c kernel/fpt/cascade.h \
	kernel/fpt/cascade_run.c kernel/fpt/checked.c kernel/fpt/classic.c kernel/fpt/grid.c \
	kernel/fpt/recurrence.c \
	kernel/fpt/recurrence.h \
	kernel/nfsft/calls.c kernel/nfsft/chain.c kernel/nfsft/chain.h kernel/nfsft/direct.c \
	kernel/nfsft/harmonics.c kernel/nfsft/harmonics.h kernel/nfsft/methods.c \
	kernel/nfsft/methods.h kernel/nfsft/quadrature.c kernel/nfsft/shared_calls.h \
	kernel/nfsft/torus.c kernel/nfsft/torus.h kernel/nfsft/torus_run.c \
	kernel/nfsoft/calls.c kernel/nfsoft/calls.h \
	kernel/mri/checked.c kernel/mri/classic.c kernel/mri/segments.c kernel/mri/segments.h \
	kernel/solver/basis.c kernel/solver/checks.c \
	kernel/solver/damping.c kernel/solver/damping.h kernel/solver/damping_cross.c \
	kernel/solver/damping_sphere.c kernel/solver/iterate.c \
	kernel/solver/iteration.c kernel/solver/iteration.h kernel/solver/passes.c \
	kernel/solver/passes.h kernel/solver/solve.c kernel/solver/sparse.c kernel/solver/steps.h \
	kernel/solver/steps_complex.c kernel/solver/steps_double.c kernel/solver/system.c \
	kernel/solver/system.h kernel/solver/toeplitz.c kernel/solver/toeplitz.h \
	kernel/solver/toeplitz_run.c \
	kernel/density/cells.c kernel/density/cells.h kernel/density/counting.c \
	kernel/density/hull.c kernel/density/hull.h kernel/density/points.c \
	kernel/density/points.h kernel/density/polytope.c kernel/density/polytope.h \
	kernel/density/spacing.c kernel/density/sphere.c kernel/density/sphere.h \
	kernel/density/tree.c kernel/density/tree.h kernel/density/voronoi.c \
	kernel/util/clock.c kernel/util/print.c kernel/util/random.c kernel/util/vectors.c

## Compiled once for each instruction set.
simd_sources = \
	kernel/fft/copy_simd.c kernel/fft/mirror_simd.c \
	kernel/spread/gradient_simd.c kernel/spread/sort_simd.c kernel/spread/spread_simd.c \
	kernel/nfft/direct_simd.c \
	kernel/nnfft/phases_simd.c \
	kernel/nfsft/chain_simd.c \
	kernel/solver/passes_simd.c

## nfft3util.h, which has double only.
double_sources = kernel/util/older.c kernel/util/voronoi.c

kernel_cflags = $(AM_CFLAGS) $(KERNEL_CFLAGS) -fvisibility=hidden
kernel_libs = $(QHULL_LIBS) $(PTHREAD_LIBS) -lm

lib_LTLIBRARIES += libnfft3f.la libnfft3.la
if HAVE_LONG_DOUBLE
lib_LTLIBRARIES += libnfft3l.la
endif

noinst_LTLIBRARIES += libenginef.la libengine.la

libenginef_la_SOURCES = $(engine_sources) $(simd_sources)
libenginef_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS)
libenginef_la_CFLAGS = $(libnfft3f_la_CFLAGS)
libenginef_la_LIBADD =
libnfft3f_la_SOURCES = $(kernel_sources)
libnfft3f_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_SINGLE
libnfft3f_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3f_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3f_la_LIBADD = libenginef.la $(FFTWF_LIBS) $(kernel_libs)

libengine_la_SOURCES = $(engine_sources) $(simd_sources)
libengine_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS)
libengine_la_CFLAGS = $(libnfft3_la_CFLAGS)
libengine_la_LIBADD =
libnfft3_la_SOURCES = $(kernel_sources) $(double_sources)
libnfft3_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_DOUBLE
libnfft3_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3_la_LIBADD = libengine.la $(FFTW_LIBS) $(GSL_LIBS) $(kernel_libs)

libnfft3l_la_SOURCES = $(engine_sources) $(kernel_sources) $(simd_sources)
libnfft3l_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_LONG_DOUBLE
libnfft3l_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3l_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3l_la_LIBADD = $(FFTWL_LIBS) $(kernel_libs)

## NFFT 3 has its threads in libraries of their own. Here those names are links.
install-exec-hook:
	cd '$(DESTDIR)$(libdir)' && for name in libnfft3f libnfft3 libnfft3l; do \
	  for file in $$name.so $$name.dylib $$name.a; do \
	    test -f $$file || continue; \
	    for alias in $${name}_threads $${name}_omp; do \
	      rm -f $$alias.$${file#*.} && $(LN_S) $$file $$alias.$${file#*.} || exit; \
	    done; \
	  done; \
	done

uninstall-hook:
	for name in libnfft3f libnfft3 libnfft3l; do for suffix in so dylib a; do \
	  rm -f '$(DESTDIR)$(libdir)'/$${name}_threads.$$suffix '$(DESTDIR)$(libdir)'/$${name}_omp.$$suffix; \
	done; done

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2f.la libavx2.la
libenginef_la_LIBADD += libavx2f.la
libavx2f_la_SOURCES = $(simd_sources)
libavx2f_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) -DNFFT_ISA_AVX2
libavx2f_la_CFLAGS = $(kernel_cflags) $(AVX2_CFLAGS)
libengine_la_LIBADD += libavx2.la
libavx2_la_SOURCES = $(simd_sources)
libavx2_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) -DNFFT_ISA_AVX2
libavx2_la_CFLAGS = $(kernel_cflags) $(AVX2_CFLAGS)
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512f.la libavx512.la
libenginef_la_LIBADD += libavx512f.la
libavx512f_la_SOURCES = $(simd_sources)
libavx512f_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) -DNFFT_ISA_AVX512
libavx512f_la_CFLAGS = $(kernel_cflags) $(AVX512_CFLAGS)
libengine_la_LIBADD += libavx512.la
libavx512_la_SOURCES = $(simd_sources)
libavx512_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) -DNFFT_ISA_AVX512
libavx512_la_CFLAGS = $(kernel_cflags) $(AVX512_CFLAGS)
endif

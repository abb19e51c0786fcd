## The three libraries, from one source.

kernel_sources = \
	kernel/base/handle.h kernel/base/memo.c kernel/base/memo.h kernel/base/version.c \
	kernel/base/clock.h kernel/base/cpu.c kernel/base/cpu.h kernel/base/integers.h \
	kernel/base/job.c kernel/base/job.h kernel/base/loading.c kernel/base/loading.h \
	kernel/base/memory.c kernel/base/memory.h kernel/base/phase_simd.h kernel/base/precision.h \
	kernel/base/status.c kernel/base/status.h kernel/base/thread_count.c kernel/base/threads.c \
	kernel/base/threads.h kernel/base/turns.h kernel/base/vector.h \
	kernel/base/columns.h kernel/base/pages.c kernel/base/pages.h \
	kernel/window/chebyshev.c kernel/window/chebyshev.h kernel/window/deconvolution.c \
	kernel/window/deconvolution.h kernel/window/lowered_bessel.c kernel/window/published.c \
	kernel/window/shapes.h kernel/window/sources.c kernel/window/sources.h kernel/window/taps.c \
	kernel/window/taps.h kernel/window/taps_simd.h kernel/window/window.c kernel/window/window.h \
	kernel/fft/block.c kernel/fft/butterfly_simd.h kernel/fft/library.c kernel/fft/library.h \
	kernel/fft/line_plan.h kernel/fft/steps.c kernel/fft/steps.h \
	kernel/fft/copy.h kernel/fft/cosine.c kernel/fft/cosine.h kernel/fft/guard.c \
	kernel/fft/lengths.c kernel/fft/lengths.h kernel/fft/line.c kernel/fft/line.h \
	kernel/fft/mirror.h kernel/fft/plain.c kernel/fft/plain.h kernel/fft/pruned.c \
	kernel/fft/pruned.h kernel/fft/real_line.c kernel/fft/real_line.h kernel/fft/roots.c \
	kernel/fft/roots.h kernel/fft/split.c kernel/fft/split.h \
	kernel/spread/boxes.c kernel/spread/boxes.h kernel/spread/lanes.h \
	kernel/spread/bands.c kernel/spread/chunk.h kernel/spread/chunk_simd.h \
	kernel/spread/groups_simd.h kernel/spread/pencil_simd.h kernel/spread/values_simd.h kernel/spread/locate_simd.h kernel/spread/nodes.h \
	kernel/spread/reach.c kernel/spread/rows_simd.h kernel/spread/sort.h kernel/spread/spread.c \
	kernel/spread/spread.h kernel/spread/stored.c kernel/spread/stored.h kernel/spread/tiles.c \
	kernel/spread/visits_simd.h kernel/spread/runs.c kernel/spread/weights.c \
	kernel/plan/calls.c kernel/plan/calls.h kernel/plan/checks.c kernel/plan/checks.h \
	kernel/plan/executor.c kernel/plan/executor.h kernel/plan/method.c kernel/plan/method.h \
	kernel/plan/options.c kernel/plan/plan.c kernel/plan/plan.h kernel/plan/problem.h \
	kernel/gridding/axes.c kernel/gridding/axes.h kernel/gridding/bare.c kernel/gridding/bare.h \
	kernel/gridding/cost.c kernel/gridding/crowding.c kernel/gridding/crowding.h \
	kernel/gridding/design.c kernel/gridding/design.h kernel/gridding/error.c \
	kernel/gridding/error.h kernel/gridding/gridding.c kernel/gridding/gridding.h \
	kernel/gridding/merit.h kernel/gridding/packing.c kernel/gridding/packing.h \
	kernel/gridding/planes.c kernel/gridding/planes.h kernel/gridding/ring_row.c \
	kernel/gridding/ring_row.h kernel/gridding/rows.c kernel/gridding/search.c \
	kernel/gridding/lanes.c kernel/gridding/lanes.h kernel/gridding/ring.h kernel/gridding/space.c \
	kernel/gridding/space.h kernel/gridding/team.c kernel/gridding/search.h kernel/gridding/sweep.c \
	kernel/nfft/blocks.c kernel/nfft/blocks.h kernel/nfft/blocks_run.c kernel/nfft/blocks_search.c \
	kernel/nfft/calls.c kernel/nfft/direct.c kernel/nfft/direct.h kernel/nfft/grid_calls.c \
	kernel/nfft/pieces.c kernel/nfft/pieces.h kernel/nfft/pieces_run.c kernel/nfft/pieces_search.c \
	kernel/nfft/pieces_spare.c kernel/nfft/pieces_weights.c \
	kernel/nfft/planner.c kernel/nfft/planner.h kernel/nfft/taylor.c kernel/nfft/taylor.h \
	kernel/nfft/taylor_run.c kernel/nfft/taylor_search.c \
	kernel/nfct/calls.c \
	kernel/nfst/calls.c \
	kernel/nnfft/calls.c kernel/nnfft/clouds.c kernel/nnfft/clouds.h kernel/nnfft/cuts.c \
	kernel/nnfft/pair_sum.h kernel/nnfft/pairs.c kernel/nnfft/pairs.h kernel/nnfft/pairs_run.c \
	kernel/nnfft/phases.h kernel/nnfft/profile.c kernel/nnfft/stages.c kernel/nnfft/stages.h \
	kernel/nsfft/boxes.c kernel/nsfft/boxes.h kernel/nsfft/calls.c kernel/nsfft/cross.c \
	kernel/nsfft/cross.h \
	kernel/fpt/basis.c kernel/fpt/basis.h kernel/fpt/calls.c kernel/fpt/cascade.c \
	kernel/fpt/cascade.h kernel/fpt/cascade_run.c kernel/fpt/grid.c kernel/fpt/recurrence.c \
	kernel/fpt/recurrence.h \
	kernel/nfsft/calls.c kernel/nfsft/chain.c kernel/nfsft/chain.h kernel/nfsft/direct.c \
	kernel/nfsft/harmonics.c kernel/nfsft/harmonics.h kernel/nfsft/methods.c \
	kernel/nfsft/methods.h kernel/nfsft/quadrature.c kernel/nfsft/torus.c kernel/nfsft/torus.h \
	kernel/nfsft/torus_run.c \
	kernel/nfsoft/calls.c \
	kernel/mri/calls.c kernel/mri/plan.h kernel/mri/segments.c kernel/mri/segments.h \
	kernel/solver/budget.c kernel/solver/budget.h kernel/solver/group.c kernel/solver/group.h \
	kernel/solver/plan_map.c kernel/solver/plan_map.h \
	kernel/solver/basis.c kernel/solver/checks.c kernel/solver/damping.c kernel/solver/damping.h \
	kernel/solver/damping_cross.c kernel/solver/damping_sphere.c kernel/solver/iterate.c \
	kernel/solver/iteration.c kernel/solver/iteration.h kernel/solver/passes.c \
	kernel/solver/passes.h kernel/solver/solve.c kernel/solver/sparse.c kernel/solver/system.c \
	kernel/solver/system.h kernel/solver/toeplitz.c kernel/solver/toeplitz.h \
	kernel/solver/toeplitz_run.c kernel/solver/calls.c kernel/solver/operator.c \
	kernel/solver/operator.h \
	kernel/density/cells.c kernel/density/cells.h kernel/density/counting.c kernel/density/hull.c \
	kernel/density/hull.h kernel/density/points.c kernel/density/points.h \
	kernel/density/polytope.c kernel/density/polytope.h kernel/density/spacing.c \
	kernel/density/sphere.c kernel/density/sphere.h kernel/density/tree.c kernel/density/tree.h \
	kernel/density/voronoi.c kernel/density/bisectors.c kernel/density/bisectors.h \
	kernel/density/envelope.c kernel/density/envelope.h kernel/density/fence.c \
	kernel/density/fence.h kernel/density/hierarchy.c kernel/density/hierarchy.h \
	kernel/density/facets.c kernel/density/facets.h \
	kernel/classic/classic.h kernel/classic/clock.c kernel/classic/defaults.c kernel/classic/fpt.c \
	kernel/classic/grids.c kernel/classic/harmonics.c kernel/classic/hooks.c kernel/classic/mri.c \
	kernel/classic/nfct.c kernel/classic/nfft.c kernel/classic/nfst.c kernel/classic/nnfft.c \
	kernel/classic/nsfft.c kernel/classic/plans.h kernel/classic/print.c kernel/classic/random.c \
	kernel/classic/run.c kernel/classic/steps.h kernel/classic/steps_complex.c \
	kernel/classic/steps_double.c kernel/classic/vectors.c

## Compiled once for each instruction set.
simd_sources = \
	kernel/window/deconvolution_simd.c \
	kernel/fft/copy_simd.c kernel/fft/mirror_simd.c kernel/fft/steps_simd.c \
	kernel/spread/boxes_simd.c kernel/spread/gradient_simd.c kernel/spread/lanes_simd.c \
	kernel/spread/pencils_simd.c kernel/spread/sort_simd.c kernel/spread/spread_simd.c \
	kernel/nfft/direct_simd.c kernel/nfft/pieces_simd.c \
	kernel/nnfft/phases_simd.c \
	kernel/nfsft/chain_simd.c \
	kernel/solver/passes_simd.c

## nfft3util.h, which has double only.
double_sources = kernel/classic/older.c kernel/classic/voronoi.c

kernel_cflags = $(AM_CFLAGS) $(KERNEL_CFLAGS) -fvisibility=hidden
kernel_libs = $(QHULL_LIBS) $(PTHREAD_LIBS) -lm

lib_LTLIBRARIES += libnfft3f.la libnfft3.la
if HAVE_LONG_DOUBLE
lib_LTLIBRARIES += libnfft3l.la
endif

libnfft3f_la_SOURCES = $(kernel_sources) $(simd_sources)
libnfft3f_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_SINGLE
libnfft3f_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3f_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3f_la_LIBADD = $(vector_kernelsf) $(FFTWF_LIBS) $(kernel_libs)

libnfft3_la_SOURCES = $(kernel_sources) $(simd_sources) $(double_sources)
libnfft3_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_DOUBLE
libnfft3_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3_la_LIBADD = $(vector_kernels) $(FFTW_LIBS) $(GSL_LIBS) $(kernel_libs)

libnfft3l_la_SOURCES = $(kernel_sources) $(simd_sources)
libnfft3l_la_CPPFLAGS = $(AM_CPPFLAGS) -DNFFT_PRECISION_LONG_DOUBLE
libnfft3l_la_CFLAGS = $(kernel_cflags) $(OPENMP_CFLAGS)
libnfft3l_la_LDFLAGS = $(LIBRARY_LDFLAGS)
libnfft3l_la_LIBADD = $(FFTWL_LIBS) $(kernel_libs)

## The calls that a header marks as SHARED get the private version. Public ones have none.
CLEANFILES += nfftf.map nfft.map nfftl.map
nfftf.map nfft.map nfftl.map: $(kernel_sources)
	$(AM_V_GEN){ echo 'NFFT3_PRIVATE { global:' && \
	  sed -n 's/^SHARED [^(]*X(\([a-z_0-9]*\)).*/$(@:.map=)_\1;/p' $(srcdir)/kernel/*/*.h && echo '};'; } >$@

if HAVE_SYMBOL_VERSIONS
libnfft3f_la_LDFLAGS += -Wl,--version-script=nfftf.map
EXTRA_libnfft3f_la_DEPENDENCIES = nfftf.map
libnfft3_la_LDFLAGS += -Wl,--version-script=nfft.map
EXTRA_libnfft3_la_DEPENDENCIES = nfft.map
libnfft3l_la_LDFLAGS += -Wl,--version-script=nfftl.map
EXTRA_libnfft3l_la_DEPENDENCIES = nfftl.map
endif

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

vector_kernelsf =
vector_kernels =
noinst_LTLIBRARIES += $(vector_kernelsf) $(vector_kernels)

if HAVE_AVX2
vector_kernelsf += libavx2f.la
libavx2f_la_SOURCES = $(simd_sources)
libavx2f_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) -DNFFT_ISA_AVX2
libavx2f_la_CFLAGS = $(kernel_cflags) $(AVX2_CFLAGS)
vector_kernels += libavx2.la
libavx2_la_SOURCES = $(simd_sources)
libavx2_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) -DNFFT_ISA_AVX2
libavx2_la_CFLAGS = $(kernel_cflags) $(AVX2_CFLAGS)
endif

if HAVE_AVX512
vector_kernelsf += libavx512f.la
libavx512f_la_SOURCES = $(simd_sources)
libavx512f_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS) -DNFFT_ISA_AVX512
libavx512f_la_CFLAGS = $(kernel_cflags) $(AVX512_CFLAGS)
vector_kernels += libavx512.la
libavx512_la_SOURCES = $(simd_sources)
libavx512_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS) -DNFFT_ISA_AVX512
libavx512_la_CFLAGS = $(kernel_cflags) $(AVX512_CFLAGS)
endif

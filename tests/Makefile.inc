## SPDX-License-Identifier: GPL-3.0-or-later
## Each test is written once and compiled for the three precisions. Tests register themselves
## (support/harness.h), so a new file needs only its line here.

test_support_sources = \
	tests/support/allocator.c tests/support/allocator.h \
	tests/support/classic.c tests/support/classic.h \
	tests/support/compare.c tests/support/compare.h \
	tests/support/data.c tests/support/data.h \
	tests/support/guarded.c tests/support/guarded.h \
	tests/support/harmonics.c tests/support/harmonics.h \
	tests/support/harness.c tests/support/harness.h \
	tests/support/instruction_sets.h \
	tests/support/ndft.c tests/support/ndft.h \
	tests/support/nodes.c tests/support/nodes.h \
	tests/support/precision.h \
	tests/support/problem.c tests/support/problem.h \
	tests/support/process.c tests/support/process.h \
	tests/support/published.c tests/support/published.h \
	tests/support/promises.c tests/support/promises.h \
	tests/support/random.c tests/support/random.h \
	tests/support/recurrences.c tests/support/recurrences.h \
	tests/support/refusal.c tests/support/refusal.h \
	tests/support/relatives.c tests/support/relatives.h \
	tests/support/tally.c tests/support/tally.h \
	tests/support/task.c tests/support/task.h tests/support/task_sums.c \
	tests/support/trial.c tests/support/trial.h \
	tests/support/wide.c tests/support/wide.h

nfft_test_sources = \
	tests/nfft/batches.c \
	tests/nfft/blocks.c \
	tests/nfft/classic_accuracy.c \
	tests/nfft/classic_failures.c \
	tests/nfft/classic_plans.c \
	tests/nfft/conventions.c \
	tests/nfft/direct_sums.c \
	tests/nfft/equal_values.c \
	tests/nfft/forced_window.c \
	tests/nfft/double_nodes.c \
	tests/nfft/gradient.c \
	tests/nfft/grid.c \
	tests/nfft/history.c \
	tests/nfft/host_program.c \
	tests/nfft/huge_counts.c \
	tests/nfft/fft_lengths.c \
	tests/nfft/kernels.c \
	tests/nfft/pencils.c \
	tests/nfft/large_sizes.c \
	tests/nfft/memory.c \
	tests/nfft/node_layouts.c \
	tests/nfft/pieces.c \
	tests/nfft/plan_struct.c \
	tests/nfft/planner.c \
	tests/nfft/promises.c \
	tests/nfft/properties.c \
	tests/nfft/published_sums.c \
	tests/nfft/real_values.c \
	tests/nfft/reference.c \
	tests/nfft/refusals.c \
	tests/nfft/relatives.c \
	tests/nfft/small_sizes.c \
	tests/nfft/small_stack.c \
	tests/nfft/sorted_values.c \
	tests/nfft/taylor.c \
	tests/nfft/sorting.c \
	tests/nfft/threads.c \
	tests/nfft/tolerance.c \
	tests/nfft/water.c \
	tests/nfft/windows.c \
	tests/nfct/cosines.c \
	tests/nfct/classic_cosines.c \
	tests/nnfft/scattered.c \
	tests/nnfft/classic_scattered.c \
	tests/nsfft/cross.c \
	tests/fpt/polynomials.c \
	tests/nfsft/classic_harmonics.c \
	tests/nfsft/sphere.c \
	tests/nfsoft/rotations.c \
	tests/mri/inhomogeneous.c \
	tests/solver/control.c \
	tests/solver/convergence.c \
	tests/solver/damping.c \
	tests/solver/groups.c \
	tests/solver/handles.c \
	tests/solver/inverse.c tests/solver/inverse.h \
	tests/solver/promises.c \
	tests/solver/memory_limit.c \
	tests/solver/solutions.c \
	tests/solver/steps.c \
	tests/density/shapes.h \
	tests/density/structured.c \
	tests/density/weights.c \
	tests/util/version.c \
	tests/util/helpers.c

test_cppflags = $(AM_CPPFLAGS) -I$(top_srcdir)/tests $(CMOCKA_CFLAGS)
## Tables of cases leave out the members that have their defaults.
test_cflags = $(AM_CFLAGS) $(TEST_CFLAGS) $(OPENMP_CFLAGS)
test_libs = $(CMOCKA_LIBS) $(GSL_LIBS) $(PTHREAD_LIBS) -lm

if HAVE_CMOCKA
check_LTLIBRARIES += tests/libsupportf.la tests/libsupport.la tests/libsupportl.la
check_PROGRAMS += tests/nfft/double tests/nfft/float
if HAVE_LONG_DOUBLE
check_PROGRAMS += tests/nfft/long_double
endif

## The big programs run in four parts each, side by side. PROGRAM-N.sh runs part N.
long_double_parts = tests/nfft/long_double-1.sh tests/nfft/long_double-2.sh \
	tests/nfft/long_double-3.sh tests/nfft/long_double-4.sh
double_parts = tests/nfft/double-1.sh tests/nfft/double-2.sh tests/nfft/double-3.sh \
	tests/nfft/double-4.sh
float_parts = tests/nfft/float-1.sh tests/nfft/float-2.sh tests/nfft/float-3.sh \
	tests/nfft/float-4.sh
tasks_parts = tests/applications/tasks-1.sh tests/applications/tasks-2.sh \
	tests/applications/tasks-3.sh tests/applications/tasks-4.sh
test_parts = $(long_double_parts) $(double_parts) $(float_parts) $(tasks_parts)
TESTS += $(test_parts)
check_DATA += $(test_parts)
CLEANFILES += $(test_parts)

$(test_parts): Makefile
	@$(MKDIR_P) $(@D) && name=$@ && name=$${name%.sh} && \
	case $$name:$(LONG_DOUBLE_FOUND) in \
	  *long_double-*:) echo "echo '1..0 # SKIP built without long double'";; \
	  *) echo "NFFT_TEST_PART=$${name##*-}/4 $(LOG_COMPILER) $${name%-*}$(EXEEXT)";; \
	esac >$@

tests_libsupportf_la_SOURCES = $(test_support_sources)
tests_libsupportf_la_CPPFLAGS = $(test_cppflags) -DNFFT_PRECISION_SINGLE
tests_nfft_float_SOURCES = $(nfft_test_sources)
tests_nfft_float_CPPFLAGS = $(tests_libsupportf_la_CPPFLAGS)
tests_nfft_float_CFLAGS = $(test_cflags)
tests_nfft_float_LDADD = tests/libsupportf.la libnfft3f.la $(FFTWF_LIBS) $(test_libs)

tests_libsupport_la_SOURCES = $(test_support_sources)
tests_libsupport_la_CPPFLAGS = $(test_cppflags) -DNFFT_PRECISION_DOUBLE
tests_nfft_double_SOURCES = $(nfft_test_sources) tests/util/older.c tests/util/voronoi.c \
	tests/nfsft/earth.c
tests_nfft_double_CPPFLAGS = $(tests_libsupport_la_CPPFLAGS)
tests_nfft_double_CFLAGS = $(test_cflags)
tests_nfft_double_LDADD = tests/libsupport.la libnfft3.la $(FFTW_LIBS) $(test_libs)

tests_libsupportl_la_SOURCES = $(test_support_sources)
tests_libsupportl_la_CPPFLAGS = $(test_cppflags) -DNFFT_PRECISION_LONG_DOUBLE
tests_nfft_long_double_SOURCES = $(nfft_test_sources)
tests_nfft_long_double_CPPFLAGS = $(tests_libsupportl_la_CPPFLAGS)
tests_nfft_long_double_CFLAGS = $(test_cflags)
tests_nfft_long_double_LDADD = tests/libsupportl.la libnfft3l.la $(FFTWL_LIBS) $(test_libs)

check_PROGRAMS += tests/applications/tasks
tests_applications_tasks_SOURCES = \
	tests/applications/classic_sums.c \
	tests/applications/clouds.c tests/applications/clouds.h \
	tests/applications/fastgauss.c \
	tests/applications/fastsum.c \
	tests/applications/fastsum_plans.c \
	tests/applications/sum_options.c \
	tests/applications/sum_promises.c \
	tests/applications/fit.c \
	tests/applications/handles.h \
	tests/applications/jobs.c tests/applications/jobs.h \
	tests/applications/mri.c \
	tests/applications/periodogram.c \
	tests/applications/polar.c \
	tests/applications/promises.c \
	tests/applications/radon.c \
	tests/applications/starved.c \
	tests/applications/zonal_sums.c
tests_applications_tasks_CPPFLAGS = $(tests_libsupport_la_CPPFLAGS)
tests_applications_tasks_CFLAGS = $(test_cflags)
tests_applications_tasks_LDADD = libnfft3_applications.la $(tests_nfft_double_LDADD)

## The libraries hide the window, so its test has a copy.
check_PROGRAMS += tests/window/estimate
TESTS += tests/window/estimate
tests_window_estimate_SOURCES = tests/window/estimate.c kernel/window/lowered_bessel.c \
	kernel/window/published.c kernel/window/window.c
tests_window_estimate_CPPFLAGS = $(tests_libsupportl_la_CPPFLAGS)
tests_window_estimate_LDADD = tests/libsupportl.la $(test_libs)
endif

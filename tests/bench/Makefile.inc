## SPDX-License-Identifier: GPL-3.0-or-later
## Benchmarks, built on demand. doc/performance.md describes them.

benchmarks = tests/bench/transform tests/bench/transformf tests/bench/lines tests/bench/linesf \
	tests/bench/classic tests/bench/one_shot \
	tests/bench/relatives tests/bench/variants tests/bench/solver \
	tests/bench/sphere tests/bench/harmonics tests/bench/sums tests/bench/classic_sums \
	tests/bench/stages tests/bench/choices tests/bench/choicesf tests/bench/floors \
	tests/bench/cells tests/bench/shapes
EXTRA_PROGRAMS += $(benchmarks)
CLEANFILES += $(benchmarks)
EXTRA_DIST += tests/bench/bart.py tests/bench/cases.py tests/bench/contestants.py tests/bench/race.py \
	tests/bench/cores.py tests/bench/octave.m tests/bench/ours.py tests/bench/report.py \
	tests/bench/scaling.py

bench_cppflags = $(AM_CPPFLAGS) -I$(top_srcdir)/tests

tests_bench_transform_SOURCES = tests/bench/transform.c tests/bench/clock.h
tests_bench_transform_CPPFLAGS = $(bench_cppflags) -DNFFT_PRECISION_DOUBLE
tests_bench_transform_LDADD = libnfft3.la -lm
tests_bench_transformf_SOURCES = $(tests_bench_transform_SOURCES)
tests_bench_transformf_CPPFLAGS = $(bench_cppflags) -DNFFT_PRECISION_SINGLE
tests_bench_transformf_LDADD = libnfft3f.la -lm

tests_bench_classic_SOURCES = tests/bench/classic.c tests/bench/clock.h
tests_bench_classic_LDADD = libnfft3.la -lm

tests_bench_one_shot_SOURCES = tests/bench/one_shot.c tests/bench/clock.h
tests_bench_one_shot_LDADD = libnfft3.la -lm

tests_bench_relatives_SOURCES = tests/bench/relatives.c tests/bench/clock.h
tests_bench_relatives_LDADD = libnfft3.la -lm

tests_bench_shapes_SOURCES = tests/bench/shapes.c tests/bench/problems.h
tests_bench_shapes_LDADD = libnfft3.la -lm

tests_bench_variants_SOURCES = tests/bench/variants.c tests/bench/clock.h tests/bench/problems.h
tests_bench_variants_LDADD = libnfft3.la -lm

tests_bench_solver_SOURCES = tests/bench/solver.c tests/bench/clock.h tests/bench/problems.h
tests_bench_solver_LDADD = libnfft3_applications.la libnfft3.la -lm

tests_bench_cells_SOURCES = tests/bench/cells.c tests/bench/clock.h tests/bench/problems.h \
	tests/density/shapes.h
tests_bench_cells_CPPFLAGS = $(bench_cppflags)
tests_bench_cells_LDADD = libnfft3.la -lm

tests_bench_sphere_SOURCES = tests/bench/sphere.c tests/bench/clock.h tests/bench/problems.h
tests_bench_sphere_LDADD = libnfft3.la -lm

tests_bench_harmonics_SOURCES = tests/bench/harmonics.c tests/bench/clock.h
tests_bench_harmonics_LDADD = libnfft3.la -lm

tests_bench_sums_SOURCES = tests/bench/sums.c tests/bench/clock.h tests/bench/problems.h
tests_bench_sums_LDADD = libnfft3_applications.la libnfft3.la -lm

tests_bench_classic_sums_SOURCES = tests/bench/classic_sums.c tests/bench/clock.h
tests_bench_classic_sums_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/include/nfft3
tests_bench_classic_sums_LDADD = libnfft3_applications.la libnfft3.la -lm

## These see into a plan, so they have the library's objects, hidden names and all.
bench_objects = $(libnfft3_la_OBJECTS) $(libnfft3_la_LIBADD)
tests_bench_stages_SOURCES = tests/bench/stages.c tests/bench/clock.h tests/bench/parts.h
tests_bench_stages_CPPFLAGS = $(libnfft3_la_CPPFLAGS)
tests_bench_stages_LDADD = $(bench_objects) $(OPENMP_CFLAGS)
EXTRA_tests_bench_stages_DEPENDENCIES = libnfft3.la
tests_bench_choices_SOURCES = tests/bench/choices.c tests/bench/clock.h tests/bench/parts.h
tests_bench_choices_CPPFLAGS = $(libnfft3_la_CPPFLAGS)
tests_bench_choices_LDADD = $(tests_bench_stages_LDADD)
EXTRA_tests_bench_choices_DEPENDENCIES = libnfft3.la
tests_bench_choicesf_SOURCES = $(tests_bench_choices_SOURCES)
tests_bench_choicesf_CPPFLAGS = $(libnfft3f_la_CPPFLAGS)
tests_bench_choicesf_LDADD = $(libnfft3f_la_OBJECTS) $(libnfft3f_la_LIBADD) $(OPENMP_CFLAGS)
EXTRA_tests_bench_choicesf_DEPENDENCIES = libnfft3f.la
tests_bench_lines_SOURCES = tests/bench/lines.c tests/bench/clock.h
tests_bench_lines_CPPFLAGS = $(libnfft3_la_CPPFLAGS)
tests_bench_lines_LDADD = $(tests_bench_stages_LDADD)
EXTRA_tests_bench_lines_DEPENDENCIES = libnfft3.la
tests_bench_linesf_SOURCES = $(tests_bench_lines_SOURCES)
tests_bench_linesf_CPPFLAGS = $(libnfft3f_la_CPPFLAGS)
tests_bench_linesf_LDADD = $(tests_bench_choicesf_LDADD)
EXTRA_tests_bench_linesf_DEPENDENCIES = libnfft3f.la

## cores.py loads these in front of the libraries.
simulators = tests/bench/workers.la tests/bench/workersf.la
EXTRA_LTLIBRARIES += $(simulators)
CLEANFILES += $(simulators)
tests_bench_workers_la_SOURCES = tests/bench/workers.c
tests_bench_workers_la_CPPFLAGS = $(libnfft3_la_CPPFLAGS)
tests_bench_workers_la_LDFLAGS = -module -avoid-version -rpath '$(abs_builddir)'
tests_bench_workers_la_LIBADD = -lm
tests_bench_workersf_la_SOURCES = tests/bench/workers.c
tests_bench_workersf_la_CPPFLAGS = $(libnfft3f_la_CPPFLAGS)
tests_bench_workersf_la_LDFLAGS = $(tests_bench_workers_la_LDFLAGS)
tests_bench_workersf_la_LIBADD = -lm

bench-cores: $(simulators) libnfft3.la libnfft3f.la
	@$(srcdir)/tests/bench/cores.py .libs $(ARGS)

if HAVE_MPI
benchmarks += tests/bench/distributed
tests_bench_distributed_SOURCES = tests/bench/distributed.c tests/bench/clock.h \
	tests/bench/problems.h tests/mpi/traffic.c
tests_bench_distributed_CPPFLAGS = $(bench_cppflags) $(MPI_CFLAGS)
tests_bench_distributed_LDADD = libnfft3_mpi.la libnfft3.la $(MPI_LIBS) -lm

bench-mpi: tests/bench/distributed
	@. $(srcdir)/tests/mpi/launch.sh && MPIRUN='$(MPIRUN)' && for nodes in uniform radial; do \
	  echo $$nodes && for ranks in 1 2 8; do \
	    on_ranks $$ranks tests/bench/distributed 256 1e7 1e-6 $$nodes || exit; \
	  done; done
endif

## It measures the machine that builds it.
tests_bench_floors_SOURCES = tests/bench/floors.c tests/bench/clock.h
tests_bench_floors_CFLAGS = $(AM_CFLAGS) $(HOST_CFLAGS) -ffp-contract=fast
tests_bench_floors_LDADD = -lm

bench: tests/bench/floors tests/bench/stages
	@tests/bench/floors && echo
	@tests/bench/stages '500 500 1e-9' '20000 2e6 1e-9' '2000000 2e6 1e-6' '50x50 2500 1e-9' \
	  '200x200 2e6 1e-9' '1500x1500 2e6 1e-6' '24x24x24 14000 1e-9' '56x56x56 2e6 1e-6' \
	  '120x120x120 2e6 1e-6' '24x24x24x24 3e5 1e-6'

bench-choices: tests/bench/choices tests/bench/choicesf
	@tests/bench/choices '3000 1000 1e-4' '40000 4e5 1e-12' '300000 3e4 1e-7' '90x70 5e4 1e-3' \
	  '150x400 6e4 1e-11' '700x700 5e4 1e-5' '500x500 5e5 1e-8' '20x20x20 1e5 1e-10' \
	  '40x56x30 7e4 1e-4' '72x72x72 2e4 1e-7' '60x60x60 2e5 1e-8' '14x14x14x14 2e4 1e-5'
	@echo float && tests/bench/choicesf '70000 2e5 1e-4' '600x450 3e5 1e-3' '200x200 4e5 1e-5' \
	  '80x80x80 2e5 1e-3' '36x36x36 2e5 1e-4'

bench-memory: tests/bench/transform
	@tests/bench/transform
	@tests/bench/transform 256x256x256 1e7 1e-6

bench-fft: tests/bench/lines tests/bench/linesf
	@echo double && tests/bench/lines && echo float && tests/bench/linesf

bench-classic: tests/bench/classic tests/bench/one_shot
	@tests/bench/classic && echo && OMP_NUM_THREADS=1 tests/bench/one_shot

bench-relatives: tests/bench/relatives
	@export OMP_NUM_THREADS=1 && tests/bench/relatives cross && tests/bench/relatives

bench-shapes: tests/bench/shapes
	@tests/bench/shapes

bench-variants: tests/bench/variants
	@OMP_NUM_THREADS=1 tests/bench/variants

bench-solver: tests/bench/solver
	@OMP_NUM_THREADS=1 tests/bench/solver

bench-cells: tests/bench/cells
	@OMP_NUM_THREADS=1 tests/bench/cells

bench-sphere: tests/bench/sphere tests/bench/harmonics
	@export OMP_NUM_THREADS=1 && tests/bench/sphere 2048 4e6 1e-10 && \
	for degree in 512 1024; do for route in 1 2; do \
	  tests/bench/sphere $$degree 1e6 1e-6 $$route || exit; \
	done; done && tests/bench/harmonics

bench-sums: tests/bench/sums
	@for problem in 'one_over_modulus 3' 'logarithm 2'; do for shape in ball plummer; do \
	  for points in 1e4 1e5 1e6 1e7; do tests/bench/sums $$problem $$points 1e-6 $$shape || exit; done; \
	done; done

bench-octave: tests/bench/transform $(toolbox_parts)
	@$(OCTAVE) --no-history --quiet --path '$(abs_builddir)/$(toolbox)' \
	  $(srcdir)/tests/bench/octave.m tests/bench/transform

.PHONY: bench-octave bench-choices bench-mpi bench-cells bench-shapes bench-cores
.PHONY: bench bench-sums bench-sphere bench-solver bench-classic bench-relatives bench-variants bench-memory bench-fft

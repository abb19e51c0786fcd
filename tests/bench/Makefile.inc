## SPDX-License-Identifier: GPL-3.0-or-later
## Benchmarks, built on demand. doc/performance.md describes them.

benchmarks = tests/bench/transform tests/bench/transformf tests/bench/lines tests/bench/linesf \
	tests/bench/classic tests/bench/relatives tests/bench/variants tests/bench/solver \
	tests/bench/sphere tests/bench/harmonics tests/bench/sums tests/bench/classic_sums
EXTRA_PROGRAMS += $(benchmarks)
CLEANFILES += $(benchmarks)
EXTRA_DIST += tests/bench/bart.py tests/bench/cases.py tests/bench/contestants.py tests/bench/race.py \
	tests/bench/octave.m

bench_cppflags = $(AM_CPPFLAGS) -I$(top_srcdir)/tests

tests_bench_transform_SOURCES = tests/bench/transform.c tests/bench/clock.h
tests_bench_transform_CPPFLAGS = $(bench_cppflags) -DNFFT_PRECISION_DOUBLE
tests_bench_transform_LDADD = libnfft3.la -lm
tests_bench_transformf_SOURCES = $(tests_bench_transform_SOURCES)
tests_bench_transformf_CPPFLAGS = $(bench_cppflags) -DNFFT_PRECISION_SINGLE
tests_bench_transformf_LDADD = libnfft3f.la -lm

tests_bench_lines_SOURCES = tests/bench/lines.c tests/bench/clock.h
tests_bench_lines_CPPFLAGS = $(bench_cppflags) -DNFFT_PRECISION_DOUBLE
tests_bench_lines_LDADD = $(FFTW_LIBS) -lm
tests_bench_linesf_SOURCES = $(tests_bench_lines_SOURCES)
tests_bench_linesf_CPPFLAGS = $(bench_cppflags) -DNFFT_PRECISION_SINGLE
tests_bench_linesf_LDADD = $(FFTWF_LIBS) -lm

tests_bench_classic_SOURCES = tests/bench/classic.c tests/bench/clock.h
tests_bench_classic_LDADD = libnfft3.la -lm

tests_bench_relatives_SOURCES = tests/bench/relatives.c tests/bench/clock.h
tests_bench_relatives_LDADD = libnfft3.la -lm

tests_bench_variants_SOURCES = tests/bench/variants.c tests/bench/clock.h tests/bench/problems.h
tests_bench_variants_LDADD = libnfft3.la -lm

tests_bench_solver_SOURCES = tests/bench/solver.c tests/bench/clock.h tests/bench/problems.h
tests_bench_solver_LDADD = libnfft3_applications.la libnfft3.la -lm

tests_bench_sphere_SOURCES = tests/bench/sphere.c tests/bench/clock.h tests/bench/problems.h
tests_bench_sphere_LDADD = libnfft3.la -lm

tests_bench_harmonics_SOURCES = tests/bench/harmonics.c tests/bench/clock.h
tests_bench_harmonics_LDADD = libnfft3.la -lm

tests_bench_sums_SOURCES = tests/bench/sums.c tests/bench/clock.h tests/bench/problems.h
tests_bench_sums_LDADD = libnfft3_applications.la libnfft3.la -lm

tests_bench_classic_sums_SOURCES = tests/bench/classic_sums.c tests/bench/clock.h
tests_bench_classic_sums_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/include/nfft3
tests_bench_classic_sums_LDADD = libnfft3_applications.la libnfft3.la -lm

bench: tests/bench/transform
	@tests/bench/transform
	@for problem in '500 500' '20000 2e6' '2000000 2e6' '50x50 2500' '200x200 2e6' \
	    '1500x1500 2e6' '24x24x24 14000' '56x56x56 2e6' '120x120x120 2e6' '24x24x24x24 3e5'; do \
	  for threads in 1 0; do tests/bench/transform $$problem 1e-6 threads=$$threads || exit; done; \
	done

bench-memory: tests/bench/transform
	@tests/bench/transform
	@tests/bench/transform 256x256x256 1e7 1e-6

bench-fft: tests/bench/lines tests/bench/linesf
	@echo double && tests/bench/lines && echo float && tests/bench/linesf

bench-classic: tests/bench/classic
	@tests/bench/classic

bench-relatives: tests/bench/relatives
	@tests/bench/relatives cross && tests/bench/relatives

bench-variants: tests/bench/variants
	@tests/bench/variants

bench-solver: tests/bench/solver
	@tests/bench/solver

bench-sphere: tests/bench/sphere tests/bench/harmonics
	@tests/bench/sphere 2048 4e6 1e-10 && for route in 1 2; do \
	  tests/bench/sphere 512 1e6 1e-6 $$route || exit; \
	done && tests/bench/harmonics

bench-sums: tests/bench/sums
	@for problem in 'one_over_modulus 3' 'logarithm 2'; do for shape in ball plummer; do \
	  for points in 1e4 1e5 1e6 1e7; do tests/bench/sums $$problem $$points 1e-6 $$shape || exit; done; \
	done; done

bench-octave: tests/bench/transform $(toolbox_parts)
	@$(OCTAVE) --no-history --quiet --path '$(abs_builddir)/$(toolbox)' \
	  $(srcdir)/tests/bench/octave.m tests/bench/transform

.PHONY: bench-octave
.PHONY: bench bench-sums bench-sphere bench-solver bench-classic bench-relatives bench-variants bench-memory bench-fft

## SPDX-License-Identifier: GPL-3.0-or-later

matlab_tests = tests/matlab/octave.sh
TESTS += $(matlab_tests)
EXTRA_DIST += $(matlab_tests) tests/matlab/classic.tst tests/matlab/package.tst \
	tests/matlab/refusals.tst tests/matlab/run_examples.m

if HAVE_OCTAVE
check_DATA += matlab/split/gateway.mex
endif

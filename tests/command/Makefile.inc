## SPDX-License-Identifier: GPL-3.0-or-later

command_scripts = tests/command/transforms.sh tests/command/refusals.sh tests/command/relatives.sh \
	tests/command/measurements.sh tests/command/sphere.sh tests/command/sums.sh \
	tests/command/imaging.sh tests/command/outputs.sh tests/command/tables.sh
EXTRA_DIST += $(command_scripts) tests/command/common.sh

if BUILD_COMMAND
TESTS += $(command_scripts)

if HAVE_CMOCKA
command_programs = tests/command/formats tests/command/pictures tests/command/fuzz
check_PROGRAMS += $(command_programs)
TESTS += $(command_programs)
quick_programs += $(command_programs) nfft3
quick_tests += $(command_programs) $(command_scripts)

tests_command_formats_SOURCES = tests/command/formats.c tests/command/scratch.h
tests_command_formats_CPPFLAGS = $(command_cppflags) $(CMOCKA_CFLAGS)
tests_command_formats_LDADD = applications/command/libparts.la $(CMOCKA_LIBS)

tests_command_fuzz_SOURCES = tests/command/fuzz.c tests/command/scratch.h
tests_command_fuzz_CPPFLAGS = $(tests_command_formats_CPPFLAGS)
tests_command_fuzz_LDADD = $(tests_command_formats_LDADD) -lm

tests_command_pictures_SOURCES = tests/command/pictures.c tests/command/scratch.h
tests_command_pictures_CPPFLAGS = $(tests_command_formats_CPPFLAGS)
tests_command_pictures_LDADD = $(tests_command_formats_LDADD) $(PNG_LIBS) -lm
endif
endif

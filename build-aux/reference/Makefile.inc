## SPDX-License-Identifier: GPL-3.0-or-later
## The reference and the lists of declarations. They are made from the headers, and kept in git.

EXTRA_DIST += build-aux/reference/generate build-aux/reference/headers.awk \
	build-aux/reference/declarations.awk build-aux/reference/pages.awk \
	build-aux/reference/index.md tests/package/reference.sh
TESTS += tests/package/reference.sh

referencedir = $(manualdir)/reference
declarationsdir = $(manualdir)/declarations
dist_reference_DATA =
dist_declarations_DATA =
include doc/reference/Makefile.inc

reference:
	AWK='$(AWK)' $(SHELL) $(srcdir)/build-aux/reference/generate

.PHONY: reference

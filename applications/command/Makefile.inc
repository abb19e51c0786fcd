## SPDX-License-Identifier: GPL-3.0-or-later

command_cppflags = $(AM_CPPFLAGS) -I$(top_srcdir)/applications/command $(PNG_CFLAGS)

## The parts that need no transform, which the tests link too.
noinst_LTLIBRARIES += applications/command/libparts.la
applications_command_libparts_la_CPPFLAGS = $(command_cppflags)
applications_command_libparts_la_LIBADD = $(GSL_LIBS) $(PNG_LIBS) -lm
applications_command_libparts_la_SOURCES = \
	applications/command/allocate.c \
	applications/command/allocate.h \
	applications/command/array.c \
	applications/command/array.h \
	applications/command/columns.c \
	applications/command/columns.h \
	applications/command/formats/binary.c \
	applications/command/formats/binary.h \
	applications/command/formats/cfl.c \
	applications/command/formats/characters.h \
	applications/command/formats/commas.c \
	applications/command/formats/commas.h \
	applications/command/formats/dates.c \
	applications/command/formats/dates.h \
	applications/command/formats/fields.c \
	applications/command/formats/fields.h \
	applications/command/formats/formats.c \
	applications/command/formats/formats.h \
	applications/command/formats/header.c \
	applications/command/formats/header.h \
	applications/command/formats/input.c \
	applications/command/formats/input.h \
	applications/command/formats/lines.c \
	applications/command/formats/lines.h \
	applications/command/formats/names.c \
	applications/command/formats/names.h \
	applications/command/formats/npy.c \
	applications/command/formats/numbers.c \
	applications/command/formats/numbers.h \
	applications/command/formats/pqr.c \
	applications/command/formats/reader.h \
	applications/command/formats/table.h \
	applications/command/formats/table_names.c \
	applications/command/formats/table_read.c \
	applications/command/formats/table_rows.c \
	applications/command/formats/table_write.c \
	applications/command/formats/titles.c \
	applications/command/formats/titles.h \
	applications/command/roles.c \
	applications/command/roles.h \
	applications/command/nodes.c \
	applications/command/nodes.h \
	applications/command/options.c \
	applications/command/options.h \
	applications/command/output.c \
	applications/command/output.h \
	applications/command/picture/axis.c \
	applications/command/picture/axis.h \
	applications/command/picture/canvas.c \
	applications/command/picture/canvas.h \
	applications/command/picture/colour.c \
	applications/command/picture/colour.h \
	applications/command/picture/data_views.c \
	applications/command/picture/data_views.h \
	applications/command/picture/figure.c \
	applications/command/picture/figure.h \
	applications/command/picture/glyphs.c \
	applications/command/picture/glyphs.h \
	applications/command/picture/image_views.c \
	applications/command/picture/image_views.h \
	applications/command/picture/plot.c \
	applications/command/picture/plot.h \
	applications/command/picture/text.c \
	applications/command/picture/text.h \
	applications/command/picture/grid_views.c \
	applications/command/picture/node_views.c \
	applications/command/picture/view_parts.h \
	applications/command/picture/views.c \
	applications/command/picture/views.h \
	applications/command/report.c \
	applications/command/report.h \
	applications/command/stacks.c \
	applications/command/stacks.h \
	applications/command/vectors.c \
	applications/command/vectors.h \
	applications/command/weights.c \
	applications/command/weights.h

bin_PROGRAMS += nfft3
nfft3_CPPFLAGS = $(command_cppflags)
nfft3_LDADD = applications/command/libparts.la libnfft3_applications.la libnfft3.la $(GSL_LIBS) -lm
nfft3_SOURCES = \
	applications/command/adjoint.c \
	applications/command/commands.h \
	applications/command/common.c \
	applications/command/common.h \
	applications/command/demo.c \
	applications/command/fit.c \
	applications/command/fitting.c \
	applications/command/fitting.h \
	applications/command/globe.c \
	applications/command/globe.h \
	applications/command/iradon.c \
	applications/command/job.c \
	applications/command/job.h \
	applications/command/main.c \
	applications/command/mri.c \
	applications/command/periodogram.c \
	applications/command/plan.c \
	applications/command/plan.h \
	applications/command/projections.c \
	applications/command/projections.h \
	applications/command/radon.c \
	applications/command/sphere.c \
	applications/command/sum.c \
	applications/command/sum_kernel.c \
	applications/command/sum_kernel.h \
	applications/command/sum_points.c \
	applications/command/sum_points.h \
	applications/command/trafo.c \
	applications/command/trajectory.c \
	applications/command/trajectory.h

man_MANS = nfft3.1
completiondir = $(datadir)/bash-completion/completions
completion_DATA = applications/command/completion/nfft3
CLEANFILES += $(man_MANS)

if !CROSS_COMPILING
runnable_nfft3 = ./nfft3$(EXEEXT)
endif

nfft3.1: applications/command/nfft3.1.in applications/command/manual.awk nfft3$(EXEEXT)
	$(AM_V_GEN)$(AWK) -v version='$(PACKAGE_VERSION)' -v docdir='$(docdir)' \
	  -v program='$(runnable_nfft3)' -f $(srcdir)/applications/command/manual.awk \
	  $(srcdir)/applications/command/nfft3.1.in >$@.tmp && mv $@.tmp $@

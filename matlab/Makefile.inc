## SPDX-License-Identifier: GPL-3.0-or-later
## All that a user adds to the path is gathered in matlab/toolbox, and installed from there.

gateway_sources = matlab/gateway/arrays.c matlab/gateway/gateway.c \
	matlab/gateway/plan_commands.c matlab/gateway/plans.c matlab/gateway/sums.c \
	matlab/gateway/tasks.c matlab/gateway/transforms_double.c matlab/gateway/transforms_single.c
gateway_headers = matlab/gateway/arrays.h matlab/gateway/commands.h matlab/gateway/plans.h \
	matlab/gateway/transforms.h

package_files = matlab/+nfft3/+demos/mri.m matlab/+nfft3/+demos/scattered.m \
	matlab/+nfft3/+demos/sphere.m matlab/+nfft3/+demos/transform.m \
	matlab/+nfft3/+internal/choice.m matlab/+nfft3/+internal/classic.m \
	matlab/+nfft3/+internal/classic_fpt.m matlab/+nfft3/+internal/classic_grid.m \
	matlab/+nfft3/+internal/classic_tolerance.m matlab/+nfft3/+internal/column.m \
	matlab/+nfft3/+internal/counts.m matlab/+nfft3/+internal/degree.m \
	matlab/+nfft3/+internal/geometry.m matlab/+nfft3/+internal/grid_number.m \
	matlab/+nfft3/+internal/guru_sizes.m matlab/+nfft3/+internal/has_flag.m \
	matlab/+nfft3/+internal/inverse_defaults.m matlab/+nfft3/+internal/invert.m \
	matlab/+nfft3/+internal/leading_sizes.m matlab/+nfft3/+internal/library_options.m \
	matlab/+nfft3/+internal/needs.m matlab/+nfft3/+internal/numbered.m \
	matlab/+nfft3/+internal/numbers.m matlab/+nfft3/+internal/on_line.m \
	matlab/+nfft3/+internal/classic_transform.m \
	matlab/+nfft3/+internal/scalars.m matlab/+nfft3/+internal/options.m \
	matlab/+nfft3/+internal/triangle.m matlab/+nfft3/+internal/with_defaults.m \
	matlab/+nfft3/density_weights.m matlab/+nfft3/fastsum.m matlab/+nfft3/fit.m \
	matlab/+nfft3/fpt.m matlab/+nfft3/fpt_adjoint.m matlab/+nfft3/fpt_inverse.m \
	matlab/+nfft3/nfct.m matlab/+nfft3/nfct_adjoint.m matlab/+nfft3/nfct_inverse.m \
	matlab/+nfft3/nfft.m matlab/+nfft3/nfft_adjoint.m matlab/+nfft3/nfft_inverse.m \
	matlab/+nfft3/nfsft.m matlab/+nfft3/nfsft_adjoint.m matlab/+nfft3/nfsft_inverse.m \
	matlab/+nfft3/nfsoft.m matlab/+nfft3/nfsoft_adjoint.m matlab/+nfft3/nfsoft_indices.m \
	matlab/+nfft3/nfsoft_inverse.m matlab/+nfft3/nfst.m matlab/+nfft3/nfst_adjoint.m \
	matlab/+nfft3/nfst_inverse.m matlab/+nfft3/nnfft.m matlab/+nfft3/nnfft_adjoint.m \
	matlab/+nfft3/nnfft_inverse.m matlab/+nfft3/nsfft.m matlab/+nfft3/nsfft_adjoint.m \
	matlab/+nfft3/nsfft_frequencies.m matlab/+nfft3/nsfft_inverse.m matlab/+nfft3/periodogram.m \
	matlab/+nfft3/plan.m matlab/+nfft3/sphere_quadrature.m matlab/+nfft3/threads.m

classic_files = matlab/classic/cc.m matlab/classic/eval_clenshaw.m matlab/classic/f_hat.m \
	matlab/classic/fastsum.m matlab/classic/fastsum_simple.m matlab/classic/gl.m \
	matlab/classic/lgwt.m matlab/classic/nfct.m matlab/classic/nfft.m matlab/classic/nfsft.m \
	matlab/classic/nfsoft.m matlab/classic/nfst.m matlab/classic/nnfft.m matlab/classic/wignerD.m

EXTRA_DIST += $(gateway_sources) $(gateway_headers) $(package_files) $(classic_files) \
	matlab/classic/calls.awk matlab/classic/calls.txt matlab/DESCRIPTION.in matlab/INDEX

toolboxdir = $(datadir)/nfft3/matlab
toolbox = matlab/toolbox
gateway_folder = $(toolbox)/+nfft3/+internal
toolbox_folders = . +nfft3 +nfft3/+internal +nfft3/+demos
flag_headers = $(srcdir)/include/nfft3.h $(srcdir)/include/nfft3/sphere_types.h \
	$(srcdir)/include/nfft3/fastsum.h
toolbox_parts =

if BUILD_MEX
## A mex file holds the libraries' code, so that it works wherever it is copied.
noinst_LTLIBRARIES += matlab/libwhole.la
matlab_libwhole_la_SOURCES =
matlab_libwhole_la_LIBADD = $(libnfft3_la_OBJECTS) $(libnfft3f_la_OBJECTS) \
	$(libnfft3_applications_la_OBJECTS) $(vector_kernels) $(vector_kernelsf)
if HAVE_AVX2
matlab_libwhole_la_LIBADD += libavx2_applications.la
endif
if HAVE_AVX512
matlab_libwhole_la_LIBADD += libavx512_applications.la
endif
matlab_libwhole_la_DEPENDENCIES = $(matlab_libwhole_la_LIBADD)

toolbox_parts += matlab/functions.stamp
endif

matlab/functions.stamp: $(package_files) $(classic_files) matlab/classic/calls.awk \
		matlab/classic/calls.txt $(flag_headers)
	$(AM_V_GEN)for folder in $(toolbox_folders); do $(MKDIR_P) $(toolbox)/$$folder || exit; done
	$(AM_V_at)find $(toolbox) -name '*.m' -exec rm -f {} +
	$(AM_V_at)for file in $(package_files) $(classic_files); do \
	  name=$${file#matlab/} && cp $(srcdir)/$$file $(toolbox)/$${name#classic/} || exit; \
	done
	$(AM_V_at)$(AWK) -v folder=$(toolbox) -f $(srcdir)/matlab/classic/calls.awk $(flag_headers) \
	  $(srcdir)/matlab/classic/calls.txt
	$(AM_V_at)touch $@

gateway_needs = $(gateway_sources) $(gateway_headers) matlab/libwhole.la
gateway_inputs = -D_GNU_SOURCE -I$(srcdir)/include $(FFTW_CFLAGS) \
	$$(for file in $(gateway_sources); do echo $(srcdir)/$$file; done) matlab/.libs/libwhole.a
gateway_libs = $(LDFLAGS) $(FFTWF_LIBS) $(FFTW_LIBS) $(GSL_LIBS) $(kernel_libs) $(LIBS) \
	$(OPENMP_CFLAGS) $(HIDE_ARCHIVES)

## Octave's errors are C++ exceptions, which pass through the gateway.
octave_mex = $(MKDIR_P) $(@D) && CFLAGS='$(AM_CFLAGS) -fexceptions $(CFLAGS)' \
	XTRA_CFLAGS= $(MKOCTFILE) --mex -DNFFT_FOR_OCTAVE -o $@ $(gateway_inputs) $(gateway_libs)

if HAVE_OCTAVE
toolbox_parts += $(gateway_folder)/gateway.mex
$(gateway_folder)/gateway.mex: $(gateway_needs)
	$(AM_V_GEN)$(octave_mex) $(OCTAVE_LAYOUT)

## For the tests: the layout of complex numbers that older versions have.
matlab/split/gateway.mex: $(gateway_needs)
	$(AM_V_GEN)$(octave_mex)

octave_package = nfft3-$(PACKAGE_VERSION)
CLEANFILES += $(octave_package).tar.gz

octave-package: matlab/functions.stamp $(gateway_folder)/gateway.mex
	$(AM_V_GEN)rm -rf $(octave_package) && $(MKDIR_P) $(octave_package)
	$(AM_V_at)cp -R $(toolbox) $(octave_package)/inst
	$(AM_V_at)cp $(srcdir)/COPYING $(srcdir)/matlab/INDEX $(octave_package)
	$(AM_V_at)sed -e 's/[@]version@/$(PACKAGE_VERSION)/' -e "s/[@]date@/$$(date +%Y-%m-%d)/" \
	  $(srcdir)/matlab/DESCRIPTION.in >$(octave_package)/DESCRIPTION
	$(AM_V_at)tar -czf $(octave_package).tar.gz $(octave_package) && rm -rf $(octave_package)
	@echo 'In Octave: pkg install $(abs_builddir)/$(octave_package).tar.gz'

## Never linked. They show build-aux/lint how the gateway is compiled in each layout.
EXTRA_LTLIBRARIES += matlab/libinterleaved.la matlab/libsplit.la
matlab_libsplit_la_SOURCES = $(gateway_sources)
matlab_libsplit_la_CPPFLAGS = $(AM_CPPFLAGS) $(OCTAVE_CPPFLAGS) -DNFFT_FOR_OCTAVE
matlab_libinterleaved_la_SOURCES = $(gateway_sources)
matlab_libinterleaved_la_CPPFLAGS = $(matlab_libsplit_la_CPPFLAGS) -DMX_HAS_INTERLEAVED_COMPLEX=1
else
octave-package:
	@echo 'configure found no Octave (Debian: octave-dev).' >&2; exit 1
endif

if HAVE_MATLAB
toolbox_parts += $(gateway_folder)/gateway.$(MATLAB_MEXEXT)
$(gateway_folder)/gateway.$(MATLAB_MEXEXT): $(gateway_needs)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && '$(MATLAB_MEX)' $(MATLAB_LAYOUT) -output $@ $(gateway_inputs) \
	  'CFLAGS=$$CFLAGS -std=c11' 'LINKLIBS=$$LINKLIBS $(gateway_libs)'
endif

all-local: $(toolbox_parts)

if BUILD_MEX
install-data-local: $(toolbox_parts)
	for folder in $(toolbox_folders); do \
	  $(MKDIR_P) '$(DESTDIR)$(toolboxdir)'/$$folder && \
	  $(INSTALL_DATA) $(toolbox)/$$folder/*.m* '$(DESTDIR)$(toolboxdir)'/$$folder || exit; \
	done

uninstall-local:
	for folder in $(toolbox_folders); do for file in $(toolbox)/$$folder/*.m*; do \
	  rm -f '$(DESTDIR)$(toolboxdir)'/$$folder/$${file##*/}; \
	done; done
endif

clean-local:
	rm -rf $(toolbox) matlab/split matlab/functions.stamp

.PHONY: octave-package

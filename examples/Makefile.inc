## SPDX-License-Identifier: GPL-3.0-or-later
## tests/package/examples.sh runs these.

examples = examples/nfft/lines examples/nfft/listing examples/nfft/lookup_table \
	examples/nfft/times examples/nfft/windows examples/nfft/gradient examples/nfft/particle_mesh \
	examples/nfct/chebyshev examples/nfst/membrane examples/nnfft/pulsar examples/nsfft/product \
	examples/solver/interpolation examples/solver/sparse examples/scattered/surface \
	examples/periodogram/star examples/fpt/legendre examples/nfsft/spectrum examples/nfsoft/texture \
	examples/fastsum/galaxy examples/fastgauss/errors examples/fastsumS2/harmonic \
	examples/mri/field_map examples/mri/spiral_table examples/polarFFT/inverse \
	examples/radon/denoising examples/radon/tomography
check_PROGRAMS += $(examples)

examples_nfft_lines_LDADD = libnfft3.la -lm
examples_nfft_listing_LDADD = libnfft3.la
examples_nfft_lookup_table_LDADD = libnfft3.la -lm
examples_nfft_times_LDADD = libnfft3.la $(FFTW_LIBS) -lm
examples_nfft_windows_LDADD = libnfft3.la -lm
examples_nfft_gradient_LDADD = libnfft3.la -lm
examples_nfft_particle_mesh_LDADD = libnfft3.la $(FFTW_LIBS) -lm
examples_nfct_chebyshev_LDADD = libnfft3.la -lm
examples_nfst_membrane_LDADD = libnfft3.la -lm
examples_nnfft_pulsar_LDADD = libnfft3.la -lm
examples_nsfft_product_LDADD = libnfft3.la -lm
examples_fpt_legendre_LDADD = libnfft3.la -lm
examples_nfsft_spectrum_LDADD = libnfft3.la -lm
examples_nfsoft_texture_LDADD = libnfft3.la -lm
examples_solver_interpolation_LDADD = libnfft3.la -lm
examples_solver_sparse_LDADD = libnfft3.la -lm
examples_scattered_surface_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_periodogram_star_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_fastsum_galaxy_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_fastgauss_errors_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_fastsumS2_harmonic_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_mri_field_map_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_mri_spiral_table_LDADD = libnfft3_applications.la libnfft3.la $(FFTW_LIBS) -lm
examples_polarFFT_inverse_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_radon_denoising_LDADD = libnfft3_applications.la libnfft3.la -lm
examples_radon_tomography_LDADD = libnfft3_applications.la libnfft3.la -lm

## tests/mpi/ranks.sh runs this one.
if HAVE_MPI
examples += examples/mpi/reconstruct
examples_mpi_reconstruct_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
examples_mpi_reconstruct_LDADD = libnfft3_mpi.la libnfft3.la $(MPI_LIBS) -lm
endif

examples: $(examples)
.PHONY: examples

/* The Fourier slice theorem: a projection's spectrum is the image's along one line (Potts and
 * Steidl, New Fourier reconstruction algorithms for computerized tomography).
 *
 * A projection has the period n, so long that neither it nor its filtered form meets its images.
 * It is real, so a spectrum holds the frequencies r / n for 0 <= r < n / 2, and leaves out those
 * beyond the image's own. */
#ifndef RADON_PROJECTOR_H
#define RADON_PROJECTOR_H

#include "lines.h"
#include "plan.h"

typedef struct {
  arena memory;
  nfft_radon_geometry geometry; /* with its defaults */
  line_batch lines;
  NFFT_INT *first, M; /* of each angle's frequencies in a spectrum, and then all */
  nfft_plan *plan;
  cplx *shift;         /* of each frequency, for the centre */
  const double *share; /* of each detector in a back projection, or NULL for 1 */
  cplx *pixels, *spectrum;
} projector;

/* For a geometry that is checked. close_projector must follow, also after an error. */
nfft_status open_projector(projector *made, const nfft_radon_geometry *geometry);
void close_projector(const projector *made);

/* The real part of the adjoint NFFT. */
nfft_status spectrum_to_image(const projector *by, const cplx *spectrum, double *image);

/* Rows of a sinogram lie `stride` apart. With `extended`, they get their shares, and fade out
 * beyond the detector, which keeps an object that is wider from getting a bright rim. Without it,
 * the second call is the adjoint of the first. */
nfft_status rows_to_spectrum(const projector *by, const double *rows, NFFT_INT stride,
                             bool extended, cplx *spectrum);
nfft_status spectrum_to_rows(const projector *by, const cplx *spectrum, double *rows,
                             NFFT_INT stride);

/* By what turns spectrum_to_rows() into an inverse FFT, and lengths into pixels. */
void weigh_spectrum(const projector *by, cplx *spectrum);

/* One slice's sinogram, by way of the projector's own spectrum. */
nfft_status project(const projector *by, const double *image, double *rows, NFFT_INT stride);

#endif

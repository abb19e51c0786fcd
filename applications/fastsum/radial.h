/* A radial kernel, as a function of the squared distance s = r^2.
 *
 * An odd kernel, which needs one dimension, is x times such a function of x^2. Slopes are
 * K'(r) / r: times the difference of two points, that is the gradient. */
#ifndef FASTSUM_RADIAL_H
#define FASTSUM_RADIAL_H

#include "base/precision.h"

#include <nfft3_applications.h>

typedef enum {
  GAUSSIAN,
  MULTIQUADRIC,
  INVERSE_MULTIQUADRIC,
  LOGARITHM,
  THINPLATE_SPLINE,
  ONE_OVER_SQUARE,
  ONE_OVER_MODULUS,
  ONE_OVER_X,
  INVERSE_MULTIQUADRIC3,
  SINC_KERNEL,
  COSC,
  KCOT,
  ONE_OVER_CUBE,
  LOG_SIN,
  LAPLACIAN_RBF,
  CUSTOM
} radial_kind;

typedef struct {
  radial_kind kind;
  double c;
  bool odd;
  bool singular;      /* K(0) is not finite, */
  double at_zero;     /* and then this is 0 */
  double frequency;   /* of a kernel that is known to oscillate, in radians for a unit of length */
  double nanoseconds; /* for one value, in vectors of eight */
  fastsum_function *function;
  void *data;
  double fade_from, fade_to; /* unless 0: K falls smoothly to 0 between these distances */
} radial;

static inline bool has_poles(const radial *kernel)
{
  return kernel->kind == KCOT || kernel->kind == LOG_SIN;
}

enum {
  MAX_LANES = 8
};

/* Squared distances below this count as 0. */
static const double least_square = 1e-300;

nfft_status radial_by_name(radial *kernel, const char *name, double c, int d);
radial radial_by_function(fastsum_function *function, void *data, bool odd);

/* Values, and unless NULL slopes, at `count` squared distances, a multiple of MAX_LANES. */
void radial_evaluate(const radial *kernel, nfft_simd simd, NFFT_INT count, const double *s,
                     double *value, double *slope);

/* K(r), and unless NULL K'(r), for any number of r >= 0. */
void radial_sample(const radial *kernel, nfft_simd simd, NFFT_INT count, const double *r,
                   double *value, double *derivative);

#endif

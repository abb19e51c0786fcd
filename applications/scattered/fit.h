/* What a fit in space holds.
 *
 * A point's place is u = (x - centre) / radius, from -1 to 1 across the data. The cosines' half
 * period reaches a margin farther, so that their flat ends lie outside. */
#ifndef SCATTERED_FIT_H
#define SCATTERED_FIT_H

#include "base/memory.h"

#include <nfft3_applications.h>

enum {
  MAX_AXES = 3
};

static const double reach = 1.25; /* of u, at the mirrors */

struct nfft_fit {
  arena memory;
  int d;
  double centre[MAX_AXES], radius[MAX_AXES];
  double offset, scale;       /* y = offset + scale (plane + series) */
  double plane[MAX_AXES + 1]; /* its slopes in u, and then its constant */
  NFFT_INT modes[MAX_AXES], mode_total;
  double *series, tolerance;
};

static inline double place_of(const nfft_fit *fit, int t, double x)
{
  return (x - fit->centre[t]) / fit->radius[t];
}

static inline double plane_at(const nfft_fit *fit, const double *u)
{
  double value = fit->plane[fit->d];
  for (int t = 0; t < fit->d; t++)
    value += fit->plane[t] * u[t];
  return value;
}

/* The cosines' plan for M places, which become its nodes in place. Frees nothing after an error. */
nfft_status plan_places(const nfft_fit *fit, NFFT_INT M, double *u, nfct_plan **plan);

#endif

/* Sets of points, and direct sums over them in long double, for the tests of fast summation.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef TESTS_APPLICATIONS_CLOUDS_H
#define TESTS_APPLICATIONS_CLOUDS_H

#include <complex.h>

#include "support/random.h"
#include "support/refusal.h"

#include <nfft3_applications.h>

enum cloud {
  CUBE,     /* of side 1 */
  CLUSTERS, /* nested, down to a ten-thousandth of that */
  PLUMMER,  /* with a core of 0.01 */
  LATTICE,
  SURFACE,
  LINE,   /* slanting */
  PLANE,  /* the first coordinate is constant */
  SHEET,  /* or nearly so */
  TWINS,  /* a few places, each with many points */
  SPECKS, /* tight clusters at corners of the cube, which all lie 1 apart or more */
  SHAPES
};

/* Both for the caller to free. */
double *make_cloud(enum cloud shape, int d, NFFT_INT count);
double *random_weights(NFFT_INT count);

/* K(r) with its derivative, at r = |y - x|; in one dimension at y - x. */
typedef long double complex reference_kernel(long double r, long double *slope, const void *data);

/* The named kernels, written out again. */
struct named {
  const char *name;
  double c;
};
reference_kernel named_kernel;

/* exp(-sigma r^2), for a complex sigma. */
reference_kernel chirp;

/* A zonal kernel, at a chord. */
struct zonal_case {
  const char *name; /* NULL for the coefficients 1 / (k + 1), up to degree h */
  double h, lambda, cap;
  bool by_harmonics;
};
reference_kernel zonal_kernel;

/* By a number: Yukawa's; Wendland's, with a kink; a wave that only begins far out; a step; one that
 * ends; a thin ring. */
reference_kernel own_kernel;
fastsum_function call_own_kernel;

struct sum_case {
  int d, width; /* reals to a weight */
  NFFT_INT L, M;
  const double *x, *y, *alpha;
  reference_kernel *kernel;
  const void *data;
};

struct errors {
  double value, gradient;
  double distance[2]; /* the same, before they are made relative */
};

/* Relative l2 errors at about so many targets. `gradient` may be NULL. */
struct errors sum_errors(const struct sum_case *sum, NFFT_INT sample, const double *f,
                         const double *gradient);

double relative_distance(const double *got, const double *exact, NFFT_INT count);

#endif

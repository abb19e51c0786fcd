/* The kernel of nfft3 sum, and a plan of whichever kind it needs.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_SUM_KERNEL_H
#define COMMAND_SUM_KERNEL_H

#include "sum_points.h"

#include <nfft3_applications.h>

extern struct option kernel_option, parameter_option, exponent_option, legendre_option;

struct sum_kernel {
  enum {
    RADIAL,
    COMPLEX_GAUSSIAN,
    ZONAL
  } kind;
  const char *name;
  double parameter[2], tolerance; /* real and imaginary part; or h and lambda */
  struct array coefficients;      /* of legendre */
};

/* Refuses all that it can without the points. */
struct sum_kernel read_sum_kernel(void);

/* Fills f, and unless it is NULL the gradient. They are complex if the weights are. */
fastsum_summary run_sum(const struct sum_kernel *kernel, const struct sum_points *points, void *f,
                        void *gradient);

#endif

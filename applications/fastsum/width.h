/* The narrowest window for a patch's transforms.
 *
 * A transform errs most at its highest frequencies, where a patch's multipliers are tiny. Weighing
 * each frequency's error by its multiplier saves about a third of the width. */
#ifndef FASTSUM_WIDTH_H
#define FASTSUM_WIDTH_H

#include "layout.h"

enum {
  MAX_PATCH_WIDTH = 24,
  PROFILE_STEPS = 32
};

/* The errors of each width, from frequency 0 to the highest, once measured. Starts as {0}. */
typedef struct {
  double error[2][MAX_PATCH_WIDTH + 1][PROFILE_STEPS + 1];
} width_profiles;

/* A plan with this window, whose own tolerance is then idle. sigma is 1.25 or 2. */
nfft_status create_with_width(nfft_plan **plan, int rank, const NFFT_INT *N, double sigma,
                              int width);

/* Also sets its error, relative to the kernel's norm. That is too large if no width is enough. */
nfft_status choose_width(int *width, double *left, width_profiles *known, const survey *view,
                         const level *coarse, const level *fine, int rank, const axis_layout *axis,
                         const double *multiplier, double sigma);

#endif

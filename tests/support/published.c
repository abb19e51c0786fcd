/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "published.h"

#include "ndft.h"

#include <math.h>
#include <stdlib.h>

double window_bound(nfft_window window, double sigma, double m)
{
  const double root = sqrt(1 - 1 / sigma), wide_band = 2 * sigma - 1;
  switch (window) {
  case NFFT_WINDOW_GAUSSIAN:
    return 4 * exp(-m * M_PI * (1 - 1 / wide_band));
  case NFFT_WINDOW_B_SPLINE:
    return 4 * pow(wide_band, -2 * m);
  case NFFT_WINDOW_SINC_POWER:
    return (2 * pow(sigma, -2 * m) + pow(sigma / wide_band, 2 * m)) / (m - 1);
  default:
    return 4 * M_PI * (sqrt(m) + m) * sqrt(root) * exp(-2 * M_PI * m * root);
  }
}

double worst_entry(const plan_type *plan, const struct problem *problem)
{
  double worst = 0;
  for (int direction = FORWARD; direction <= ADJOINT; direction++) {
    const NFFT_INT inputs = input_length(problem, direction),
                   outputs = output_length(problem, direction);
    complex_real *input = allocate(inputs, sizeof *input),
                 *output = allocate(outputs, sizeof *output);
    struct problem unit = *problem;
    unit.input[direction] = input;
    struct sample truth = sample_draw(outputs, outputs, 1);
    for (NFFT_INT i = 0; i < inputs; i++) {
      input[i] = 1;
      REQUIRE_OK(execute_in(direction, plan, 1, input, output));
      ndft_sample(&unit, direction, &truth);
      for (NFFT_INT o = 0; o < outputs; o++) {
        const double error =
            sqrt((double)wide_abs_squared(wide_minus(widen(output[o]), truth.value[o])));
        worst = worse(worst, error);
      }
      input[i] = 0;
    }
    sample_free(&truth);
    free(input);
    free(output);
  }
  return worst;
}

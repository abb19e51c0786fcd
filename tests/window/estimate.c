/* The planner's estimate of a window's aliasing, against the error as it is.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/harness.h"
#include "window/window.h"

#include <complex.h>

/* The root mean square over k of sum of phi(u) exp(2 pi i k u / n) / phi_hat(k/n) - 1, for the
 * worst of several offsets. */
static double aliasing(axis_size size)
{
  window phi;
  X(window_init)(&phi, size);
  long double worst = 0;
  for (int step = 0; step <= 5; step++) {
    long double u[MAX_WIDTH], tap[MAX_WIDTH], squares = 0;
    for (int i = 0; i < size.width; i++) {
      u[i] = (size.width - 1) / 2.0L + step / 10.0L - i;
      tap[i] = X(window_value)(&phi, u[i]);
    }
    for (NFFT_INT k = -size.N / 2; k < size.N - size.N / 2; k++) {
      const long double v = (long double)k / size.n;
      long double complex sum = 0;
      for (int i = 0; i < size.width; i++)
        sum += tap[i] * cexpl(2 * PI_LONG * I * v * u[i]);
      squares += powl(cabsl(sum / X(window_transform)(&phi, v) - 1), 2);
    }
    worst = worse(worst, sqrtl(squares / size.N));
  }
  return (double)worst;
}

/* The planner's least margin is 1.2. */
static void check_estimates(nfft_window kind, double looseness)
{
  const NFFT_INT sizes[] = {2, 7, 20, 101, 300};
  const double factors[] = {1, 1.02, 1.125, 1.25, 1.5, 2, 2.6, 4};
  for (size_t i = 0; i < COUNT(sizes); i++)
    for (size_t j = 0; j < COUNT(factors); j++)
      for (int width = MIN_WIDTH; width <= 20; width += 1 + width / 10) {
        const axis_size size = {sizes[i], (NFFT_INT)ceil(factors[j] * (double)sizes[i]), width,
                                kind};
        const window_quality quality = X(window_estimate)(size);
        if (quality.aliasing < 100 * REAL_EPSILON * (1 + quality.amplification))
          continue; /* the sums' own rounding would show */
        set_case("N %td, n %td, width %d", size.N, size.n, width);
        const double ratio = aliasing(size) / quality.aliasing;
        EXPECT_AT_MOST(ratio, 1.2);
        if (size.N > 100 && factors[j] > 1.2)
          EXPECT_AT_MOST(1 / ratio, looseness);
      }
}

TEST(holds_and_is_tight_for_the_lowered_window)
{
  check_estimates(NFFT_WINDOW_LOWERED_BESSEL, 3);
}

/* A sample that includes the band's edge overrates an error that lies there alone. */
TEST(holds_for_the_published_windows)
{
  for (nfft_window kind = NFFT_WINDOW_KAISER_BESSEL; kind <= NFFT_WINDOW_SINC_POWER; kind++)
    check_estimates(kind, 6);
}

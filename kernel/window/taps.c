#include "window/taps.h"

#include "window/chebyshev.h"
#include "window/shapes.h"

static void fit(tap_source *taps, arena *memory, const window *phi, window_quality quality,
                long double (*function)(const window *, long double))
{
  const int w = phi->width, half = (w + 1) / 2;
  const int count = (int)min_int(round_up(w + 7, 2), MAX_TERMS);
  const double allowed = fmax(0.25 * quality.aliasing / quality.gain, REAL_EPSILON / 4);
  long double point[MAX_TERMS], value[MAX_TERMS], series[MAX_WIDTH / 2][MAX_TERMS];
  NFFT_INT pairs = 1;

  X(chebyshev_points)(count, point);
  for (int i = 0; i < half; i++) {
    for (int p = 0; p < count; p++)
      value[p] = function(phi, (w - 1 - 2 * i + point[p]) / 2);
    X(chebyshev_series)(count, point, value, series[i]);
    pairs = max_int(pairs, ceil_div(X(chebyshev_length)(count, series[i], allowed), 2));
  }

  real *coefficient = TAKE(memory, pairs * half * 2, real);
  *taps = (tap_source){
      .width = w, .kind = NFFT_SOURCE_POLYNOMIAL, .pairs = (int)pairs, .coefficient = coefficient};
  for (int i = 0; coefficient && i < half; i++) {
    long double power[MAX_TERMS];
    X(chebyshev_powers)(2 * taps->pairs, series[i], power);
    for (int k = 0; k < 2 * pairs; k++) /* the fit is in 2 z */
      coefficient[2 * (i * pairs + pairs - 1 - k / 2) + k % 2] = (real)(power[k] * (1U << k));
  }
}

void X(taps_init)(tap_source *taps, arena *memory, const window *phi, window_quality quality)
{
  fit(taps, memory, phi, quality, X(window_value));
}

void X(slopes_init)(tap_source *taps, arena *memory, const window *phi, window_quality quality)
{
  fit(taps, memory, phi, quality, X(lowered_slope));
  taps->antisymmetric = true;
}

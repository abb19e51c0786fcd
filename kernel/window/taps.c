#include "window/taps.h"

#include "base/memo.h"
#include "window/chebyshev.h"
#include "window/shapes.h"

#include <string.h>

/* No polynomial is longer. */
static int most_terms(const window *phi)
{
  return (int)min_int(round_up(phi->width + 7, 2), MAX_TERMS);
}

static int interpolate(const window *phi, long double u, const long double *point,
                       long double *power)
{
  const int count = most_terms(phi);
  long double value[MAX_TERMS], series[MAX_TERMS];
  for (int p = 0; p < count; p++)
    value[p] = X(window_value)(phi, u + point[p] / 2);
  X(chebyshev_series)(count, point, value, series);
  X(chebyshev_powers)(count, series, power);
  return count;
}

/* By z, for a polynomial in 2 z. */
static int differentiate(int count, long double *power)
{
  for (int k = 1; k < count; k++)
    power[k - 1] = 2 * k * power[k];
  return count - 1;
}

/* Sets taps->pairs, and gives room for the coefficients; or NULL. */
static real *make_room(tap_source *taps, arena *memory, int pairs)
{
  real *coefficient = TAKE(memory, (NFFT_INT)2 * pairs * ((taps->width + 1) / 2), real);
  taps->pairs = pairs, taps->coefficient = coefficient;
  return coefficient;
}

static void fit(tap_source *taps, arena *memory, const window *phi, double allowed)
{
  const int w = phi->width, half = (w + 1) / 2;
  const bool lowered = phi->kind == NFFT_WINDOW_LOWERED_BESSEL;
  long double point[MAX_TERMS], power[half][MAX_POWERS]; /* the fit is in 2 z */
  wide change[MAX_POWERS];
  int count[MAX_WIDTH / 2], terms = 2;

  if (!lowered)
    X(chebyshev_points)(most_terms(phi), point);
  for (int i = 0; i < half; i++) {
    const long double u = (long double)(w - 1 - 2 * i) / 2;
    count[i] = lowered ? X(lowered_powers)(phi, u, allowed / 16, MAX_POWERS, power[i])
                       : interpolate(phi, u, point, power[i]);
    if (taps->antisymmetric)
      count[i] = differentiate(count[i], power[i]);
    const int needed = X(economise)(count[i], power[i], terms, allowed, change);
    terms = (int)min_int(round_up(max_int(terms, needed), 2), most_terms(phi));
  }

  const int pairs = terms / 2;
  real *coefficient = make_room(taps, memory, pairs);
  for (int i = 0; coefficient && i < half; i++) {
    (void)X(economise)(count[i], power[i], terms, INFINITY, change);
    for (int k = 0; k < terms; k++)
      coefficient[2 * (i * pairs + pairs - 1 - k / 2) + k % 2] =
          k < count[i] ? (real)(power[i][k] + change[k]) * (real)(1U << k) : 0;
  }
}

typedef struct {
  nfft_window kind;
  int width, slopes, unused;
  double shape, allowed;
  int pairs;
  real coefficient[sizeof(real) > sizeof(double) ? 200 : 256]; /* for widths up to 20 or 24 */
} known_fit;

static void recall_or_fit(tap_source *taps, arena *memory, const window *phi,
                          window_quality quality, bool slopes)
{
  static memo_index index;
  static known_fit entries[MEMO_SLOTS];
  static const memo known = {&index, entries, offsetof(known_fit, pairs), sizeof *entries};
  known_fit entry = {.kind = phi->kind,
                     .width = phi->width,
                     .slopes = slopes,
                     .shape = phi->shape,
                     .allowed = fmax(0.25 * quality.aliasing / quality.gain, REAL_EPSILON / 4)};
  const size_t pair_bytes = (size_t)round_up(phi->width, 2) * sizeof(real);
  *taps =
      (tap_source){.width = phi->width, .kind = NFFT_SOURCE_POLYNOMIAL, .antisymmetric = slopes};
  if (X(recall)(&known, &entry)) {
    real *coefficient = make_room(taps, memory, entry.pairs);
    if (coefficient)
      memcpy(coefficient, entry.coefficient, (size_t)entry.pairs * pair_bytes);
    return;
  }
  fit(taps, memory, phi, entry.allowed);
  entry.pairs = taps->pairs;
  if (taps->coefficient && (size_t)entry.pairs * pair_bytes <= sizeof entry.coefficient) {
    memcpy(entry.coefficient, taps->coefficient, (size_t)entry.pairs * pair_bytes);
    X(remember)(&known, &entry);
  }
}

void X(taps_init)(tap_source *taps, arena *memory, const window *phi, window_quality quality)
{
  recall_or_fit(taps, memory, phi, quality, false);
}

void X(slopes_init)(tap_source *taps, arena *memory, const window *phi, window_quality quality)
{
  recall_or_fit(taps, memory, phi, quality, true);
}

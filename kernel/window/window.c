#include "window/shapes.h"

enum {
  OFFSETS = 5,
  FREQUENCIES = 13
};

static bool is_lowered(nfft_window kind)
{
  return kind == NFFT_WINDOW_LOWERED_BESSEL;
}

void X(window_init)(window *phi, axis_size size)
{
  phi->kind = size.kind, phi->width = size.width;
  (is_lowered(size.kind) ? X(lowered_init) : X(published_init))(phi, size);
}

long double X(window_value)(const window *phi, long double u)
{
  return is_lowered(phi->kind) ? X(lowered_value)(phi, u) : X(published_value)(phi, u);
}

wide X(window_transform)(const window *phi, wide v)
{
  return is_lowered(phi->kind) ? X(lowered_transform)(phi, v)
                               : (wide)X(published_transform)(phi, v);
}

/* |sum of phi(u) exp(2 pi i v u) / phi_hat(v) - 1|^2 for the taps at u = first, first - 1, ... */
static long double squared_error(const long double *tap, int width, long double first,
                                 long double v, long double phi_hat)
{
  const long double cosine = cosl(2 * PI_LONG * v), sine = -sinl(2 * PI_LONG * v);
  long double re = 0, im = 0;
  for (int i = width - 1; i >= 0; i--) {
    const long double turned = re * cosine - im * sine;
    im = re * sine + im * cosine, re = turned + tap[i];
  }
  re = re / phi_hat - cosl(2 * PI_LONG * v * first);
  im = im / phi_hat + sinl(2 * PI_LONG * v * first);
  return re * re + im * im;
}

/* The published bounds are too wide to plan by, and the sinc window's does not
 * always hold. So the error is sampled, with more weight on the band's edge the
 * fewer coefficients there are. */
static window_quality sample_quality(axis_size size)
{
  window phi;
  X(window_init)(&phi, size);
  long double tap[OFFSETS][MAX_WIDTH], first[OFFSETS], energy = 0, errors = 0, gains = 0;
  for (int j = 0; j < OFFSETS; j++) {
    first[j] = (size.width - 1 + (long double)j / (OFFSETS - 1)) / 2;
    for (int i = 0; i < size.width; i++) {
      tap[j][i] = X(published_value)(&phi, first[j] - i);
      energy += tap[j][i] * tap[j][i] / OFFSETS;
    }
  }
  for (int i = 0; i < FREQUENCIES; i++) {
    const long double v = band_edge(size) * i / (FREQUENCIES - 1),
                      phi_hat = X(published_transform)(&phi, v);
    const double weight = 1.0 / FREQUENCIES + (i == FREQUENCIES - 1 ? 2 / (double)(size.N + 1) : 0);
    long double worst = 0;
    for (int j = 0; j < OFFSETS; j++)
      worst = fmaxl(worst, squared_error(tap[j], size.width, first[j], v, phi_hat));
    errors += weight * worst, gains += weight / (phi_hat * phi_hat);
  }
  return (window_quality){.aliasing = (double)sqrtl(errors),
                          .amplification = (double)sqrtl(gains * energy),
                          .gain = (double)sqrtl(gains),
                          .edge_share = 1.0 / FREQUENCIES};
}

window_quality X(window_estimate)(axis_size size)
{
  return is_lowered(size.kind) ? X(lowered_estimate)(size) : sample_quality(size);
}

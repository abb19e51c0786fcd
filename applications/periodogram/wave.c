#include "wave.h"

/* The means of z and of y z, and the covariance of z's parts as the matrix
 * [middle + a, b; b, middle - a]. */
typedef struct {
  cplx plain, data;
  double middle, a, b;
} moments;

/* Least squares on the cosine and the sine, less their means, along the two eigenvectors of their
 * covariance. At a frequency that the sampling cannot tell from 0 or from its own alias, one or
 * both have no variance; such a direction explains nothing. */
static inline wave fit_moments(moments m, double noise)
{
  const double radius = sqrt(m.a * m.a + m.b * m.b);
  cplx axis = m.a >= 0 ? (cplx){radius + m.a, m.b} : (cplx){m.b, radius - m.a};
  axis.re = radius > 0 ? axis.re : 1;
  const double squared_length = axis.re * axis.re + axis.im * axis.im;
  double gain = 0;
  wave fit = {0, 0, 0, 0, 0};
  for (int sign = 1; sign >= -1; sign -= 2, axis = (cplx){-axis.im, axis.re}) {
    const double variance = m.middle + sign * radius,
                 along = axis.re * m.data.re + axis.im * m.data.im;
    const bool seen = variance > 100 * noise;
    const double factor = seen ? along / (variance * squared_length) : 0;
    fit.power += factor * along, fit.cosine += factor * axis.re, fit.sine += factor * axis.im;
    gain += factor * factor * squared_length, fit.doubt += !seen;
  }
  /* The power's derivatives by the data's sum and by the covariance. */
  fit.doubt += 2 * noise * (sqrt(gain) + gain);
  fit.power = fit.power < 1 ? fit.power : 1;
  fit.constant = -fit.cosine * m.plain.re - fit.sine * m.plain.im;
  return fit;
}

wave fit_wave(wave_sums sums, double noise)
{
  const cplx z = sums.plain;
  return fit_moments((moments){z, sums.data, (1 - z.re * z.re - z.im * z.im) / 2,
                               (sums.doubled.re - z.re * z.re + z.im * z.im) / 2,
                               sums.doubled.im / 2 - z.re * z.im},
                     noise);
}

/* The wave is counted from its first value, so that one that hardly varies keeps its digits. */
wave wave_at(const weighted_series *s, long double frequency)
{
  const double start = 2 * PI * turns_at(s, 0, frequency);
  const cplx first = {cos(start), sin(start)};
  long double c = 0, n = 0, yc = 0, yn = 0, cc = 0, nn = 0, cn = 0;
  for (NFFT_INT j = 1; j < s->given.M; j++) {
    const double angle = 2 * PI * turns_at(s, j, frequency);
    const long double re = cos(angle) - first.re, im = sin(angle) - first.im, w = s->w[j];
    c += w * re, n += w * im, yc += s->wy[j] * re, yn += s->wy[j] * im;
    cc += w * re * re, nn += w * im * im, cn += w * re * im;
  }
  cc -= c * c, nn -= n * n, cn -= c * n;
  return fit_moments((moments){{first.re + (double)c, first.im + (double)n},
                               {(double)yc, (double)yn},
                               (double)(cc + nn) / 2,
                               (double)(cc - nn) / 2,
                               (double)cn},
                     1e-14);
}

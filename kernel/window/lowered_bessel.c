#include "window/shapes.h"

/* The main lobe of phi_hat ends just past the first alias, 1 - edge. The form is
 * that of Beatty, Nishimura and Pauly, Rapid gridding reconstruction with a
 * minimal oversampling ratio; `lead` is fitted to the least aliasing of the
 * lowered window. The floor keeps phi_hat positive on the band as sigma nears 1. */
static double shape(axis_size size)
{
  const double w = size.width, edge = band_edge(size), lead = fmin(1, 0.12 + 0.08 * w);
  const double lobe = w * (1 - edge), band = w * edge;
  return PI * sqrt(fmax(lobe * lobe - lead, band * band + 0.1));
}

/* phi is the sum of series[k] y^(k+1), with y = 1 - (2u/w)^2.
 * GSL's I0 is good to double only, and loses beta ulps to its argument. */
void X(lowered_init)(window *phi, axis_size size)
{
  phi->shape = shape(size);
  const long double half = phi->shape / 2;
  long double root = 1, sum = 0;
  int k = 0;
  do {
    root = root * half / (k + 1);
    sum += phi->series[k] = root * root;
  } while (++k < BESSEL_TERMS && root * root > sum * REAL_EPSILON / 16);
  phi->terms = k;
  while (k--)
    phi->series[k] /= sum;
  phi->scale = size.width * expl(phi->shape) / (2 * sum);
}

long double X(lowered_value)(const window *phi, long double u)
{
  /* Near the peak, rounding y itself would cost beta/2 ulps, so it is never formed. */
  const long double t = 2 * u / phi->width, t_squared = t * t;
  long double sum = 0;
  for (int k = phi->terms - 1; k >= 0; k--) {
    sum += phi->series[k];
    sum -= sum * t_squared;
  }
  return sum;
}

/* G = phi + G(0) is a multiple of I0(beta sqrt(y)), and so with H = dG/dy it obeys Bessel's
 * equation as d(y H)/dy = (beta/2)^2 G. Since y is a quadratic in z, that gives each term of both
 * series from the two before. Rounding excites the other solution, which is singular only at y = 0.
 */
int X(lowered_powers)(const window *phi, long double u, double error, int most, long double *power)
{
  const long double h = 1.0L / phi->width, t = 2 * u / phi->width, t_squared = t * t;
  long double G = 0, H = 0, G_before = 0, H_before = 0;
  for (int k = phi->terms - 1; k >= 0; k--) {
    H += (G += phi->series[k]) - H * t_squared;
    G -= G * t_squared;
  }
  const long double c = (long double)phi->shape * phi->shape / 4, linear = 2 * h * t;
  const long double square = h * h, over_y = 1 / ((1 - t) * (1 + t));
  power[0] = G, G += phi->series[0] / c;
  int count = 1;
  for (int negligible = 0; negligible < 3 && count < most; count++) {
    const long double along_H = linear * H + square * H_before, inverse = 1.0L / count;
    const long double along_G = linear * G + 2 * square * G_before;
    G_before = G, power[count] = G = -(along_H + square * H_before) * inverse;
    H_before = H, H = (along_H - c * inverse * along_G) * over_y;
    negligible = fabsl(G) <= error ? negligible + 1 : 0;
  }
  return count;
}

wide X(lowered_transform)(const window *phi, wide v)
{
  const wide beta = phi->shape, a = (wide)PI_LONG * phi->width * v;
  const wide s = WIDE(sqrt)((beta - a) * (beta + a)), small = WIDE(exp)(-s);
  const wide sinc = a == 0 ? 1 : WIDE(sin)(a) / a;
  /* beta - s = a^2 / (beta + s), without cancellation */
  return (wide)phi->scale * WIDE(exp)(-a * a / (beta + s)) *
         ((1 - small * small) / s - 2 * small * sinc);
}

/* The aliases lie in the side lobes, which are about 1/w high on the scale of
 * sinh(s)/s. So the error at the band's edge is a multiple of s / sinh(s), and
 * inward it dies away at the rate `decay`. As sigma nears 1, the first alias
 * climbs the main lobe. The multiple is an envelope of the exact sum over all
 * aliases; tests/window/estimate.c holds it to that sum. */
window_quality X(lowered_estimate)(axis_size size)
{
  const double w = size.width, beta = shape(size), a = PI * w * band_edge(size);
  const double s = sqrt((beta - a) * (beta + a)), decay = a * a / s, small = exp(-s);
  const double side_lobes = size.width == 2 ? 1.3 : 1.9 / w + 0.05;
  const double alias = PI * w - a, inside = sqrt(fmax((beta - alias) * (beta + alias), 0));
  const double height = (inside > 0 ? sinh(inside) / inside : side_lobes) *
                        fmax(1, 1 + 12 * (band_edge(size) - 0.42));
  const double share = fmin(1, 1 / (1 + 2 * decay) + 2 / (double)size.N);
  const double range = s / beta * exp(beta - s) * sqrt(fmin(1, 1.5 * share));
  const double centre = sqrt(sqrt(beta / PI) / w);
  return (window_quality){
      .aliasing = height * 2 * s * small / (1 - small * small) * sqrt(share),
      .amplification = range * centre,
      .gain = range / (w * sqrt(PI / (2 * beta))),
      .edge_share = share,
      .centre = centre,
      .log_range = beta - s + log(s / beta),
  };
}

/* The two steps of NFFT 3's method that fastsum.h declares. The sums here need neither. */
#include <nfft3/fastsum.h>

#include <math.h>

enum {
  MAX_SMOOTHNESS = 64
};

/* In two-point Taylor interpolation, the share of one end whose derivative of this order is 1. The
 * point lies at the fraction t of the way to the other end, and `length` is signed. */
static double share_of_end(int p, int order, double t, double length)
{
  double sum = 0, term = 1;
  for (int k = 0; k < p - order; k++)
    sum += term, term *= t * (p + k) / (k + 1);
  for (int k = 1; k <= order; k++)
    sum *= t * length / k;
  return sum * pow(1 - t, p);
}

static C from_end(kernel k, const R *param, int p, double x, double end, double other)
{
  C sum = 0;
  for (int order = 0; order < p; order++)
    sum += k(end, order, param) * share_of_end(p, order, (x - end) / (other - end), other - end);
  return sum;
}

C regkern(kernel k, R xx, int p, const R *param, R a, R b)
{
  const double x = fmax(-0.5, fmin(xx, 0.5)), rim = copysign(0.5, x), edge = rim - copysign(b, x);
  p = p < MAX_SMOOTHNESS ? p : MAX_SMOOTHNESS;
  if (fabs(x) < a)
    return from_end(k, param, p, x, -a, a) + from_end(k, param, p, x, a, -a);
  if (fabs(x) <= 0.5 - b)
    return k(x, 0, param);
  const C at_rim = (k(-0.5, 0, param) + k(0.5, 0, param)) / 2;
  return from_end(k, param, p, x, edge, rim) +
         at_rim * share_of_end(p, 0, (x - rim) / (edge - rim), edge - rim);
}

C kubintkern(R x, const C *Add, int Ad, R a)
{
  const double place = fabs(x) * Ad / a, t = place - floor(place);
  const C *at = Add + (int)place;
  const C before = at == Add ? at[1] : at[-1];
  return t * (t - 1) * (at[2] * (t + 1) - before * (t - 2)) / 6 +
         (t + 1) * (t - 2) * (at[0] * (t - 1) - at[1] * t) / 2;
}

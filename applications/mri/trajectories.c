#include "scan.h"

static void at_angle(double radius, double angle, double *k)
{
  k[0] = radius * cos(angle), k[1] = radius * sin(angle);
}

/* In space, the spokes' upper ends lie on a golden spiral over the hemisphere. */
static void on_spoke(int d, double arm, double arms, double radius, double *k)
{
  const double height = d == 3 ? (arm + 0.5) / arms : 0;
  at_angle(radius * sqrt(1 - height * height), d == 3 ? arm * PI * (3 - sqrt(5)) : arm * PI / arms,
           k);
  if (d == 3)
    k[2] = radius * height;
}

/* Archimedes' spiral. Its length to the angle a goes as (a sqrt(1 + a^2) + arsinh a) / 2. */
static void on_spiral(double turns, double start, double share, double *k)
{
  const double end = 2 * PI * turns, length = share * (end * hypot(1, end) + asinh(end)) / 2;
  double a = fmin(length, sqrt(2 * length));
  for (int step = 0; step < 6; step++)
    a -= ((a * hypot(1, a) + asinh(a)) / 2 - length) / hypot(1, a);
  at_angle(a / (2 * end), start + a, k);
}

nfft_status nfft_mri_trajectory(nfft_trajectory kind, int d, NFFT_INT N, NFFT_INT arms,
                                NFFT_INT samples, double *k)
{
  if (kind != NFFT_RADIAL && kind != NFFT_SPIRAL && kind != NFFT_ROSETTE)
    return REPORT(NFFT_ERROR_ARGUMENT, "kind = %d is not an nfft_trajectory", (int)kind);
  if (d != 2 && !(d == 3 && kind == NFFT_RADIAL))
    return REPORT(NFFT_ERROR_ARGUMENT, "d = %d: a trajectory has 2 dimensions, or for spokes 3", d);
  nfft_status status = check_count("N", N, 1, 20);
  if (status < 0 || (status = check_count("arms", arms, 1, 30)) < 0 ||
      (status = check_count("samples", samples, 1, 30)) < 0 ||
      (status = check_total("the trajectory", (double)(arms * samples))) < 0 ||
      (status = check_given("k", k)) < 0)
    return status;
  /* A rosette has about pi N petals, so that their tips lie 1/N apart. An arm with an odd number of
   * swings would trace each twice. */
  const double count = (double)arms, swings = 2 * ceil(PI * (double)N / (4 * count));
  for (NFFT_INT j = 0; j < arms * samples; j++, k += d) {
    const NFFT_INT arm = j / samples, i = j % samples, middle = samples / 2;
    const double share = (double)i / (double)samples;
    if (kind == NFFT_RADIAL)
      on_spoke(d, (double)arm, count, (double)(i - middle) / (double)samples, k);
    else if (kind == NFFT_SPIRAL)
      on_spiral((double)N / (2 * count), 2 * PI * (double)arm / count, share, k);
    else
      at_angle(sin(2 * PI * swings * share) / 2, PI * (2 * share + (double)arm / (swings * count)),
               k);
  }
  return NFFT_OK;
}

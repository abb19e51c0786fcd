/* Shepp and Logan, The Fourier reconstruction of a head section, with the contrasts of Toft, The
 * Radon Transform: Theory and Implementation. The heights are those in common use in three
 * dimensions. The field of view runs from -1 to 1 on each axis. */
#include "scan.h"

#include <gsl/gsl_sf_bessel.h>

typedef struct {
  double value, axis[3], centre[3], degrees; /* x, y, z */
} ellipsoid;

static const ellipsoid head[] = {{1, {0.69, 0.92, 0.81}, {0, 0, 0}, 0},
                                 {-0.8, {0.6624, 0.874, 0.78}, {0, -0.0184, 0}, 0},
                                 {-0.2, {0.11, 0.31, 0.22}, {0.22, 0, 0}, -18},
                                 {-0.2, {0.16, 0.41, 0.28}, {-0.22, 0, 0}, 18},
                                 {0.1, {0.21, 0.25, 0.41}, {0, 0.35, -0.15}, 0},
                                 {0.1, {0.046, 0.046, 0.05}, {0, 0.1, 0.25}, 0},
                                 {0.1, {0.046, 0.046, 0.05}, {0, -0.1, 0.25}, 0},
                                 {0.1, {0.046, 0.023, 0.05}, {-0.08, -0.605, 0}, 0},
                                 {0.1, {0.023, 0.023, 0.02}, {0, -0.606, 0}, 0},
                                 {0.1, {0.023, 0.046, 0.02}, {0.06, -0.605, 0}, 0}};

enum {
  PARTS = sizeof head / sizeof *head
};

/* The squared length of a vector in the part's own axes, each divided or multiplied by its size. */
static double squared_length(const ellipsoid *part, const double turn[2], const double v[3],
                             bool dual)
{
  const double own[] = {v[0] * turn[0] + v[1] * turn[1], v[1] * turn[0] - v[0] * turn[1], v[2]};
  double sum = 0;
  for (int t = 0; t < 3; t++) {
    const double scaled = dual ? own[t] * part->axis[t] : own[t] / part->axis[t];
    sum += scaled * scaled;
  }
  return sum;
}

static void find_turns(double turn[PARTS][2])
{
  for (int i = 0; i < PARTS; i++)
    turn[i][0] = cos(head[i].degrees * PI / 180), turn[i][1] = sin(head[i].degrees * PI / 180);
}

/* Voxels in a unit of x, y or z: the image's axes backwards, and rows run down. */
static double voxels_per_unit(const nfft_mri_scan *scan, int t)
{
  return (t == 1 ? -0.5 : 0.5) * (double)scan->N[scan->d - 1 - t];
}

nfft_status nfft_shepp_logan(const nfft_mri_scan *scan, double *image)
{
  scan_sizes sizes;
  nfft_status status = check_image(scan, &sizes);
  if (status < 0 || (status = check_given("image", image)) < 0)
    return status;
  double turn[PARTS][2];
  find_turns(turn);
  for (NFFT_INT r = 0; r < sizes.voxels; r++) {
    double place[3] = {0}, tenths = 0;
    NFFT_INT rest = r;
    for (int t = 0; t < scan->d; t++) {
      const NFFT_INT N = scan->N[scan->d - 1 - t], index = rest % N - N / 2;
      place[t] = (double)index / voxels_per_unit(scan, t), rest /= N;
    }
    for (int i = 0; i < PARTS; i++) {
      double v[3] = {0};
      for (int t = 0; t < scan->d; t++)
        v[t] = place[t] - head[i].centre[t];
      tenths += squared_length(head + i, turn[i], v, false) <= 1 ? 10 * head[i].value : 0;
    }
    image[r] = tenths / 10;
  }
  return NFFT_OK;
}

/* Of the unit disc or ball, at u = 2 pi |k|. */
static double transform_of_ball(int d, double u)
{
  return u < 1e-8 ? (d == 2 ? PI : 4 * PI / 3)
         : d == 2 ? 2 * PI * gsl_sf_bessel_J1(u) / u
                  : 4 * PI * gsl_sf_bessel_j1(u) / u;
}

nfft_status nfft_shepp_logan_signal(const nfft_mri_scan *scan, fftw_complex *data)
{
  scan_sizes sizes;
  nfft_status status = check_trajectory(scan, &sizes);
  if (status < 0 || (status = check_given("data", data)) < 0)
    return status;
  const int d = scan->d;
  double turn[PARTS][2];
  find_turns(turn);
  for (NFFT_INT j = 0; j < scan->M; j++) {
    double k[3] = {0};
    cplx sum = {0, 0};
    for (int t = 0; t < d; t++)
      k[t] = scan->k[j * d + d - 1 - t] * voxels_per_unit(scan, t);
    for (int i = 0; i < PARTS; i++) {
      const double u = 2 * PI * sqrt(squared_length(head + i, turn[i], k, true));
      double size = head[i].value * transform_of_ball(d, u), angle = 0;
      for (int t = 0; t < d; t++) {
        size *= head[i].axis[t] * fabs(voxels_per_unit(scan, t));
        angle -= 2 * PI * k[t] * head[i].centre[t];
      }
      sum.re += size * cos(angle), sum.im += size * sin(angle);
    }
    ((cplx *)data)[j] = sum;
  }
  return NFFT_OK;
}

/* nfct and nfst at M = N^d, or with any argument nsfft: time and error. It uses NFFT 3.5's
 * interface alone, so the same source measures that library too. OMP_NUM_THREADS sets the threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"

#include <complex.h>
#include <nfft3.h>
#include <stdio.h>

enum {
  SAMPLES = 32
};

/* 2 pi k x, reduced exactly: a node has 48 bits, and the product is split. */
static long double angle(NFFT_INT k, double x)
{
  const long double high = (k - k % 1024) * (long double)x;
  const long double turns = high - rintl(high) + k % 1024 * (long double)x;
  return 8 * atanl(1) * (turns - rintl(turns));
}

/* The forward transform's relative l2 error at the first nodes, against long double sums. */
static double cosine_error(const nfft_mv_plan_double *p, const double *x, int d, int N, int sine)
{
  long double error = 0, norm = 0;
  static long double wave[1 << 20];
  const NFFT_INT count = N - sine;
  for (int j = 0; j < SAMPLES; j++) {
    long double sum = 0;
    for (NFFT_INT i = 0; i < d * count; i++)
      wave[i] = (sine ? sinl : cosl)(angle(i % count + sine, x[d * j + i / count]));
    for (NFFT_INT i = 0; i < p->N_total; i++) {
      long double term = p->f_hat[i];
      for (NFFT_INT t = d - 1, rest = i; t >= 0; t--, rest /= count)
        term *= wave[t * count + rest % count];
      sum += term;
    }
    error += powl(p->f[j] - sum, 2), norm += sum * sum;
  }
  return (double)sqrtl(error / norm);
}

static void measure_cosines(int sine, int d, int N, int m)
{
  const unsigned flags = PRE_PHI_HUT | PRE_PSI | MALLOC_X | MALLOC_F_HAT | MALLOC_F | FFTW_INIT |
                         (d == 1 ? FFT_OUT_OF_PLACE : NFFT_SORT_NODES);
  /* These lengths give NFFT 3.5 an FFT of a power of two, which is faster than its default's. */
  const int M = (int)lround(pow(N, d)), n = 2 * N + 1 - 2 * sine;
  nfct_plan even;
  nfst_plan odd;
  if (sine)
    nfst_init_guru(&odd, d, (int[]){N, N, N}, M, (int[]){n, n, n}, m, flags, FFTW_ESTIMATE);
  else
    nfct_init_guru(&even, d, (int[]){N, N, N}, M, (int[]){n, n, n}, m, flags, FFTW_ESTIMATE);
  nfft_mv_plan_double *p = sine ? (void *)&odd : (void *)&even;
  double *x = sine ? odd.x : even.x;
  nfft_vrand_real(x, (NFFT_INT)d * M, 0, 0.5);
  sine ? nfst_precompute_one_psi(&odd) : nfct_precompute_one_psi(&even);
  nfft_vrand_shifted_unit_double(p->f_hat, p->N_total);
  const double forward = best_time(p->mv_trafo, p, 0.02), error = cosine_error(p, x, d, N, sine);
  printf("%s %d %8d %2d %10.4g %10.4g %8.1e\n", sine ? "nfst" : "nfct", d, N, m, 1e3 * forward,
         1e3 * best_time(p->mv_adjoint, p, 0.02), error);
  sine ? nfst_finalize(&odd) : nfct_finalize(&even);
}

static double cross_error(const nsfft_plan *p)
{
  const NFFT_INT N = 4 << p->J;
  long double error = 0, norm = 0;
  for (NFFT_INT j = 0; j < SAMPLES; j++) {
    const double *x = p->act_nfft_plan->x + 2 * j;
    long double complex sum = 0;
    for (NFFT_INT i = 0; i < p->N_total; i++) {
      const NFFT_INT k = p->index_sparse_to_full[i];
      sum += p->f_hat[i] * cexpl(-I * (angle(k / N - N / 2, x[0]) + angle(k % N - N / 2, x[1])));
    }
    error += powl(cabsl(p->f[j] - sum), 2), norm += powl(cabsl(sum), 2);
  }
  return (double)sqrtl(error / norm);
}

static void cross_forward(void *plan)
{
  nsfft_trafo(plan);
}

static void cross_adjoint(void *plan)
{
  nsfft_adjoint(plan);
}

static void measure_cross(int m)
{
  nsfft_plan p;
  nsfft_init(&p, 2, 12, 100000, m, NSDFT);
  nsfft_init_random_nodes_coeffs(&p);
  nfft_vrand_shifted_unit_double((double *)p.f_hat, 2 * p.N_total);
  const double forward = best_time(cross_forward, &p, 0.02), error = cross_error(&p);
  const double adjoint = best_time(cross_adjoint, &p, 0.02);
  printf("nsfft 2  J = 12 %2d %10.4g %10.4g %8.1e   the process took %.0f MB\n", m, 1e3 * forward,
         1e3 * adjoint, error, 1e-6 * peak_bytes());
  nsfft_finalize(&p);
}

int main(int argc, char **argv)
{
  (void)argv;
  puts("     d        N  m forward ms adjoint ms    error");
  for (int m = 6; argc > 1 && m <= 12; m += 6)
    measure_cross(m);
  for (int d = 1; argc == 1 && d <= 3; d++)
    for (int m = 3; m <= 7; m += 4)
      for (int sine = 0; sine <= 1; sine++)
        measure_cosines(sine, d, d == 1 ? 1 << 20 : d == 2 ? 1024 : 64, m);
  return 0;
}

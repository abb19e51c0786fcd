/* Plain nfft_init at M = N^d: time and error. It uses NFFT 3.5's interface alone, so the same
 * source measures that library too. OMP_NUM_THREADS sets the threads.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "clock.h"

#include <complex.h>
#include <nfft3.h>
#include <stdbool.h>
#include <stdio.h>

enum {
  SAMPLES = 100
};

/* The relative l2 error of some outputs, against long double sums. */
static double sampled_error(const nfft_plan *p, bool adjoint)
{
  const NFFT_INT N = p->N[0], count = p->M_total;
  const fftw_complex *in = adjoint ? p->f : p->f_hat, *out = adjoint ? p->f_hat : p->f;
  long double error = 0, norm = 0;
  for (int sample = 0; sample < SAMPLES; sample++) {
    const NFFT_INT o = (NFFT_INT)(nfft_drand48() * (double)count);
    long double complex sum = 0;
    for (NFFT_INT i = 0; i < count; i++) {
      long double turns = 0; /* exact, as a node has 48 bits and each product is split */
      for (NFFT_INT t = p->d - 1, rest = adjoint ? o : i; t >= 0; t--, rest /= N) {
        const NFFT_INT k = rest % N - N / 2, low = k % 1024;
        const long double x = p->x[p->d * (adjoint ? i : o) + t], high = (k - low) * x;
        turns += high - rintl(high) + low * x;
      }
      const long double angle = (adjoint ? 8 : -8) * atanl(1) * (turns - rintl(turns));
      sum += in[i] * (cosl(angle) + I * sinl(angle));
    }
    error += powl(cabsl(out[o] - sum), 2), norm += powl(cabsl(sum), 2);
  }
  return (double)sqrtl(error / norm);
}

static void fill(fftw_complex *values, NFFT_INT count)
{
  nfft_vrand_shifted_unit_double((double *)values, 2 * count);
}

static void measure(int d, int N, bool judge)
{
  nfft_plan p;
  const double start = now();
  nfft_init(&p, d, (int[]){N, N, N}, (int)lround(pow(N, d)));
  nfft_vrand_shifted_unit_double(p.x, d * p.M_total);
  nfft_precompute_one_psi(&p);
  printf("%d %8d %10.4g", d, N, 1e3 * (now() - start));
  for (int adjoint = 0; adjoint <= 1; adjoint++) {
    fill(adjoint ? p.f : p.f_hat, p.M_total);
    printf(" %10.4g", 1e3 * best_time(adjoint ? p.mv_adjoint : p.mv_trafo, &p, 0.02));
    printf(" %8.1e", judge ? sampled_error(&p, adjoint) : NAN);
  }
  putchar('\n');
  nfft_finalize(&p);
}

/* With any argument, the errors are left out, which take most of the time. */
int main(int argc, char **argv)
{
  (void)argv;
  puts("d        N  set-up ms forward ms    error adjoint ms    error");
  measure(1, 1 << 20, argc == 1);
  measure(2, 1024, argc == 1);
  measure(3, 64, argc == 1);
  return 0;
}

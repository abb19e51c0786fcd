/* Table 5.2 of Keiner, Kunis and Potts, Using NFFT 3: seconds on one thread for an FFT, the
 * direct sums, and the NFFT with m = 4 and m = 2, at 2^l_N coefficients and as many nodes.
 * The penalty is the NFFT's time over the FFT's, and the error max |f - s| / sum |f_hat|.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc times.c -lnfft3 -lfftw3 && ./a.out [LARGEST_l_N]
 *
 * The default is 18. The paper goes to 22, where FFTW_MEASURE takes many minutes. */
#include <nfft3.h>
#include <stdio.h>
#include <stdlib.h>

enum {
  MOST_DIRECT = 15 /* l_N */
};

static double seconds(void (*call)(void *), void *plan)
{
  call(plan);
  const double start = nfft_clock_gettime_seconds();
  double calls = 0, elapsed = 0;
  for (int burst = 1; elapsed < 0.05; burst *= 2) {
    for (int i = 0; i < burst; i++)
      call(plan);
    calls += burst, elapsed = nfft_clock_gettime_seconds() - start;
  }
  return elapsed / calls;
}

static void run_fft(void *plan)
{
  fftw_execute(plan);
}

static void run_direct(void *plan)
{
  nfft_trafo_direct(plan);
}

static void print_row(int d, int l_N)
{
  const int side = 1 << l_N / d, M = 1 << l_N;
  int N[] = {side, side, side}, n[] = {2 * side, 2 * side, 2 * side};
  double *x = nfft_malloc((size_t)d * (size_t)M * sizeof *x);
  fftw_complex *f_hat = nfft_malloc((size_t)M * sizeof *f_hat);
  fftw_complex *exact = nfft_malloc((size_t)M * sizeof *exact);
  fftw_plan fft = fftw_plan_dft(d, N, f_hat, exact, FFTW_FORWARD, FFTW_MEASURE);
  nfft_vrand_shifted_unit_double(x, (NFFT_INT)d * M);
  nfft_vrand_unit_complex(f_hat, M);
  const double fft_time = seconds(run_fft, fft);
  printf("%d %3d %8.1e", d, l_N, fft_time);

  for (int m = 4; m >= 2; m -= 2) {
    nfft_plan plan;
    nfft_init_guru(&plan, d, N, M, n, m, PRE_PHI_HUT | PRE_PSI | MALLOC_F, FFTW_ESTIMATE);
    plan.x = x, plan.f_hat = f_hat;
    nfft_plan direct = plan;
    direct.f = exact;
    direct.M_total = l_N <= MOST_DIRECT ? M : 100; /* enough to judge the error by */
    if (m == 4) {
      const double time = seconds(run_direct, &direct);
      l_N <= MOST_DIRECT ? printf(" %8.1e", time) : printf(" %8s", "*");
    }
    nfft_precompute_one_psi(&plan);
    const double time = seconds(plan.mv_trafo, &plan);
    printf("   %8.1e %7.1f %7.0e", time, time / fft_time,
           nfft_error_l_infty_1_complex((const fftw_complex *)exact, (const fftw_complex *)plan.f,
                                        direct.M_total, (const fftw_complex *)f_hat, M));
    nfft_finalize(&plan);
  }
  putchar('\n');
  fftw_destroy_plan(fft);
  nfft_free(x);
  nfft_free(f_hat);
  nfft_free(exact);
}

int main(int argc, char **argv)
{
  const long largest = argc > 1 ? strtol(argv[1], NULL, 10) : 18;
  if (largest < 3 || largest > 26)
    nfft_die("usage: times [LARGEST_l_N, from 3 to 26]");
  nfft_set_num_threads(1);
  puts("d l_N      FFT   direct      m = 4 penalty   error      m = 2 penalty   error");
  for (int d = 1; d <= 3; d++)
    for (int l_N = 3 * d; l_N <= largest; l_N += d)
      print_row(d, l_N);
  return 0;
}

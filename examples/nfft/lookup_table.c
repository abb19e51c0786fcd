/* Table 3.3 of Kunis, Nonequispaced FFT: Generalisation and Inversion. With a linearly
 * interpolated Kaiser-Bessel window, the error falls to a quarter when the table doubles.
 * SPDX-License-Identifier: GPL-3.0-or-later
 *
 *   cc lookup_table.c -lnfft3 */
#include <nfft3.h>
#include <nfft3util.h>
#include <stdio.h>

enum {
  N = 1024,
  M = N,
  CUT_OFF = 10
};

int main(void)
{
  static double x[M];
  static fftw_complex f_hat[N], exact[M], f[M];
  nfft_vrand_shifted_unit_double(x, M);
  nfft_vrand_unit_complex(f_hat, N);

  puts("l_K  relative l2 error");
  for (int l_K = 1; l_K <= 14; l_K++) {
    nfft_plan plan;
    nfft_init_guru(&plan, 1, (int[]){N}, M, (int[]){2 * N}, CUT_OFF, 0, FFTW_ESTIMATE);
    if (nfft_set_option(&plan, NFFT_OPTION_WINDOW, NFFT_WINDOW_KAISER_BESSEL) < 0 ||
        nfft_set_option(&plan, NFFT_OPTION_WINDOW_SOURCE, NFFT_SOURCE_TABLE) < 0 ||
        nfft_set_option(&plan, NFFT_OPTION_TABLE_DENSITY, 1 << l_K) < 0)
      nfft_die(nfft_last_error());
    plan.x = x, plan.f_hat = f_hat, plan.f = exact;
    nfft_trafo_direct(&plan);
    plan.f = f;
    nfft_trafo(&plan);
    printf("%3d  %.1e\n", l_K, nfft_error_l_2_complex(exact, f, M));
    nfft_finalize(&plan);
  }
  return 0;
}

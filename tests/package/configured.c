/* Prints what configure's options for NFFT 3 do to a plain classic plan.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include <nfft3.h>
#include <nfft3util.h>
#include <stdio.h>

int main(void)
{
  static fftw_complex exact[300];
  nfft_plan p;
  nfft_init_2d(&p, 32, 20, 300);
  nfft_vrand_shifted_unit_double(p.x, 2 * p.M_total);
  nfft_vrand_unit_complex(p.f_hat, p.N_total);
  nfft_trafo_direct(&p);
  nfft_cp_complex(exact, p.f, 300);
  nfft_precompute_one_psi(&p);
  nfft_trafo(&p);

  double window = 0;
  (void)nfft_get_option(&p, NFFT_OPTION_WINDOW, &window);
  printf("%s m=%td gaussian=%d accurate=%d timed=%d,%d\n", nfft_get_window_name(), p.m,
         window == NFFT_WINDOW_GAUSSIAN, nfft_error_l_2_complex(exact, p.f, 300) < 1e-12,
         p.MEASURE_TIME_t[1] > 0, p.MEASURE_TIME_t[2] > 0);
  nfft_finalize(&p);

  /* The configured window has no gradient, and must give way. */
  nfft_init_2d(&p, 32, 20, 300);
  nfft_vrand_shifted_unit_double(p.x, 2 * p.M_total);
  printf("gradient=%d\n", nfft_set_option(&p, NFFT_OPTION_GRADIENT, 1) >= 0 &&
                              nfft_set_nodes(&p, p.M_total, p.x) >= 0);
  nfft_finalize(&p);

  /* No window works without oversampling, so the planner must be left to choose. */
  nfft_init_guru(&p, 1, (int[]){64}, 300, (int[]){64}, 6, MALLOC_X | MALLOC_F | MALLOC_F_HAT,
                 FFTW_ESTIMATE);
  nfft_vrand_shifted_unit_double(p.x, p.M_total);
  nfft_vrand_unit_complex(p.f_hat, p.N_total);
  nfft_trafo_direct(&p);
  nfft_cp_complex(exact, p.f, 300);
  nfft_trafo(&p);
  printf("n=N accurate=%d\n", nfft_error_l_2_complex(exact, p.f, 300) < 1e-9);
  nfft_finalize(&p);
  return 0;
}

/* A threaded program for NFFT 3, linked with libfftw3_omp. One thread plans FFTs of its own
 * while another precomputes.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include <nfft3.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

static atomic_int done;

static void *plan_ffts(void *unused)
{
  static fftw_complex data[4096];
  for (int n = 1; !done; n = n % 4000 + 37)
    fftw_destroy_plan(fftw_plan_dft_1d(n, data, data, FFTW_FORWARD, FFTW_ESTIMATE));
  return unused;
}

int main(void)
{
  alarm(120); /* a damaged planner may also hang */
  pthread_t other;
  if (!fftw_init_threads() || pthread_create(&other, NULL, plan_ffts, NULL) != 0)
    return 1;
  int failed = 0;
  for (int N = 200; N < 2600; N += 2) {
    nfft_plan p;
    nfft_init_1d(&p, N, 500);
    nfft_vrand_shifted_unit_double(p.x, p.M_total);
    nfft_precompute_one_psi(&p);
    for (int k = 0; k < N; k++)
      p.f_hat[k][0] = k == N / 2, p.f_hat[k][1] = 0;
    nfft_trafo(&p);
    failed |= !(p.f[0][0] > 1 - 1e-9 && p.f[0][0] < 1 + 1e-9);
    nfft_finalize(&p);
  }
  done = 1;
  return pthread_join(other, NULL) != 0 || failed;
}

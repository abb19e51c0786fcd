/* Damping factors on the torus: section 2.1.2 of the thesis in damping.h. */
#include "solver/damping.h"

#include "plan/checks.h"
#include "window/shapes.h"

enum {
  MAX_ORDER = 32
};

nfft_status X(check_kernel)(solver_kernel kernel, const real *w_hat)
{
  if ((unsigned)kernel.kind > SOLVER_SOBOLEV)
    return REPORT(NFFT_ERROR_ARGUMENT, "kernel.kind = %d is not a solver_kernel_kind",
                  (int)kernel.kind);
  if (kernel.kind >= SOLVER_B_SPLINE && (kernel.beta < 1 || kernel.beta > MAX_ORDER))
    return REPORT(NFFT_ERROR_ARGUMENT, "kernel.beta = %d: it must be from 1 to %d", kernel.beta,
                  MAX_ORDER);
  if (kernel.kind == SOLVER_JACKSON && kernel.beta % 2)
    return REPORT(NFFT_ERROR_ARGUMENT, "kernel.beta = %d: Jackson's kernel has an even order",
                  kernel.beta);
  if (kernel.kind == SOLVER_SOBOLEV &&
      !(kernel.alpha > 0 && kernel.gamma > 0 && isfinite(kernel.alpha + kernel.gamma)))
    return REPORT(NFFT_ERROR_ARGUMENT,
                  "kernel.alpha = %g, kernel.gamma = %g: both must be positive", kernel.alpha,
                  kernel.gamma);
  return w_hat ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "w_hat is NULL");
}

/* g(z) of definition 2.15 and example 2.18, up to a factor. */
static long double weight_function(solver_kernel kernel, long double z)
{
  if (kernel.kind == SOLVER_SOBOLEV)
    return powl(1 - 4 * z * z, kernel.beta) / (kernel.gamma + powl(fabsl(z), 2 * kernel.alpha));
  return order_of(kernel) == 1 ? 1 : X(b_spline)(order_of(kernel), order_of(kernel) * z);
}

/* beta boxes of sigma points are convolved, and for an even N one of two. Where no sigma gives the
 * length N, the next longer kernel is cut. Only the rising half is summed, which cancels nothing.
 */
static void fill_jackson(int beta, NFFT_INT N, long double *w, long double *spare)
{
  const NFFT_INT even = 1 - N % 2, sigma = ceil_div(N - 1 - even, beta) + 1;
  const NFFT_INT length = beta * (sigma - 1) + 1 + even, half = (length + 1) / 2;
  for (NFFT_INT i = 0; i < half; i++)
    spare[i] = i <= even;
  for (int round = 0; round < beta; round++) {
    for (NFFT_INT i = 1; i < half; i++)
      spare[i] += spare[i - 1];
    for (NFFT_INT i = half - 1; i >= sigma; i--)
      spare[i] -= spare[i - sigma];
  }
  for (NFFT_INT i = 0; 2 * i < N; i++)
    w[i] = w[N - 1 - i] = spare[(length - N) / 2 + i];
}

const long double *X(axis_factors)(solver_kernel kernel, NFFT_INT N, arena *memory)
{
  long double *w = TAKE(memory, N, long double), sum = 0;
  long double *spare = TAKE(memory, kernel.kind == SOLVER_JACKSON ? N + MAX_ORDER : 0, long double);
  if (!w || !spare)
    return NULL;
  if (kernel.kind == SOLVER_JACKSON)
    fill_jackson(kernel.beta, N, w, spare);
  long double left = weight_function(kernel, -0.5L);
  for (NFFT_INT i = 0; 2 * i < N && kernel.kind != SOLVER_JACKSON; i++) {
    const long double right =
        weight_function(kernel, (long double)(2 * i + 2 - N) / (long double)(2 * N));
    w[i] = w[N - 1 - i] = N == 1 ? 1 : left + right, left = right;
  }
  for (NFFT_INT i = 0; i < N; i++)
    sum += w[i];
  for (NFFT_INT i = 0; i < N; i++)
    w[i] /= sum;
  return w;
}

nfft_status MODULE(solver, damping)(solver_kernel kernel, int d, const NFFT_INT *N,
                                    nfft_order order, real *w_hat)
{
  NFFT_INT total = 0;
  nfft_status status = X(check_sizes)(d, N, &total);
  if (status < 0 || (status = X(check_kernel)(kernel, w_hat)) < 0)
    return status;
  if ((unsigned)order > NFFT_ORDER_FFT)
    return REPORT(NFFT_ERROR_ARGUMENT, "order = %d is not an nfft_order", (int)order);
  arena memory = {0};
  const long double **factors = TAKE(&memory, d, const long double *);
  for (int t = 0; factors && t < d; t++)
    factors[t] = X(axis_factors)(kernel, N[t], &memory);
  if (!memory.failed)
    w_hat[0] = 1;
  /* The product grows in place from the last axis, so the first block comes last. */
  for (NFFT_INT t = d - 1, inner = 1; t >= 0 && !memory.failed; inner *= N[t--])
    for (NFFT_INT index = N[t] - 1; index >= 0; index--) {
      const NFFT_INT i = order == NFFT_ORDER_FFT ? (index + N[t] / 2) % N[t] : index;
      for (NFFT_INT l = 0; l < inner; l++)
        w_hat[index * inner + l] = positive(factors[t][i] * w_hat[l]);
    }
  X(arena_free)(&memory);
  return memory.failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for the factors of N") : NFFT_OK;
}

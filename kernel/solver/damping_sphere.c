/* Damping factors on the sphere, and for rotations: section 2.3.2 of the thesis in damping.h. */
#include "nfsft/harmonics.h"
#include "solver/damping.h"

/* Theorem 2.35, with the integrals of P_k T_l from ratio[2z] = Gamma(z + 1/2) / Gamma(z + 1)
 * (Alpert and Rokhlin, A fast algorithm for the evaluation of Legendre expansions). NULL fails the
 * arena. */
static const long double *degree_factors(solver_kernel kernel, NFFT_INT N, arena *memory)
{
  const long double *axis = X(axis_factors)(kernel, 2 * N + 1, memory);
  long double *ratio = TAKE(memory, 2 * N + 2, long double), *w = TAKE(memory, N + 1, long double);
  if (!axis || !ratio || !w)
    return NULL;
  ratio[0] = sqrtl(PI_LONG), ratio[1] = 2 / ratio[0];
  for (NFFT_INT i = 2; i < 2 * N + 2; i++)
    ratio[i] = ratio[i - 2] * (long double)(i - 1) / (long double)i;
  for (NFFT_INT k = 0; k <= N; k++) {
    long double sum = 2 * ratio[0] / (ratio[2 * k] * (long double)(2 * k + 1)) * axis[N + k];
    for (NFFT_INT l = k + 2; l <= N; l += 2)
      sum -= (long double)(2 * l) / (long double)((l + k + 1) * (l - k)) * ratio[l - k - 2] *
             ratio[l + k - 1] * axis[N + l];
    w[k] = 2 * PI_LONG * sum;
  }
  return w;
}

static nfft_status damp_by_degree(solver_kernel kernel, harmonics h, real *w_hat)
{
  nfft_status status = X(check_degree)(h);
  if (status < 0 || (status = X(check_kernel)(kernel, w_hat)) < 0)
    return status;
  arena memory = {0};
  const long double *w = degree_factors(kernel, h.N, &memory);
  for (NFFT_INT c = 0; w && c < columns_of(&h); c++) {
    const column own = X(column_at)(&h, c);
    for (NFFT_INT k = own.first; k <= h.N; k++)
      w_hat[place_of(&h, own, k)] = positive(w[k]);
  }
  X(arena_free)(&memory);
  return w ? NFFT_OK : REPORT(NFFT_ERROR_MEMORY, "no memory for the factors of N = %td", h.N);
}

nfft_status MODULE(solver, sphere_damping)(solver_kernel kernel, NFFT_INT N, real *w_hat)
{
  return damp_by_degree(kernel, (harmonics){.N = N}, w_hat);
}

nfft_status MODULE(solver, rotation_damping)(solver_kernel kernel, NFFT_INT N, real *w_hat)
{
  return damp_by_degree(kernel, (harmonics){.N = N, .rotations = true}, w_hat);
}

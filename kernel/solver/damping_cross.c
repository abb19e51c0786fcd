/* Damping factors on the hyperbolic cross: section 2.2.2 of the thesis in damping.h. */
#include "nsfft/cross.h"
#include "solver/damping.h"

enum {
  SAMPLED_SIZE = 64 /* of the kernel from which a constant of decay is measured */
};

/* The C of |K(x)| <= C |N x|^-beta, from example 2.18, remark 2.17 and corollary 2.16. The thesis
 * gives none for the Sobolev kernel, so there it is measured. */
static long double decay_constant(solver_kernel kernel, const long double *sampled)
{
  const int beta = order_of(kernel);
  long double zeta = 0, most = 0;
  if (kernel.kind == SOLVER_JACKSON)
    return powl(beta / 2.0L, beta);
  if (kernel.kind != SOLVER_SOBOLEV) {
    for (int r = 1000; r > 0; r--)
      zeta += powl(r, -beta);
    return beta <= 2 ? 1
                     : (ldexpl(1, beta) - 1) * zeta * powl(beta, beta) /
                           (ldexpl(powl(PI_LONG, beta), beta - 1) - zeta);
  }
  for (int i = 1; i <= 4 * SAMPLED_SIZE; i++) {
    const long double x = i / (8.0L * SAMPLED_SIZE);
    long double value = 0;
    for (int k = 0; k < SAMPLED_SIZE; k++)
      value += sampled[k] * cosl(PI_LONG * (2 * k + 1 - SAMPLED_SIZE) * x);
    most = fmaxl(most, fabsl(value) * powl(SAMPLED_SIZE * x, beta));
  }
  return most;
}

typedef struct {
  cross shape;
  const long double *factors[MAX_LEVEL_2D + 3]; /* of the size 2^r */
  long double share; /* of all the boxes off the axes, against one axis */
  real *w_hat;
} cross_sum;

static long double box_factor(const cross_sum *sum, const NFFT_INT *k, int axis, int along,
                              int across)
{
  long double factor = 1;
  for (int t = 0; t < sum->shape.d && factor > 0; t++) {
    const int bits = t == axis ? along : across;
    const NFFT_INT N = (NFFT_INT)1 << bits, i = k[t] + N / 2;
    factor *= i >= 0 && i < N ? sum->factors[bits][i] : 0;
  }
  return factor;
}

/* Lemma 2.24; and in three dimensions the same mean over that cross's boxes. */
static void damp_frequency(void *context, NFFT_INT index, const NFFT_INT *k)
{
  const cross_sum *sum = context;
  const cross c = sum->shape;
  long double on_axes = 0, inside = c.d == 3 ? box_factor(sum, k, 0, c.J / 2 + 1, c.J / 2 + 1) : 0;
  int boxes = c.d == 3;
  for (int axis = 0; axis < c.d; axis++) {
    on_axes += box_factor(sum, k, axis, c.J + 2, 0);
    const int last = c.d == 3 ? cross_levels(c) - 1 : axis == 0 ? c.J + 1 : 0;
    for (int r = 1; r <= last; r++, boxes++)
      inside += box_factor(sum, k, axis, c.J + 2 - r, r);
  }
  sum->w_hat[index] = positive((on_axes + sum->share * inside / boxes) / (c.d + sum->share));
}

nfft_status MODULE(solver, cross_damping)(solver_kernel kernel, int d, int J, real *w_hat)
{
  cross_sum sum = {.shape = {d, J}, .w_hat = w_hat};
  nfft_status status = X(check_cross)(sum.shape);
  if (status < 0 || (status = X(check_kernel)(kernel, w_hat)) < 0)
    return status;
  arena memory = {0};
  for (int r = J + 2; r >= 0; r--)
    sum.factors[r] = X(axis_factors)(kernel, (NFFT_INT)1 << r, &memory);
  const long double *sampled = X(axis_factors)(kernel, SAMPLED_SIZE, &memory);
  if (!memory.failed) {
    sum.share = ldexpl(1, -(J + 2) * order_of(kernel)) / decay_constant(kernel, sampled);
    X(visit_cross)(sum.shape, damp_frequency, &sum);
  }
  X(arena_free)(&memory);
  return memory.failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for the factors of J = %d", J)
                       : NFFT_OK;
}

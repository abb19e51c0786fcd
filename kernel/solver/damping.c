/* Damping factors, after Kunis, Nonequispaced FFT: Generalisation and Inversion, sections 2.1.2,
 * 2.2.2 and 2.3.2. */
#include "base/status.h"
#include "nfft/plan.h"
#include "nfsft/harmonics.h"
#include "nsfft/cross.h"
#include "window/shapes.h"

enum {
  MAX_ORDER = 32,
  SAMPLED_SIZE = 64 /* of the kernel from which a constant of decay is measured */
};

static nfft_status check_kernel(solver_kernel kernel, const real *w_hat)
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

static int order_of(solver_kernel kernel)
{
  return kernel.kind == SOLVER_DIRICHLET ? 1 : kernel.kind == SOLVER_FEJER ? 2 : kernel.beta;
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

/* One axis's factors, in rising order of k, as in theorem 2.14. NULL fails the arena. */
static const long double *axis_factors(solver_kernel kernel, NFFT_INT N, arena *memory)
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

/* A factor of 0 would hold its coefficient. */
static real positive(long double factor)
{
  const long double least = sizeof(real) == sizeof(float) ? FLT_MIN : DBL_MIN;
  return (real)(factor > least ? factor : least);
}

nfft_status MODULE(solver, damping)(solver_kernel kernel, int d, const NFFT_INT *N,
                                    nfft_order order, real *w_hat)
{
  NFFT_INT total = 0;
  nfft_status status = X(check_sizes)(d, N, &total);
  if (status < 0 || (status = check_kernel(kernel, w_hat)) < 0)
    return status;
  if ((unsigned)order > NFFT_ORDER_FFT)
    return REPORT(NFFT_ERROR_ARGUMENT, "order = %d is not an nfft_order", (int)order);
  arena memory = {0};
  const long double **factors = TAKE(&memory, d, const long double *);
  for (int t = 0; factors && t < d; t++)
    factors[t] = axis_factors(kernel, N[t], &memory);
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
  if (status < 0 || (status = check_kernel(kernel, w_hat)) < 0)
    return status;
  arena memory = {0};
  for (int r = J + 2; r >= 0; r--)
    sum.factors[r] = axis_factors(kernel, (NFFT_INT)1 << r, &memory);
  const long double *sampled = axis_factors(kernel, SAMPLED_SIZE, &memory);
  if (!memory.failed) {
    sum.share = ldexpl(1, -(J + 2) * order_of(kernel)) / decay_constant(kernel, sampled);
    X(visit_cross)(sum.shape, damp_frequency, &sum);
  }
  X(arena_free)(&memory);
  return memory.failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for the factors of J = %d", J)
                       : NFFT_OK;
}

/* Theorem 2.35, with the integrals of P_k T_l from ratio[2z] = Gamma(z + 1/2) / Gamma(z + 1)
 * (Alpert and Rokhlin, A fast algorithm for the evaluation of Legendre expansions). NULL fails the
 * arena. */
static const long double *degree_factors(solver_kernel kernel, NFFT_INT N, arena *memory)
{
  const long double *axis = axis_factors(kernel, 2 * N + 1, memory);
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
  if (status < 0 || (status = check_kernel(kernel, w_hat)) < 0)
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

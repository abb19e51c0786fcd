/* NFFT 3's calls, on the checked plan. */
#include "checked.h"

#include <nfft3/fastsum.h>
#include <stdio.h>

/* The real or imaginary part of the user's kernel: all of it, or its even or odd half. */
typedef struct {
  kernel k;
  const R *param;
  bool imaginary;
  int mirror; /* the weight of K(-x): 0 for all, or +1 or -1 */
} kernel_part;

struct fastsum_classic {
  kernel_part part[MAX_TERMS];
  double source_tolerance, target_tolerance;
  bool stale;
};

static void insist(nfft_status status, const char *call)
{
  char message[320];
  if (status < 0 && snprintf(message, sizeof message, "%s: %s", call, nfft_last_error()) > 0)
    nfft_die(message);
}

static double value_of_part(double r, int derivative, void *data)
{
  const kernel_part *part = data;
  C value = part->k(r, derivative, part->param);
  if (part->mirror)
    value = (value +
             (derivative ? -part->mirror : part->mirror) * part->k(-r, derivative, part->param)) /
            2;
  return part->imaginary ? cimag(value) : creal(value);
}

static bool is_present(kernel_part part)
{
  for (int i = -160; i < 80; i++) {
    const double r = 0.37 * exp2(i / 4.0);
    if (fabs(value_of_part(r, 0, &part)) > 8 * DBL_EPSILON * cabs(part.k(r, 0, part.param)))
      return true;
  }
  return false;
}

/* A program may have its own function of a known name, so the values are compared too. */
static bool is_known(const fastsum_plan *ths, radial *found)
{
  const kernel functions[] = {gaussian,
                              multiquadric,
                              inverse_multiquadric,
                              logarithm,
                              thinplate_spline,
                              one_over_square,
                              one_over_modulus,
                              one_over_x,
                              inverse_multiquadric3,
                              sinc_kernel,
                              cosc,
                              kcot,
                              one_over_cube,
                              log_sin,
                              laplacian_rbf};
  int i = 0;
  while (i < CUSTOM && functions[i] != ths->k)
    i++;
  const double c = ths->kernel_param ? *ths->kernel_param : 0;
  if (i == CUSTOM || radial_by_name(found, fastsum_kernel_name(i), c, ths->d) < 0)
    return false;
  const double r[] = {0.0013, 0.047, 0.31};
  double value[3];
  radial_sample(found, NFFT_SIMD_BASELINE, 3, r, value, NULL);
  bool same = true;
  for (i = 0; i < 3; i++)
    same &= cabs(ths->k(r[i], 0, ths->kernel_param) - value[i]) <= 1e-9 * fabs(value[i]) + 1e-300;
  return same;
}

static void find_terms(const fastsum_plan *ths, kernel_part *parts, radial_terms *found)
{
  found->terms = 0;
  *found->term = (kernel_term){0};
  if (is_known(ths, &found->term->kernel)) {
    found->terms = 1;
    return;
  }
  for (int imaginary = 0; imaginary < 2; imaginary++) {
    const kernel_part all = {ths->k, ths->kernel_param, imaginary, 0};
    kernel_part even = all, odd = all;
    even.mirror = 1, odd.mirror = -1;
    const bool has_odd = ths->d == 1 && is_present(odd);
    if (has_odd ? is_present(even) : !imaginary || is_present(all))
      parts[found->terms++] = has_odd ? even : all;
    if (has_odd)
      parts[found->terms++] = odd;
  }
  for (int i = 0; i < found->terms; i++)
    found->term[i] = (kernel_term){
        radial_by_function(value_of_part, parts + i, parts[i].mirror < 0), parts[i].imaginary};
}

static struct fastsum_classic *classic_of(const fastsum_plan *ths, const char *call)
{
  insist(ths && ths->classic ? NFFT_OK : REPORT(NFFT_ERROR_STATE, "the plan has no kernel"), call);
  return ths->classic; // NOLINT(clang-analyzer-core.NullDereference): nfft_die does not return
}

void fastsum_init_guru_kernel(fastsum_plan *ths, int d, kernel k, R *param, unsigned flags, int nn,
                              int p, R eps_I, R eps_B)
{
  fastsum_plan *inner = NULL;
  insist(k ? create_sums(&inner, d, 0.5) : REPORT(NFFT_ERROR_ARGUMENT, "k is NULL"), __func__);
  *ths = (fastsum_plan){.d = d,
                        .k = k,
                        .kernel_param = param,
                        .flags = flags,
                        .n = nn,
                        .p = p,
                        .eps_I = eps_I,
                        .eps_B = eps_B,
                        .state = inner ? inner->state : NULL,
                        .classic = nfft_malloc(sizeof *ths->classic)};
  *ths->classic = (struct fastsum_classic){.stale = true};
}

/* NFFT 3's window alone errs by more, even at the lowest frequencies (Keiner, Kunis and Potts,
 * Using NFFT 3, appendix C). */
static double tolerance_of(const fastsum_plan *ths, int nn_oversampled, int m)
{
  const double sigma = fmax(1, (double)nn_oversampled / ths->n);
  return fmax(least_tolerance, 0.1 * exp(-PI * (2 - 1 / sigma) * fmax(m, 1)));
}

static void *allocate_points(int count, size_t size, const char *name, const char *call)
{
  insist(count < 0 ? REPORT(NFFT_ERROR_ARGUMENT, "%s = %d is negative", name, count) : NFFT_OK,
         call);
  return nfft_malloc((size_t)count * size);
}

void fastsum_init_guru_source_nodes(fastsum_plan *ths, int N_total, int nn_oversampled, int m)
{
  classic_of(ths, __func__)->source_tolerance = tolerance_of(ths, nn_oversampled, m);
  ths->classic->stale = true, ths->N_total = N_total;
  ths->x = allocate_points(N_total, (size_t)ths->d * sizeof(R), "N_total", __func__);
  ths->alpha = nfft_malloc((size_t)N_total * sizeof(C));
  ths->permutation_x_alpha = NULL;
  if (ths->flags & STORE_PERMUTATION_X_ALPHA) {
    ths->permutation_x_alpha = nfft_malloc((size_t)N_total * sizeof(int));
    for (int k = 0; k < N_total; k++)
      ths->permutation_x_alpha[k] = k;
  }
}

void fastsum_init_guru_target_nodes(fastsum_plan *ths, int M_total, int nn_oversampled, int m)
{
  classic_of(ths, __func__)->target_tolerance = tolerance_of(ths, nn_oversampled, m);
  ths->classic->stale = true, ths->M_total = M_total;
  ths->y = allocate_points(M_total, (size_t)ths->d * sizeof(R), "M_total", __func__);
  ths->f = nfft_malloc((size_t)M_total * sizeof(C));
}

void fastsum_init_guru(fastsum_plan *ths, int d, int N_total, int M_total, kernel k, R *param,
                       unsigned flags, int nn, int m, int p, R eps_I, R eps_B)
{
  const int twice = (int)min_int(2 * (NFFT_INT)nn, INT32_MAX);
  fastsum_init_guru_kernel(ths, d, k, param, flags, nn, p, eps_I, eps_B);
  fastsum_init_guru_source_nodes(ths, N_total, twice, m);
  fastsum_init_guru_target_nodes(ths, M_total, twice, m);
}

void fastsum_precompute(fastsum_plan *ths)
{
  struct fastsum_classic *classic = classic_of(ths, __func__);
  ths->state->core->tolerance =
      fmax(least_tolerance, fmax(classic->source_tolerance, classic->target_tolerance));
  find_terms(ths, classic->part, &ths->state->kernel);
  insist(fastsum_set_nodes(ths, ths->N_total, ths->x, ths->M_total, ths->y), __func__);
  classic->stale = false;
}

void fastsum_precompute_source_nodes(fastsum_plan *ths)
{
  classic_of(ths, __func__)->stale = true;
}

void fastsum_precompute_target_nodes(fastsum_plan *ths)
{
  classic_of(ths, __func__)->stale = true;
}

/* Unlike the checked call, this lets a weight that is not finite spoil the sums. */
static void run_classic(const fastsum_plan *ths, const struct fastsum_state *state,
                        const char *call)
{
  insist(run_sums(state->core, 1, forward_job(ths->alpha, ths->f, false)), call);
}

void fastsum_trafo(fastsum_plan *ths)
{
  if (classic_of(ths, __func__)->stale)
    fastsum_precompute(ths);
  run_classic(ths, ths->state, __func__);
}

void fastsum_exact(fastsum_plan *ths)
{
  fastsum_plan *direct = NULL;
  kernel_part parts[MAX_TERMS];
  (void)classic_of(ths, __func__);
  insist(create_sums(&direct, ths->d, 0.5), __func__);
  find_terms(ths, parts, &direct->state->kernel);
  insist(fastsum_set_option(direct, NFFT_OPTION_METHOD, NFFT_METHOD_DIRECT), __func__);
  insist(fastsum_set_nodes(direct, ths->N_total, ths->x, ths->M_total, ths->y), __func__);
  run_classic(ths, direct->state, __func__);
  fastsum_destroy(direct);
}

void fastsum_finalize_source_nodes(fastsum_plan *ths)
{
  nfft_free(ths->x), nfft_free(ths->alpha), nfft_free(ths->permutation_x_alpha);
  ths->x = NULL, ths->alpha = NULL, ths->permutation_x_alpha = NULL, ths->N_total = 0;
  if (ths->classic)
    ths->classic->stale = true;
}

void fastsum_finalize_target_nodes(fastsum_plan *ths)
{
  nfft_free(ths->y), nfft_free(ths->f);
  ths->y = NULL, ths->f = NULL, ths->M_total = 0;
  if (ths->classic)
    ths->classic->stale = true;
}

void fastsum_finalize_kernel(fastsum_plan *ths)
{
  fastsum_destroy(ths), nfft_free(ths->classic);
  ths->state = NULL, ths->classic = NULL;
}

void fastsum_finalize(fastsum_plan *ths)
{
  fastsum_finalize_target_nodes(ths);
  fastsum_finalize_source_nodes(ths);
  fastsum_finalize_kernel(ths);
}

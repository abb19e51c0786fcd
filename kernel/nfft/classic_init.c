/* The classic interface: a plan's beginning and end. */
#include "base/status.h"
#include "nfft/classic.h"
#include "window/shapes.h"

/* An all-zero plan, but for the arrays that the caller may have set. Those are not
 * read either, since they may be uninitialised. */
static void clear(plan_struct *plan, unsigned flags)
{
  plan->N_total = plan->M_total = plan->d = plan->n_total = plan->m = plan->K = 0;
  plan->mv_trafo = X(apply_forward), plan->mv_adjoint = X(apply_adjoint);
  plan->N = plan->n = plan->psi_index_g = plan->psi_index_f = plan->index_x = NULL;
  plan->sigma = plan->b = plan->psi = NULL;
  plan->flags = plan->fftw_flags = 0;
  plan->MEASURE_TIME_t[0] = plan->MEASURE_TIME_t[1] = plan->MEASURE_TIME_t[2] = 0;
  plan->my_fftw_plan1 = plan->my_fftw_plan2 = NULL;
  plan->c_phi_inv = NULL;
  plan->g = plan->g_hat = plan->g1 = plan->g2 = NULL;
  plan->state = NULL;
  if (flags & MALLOC_X)
    plan->x = NULL;
  if (flags & MALLOC_F_HAT)
    plan->f_hat = NULL;
  if (flags & MALLOC_F)
    plan->f = NULL;
}

static nfft_status fill_axes(plan_struct *plan, const request *r)
{
  for (int t = 0; t < r->d; t++)
    plan->N[t] = r->N[t];
  const nfft_status status = X(check_sizes)(r->d, plan->N, &plan->N_total);
  if (status < 0)
    return status;
  /* NFFT 3.5 counts the points of a DCT-I or a DST-I, whose intervals are one fewer or more. */
  const basis_kind basis = r->kind->basis;
  const int extra = basis == BASIS_COSINE ? -1 : basis == BASIS_SINE;
  const int shorter = basis == BASIS_COSINE ? 2 : basis == BASIS_SINE;
  plan->N_total = X(count_coefficients)(basis, r->d, plan->N), plan->n_total = 1;
  for (int t = 0; t < r->d; t++) {
    plan->n[t] = r->n ? r->n[t] : max_int(2 * X(next_power_of_2)(r->N[t]) - shorter, 1);
    if (plan->n[t] < 1)
      return REPORT(NFFT_ERROR_ARGUMENT, "n[%d] = %td: a length must be at least 1", t, plan->n[t]);
    if (__builtin_mul_overflow(plan->n_total, plan->n[t], &plan->n_total))
      plan->n_total = PTRDIFF_MAX; /* no such grid is built */
    const double sigma = (double)(plan->n[t] + extra) / (double)plan->N[t];
    plan->sigma[t] = (real)((wide)(plan->n[t] + extra) / (wide)plan->N[t]);
    plan->b[t] = (real)X(published_shape)(classic_window, sigma, r->m);
  }
  return NFFT_OK;
}

static nfft_status fill(plan_struct *plan, const request *r)
{
  if (r->d < 1 || !r->N)
    return X(check_sizes)(r->d, NULL, &plan->N_total);
  if (!r->n && !r->default_n)
    return REPORT(NFFT_ERROR_ARGUMENT, "n is NULL");
  nfft_status status = X(check_cut_off)(r->m);
  if (status < 0 || (status = X(check_node_count)(r->d, r->M)) < 0 ||
      (status = X(make_state)(r->kind, REAL_EPSILON, &plan->state)) < 0)
    return status;
  plan->state->classic = true;
  if (!(r->fftw_flags & (FFTW_ESTIMATE | FFTW_WISDOM_ONLY)))
    plan->state->option[NFFT_OPTION_EFFORT] = NFFT_EFFORT_MEASURE;
  plan->N = TAKE(&plan->state->memory, 2 * (NFFT_INT)r->d, NFFT_INT);
  plan->sigma = TAKE(&plan->state->memory, 2 * (NFFT_INT)r->d, real);
  if (!plan->N || !plan->sigma)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %d", r->d);
  plan->n = plan->N + r->d, plan->b = plan->sigma + r->d;
  plan->d = r->d, plan->M_total = r->M, plan->m = r->m, plan->K = r->K;
  plan->flags = r->flags, plan->fftw_flags = r->fftw_flags;
  return fill_axes(plan, r);
}

nfft_status X(classic_fill)(plan_struct *plan, const request *r)
{
  clear(plan, r->flags);
  const nfft_status status = fill(plan, r);
  if (status < 0) {
    X(free_state)(plan->state);
    clear(plan, r->flags);
  }
  return status;
}

/* Wherever nfft_die is left by longjmp, the plan can be finalized. */
static void init(plan_struct *plan, const request *r, const char *call)
{
  insist(plan ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "plan is NULL"), call);
  insist(X(classic_fill)(plan, r), call);
  if (r->flags & MALLOC_X)
    plan->x = X(malloc)((size_t)(plan->d * plan->M_total) * sizeof(real));
  if (r->flags & MALLOC_F_HAT)
    plan->f_hat = X(malloc)((size_t)plan->N_total * sizeof(cplx));
  if (r->flags & MALLOC_F)
    plan->f = X(malloc)((size_t)plan->M_total * sizeof(cplx));
}

/* NFFT 3.5's table spans m + 2 grid intervals, with 2^bits samples in each. */
static NFFT_INT default_table(int m, unsigned flags)
{
  static const int bits[] = {1, 3, 7, 9, 14, 17, 20, 23, 24};
  return flags & PRE_LIN_PSI && m >= 0 ? ((NFFT_INT)m + 2) << bits[min_int(m, 8)] : 0;
}

request X(guru_request)(const plan_kind *kind, int d, const int *N, int M, const int *n, int m,
                        unsigned flags, unsigned fftw_flags)
{
  return (request){kind, d, N, n, M, m, default_table(m, flags), flags, fftw_flags, false};
}

request X(plain_request)(const plan_kind *kind, int d, const int *N, int M)
{
  unsigned flags = PRE_PHI_HUT | PRE_PSI | MALLOC_X | MALLOC_F_HAT | MALLOC_F | FFTW_INIT;
  flags |= d == 1 ? FFT_OUT_OF_PLACE : NFFT_SORT_NODES;
  const int m = (int)X(get_default_window_cut_off)();
  return (request){kind, d, N, NULL, M, m, 0, flags, FFTW_ESTIMATE | FFTW_DESTROY_INPUT, true};
}

void X(init_lin)(plan_struct *plan, int d, int *N, int M, int *n, int m, int K, unsigned flags,
                 unsigned fftw_flags)
{
  request r = X(guru_request)(&X(exponentials), d, N, M, n, m, flags, fftw_flags);
  r.K = K > 0 ? K : r.K;
  init(plan, &r, __func__);
}

void X(init_guru)(plan_struct *plan, int d, int *N, int M, int *n, int m, unsigned flags,
                  unsigned fftw_flags)
{
  const request r = X(guru_request)(&X(exponentials), d, N, M, n, m, flags, fftw_flags);
  init(plan, &r, __func__);
}

void X(init)(plan_struct *plan, int d, int *N, int M)
{
  const request r = X(plain_request)(&X(exponentials), d, N, M);
  init(plan, &r, __func__);
}

void X(init_1d)(plan_struct *plan, int N0, int M)
{
  X(init)(plan, 1, &N0, M);
}

void X(init_2d)(plan_struct *plan, int N0, int N1, int M)
{
  X(init)(plan, 2, (int[]){N0, N1}, M);
}

void X(init_3d)(plan_struct *plan, int N0, int N1, int N2, int M)
{
  X(init)(plan, 3, (int[]){N0, N1, N2}, M);
}

void X(finalize)(plan_struct *plan)
{
  if (!plan || !plan->state)
    return;
  if (!plan->state->classic) {
    X(free_state)(plan->state);
    return;
  }
  const unsigned flags = plan->flags;
  X(free)(flags & PRE_ONE_PSI ? plan->psi : NULL); /* a block that the user put there */
  X(free)(flags & MALLOC_X ? plan->x : NULL);
  X(free)(flags & MALLOC_F_HAT ? plan->f_hat : NULL);
  X(free)(flags & MALLOC_F ? plan->f : NULL);
  X(free_state)(plan->state);
  /* Programs go on reading M_total and the like, so only what was freed is cleared. */
  plan->state = NULL;
  plan->N = plan->n = NULL, plan->sigma = plan->b = NULL;
}

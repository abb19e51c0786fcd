/* The beginning and end of a classic plan of nfft, nfct or nfst. */
#include "classic/plans.h"
#include "window/shapes.h"

/* The arguments of an init. */
typedef struct {
  grid_type type;
  int d;
  const int *N, *n;
  int M, m;
  NFFT_INT K;
  unsigned flags, fftw_flags;
  bool default_n;
} request;

/* Programs go on reading M_total and the like, so only what was freed is cleared. */
static void release(members plan)
{
  const grid_members *grid = &plan.grid;
  const unsigned flags = *grid->flags;
  X(free)(flags & PRE_ONE_PSI ? *grid->psi : NULL); /* a block that the user put there */
  X(free)(flags & MALLOC_X ? plan.x : NULL);
  X(free)(flags & MALLOC_F_HAT ? plan.f_hat : NULL);
  X(free)(flags & MALLOC_F ? plan.f : NULL);
  *grid->state = NULL, *grid->N = *grid->n = NULL, *grid->sigma = *grid->b = NULL;
}

/* Gives the plan its grid, unless it returns an error. */
static nfft_status fill_axes(const grid_members *grid, plan_state *state, const request *r)
{
  NFFT_INT *N = state->N = TAKE(&state->memory, 2 * (NFFT_INT)r->d, NFFT_INT), total = 1;
  real *sigma = TAKE(&state->memory, 2 * (NFFT_INT)r->d, real);
  if (!N || !sigma)
    return REPORT(NFFT_ERROR_MEMORY, "no memory for a plan of d = %d", r->d);
  for (int t = 0; t < r->d; t++)
    N[t] = r->N[t];
  const nfft_status status = X(check_sizes)(r->d, N, &state->N_total);
  if (status < 0)
    return status;
  /* NFFT 3.5 counts the points of a DCT-I or a DST-I, whose intervals are one fewer or more. */
  const basis_kind basis = state->kind->basis;
  const int extra = basis == BASIS_COSINE ? -1 : basis == BASIS_SINE;
  const int shorter = basis == BASIS_COSINE ? 2 : basis == BASIS_SINE;
  state->N_total = X(count_coefficients)(basis, r->d, N);
  NFFT_INT *n = N + r->d;
  for (int t = 0; t < r->d; t++) {
    n[t] = r->n ? r->n[t] : max_int(2 * X(next_power_of_2)(r->N[t]) - shorter, 1);
    if (n[t] < 1)
      return REPORT(NFFT_ERROR_ARGUMENT, "n[%d] = %td: a length must be at least 1", t, n[t]);
    if (__builtin_mul_overflow(total, n[t], &total))
      total = PTRDIFF_MAX; /* no such grid is built */
    sigma[t] = (real)((wide)(n[t] + extra) / (wide)N[t]);
    sigma[r->d + t] =
        (real)X(published_shape)(classic_window, (double)(n[t] + extra) / (double)N[t], r->m);
  }
  *grid->d = r->d, *grid->N = N, *grid->n = n, *grid->n_total = total;
  *grid->sigma = sigma, *grid->b = sigma + r->d, *grid->m = r->m, *grid->K = r->K;
  *grid->flags = r->flags, *grid->fftw_flags = r->fftw_flags;
  return NFFT_OK;
}

static nfft_status fill(const grid_members *grid, const request *r)
{
  if (r->d < 1 || !r->N)
    return X(check_sizes)(r->d, NULL, NULL);
  if (!r->n && !r->default_n)
    return REPORT(NFFT_ERROR_ARGUMENT, "n is NULL");
  const plan_state outline = {.kind = r->type.kind, .d = r->d, .tolerance = REAL_EPSILON};
  handle made = {0};
  nfft_status status = check_cut_off(r->m);
  if (status < 0 || (status = X(check_node_count)(r->d, r->M)) < 0 ||
      (status = X(make_plan)(&made, &outline, sizeof(classic_state))) < 0)
    return status;
  if (!(r->fftw_flags & (FFTW_ESTIMATE | FFTW_WISDOM_ONLY)))
    made.state->option[NFFT_OPTION_EFFORT] = NFFT_EFFORT_MEASURE;
  if ((status = fill_axes(grid, made.state, r)) < 0)
    X(destroy_plan)(made);
  else
    *grid->state = X(keep_plan)(made, r->type.read, release);
  return status;
}

/* The plan keeps the arrays that are the caller's to set, and is otherwise zero after an error.
 * Wherever nfft_die is left by longjmp, it can be finalized. */
static void init(void *plan, const request *r, const char *call)
{
  insist(plan ? NFFT_OK : NO_PLAN, call);
  const members given = r->type.read(plan);
  const plan_kind *kind = r->type.kind;
  X(mv_plan_complex) head = {0,
                             0,
                             r->flags & MALLOC_F_HAT ? NULL : given.f_hat,
                             r->flags & MALLOC_F ? NULL : given.f,
                             kind->mv_trafo,
                             kind->mv_adjoint};
  memcpy(memset(plan, 0, given.grid.bytes), &head, sizeof head);
  *given.grid.x = r->flags & MALLOC_X ? NULL : given.x;
  insist(fill(&given.grid, r), call);
  const size_t size = is_mirrored(kind->basis) ? sizeof(real) : sizeof(cplx);
  head.N_total = (*given.grid.state)->N_total, head.M_total = r->M;
  memcpy(plan, &head, sizeof head);
  if (r->flags & MALLOC_X)
    *given.grid.x = X(malloc)((size_t)r->d * (size_t)r->M * sizeof(real));
  if (r->flags & MALLOC_F_HAT)
    head.f_hat = X(malloc)((size_t)head.N_total * size), memcpy(plan, &head, sizeof head);
  if (r->flags & MALLOC_F)
    head.f = X(malloc)((size_t)r->M * size), memcpy(plan, &head, sizeof head);
}

/* NFFT 3.5's table spans m + 2 grid intervals, with 2^bits samples in each. */
static NFFT_INT default_table(int m, unsigned flags)
{
  static const int bits[] = {1, 3, 7, 9, 14, 17, 20, 23, 24};
  return flags & PRE_LIN_PSI && m >= 0 ? ((NFFT_INT)m + 2) << bits[min_int(m, 8)] : 0;
}

void X(init_on_grid)(grid_type type, void *plan, int d, const int *N, int M, const int *n, int m,
                     int K, unsigned flags, unsigned fftw_flags, const char *call)
{
  const NFFT_INT table = K > 0 ? K : default_table(m, flags);
  init(plan, &(request){type, d, N, n, M, m, table, flags, fftw_flags, false}, call);
}

void X(init_plain)(grid_type type, void *plan, int d, const int *N, int M, const char *call)
{
  unsigned flags = PRE_PHI_HUT | PRE_PSI | MALLOC_X | MALLOC_F_HAT | MALLOC_F | FFTW_INIT;
  flags |= d == 1 ? FFT_OUT_OF_PLACE : NFFT_SORT_NODES;
  const int m = (int)X(get_default_window_cut_off)();
  init(plan, &(request){type, d, N, NULL, M, m, 0, flags, FFTW_ESTIMATE | FFTW_DESTROY_INPUT, true},
       call);
}

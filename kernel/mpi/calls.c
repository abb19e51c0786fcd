/* The public calls. Each rank checks its own arguments, and all agree before any goes on. */
#include "mpi/neighbours.h"
#include "mpi/plan.h"
#include "mpi/share.h"

#include <stdio.h>

#define COMMON_OPTIONS                                                                             \
  (OPTION_BIT(SIGN) | OPTION_BIT(ORDER) | OPTION_BIT(PERIOD) | OPTION_BIT(OVERSAMPLING) |          \
   OPTION_BIT(WIDTH))
#define OWN_OPTIONS                                                                                \
  (OPTION_BIT(THREADS) | OPTION_BIT(MEMORY_LIMIT) | OPTION_BIT(EFFORT) | OPTION_BIT(SIMD))

static const plan_kind kind = {
    .name = "nfft_mpi", .lacks = ~(COMMON_OPTIONS | OWN_OPTIONS), .make = X(make_share)};

static nfft_status compare_problems(const team *ranks, int d, const NFFT_INT *N, double tolerance)
{
  nfft_status status = X(agree)(ranks, X(compare)(ranks, NFFT_OK, "d", d));
  if (status < 0)
    return status;
  for (int t = 0; t < d; t++) {
    char name[16];
    (void)snprintf(name, sizeof name, "N[%d]", t);
    status = X(compare)(ranks, status, name, (double)N[t]);
  }
  return X(agree)(ranks, X(compare)(ranks, status, "tolerance", tolerance));
}

nfft_status X(mpi_create)(mpi_plan **plan, MPI_Comm comm, int d, const NFFT_INT *N,
                          double tolerance)
{
  if (plan)
    *plan = NULL;
  team ranks;
  nfft_status status = X(open_team)(comm, &ranks);
  if (status < 0)
    return status;
  handle h = {0};
  status = plan ? X(make_plan_on_axes)(&h, &kind, d, N, tolerance, sizeof **plan) : NO_PLAN;
  if ((status = X(agree)(&ranks, status)) >= 0)
    status = compare_problems(&ranks, d, N, tolerance);
  if (status < 0 || !plan || !h.plan) {
    X(destroy_plan)(h);
    X(close_team)(&ranks);
    return status;
  }
  *plan = h.plan;
  **plan =
      (mpi_plan){h.state, {ranks, N[0], h.state->N_total / N[0]}, X(share_of_rank)(ranks.comm), 0};
  h.state->extras = &(*plan)->caller;
  h.state->default_threads = (int)fmin(h.state->default_threads, (*plan)->job.cores);
  h.state->job = &(*plan)->job;
  return NFFT_OK;
}

void X(mpi_destroy)(mpi_plan *plan)
{
  if (!plan)
    return;
  X(close_team)(&plan->caller.ranks);
  X(destroy_plan)(HANDLE(plan));
}

void X(mpi_local_size)(const mpi_plan *plan, NFFT_INT *count, NFFT_INT *start)
{
  if (count)
    *count = plan ? slab_rows(&plan->caller, plan->caller.ranks.rank) : 0;
  if (start)
    *start = plan ? slab_start(&plan->caller, plan->caller.ranks.rank) : 0;
}

nfft_status X(mpi_set_option)(mpi_plan *plan, nfft_option option, double value)
{
  if (!plan)
    return NO_PLAN;
  const team *ranks = &plan->caller.ranks;
  plan_state trial = *plan->state;
  nfft_status status = X(set_plan_option)((handle){plan, &trial}, option, value);
  if (status >= 0 && option == NFFT_OPTION_OVERSAMPLING && value > 0 && value < 1)
    status =
        REPORT(NFFT_ERROR_ARGUMENT, "value = %g: nfft_mpi takes no oversampling below 1", value);
  if ((status = X(agree)(ranks, X(compare)(ranks, status, "option", option))) < 0)
    return status;
  if (COMMON_OPTIONS >> option & 1)
    status = X(agree)(ranks, X(compare)(ranks, status, "value", value));
  if (status >= 0)
    *plan->state = trial;
  return status;
}

nfft_status X(mpi_get_option)(const mpi_plan *plan, nfft_option option, double *value)
{
  const nfft_status status = X(get_plan_option)(HANDLE(plan), option, value);
  if (plan && status >= 0 && option == NFFT_OPTION_ERROR_BOUND)
    *value = plan->error_bound;
  return status;
}

nfft_status X(mpi_set_nodes)(mpi_plan *plan, NFFT_INT M, const real *x)
{
  if (!plan)
    return NO_PLAN;
  const team *ranks = &plan->caller.ranks;
  plan_state *state = plan->state;
  nfft_status status = X(agree)(ranks, X(check_nodes)(state, M, x));
  if (status < 0)
    return status;
  problem p;
  X(describe)(&p, state, M, x);
  executor *made = NULL;
  status = X(agree)(ranks, X(executor_plan)(&p, kind.make, &made));
  X(executor_free)(status < 0 ? made : state->executor);
  if (status < 0)
    return status;
  state->executor = made, state->M = M;
  MPI_Allreduce(&X(executor_method)(made)->error_bound, &plan->error_bound, 1, MPI_DOUBLE, MPI_MAX,
                ranks->comm);
  return X(agree)(ranks, X(check_accuracy)(made, p.tolerance));
}

static nfft_status execute(const mpi_plan *plan, NFFT_INT howmany, bool adjoint, const void *f_hat,
                           const void *f)
{
  if (!plan)
    return NO_PLAN;
  const team *ranks = &plan->caller.ranks;
  const NFFT_INT N = own_coefficients(plan), M = plan->state->M;
  batch b = {{.adjoint = adjoint, .f_hat = (cplx *)f_hat, .f = (cplx *)f},
             howmany,
             (size_t)N * sizeof(cplx),
             (size_t)M * sizeof(cplx),
             0};
  nfft_status status = X(check_ready)(HANDLE(plan));
  if (status >= 0)
    status = X(check_vectors)(&b);
  status = X(compare)(ranks, status, "the direction (1 for the adjoint)", adjoint);
  status = X(agree)(ranks, X(compare)(ranks, status, "howmany", (double)howmany));
  /* One at a time, since the executor would give a batch's vectors to several threads. */
  b.howmany = 1;
  for (NFFT_INT i = 0; i < howmany && status >= 0; i++) {
    b.first.f_hat = N ? (cplx *)f_hat + i * N : NULL, b.first.f = M ? (cplx *)f + i * M : NULL;
    status = X(executor_run)(plan->state->executor, &b);
  }
  return status;
}

nfft_status X(mpi_execute)(const mpi_plan *plan, NFFT_INT howmany, const FFTW(complex) *f_hat,
                           FFTW(complex) *f)
{
  return execute(plan, howmany, false, f_hat, f);
}

nfft_status X(mpi_execute_adjoint)(const mpi_plan *plan, NFFT_INT howmany, const FFTW(complex) *f,
                                   FFTW(complex) *f_hat)
{
  return execute(plan, howmany, true, f_hat, f);
}

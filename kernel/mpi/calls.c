/* The public calls. Each rank checks its own arguments, and all agree before any goes on. */
#include "base/status.h"
#include "mpi/plan.h"
#include "mpi/share.h"

#include <stdio.h>

#define COMMON_OPTIONS                                                                             \
  (OPTION_BIT(SIGN) | OPTION_BIT(ORDER) | OPTION_BIT(PERIOD) | OPTION_BIT(OVERSAMPLING) |          \
   OPTION_BIT(WIDTH))
#define OWN_OPTIONS                                                                                \
  (OPTION_BIT(THREADS) | OPTION_BIT(MEMORY_LIMIT) | OPTION_BIT(EFFORT) | OPTION_BIT(SIMD))

static const plan_kind kind = {"nfft_mpi", BASIS_EXPONENTIAL, ~(COMMON_OPTIONS | OWN_OPTIONS),
                               X(make_share), false};

static nfft_status refuse_null(void)
{
  return X(check_plan)(NULL);
}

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
  NFFT_INT total = 0;
  plan_struct view = {0};
  void *made = NULL;
  status = plan ? X(check_sizes)(d, N, &total) : refuse_null();
  if (status >= 0)
    status = X(create_plan)(&kind, d, N, tolerance, sizeof **plan, &view, &made);
  if ((status = X(agree)(&ranks, status)) >= 0)
    status = compare_problems(&ranks, d, N, tolerance);
  if (status < 0 || !plan || !made) {
    X(free_state)(view.state);
    X(close_team)(&ranks);
    return status;
  }
  view.N_total = total;
  *plan = made;
  **plan = (mpi_plan){view, {ranks, N[0], total / N[0]}, 0};
  view.state->extras = &(*plan)->caller;
  view.state->default_threads = (int)min_int(view.state->default_threads, X(fair_threads)(&ranks));
  return NFFT_OK;
}

void X(mpi_destroy)(mpi_plan *plan)
{
  if (!plan)
    return;
  X(close_team)(&plan->caller.ranks);
  X(free_state)(plan->view.state);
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
    return refuse_null();
  const team *ranks = &plan->caller.ranks;
  plan_state trial = *plan->view.state;
  nfft_status status = X(set_option)(&(plan_struct){.state = &trial}, option, value);
  if (status >= 0 && option == NFFT_OPTION_OVERSAMPLING && value > 0 && value < 1)
    status =
        REPORT(NFFT_ERROR_ARGUMENT, "value = %g: nfft_mpi takes no oversampling below 1", value);
  if ((status = X(agree)(ranks, X(compare)(ranks, status, "option", option))) < 0)
    return status;
  if (COMMON_OPTIONS >> option & 1)
    status = X(agree)(ranks, X(compare)(ranks, status, "value", value));
  if (status >= 0)
    *plan->view.state = trial;
  return status;
}

nfft_status X(mpi_get_option)(const mpi_plan *plan, nfft_option option, double *value)
{
  const nfft_status status = X(get_option)(plan ? &plan->view : NULL, option, value);
  if (plan && status >= 0 && option == NFFT_OPTION_ERROR_BOUND)
    *value = plan->error_bound;
  return status;
}

nfft_status X(mpi_set_nodes)(mpi_plan *plan, NFFT_INT M, const real *x)
{
  if (!plan)
    return refuse_null();
  const team *ranks = &plan->caller.ranks;
  plan_state *state = plan->view.state;
  nfft_status status = X(agree)(ranks, X(check_nodes)(&plan->view, M, x));
  if (status < 0)
    return status;
  problem p;
  X(describe)(&p, &plan->view, M, x);
  if (state->option[NFFT_OPTION_MEMORY_LIMIT] == 0)
    p.memory_limit /= ranks->neighbours;
  executor *made = NULL;
  status = X(agree)(ranks, X(executor_plan)(&p, kind.make, &made));
  X(executor_free)(status < 0 ? made : state->executor);
  if (status < 0)
    return status;
  state->executor = made, plan->view.M_total = state->M = M;
  MPI_Allreduce(&X(executor_method)(made)->error_bound, &plan->error_bound, 1, MPI_DOUBLE, MPI_MAX,
                ranks->comm);
  return X(agree)(ranks, X(check_accuracy)(made, p.tolerance));
}

static nfft_status execute(const mpi_plan *plan, NFFT_INT howmany, bool adjoint, const void *f_hat,
                           const void *f)
{
  if (!plan)
    return refuse_null();
  const team *ranks = &plan->caller.ranks;
  const NFFT_INT N = own_coefficients(plan), M = plan->view.M_total;
  batch b = {{.adjoint = adjoint, .f_hat = (cplx *)f_hat, .f = (cplx *)f},
             howmany,
             (size_t)N * sizeof(cplx),
             (size_t)M * sizeof(cplx),
             0};
  nfft_status status = X(check_ready)(&plan->view);
  if (status >= 0)
    status = X(check_vectors)(&b);
  status = X(compare)(ranks, status, "the direction (1 for the adjoint)", adjoint);
  status = X(agree)(ranks, X(compare)(ranks, status, "howmany", (double)howmany));
  /* One at a time, since the executor would give a batch's vectors to several threads. */
  b.howmany = 1;
  for (NFFT_INT i = 0; i < howmany && status >= 0; i++) {
    b.first.f_hat = N ? (cplx *)f_hat + i * N : NULL, b.first.f = M ? (cplx *)f + i * M : NULL;
    status = X(executor_run)(plan->view.state->executor, &b);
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

/* NFFT 3's step-by-step calls for one kind of vector. The file that includes this defines
 * KIND(name), the types `element` and `mv_plan`, and PARTS. */
#include "classic/plans.h"
#include "solver/iteration.h"

#include <string.h>

typedef KIND(plan) solver;

static const unsigned methods = LANDWEBER | STEEPEST_DESCENT | CGNR | CGNE;

static void *cleared(NFFT_INT count)
{
  const size_t bytes = (size_t)count * sizeof(element);
  return memset(X(malloc)(bytes), 0, bytes);
}

static real *ones(NFFT_INT count)
{
  real *array = X(malloc)((size_t)count * sizeof *array);
  for (NFFT_INT i = 0; i < count; i++)
    array[i] = 1;
  return array;
}

void KIND(init_advanced)(solver *s, mv_plan *mv, unsigned flags)
{
  insist(s && mv ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "solver or mv is NULL"), __func__);
  *s = (solver){.mv = mv, .flags = flags};
  if (__builtin_popcount(flags & methods) != 1)
    insist(REPORT(NFFT_ERROR_ARGUMENT,
                  "flags = %#x: give one of LANDWEBER, STEEPEST_DESCENT, CGNR and CGNE", flags),
           __func__);
  if (mv->N_total < 0 || mv->M_total < 0)
    insist(REPORT(NFFT_ERROR_ARGUMENT, "mv has a negative N_total or M_total"), __func__);
  const NFFT_INT N = X(unknowns_of)(mv);
  s->y = cleared(mv->M_total), s->r_iter = cleared(mv->M_total), s->v_iter = cleared(mv->M_total);
  s->f_hat_iter = cleared(N), s->z_hat_iter = cleared(N);
  s->p_hat_iter = cleared(N);
  s->w = flags & PRECOMPUTE_WEIGHT ? ones(mv->M_total) : NULL;
  s->w_hat = flags & PRECOMPUTE_DAMP ? ones(N) : NULL;
}

void KIND(init)(solver *s, mv_plan *mv)
{
  KIND(init_advanced)(s, mv, CGNR);
}

static vector_space space_of(NFFT_INT length)
{
  vector_space space = {length, PARTS, (int)X(get_num_threads)(), NFFT_SIMD_BASELINE, NULL};
  insist(X(simd_default)(&space.simd), "solver");
  return space;
}

/* Through the plan's own arrays: it may destroy its input, or know them by their addresses. */
static nfft_status apply(mv_plan *mv, bool adjoint, application asked)
{
  if ((!mv->f_hat && X(unknowns_of)(mv)) || (!mv->f && mv->M_total) || !mv->mv_trafo ||
      !mv->mv_adjoint)
    return REPORT(NFFT_ERROR_ARGUMENT, "mv needs its f_hat, f, mv_trafo and mv_adjoint");
  const vector_space side[] = {space_of(X(unknowns_of)(mv)), space_of(mv->M_total)};
  combine(side + adjoint,
          (update){(real *)(adjoint ? mv->f : mv->f_hat), 0, 1, asked.weight, asked.in});
  (adjoint ? mv->mv_adjoint : mv->mv_trafo)(mv);
  combine(side + !adjoint, (update){asked.out, 0, 1, NULL, (real *)(adjoint ? mv->f_hat : mv->f)});
  return NFFT_OK;
}

static nfft_status take_step(iteration *it, mv_plan *mv, bool afresh)
{
  nfft_status status = apply(mv, false, X(before_forward)(it, afresh));
  if (status < 0)
    return status;
  const application back = X(before_adjoint)(it);
  if (back.out && (status = apply(mv, true, back)) >= 0)
    X(after_adjoint)(it);
  return status;
}

/* The members are read at each call, since programs exchange the arrays. The squared norms are
 * kept in long double too, as they may overflow a float. */
static void run(solver *s, bool afresh, const char *call)
{
  insist(s && s->mv ? NFFT_OK : REPORT(NFFT_ERROR_STATE, "solver has had no init"), call);
  iteration it = {.method = s->flags & CGNR        ? SOLVER_CGNR
                            : s->flags & CGNE      ? SOLVER_CGNE
                            : s->flags & LANDWEBER ? SOLVER_LANDWEBER
                                                   : SOLVER_STEEPEST_DESCENT,
                  .coefficients = space_of(X(unknowns_of)(s->mv)),
                  .values = space_of(s->mv->M_total),
                  .w = s->flags & PRECOMPUTE_WEIGHT ? s->w : NULL,
                  .P = s->flags & PRECOMPUTE_DAMP ? s->w_hat : NULL,
                  .y = (real *)s->y,
                  .f = (real *)s->f_hat_iter,
                  .r = (real *)s->r_iter,
                  .z = (real *)s->z_hat_iter,
                  .p = (real *)s->p_hat_iter,
                  .v = (real *)s->v_iter,
                  .alpha = s->alpha_iter,
                  .dot_r = s->internal[0],
                  .dot_z = s->internal[1],
                  .least_dot_r = s->internal[2]};
  insist(take_step(&it, s->mv, afresh), call);
  s->internal[0] = it.dot_r, s->internal[1] = it.dot_z, s->internal[2] = it.least_dot_r;
  s->alpha_iter = (real)it.alpha, s->beta_iter = (real)it.beta;
  s->dot_r_iter_old = s->dot_r_iter, s->dot_z_hat_iter_old = s->dot_z_hat_iter;
  s->dot_r_iter = (real)it.dot_r, s->dot_z_hat_iter = (real)it.dot_z;
  s->dot_p_hat_iter = (real)it.dot_p, s->dot_v_iter = (real)it.dot_v;
}

void KIND(before_loop)(solver *s)
{
  run(s, true, __func__);
}

void KIND(loop_one_step)(solver *s)
{
  run(s, false, __func__);
}

void KIND(finalize)(solver *s)
{
  if (!s || !s->mv)
    return;
  X(free)(s->flags & PRECOMPUTE_WEIGHT ? s->w : NULL);
  X(free)(s->flags & PRECOMPUTE_DAMP ? s->w_hat : NULL);
  void *arrays[] = {s->y, s->r_iter, s->v_iter, s->f_hat_iter, s->z_hat_iter, s->p_hat_iter};
  for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
    X(free)(arrays[i]);
  s->mv = NULL;
}

/* The checked calls that read the same for every transform. They take only the state from the
 * caller's struct, and write the sizes there for the caller to read. */
#ifndef PLAN_CALLS_H
#define PLAN_CALLS_H

#include "plan/checks.h"

/* Plans the problem, and warns if its tolerance is out of reach. */
nfft_status X(plan_to_tolerance)(plan_state *state, const problem *p);

/* X(describe) and the checks, for nodes of the type `real`, or else `doubles`. */
nfft_status X(describe_checked)(problem *p, const plan_state *state, NFFT_INT M, const void *x,
                                bool doubles);

/* For a struct with MACRO_MV_PLAN. */
SHARED nfft_status X(set_plan_nodes)(handle h, NFFT_INT M, const void *x, bool doubles);

nfft_status X(get_plan_order)(handle h, NFFT_INT *order);

/* A transform's sorted_values on a plan that is ready: by its option, or as the library `asked`. */
static inline bool takes_sorted_values(const plan_state *state, bool asked)
{
  return (asked || state->option[NFFT_OPTION_SORTED_VALUES] != 0) &&
         X(executor_method)(state->executor)->write_order;
}

/* Both directions share their code, so the input loses its const here. Nothing writes to it. */
static inline transform forward_job(const void *f_hat, void *f, bool real_values)
{
  return (transform){.f_hat = (cplx *)f_hat, .f = f, .real_values = real_values};
}

static inline transform adjoint_job(const void *f, void *f_hat, bool real_values)
{
  return (transform){.adjoint = true, .f_hat = f_hat, .f = (cplx *)f, .real_values = real_values};
}

/* Vectors for that job, at M nodes. */
batch X(batch_of)(const plan_state *state, NFFT_INT M, NFFT_INT howmany, transform job);

/* Checks the vectors, and transforms them with a plan that is ready. */
nfft_status X(execute_batch)(const plan_state *state, const batch *b);

nfft_status X(execute_plan)(handle h, NFFT_INT howmany, transform job);
nfft_status X(execute_with_gradient)(handle h, NFFT_INT howmany, transform job, void *gradient);

/* The plan as the solver sees it. The context is the caller's struct. */
typedef nfft_status map_function(const linear_map *map, const void *in, void *out);
linear_map X(map_of)(handle h, map_function *apply, map_function *apply_adjoint);
nfft_status X(apply_map)(const linear_map *map, handle h, NFFT_INT howmany, transform job);

/* Each of these defines one public call, which only gives the core's call its types. */
#define SET_OPTION_CALL(name, type)                                                                \
  nfft_status name(type *plan, nfft_option option, double value)                                   \
  {                                                                                                \
    return X(set_plan_option)(HANDLE(plan), option, value);                                        \
  }
#define GET_OPTION_CALL(name, type)                                                                \
  nfft_status name(const type *plan, nfft_option option, double *value)                            \
  {                                                                                                \
    return X(get_plan_option)(HANDLE(plan), option, value);                                        \
  }
#define SET_NODES_CALL(name, type, coordinate)                                                     \
  nfft_status name(type *plan, NFFT_INT M, const coordinate *x)                                    \
  {                                                                                                \
    return X(set_plan_nodes)(HANDLE(plan), M, x, sizeof *x == sizeof(double));                     \
  }
#define GET_ORDER_CALL(name, type)                                                                 \
  nfft_status name(const type *plan, NFFT_INT *order)                                              \
  {                                                                                                \
    return X(get_plan_order)(HANDLE(plan), order);                                                 \
  }
#define DESTROY_CALL(name, type)                                                                   \
  void name(type *plan)                                                                            \
  {                                                                                                \
    X(destroy_plan)(HANDLE(plan));                                                                 \
  }
#define FORWARD_CALL(name, type, mode, value)                                                      \
  nfft_status name(const type *plan, NFFT_INT howmany, const mode *f_hat, value *f)                \
  {                                                                                                \
    return X(execute_plan)(HANDLE(plan), howmany,                                                  \
                           forward_job(f_hat, f, sizeof *f == sizeof(real)));                      \
  }
#define ADJOINT_CALL(name, type, mode, value)                                                      \
  nfft_status name(const type *plan, NFFT_INT howmany, const value *f, mode *f_hat)                \
  {                                                                                                \
    return X(execute_plan)(HANDLE(plan), howmany,                                                  \
                           adjoint_job(f, f_hat, sizeof *f == sizeof(real)));                      \
  }

/* Solvers call back with an untyped plan. These define map_forward and map_adjoint for a type of
 * plan, and mv_trafo and mv_adjoint for the two calls that NFFT 3 puts in those members. */
#define MAP_CALL(name, type, job)                                                                  \
  static nfft_status name(const linear_map *map, const void *in, void *out)                        \
  {                                                                                                \
    return X(apply_map)(map, HANDLE((type *)map->context), 1, job(in, out, map->real_values));     \
  }
#define MAP_CALLS(type)                                                                            \
  MAP_CALL(map_forward, type, forward_job) MAP_CALL(map_adjoint, type, adjoint_job)
#define MV_CALL(name, call)                                                                        \
  static void name(void *plan)                                                                     \
  {                                                                                                \
    call(plan);                                                                                    \
  }
#define MV_CALLS(trafo, adjoint) MV_CALL(mv_trafo, trafo) MV_CALL(mv_adjoint, adjoint)

/* Initialises MACRO_MV_PLAN's members, and the state. */
#define PLAN_MEMBERS(core)                                                                         \
  .N_total = (core)->N_total, .mv_trafo = (core)->kind->mv_trafo,                                  \
  .mv_adjoint = (core)->kind->mv_adjoint, .state = (core)

#endif

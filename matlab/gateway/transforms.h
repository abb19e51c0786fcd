/* The library's transforms as an any_plan. The including file defines MAKE_TRANSFORM, SINGLE, and
 * IN(module, name) for that precision's names. */
#include "plans.h"

#include <string.h>

typedef struct {
  const char *name;
  int columns; /* of the nodes, or 0 for any number */
  /* Creates the plan, sets its options and gives it its nodes. */
  nfft_status (*make)(any_plan *plan, const request *r);
} kind;

static nfft_status solve(IN(solver, map) map, const inversion *how, NFFT_INT howmany, const void *f,
                         void *f_hat, solver_report *reports)
{
  const IN(solver, options) options = {.method = how->method,
                                       .weights = how->weights,
                                       .damping = how->damping,
                                       .regularisation = how->regularisation,
                                       .max_steps = how->steps,
                                       .has_start = how->has_start};
  return IN(solver, solve)(map, &options, howmany, f, f_hat, reports);
}

/* The calls that all modules have alike. adopt_* takes what create left, and sets the options. */
#define ADAPT(module)                                                                              \
  static nfft_status apply_##module(const void *own, bool adjoint, bool real, NFFT_INT howmany,    \
                                    const void *in, void *out)                                     \
  {                                                                                                \
    (void)real;                                                                                    \
    return adjoint ? IN(module, execute_adjoint)(own, howmany, in, out)                            \
                   : IN(module, execute)(own, howmany, in, out);                                   \
  }                                                                                                \
  static nfft_status solve_##module(const void *own, const inversion *how, NFFT_INT howmany,       \
                                    const void *f, void *f_hat, solver_report *reports)            \
  {                                                                                                \
    return solve(IN(module, as_map)(own), how, howmany, f, f_hat, reports);                        \
  }                                                                                                \
  static void destroy_##module(void *own)                                                          \
  {                                                                                                \
    IN(module, destroy)(own);                                                                      \
  }                                                                                                \
  static nfft_status adopt_##module(any_plan *plan, const request *r, IN(module, plan) **own,      \
                                    nfft_status status)                                            \
  {                                                                                                \
    plan->own = *own, plan->destroy = destroy_##module;                                            \
    plan->apply = apply_##module, plan->solve = solve_##module;                                    \
    for (size_t i = 0; status >= 0 && i < r->option_count; i++)                                    \
      status =                                                                                     \
          IN(module, set_option)(*own, (nfft_option)r->options[2 * i], r->options[2 * i + 1]);     \
    return status;                                                                                 \
  }

ADAPT(nfft)
ADAPT(nfct)
ADAPT(nfst)
ADAPT(nnfft)
ADAPT(nsfft)
ADAPT(nfsft)
ADAPT(nfsoft)
ADAPT(fpt)

static nfft_status measure(any_plan *plan, IN(solver, map) map, nfft_status status)
{
  plan->N_total = map.N_total, plan->M_total = map.M_total;
  plan->type.is_complex = !map.real_values;
  return status;
}

/* Creates with the arguments after `module`, and sets the nodes as most modules do. */
#define MAKE(module, ...)                                                                          \
  IN(module, plan) *own = NULL;                                                                    \
  nfft_status status =                                                                             \
      adopt_##module(plan, r, &own, IN(module, create)(&own, __VA_ARGS__, r->tolerance));          \
  if (status >= 0)                                                                                 \
    status = SET_NODES(module);                                                                    \
  return status < 0 ? status : measure(plan, IN(module, as_map)(own), status)

#define SET_POINTS(module, ...)                                                                    \
  (r->single_points ? IN(module, set_nodes)(own, __VA_ARGS__)                                      \
                    : IN(module, set_nodes_double)(own, __VA_ARGS__))
#define SET_NODES(module) SET_POINTS(module, r->x.count, r->x.x)

static nfft_status make_nfft(any_plan *plan, const request *r)
{
  const sizes s = read_sizes(r->about, r->x);
  MAKE(nfft, s.d, s.N);
}

static nfft_status make_nfct(any_plan *plan, const request *r)
{
  const sizes s = read_sizes(r->about, r->x);
  MAKE(nfct, s.d, s.N);
}

static nfft_status make_nfst(any_plan *plan, const request *r)
{
  const sizes s = read_sizes(r->about, r->x);
  MAKE(nfst, s.d, s.N);
}

static nfft_status make_nsfft(any_plan *plan, const request *r)
{
  const int J = read_int(r->about, "J");
  MAKE(nsfft, r->x.d, J);
}

static nfft_status make_nfsft(any_plan *plan, const request *r)
{
  const NFFT_INT N = read_count(r->about, "N");
  MAKE(nfsft, N);
}

static nfft_status make_nfsoft(any_plan *plan, const request *r)
{
  const NFFT_INT N = read_count(r->about, "N");
  MAKE(nfsoft, N);
}

#undef SET_NODES
#define SET_NODES(module) SET_POINTS(module, v.count, v.x, r->x.count, r->x.x)

static nfft_status make_nnfft(any_plan *plan, const request *r)
{
  const points v = read_points(r->about, "v", r->single_points, false);
  if (v.d != r->x.d)
    refuse("shape", "v has %d columns, and x has %d", v.d, r->x.d);
  MAKE(nnfft, v.d);
}

#undef SET_NODES
#define SET_NODES(module) IN(module, set_recurrence)(own, column[0], column[1], column[2])

/* The library takes the recurrence by columns, as `about` has it. */
static nfft_status make_fpt(any_plan *plan, const request *r)
{
  const char *all = read_elements(r->about, "the recurrence", (element){SINGLE, false});
  const size_t bytes = (size_t)r->x.count * mxGetElementSize(r->about);
  if (mxGetNumberOfElements(r->about) != 3 * (size_t)r->x.count)
    refuse("shape", "the recurrence must have 3 columns");
  const void *column[] = {all, all ? all + bytes : NULL, all ? all + 2 * bytes : NULL};
  MAKE(fpt, r->x.count);
}

nfft_status MAKE_TRANSFORM(any_plan *plan, const request *r)
{
  static const kind kinds[] = {{"nfft", 0, make_nfft},     {"nfct", 0, make_nfct},
                               {"nfst", 0, make_nfst},     {"nnfft", 0, make_nnfft},
                               {"nsfft", 0, make_nsfft},   {"nfsft", 2, make_nfsft},
                               {"nfsoft", 3, make_nfsoft}, {"fpt", 3, make_fpt}};
  for (const kind *k = kinds; k < kinds + sizeof kinds / sizeof *kinds; k++)
    if (strcmp(k->name, r->kind) == 0) {
      if (k->columns && k->columns != r->x.d)
        refuse("shape", "%s takes a matrix of %d columns, not %d", k->name, k->columns, r->x.d);
      return k->make(plan, r);
    }
  refuse("value", "there is no transform '%s'", r->kind);
}

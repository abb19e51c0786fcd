/* Making, applying and inverting a plan of any kind. */
#include "commands.h"
#include "plans.h"

#include <string.h>

/* These have an array of coefficients, whose axes C counts from the other end. */
static bool has_axes(const char *kind)
{
  return strcmp(kind, "nfft") == 0 || strcmp(kind, "nfct") == 0 || strcmp(kind, "nfst") == 0;
}

/* The caller's array does not outlive the call. Until it is made persistent, an error frees the
 * copy. */
static void *copy_if_read_in_place(request *r)
{
  for (size_t i = 0; i < r->option_count; i++)
    if (r->options[2 * i] == NFFT_OPTION_METHOD && r->options[2 * i + 1] == NFFT_METHOD_IN_PLACE &&
        r->x.count) {
      const size_t bytes = (size_t)(r->x.count * r->x.d) * part_size(r->single_points);
      void *copy = memcpy(mxMalloc(bytes), r->x.x, bytes);
      r->x.x = copy;
      return copy;
    }
  return NULL;
}

static void make_plan(mxArray **out, const mxArray *const *in, bool single)
{
  request r = {.kind = read_text(in[0], "the kind"),
               .single_points = mxIsSingle(in[1]),
               .about = in[2],
               .tolerance = read_number(in[3], "the tolerance"),
               .options = read_elements(in[4], "the options", doubles),
               .option_count = mxGetNumberOfElements(in[4]) / 2,
               .kernel = read_text(in[5], "the kernel"),
               .c = read_number(in[6], "c")};
  const bool is_sum = strcmp(r.kind, "fastsum") == 0;
  if (single && !r.single_points && (is_sum || strcmp(r.kind, "fpt") == 0))
    refuse("value", "%s has no plan in single precision at double points", r.kind);
  if (is_sum)
    r.sources = read_points(r.about, "x", false, false);
  const char *name = is_sum ? "y" : strcmp(r.kind, "fpt") == 0 ? "recurrence" : "x";
  r.x = read_points(in[1], name, r.single_points && !is_sum, has_axes(r.kind));
  for (size_t i = 0; i < r.option_count; i++)
    if (!(r.options[2 * i] >= 0 && r.options[2 * i] <= NFFT_OPTION_ROUTE))
      refuse("value", "there is no option %g", r.options[2 * i]);

  reserve_plan();
  any_plan plan = {.nodes = copy_if_read_in_place(&r), .type.single = single};
  const nfft_status status = is_sum   ? make_sum(&plan, &r)
                             : single ? make_single_transform(&plan, &r)
                                      : make_double_transform(&plan, &r);
  if (status < 0)
    plan.destroy(plan.own);
  refuse_error(status, single);
  if (plan.nodes)
    mexMakeMemoryPersistent(plan.nodes);
  out[0] = mxCreateDoubleScalar(keep_plan(plan));
  out[1] = mxCreateDoubleScalar((double)plan.N_total);
  out[2] = mxCreateDoubleScalar((double)plan.M_total);
  out[3] = mxCreateLogicalScalar(plan.type.is_complex);
  /* The caller shows it once the plan has an owner, as a warning may be set to raise an error. */
  out[4] = mxCreateString(status == NFFT_OK ? "" : last_message(single));
}

void plan_command(mxArray **out, const mxArray *const *in)
{
  make_plan(out, in, mxIsSingle(in[1]));
}

void single_plan_command(mxArray **out, const mxArray *const *in)
{
  make_plan(out, in, true);
}

static const void *read_columns(const mxArray *array, const char *name, element type, NFFT_INT rows)
{
  if (mxGetM(array) != (size_t)rows)
    refuse("shape", "%s must have %td rows, not %zu", name, rows, (size_t)mxGetM(array));
  return read_elements(array, name, type);
}

void apply_command(mxArray **out, const mxArray *const *in)
{
  const any_plan plan = find_plan(read_number(in[0], "the plan"));
  const bool adjoint = read_number(in[1], "the direction") != 0;
  element type = plan.type;
  type.is_complex &= !plan.has_real_form || mxIsComplex(in[2]);
  const void *input =
      read_columns(in[2], adjoint ? "f" : "f_hat", type, adjoint ? plan.M_total : plan.N_total);
  const NFFT_INT howmany = (NFFT_INT)mxGetN(in[2]);
  const result r = begin_result(adjoint ? plan.N_total : plan.M_total, howmany, type);
  pass_on(plan.apply(plan.own, adjoint, !type.is_complex, howmany, input, r.data), type.single);
  out[0] = finish_result(r);
}

/* NULL for []. */
static const void *read_factors(const mxArray *array, const char *name, bool single, NFFT_INT count)
{
  if (!mxIsEmpty(array) && mxGetNumberOfElements(array) != (size_t)count)
    refuse("shape", "%s must have %td numbers, not %zu", name, count,
           (size_t)mxGetNumberOfElements(array));
  return read_elements(array, name, (element){single, false});
}

void solve_command(mxArray **out, const mxArray *const *in)
{
  const any_plan plan = find_plan(read_number(in[0], "the plan"));
  if (!plan.solve)
    refuse("call", "this kind of plan has no inverse");
  const bool single = plan.type.single;
  const void *f = read_columns(in[1], "f", plan.type, plan.M_total);
  const NFFT_INT howmany = (NFFT_INT)mxGetN(in[1]);
  const inversion how = {.method = (solver_method)read_int(in[2], "the method"),
                         .weights = read_factors(in[3], "weights", single, plan.M_total),
                         .damping = read_factors(in[4], "damping", single, plan.N_total),
                         .regularisation = read_number(in[5], "regularisation"),
                         .steps = read_count(in[6], "steps"),
                         .has_start = !mxIsEmpty(in[7])};
  const result f_hat = begin_result(plan.N_total, howmany, plan.type);
  if (how.has_start) {
    const void *start = read_columns(in[7], "start", plan.type, plan.N_total);
    if (mxGetN(in[7]) != (size_t)howmany)
      refuse("shape", "start must have a vector for each of the %td in f", howmany);
    memcpy(f_hat.data, start,
           (size_t)(plan.N_total * howmany) * part_size(single) * (plan.type.is_complex ? 2 : 1));
  }
  const result steps = begin_result(1, howmany, doubles);
  const result residuals = begin_result(1, howmany, doubles);
  solver_report *reports = mxCalloc((size_t)howmany + 1, sizeof *reports);
  const nfft_status status = plan.solve(plan.own, &how, howmany, f, f_hat.data, reports);
  /* Who names the steps expects to stop there. */
  pass_on(how.steps && status == NFFT_WARNING_CONVERGENCE ? NFFT_OK : status, single);
  for (NFFT_INT i = 0; i < howmany; i++) {
    ((double *)steps.data)[i] = (double)reports[i].steps;
    ((double *)residuals.data)[i] = reports[i].residual;
  }
  out[0] = finish_result(f_hat), out[1] = finish_result(steps), out[2] = finish_result(residuals);
}

/* Fast sums as an any_plan, and their kernels. */
#include "commands.h"
#include "plans.h"

#include <nfft3/fastsum.h>
#include <string.h>

static nfft_status apply_sum(const void *own, bool adjoint, bool real, NFFT_INT howmany,
                             const void *in, void *out)
{
  if (adjoint)
    refuse("call", "a sum has no adjoint: make a plan with sources and targets exchanged");
  return real ? fastsum_execute_real(own, howmany, in, out)
              : fastsum_execute(own, howmany, in, out);
}

static void destroy_sum(void *own)
{
  fastsum_destroy(own);
}

nfft_status make_sum(any_plan *plan, const request *r)
{
  const points sources = r->sources, targets = r->x;
  if (sources.d != targets.d)
    refuse("shape", "x has %d columns, and y has %d", sources.d, targets.d);
  fastsum_plan *own = NULL;
  nfft_status status = fastsum_create(&own, sources.d, r->kernel, r->c, r->tolerance);
  *plan = (any_plan){.own = own,
                     .N_total = sources.count,
                     .M_total = targets.count,
                     .type.is_complex = true,
                     .has_real_form = true,
                     .apply = apply_sum,
                     .destroy = destroy_sum};
  for (size_t i = 0; status >= 0 && i < r->option_count; i++)
    status = fastsum_set_option(own, (nfft_option)r->options[2 * i], r->options[2 * i + 1]);
  return status < 0 ? status
                    : fastsum_set_nodes(own, sources.count, sources.x, targets.count, targets.x);
}

#define NAMED(function)                                                                            \
  {                                                                                                \
#function, function                                                                            \
  }

static kernel kernel_named(const char *name)
{
  static const struct {
    const char *name;
    kernel function;
  } kernels[] = {NAMED(gaussian),
                 NAMED(multiquadric),
                 NAMED(inverse_multiquadric),
                 NAMED(inverse_multiquadric3),
                 NAMED(laplacian_rbf),
                 NAMED(logarithm),
                 NAMED(thinplate_spline),
                 NAMED(one_over_x),
                 NAMED(one_over_modulus),
                 NAMED(one_over_square),
                 NAMED(one_over_cube),
                 NAMED(sinc_kernel),
                 NAMED(cosc),
                 NAMED(kcot),
                 NAMED(log_sin)};
  for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++)
    if (strcmp(kernels[i].name, name) == 0)
      return kernels[i].function;
  refuse("value", "there is no kernel '%s'", name);
}

void regularised_command(mxArray **out, const mxArray *const *in)
{
  const kernel k = kernel_named(read_text(in[0], "the kernel"));
  const double c = read_number(in[1], "c"), *r = read_elements(in[2], "r", doubles);
  const int p = read_int(in[3], "p");
  const double eps_I = read_number(in[4], "eps_I"), eps_B = read_number(in[5], "eps_B");
  const NFFT_INT count = (NFFT_INT)mxGetNumberOfElements(in[2]);
  const result values = begin_result(count, 1, doubles);
  for (NFFT_INT i = 0; i < count; i++)
    ((double *)values.data)[i] = creal(regkern(k, r[i], p, &c, eps_I, eps_B));
  out[0] = finish_result(values);
}

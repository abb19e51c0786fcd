/* Orthogonal matching pursuit (Kunis, Nonequispaced FFT: Generalisation and Inversion, algorithm
 * 5.3), and thresholding, which chooses all its coefficients from the first residual. */
#include "solver/group.h"

#include <string.h>

/* `taken` is not 0 where a coefficient was chosen. */
static NFFT_INT largest_left(const iteration *it, const real *taken)
{
  NFFT_INT best = -1;
  wide most = 0;
  for (NFFT_INT k = 0; k < it->coefficients.length; k++) {
    const cplx z = load_element((const cplx *)it->z, k, it->coefficients.parts == 1);
    const wide size = (wide)z.re * z.re + (wide)z.im * z.im;
    if (size > most && taken[k] == 0)
      most = size, best = k;
  }
  return best;
}

static nfft_status take_one(linear_system *s, solution *u, real *taken)
{
  iteration *it = &u->it;
  nfft_status status = NFFT_OK;
  if (u->report.steps == 0 || it->method == SOLVER_PURSUIT)
    status = X(apply_system)(s, true, it->w, it->r, it->z);
  const NFFT_INT k = status < 0 ? -1 : largest_left(it, taken), before = s->chosen.count;
  if (k < 0) {
    u->report.stop = SOLVER_MINIMUM;
    return status;
  }
  taken[k] = 1, u->report.steps++;
  status = X(extend_basis)(s, k);
  X(project_out)(s, before, it->r);
  it->dot_r = dot(&it->values, it->w, it->r, it->r);
  return status;
}

nfft_status X(pursue)(linear_system *s, solution *u)
{
  iteration *it = &u->it;
  const size_t value_bytes = (size_t)reals_in(&it->values) * sizeof(real);
  real *taken = memset(u->kept, 0, (size_t)it->coefficients.length * sizeof *taken);
  memcpy(it->r, u->y, value_bytes);
  it->dot_r = u->scale, s->chosen.count = 0, s->chosen.longest = 0;
  for (nfft_status status = NFFT_OK; u->report.stop == SOLVER_RUNNING;) {
    if (it->dot_r <= s->options.tolerance * s->options.tolerance * u->scale)
      u->report.stop = SOLVER_SAMPLES_MET;
    else if (u->report.steps == s->options.sparsity)
      u->report.stop = SOLVER_SPARSITY;
    else if (u->report.steps == s->options.max_steps)
      u->report.stop = SOLVER_STEP_LIMIT;
    X(announce)(s, u);
    if (u->report.stop == SOLVER_RUNNING && (status = take_one(s, u, taken)) < 0)
      return status;
  }
  X(solve_on_basis)(s, memcpy(it->r, u->y, value_bytes), it->f);
  return NFFT_OK;
}

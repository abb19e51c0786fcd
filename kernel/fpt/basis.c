#include "fpt/basis.h"

polynomials X(take_polynomials)(const chebyshev_grid *grid, given_recurrence given, NFFT_INT first,
                                arena *memory)
{
  recurrence_step *step = TAKE(memory, grid->count, recurrence_step);
  neighbours *start = TAKE(memory, grid->K, neighbours);
  if (!step || !start)
    return (polynomials){0};
  for (NFFT_INT k = 0; k + 1 < grid->count; k++)
    step[k] = (recurrence_step){given.alpha[k], given.beta[k], k ? given.gamma[k] : 0};
  for (NFFT_INT l = 0; l < grid->K; l++) {
    start[l] = (neighbours){0, given.p_0};
    for (NFFT_INT k = 0; k < first; k++)
      start[l] = advance(start[l], step[k], grid->x[l]);
  }
  return (polynomials){
      grid, first, {grid->count - first, grid->K, step + first, grid->x, start}, {0}};
}

polynomial_space X(polynomial_room)(const chebyshev_grid *grid, arena *memory)
{
  return (polynomial_space){X(cascade_room)(grid, memory), TAKE(memory, grid->K, cplx),
                            X(arena_take)(memory, grid->count, 2 * sizeof(long double))};
}

static void finish(const chebyshev_grid *grid, const polynomial_space *space, bool transposed,
                   NFFT_INT count, cplx *chebyshev)
{
  const column_pass pass = {chebyshev, space->values, 1, 1, 1};
  if (transposed)
    X(chebyshev_pass)(grid->whole, grid->inverse, count, false, pass, space->fast.scratch);
  const real half = (real)grid->K / 2;
  for (cplx *value = space->values; value < space->values + grid->K; value++)
    *value = (cplx){value->re / half, value->im / half};
  if (!transposed)
    X(chebyshev_pass)(grid->whole, grid->inverse, count, true, pass, space->fast.scratch);
}

void X(change_basis)(const polynomials *p, const polynomial_space *space, bool direct,
                     bool transposed, NFFT_INT last, cplx *terms, cplx *chebyshev)
{
  const NFFT_INT used = last + 1 - p->first;
  if (transposed)
    finish(p->grid, space, true, last + 1, chebyshev);
  if (!direct && p->fast.merges)
    X(run_cascade)(&p->fast, &space->fast, transposed, used, terms, space->values);
  else if (transposed)
    X(clenshaw_transposed)(&p->r, used, terms, space->values, space->sums);
  else
    X(clenshaw)(&p->r, used, terms, space->values);
  if (!transposed)
    finish(p->grid, space, false, last + 1, chebyshev);
}

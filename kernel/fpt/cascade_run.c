/* Runs a cascade. */
#include "fpt/cascade.h"

#include <string.h>

cascade_space X(cascade_room)(const chebyshev_grid *grid, arena *memory)
{
  const NFFT_INT points = max_int(grid->K, (NFFT_INT)1 << bits_for(grid->count));
  return (cascade_space){TAKE(memory, 2 * grid->count, cplx), TAKE(memory, 2 * points, cplx),
                         TAKE(memory, 2 * grid->count, cplx),
                         TAKE(memory, X(cosine_scratch)(points, 2), cplx)};
}

/* a x + b y */
static cplx mixed(real a, cplx x, real b, cplx y)
{
  return (cplx){a * x.re + b * y.re, a * x.im + b * y.im};
}

static void multiply_points(const merge *m, cplx *pair, bool transposed)
{
  for (const real *u = m->table; u < m->table + 8 * m->length; u += 4, pair += 2) {
    const cplx A = pair[0], B = pair[1];
    pair[0] = mixed(u[0], A, u[2 - transposed], B), pair[1] = mixed(u[1 + transposed], A, u[3], B);
  }
}

static void run_merge(const cascade *c, const cascade_space *space, const merge *m, bool transposed,
                      cplx *values)
{
  const chebyshev_grid *grid = c->grid;
  const cosine_axis axis = m->stabilised ? grid->whole : grid->level[bits_for(2 * m->length)];
  const NFFT_INT rest = c->count - m->left - m->length,
                 own = m->length ? min_int(m->length, rest) : rest;
  cplx *left = space->pairs + 2 * m->left, *right = left + 2 * m->length, *points = space->points;
  const column_pass block = {right, points, 2, 2, 2};
  const column_pass both = {transposed ? left : space->product, points, 2, 2, 2};
  if (!transposed) {
    X(chebyshev_pass)(axis, grid->ones, own, false, block, space->scratch);
    memset(right, 0, (size_t)own * 2 * sizeof *right);
  }
  for (NFFT_INT l = 0; m->stabilised && l < grid->K; l++) {
    const real *p = m->table + 2 * l;
    if (transposed) {
      points[2 * l] = (cplx){p[0] * values[l].re, p[0] * values[l].im};
      points[2 * l + 1] = (cplx){p[1] * values[l].re, p[1] * values[l].im};
    } else {
      values[l] = mixed(1, values[l], 1, mixed(p[0], points[2 * l], p[1], points[2 * l + 1]));
    }
  }
  if (!m->stabilised) {
    if (!transposed)
      multiply_points(m, points, false);
    X(chebyshev_pass)(axis, grid->inverse, m->length + own, !transposed, both, space->scratch);
    if (transposed)
      multiply_points(m, points, true);
    for (NFFT_INT i = 0; !transposed && i < 2 * (m->length + own); i++)
      left[i] = mixed(1, left[i], 1, space->product[i]);
  }
  if (transposed)
    X(chebyshev_pass)(axis, grid->ones, own, true, block, space->scratch);
}

void X(run_cascade)(const cascade *c, const cascade_space *space, bool transposed, NFFT_INT used,
                    cplx *terms, cplx *values)
{
  if (!transposed) {
    memset(values, 0, (size_t)c->grid->K * sizeof *values);
    memset(space->pairs, 0, (size_t)c->count * 2 * sizeof(cplx));
    for (NFFT_INT k = 0; k < used; k++)
      space->pairs[2 * k - k % 2] = terms[k];
  }
  for (NFFT_INT i = 0; i < c->merges; i++) {
    const merge *m = c->merge + (transposed ? c->merges - 1 - i : i);
    if (m->left + m->length < used)
      run_merge(c, space, m, transposed, values);
  }
  for (NFFT_INT k = 0; transposed && k < used; k++)
    terms[k] = space->pairs[2 * k - k % 2];
}

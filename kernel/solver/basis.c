/* A QR factorisation that grows by columns, by Gram and Schmidt's method run twice (Giraud, Langou
 * and Rozloznik, The loss of orthogonality in the Gram-Schmidt orthogonalization process). GSL
 * updates a factorisation only by rank one, and only in double. */
#include "solver/system.h"

#include <string.h>

void X(reserve_basis)(linear_system *s, NFFT_INT coefficients)
{
  const NFFT_INT length = reals_in(&s->it.values);
  const NFFT_INT columns = min_int(coefficients * s->it.coefficients.parts, length) + 1;
  s->chosen.bytes = coefficients ? (double)columns * (double)(length + columns) * sizeof(real) : 0;
  s->memory.failed |= s->chosen.bytes > s->budget.limit;
  s->chosen.Q = X(arena_take)(&s->memory, columns, (size_t)length * sizeof(real));
  s->chosen.R = X(arena_take)(&s->memory, columns, (size_t)(columns / 2 + 1) * sizeof(wide));
  s->chosen.slot = TAKE(&s->memory, columns, NFFT_INT);
  s->chosen.work = TAKE(&s->memory, columns, wide);
}

static real *column(const linear_system *s, NFFT_INT i)
{
  return s->chosen.Q + i * reals_in(&s->it.values);
}

/* Adds the parts that it takes off to `along`, unless that is NULL. */
static void take_off(const linear_system *s, NFFT_INT first, real *values, wide *along)
{
  const NFFT_INT count = s->chosen.count;
  long double part = 0;
  for (NFFT_INT i = first; i <= count; i++) {
    X(run_pass)(&s->it.values,
                &(pass){{{values, 1, -part, NULL, i > first ? column(s, i - 1) : NULL}},
                        {{&part, s->it.w, i < count ? column(s, i) : NULL, values}}});
    if (along && i < count)
      along[i] += (wide)part;
  }
}

void X(project_out)(const linear_system *s, NFFT_INT first, real *values)
{
  take_off(s, first, values, NULL);
}

static void append(linear_system *s, NFFT_INT slot, const real *values)
{
  basis *b = &s->chosen;
  const vector_space *space = &s->it.values;
  real *q = column(s, b->count);
  wide *r = b->R + b->count * (b->count + 1) / 2;
  memcpy(q, values, (size_t)reals_in(space) * sizeof *q);
  b->longest = fmaxl(b->longest, dot(space, s->it.w, q, q));
  memset(r, 0, (size_t)b->count * sizeof *r);
  for (int round = 0; round < 2; round++)
    take_off(s, 0, q, r);
  /* What is left of a column in the span is the map's error. */
  const long double left = sqrtl(dot(space, s->it.w, q, q));
  const double noise = fmin(fmax(4 * s->map->tolerance, 100 * REAL_EPSILON), 0.1);
  if (!(left > noise * sqrtl(b->longest)) || b->count == reals_in(space))
    return;
  combine(space, (update){q, 0, 1 / left, NULL, q});
  r[b->count] = (wide)left, b->slot[b->count++] = slot;
}

nfft_status X(extend_basis)(linear_system *s, NFFT_INT index)
{
  const iteration *it = &s->it;
  const int parts = it->coefficients.parts;
  memset(it->p, 0, (size_t)reals_in(&it->coefficients) * sizeof(real));
  for (int part = 0; part < parts; part++) {
    nfft_status status = NFFT_OK;
    it->p[index * parts] = 0, it->p[index * parts + part] = 1;
    if (part == 0 || it->values.parts == 1)
      status = s->map->apply(s->map, it->p, it->v);
    else /* a complex map's second column is i times the first */
      for (cplx *value = (cplx *)it->v; value < (cplx *)it->v + it->values.length; value++)
        *value = (cplx){-value->im, value->re};
    if (status < 0)
      return status;
    append(s, index * parts + part, it->v);
  }
  return NFFT_OK;
}

void X(solve_on_basis)(const linear_system *s, real *residual, real *f)
{
  const basis *b = &s->chosen;
  memset(b->work, 0, (size_t)b->count * sizeof *b->work);
  take_off(s, 0, residual, b->work);
  for (NFFT_INT i = b->count - 1; i >= 0; i--) {
    const wide *r = b->R + i * (i + 1) / 2, solved = b->work[i] / r[i];
    f[b->slot[i]] += (real)solved;
    for (NFFT_INT above = 0; above < i; above++)
      b->work[above] -= solved * r[above];
  }
}

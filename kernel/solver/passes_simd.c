/* A pass over one block, LANES elements at a time. */
#include "base/vector.h"
#include "solver/passes.h"

typedef wide wide_vec __attribute__((vector_size(LANES * sizeof(wide))));

#define WIDENED(value) __builtin_convertvector(value, wide_vec)

/* The weights of the reals in vector `part` of the elements from i on. */
ALWAYS_INLINE vec weights_at(const real *weight, NFFT_INT i, int parts, int part)
{
  const vec w = load(weight + i);
  return parts == 1 ? w : part ? SHUFFLE(w, w, ZIP_HIGH) : SHUFFLE(w, w, ZIP_LOW);
}

ALWAYS_INLINE void update_block(update u, NFFT_INT i, NFFT_INT end, int parts)
{
  const real keep = (real)u.keep, factor = (real)u.factor;
  const bool kept = u.keep != 0;
  for (; i + LANES <= end; i += LANES)
    UNROLLED_FOR (int part = 0; part < parts; part++) {
      const NFFT_INT r = i * parts + (NFFT_INT)part * LANES;
      const vec scale =
          u.weight ? factor * weights_at(u.weight, i, parts, part) : broadcast(factor);
      const vec term = scale * load(u.in + r);
      store(u.out + r, kept ? keep * load(u.out + r) + term : term);
    }
  for (NFFT_INT r = i * parts; r < end * parts; r++) {
    const real term = (u.weight ? factor * u.weight[r / parts] : factor) * u.in[r];
    u.out[r] = kept ? keep * u.out[r] + term : term;
  }
}

ALWAYS_INLINE wide product_block(dot_product p, NFFT_INT i, NFFT_INT end, int parts)
{
  wide_vec sum[2] = {{0}, {0}};
  for (; i + LANES <= end; i += LANES)
    UNROLLED_FOR (int part = 0; part < parts; part++) {
      const NFFT_INT r = i * parts + (NFFT_INT)part * LANES;
      wide_vec a = WIDENED(load(p.a + r));
      if (p.weight)
        a *= WIDENED(weights_at(p.weight, i, parts, part));
      sum[part] += a * WIDENED(load(p.b + r));
    }
  wide all = 0;
  for (NFFT_INT r = i * parts; r < end * parts; r++)
    all += (wide)p.a[r] * (p.weight ? p.weight[r / parts] : 1) * p.b[r];
  for (int lane = 0; lane < LANES; lane++)
    all += sum[0][lane] + sum[1][lane];
  return all;
}

static void run(const pass *work, NFFT_INT begin, NFFT_INT end, int parts, long double *sum)
{
  for (const update *u = work->updates; u < work->updates + PASS_STEPS; u++)
    if (u->in && parts == 1)
      update_block(*u, begin, end, 1);
    else if (u->in)
      update_block(*u, begin, end, 2);
  for (const dot_product *p = work->products; p < work->products + PASS_STEPS; p++, sum++)
    if (p->a)
      *sum += parts == 1 ? product_block(*p, begin, end, 1) : product_block(*p, begin, end, 2);
}

const pass_kernels ISA(pass_kernels) = {run};

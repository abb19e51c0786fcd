/* NFFT 3's calls for sets of polynomial transforms. */
#include "classic/classic.h"
#include "fpt/basis.h"

#include <string.h>

#define OWN(name) MODULE(fpt, name)

typedef struct {
  arena memory;
  polynomials p;
} member;

typedef struct OWN(set_s_) {
  arena memory;
  chebyshev_grid grid;
  unsigned flags;
  int last;
  member *member;
} set_struct;

static void insist_on_memory(bool failed, const char *call)
{
  insist(failed ? REPORT(NFFT_ERROR_MEMORY, "no memory for a polynomial transform") : NFFT_OK,
         call);
}

OWN(set) OWN(init)(int M, int t, unsigned flags)
{
  nfft_simd simd = NFFT_SIMD_BASELINE;
  insist(X(simd_default)(&simd), __func__);
  if (M < 0 || t < 0 || t > MAX_FPT_BITS)
    insist(REPORT(NFFT_ERROR_ARGUMENT, "M = %d, t = %d: neither may be negative, and t ends at %d",
                  M, t, MAX_FPT_BITS),
           __func__);
  arena memory = {0};
  set_struct *set = TAKE(&memory, 1, set_struct);
  insist_on_memory(!set, __func__);
  *set = (set_struct){.memory = memory, .flags = flags, .last = M};
  set->member = X(arena_zeros)(&set->memory, (NFFT_INT)M + 1, sizeof(member));
  X(chebyshev_prepare)(&set->grid, &set->memory, ((NFFT_INT)1 << t) + 1, simd);
  insist_on_memory(set->memory.failed, __func__);
  return set;
}

static member *member_of(set_struct *set, int m, const char *call)
{
  insist(set ? NFFT_OK : REPORT(NFFT_ERROR_ARGUMENT, "set is NULL"), call);
  if (m < 0 || m > set->last)
    insist(REPORT(NFFT_ERROR_ARGUMENT, "m = %d: the set has the transforms 0 to %d", m, set->last),
           call);
  return set->member + m;
}

static void free_member(member *own)
{
  X(arena_free)(&own->p.fast.memory);
  X(arena_free)(&own->memory);
  *own = (member){0};
}

void OWN(precompute)(set_struct *set, int m, real *alpha, real *beta, real *gamma, int k_start,
                     real threshold)
{
  member *own = member_of(set, m, __func__);
  const NFFT_INT N = set->grid.count - 1;
  if (!alpha || !beta || !gamma || k_start < 0 || k_start > N)
    insist(REPORT(NFFT_ERROR_ARGUMENT, "an array is NULL, or k_start = %d is not from 0 to %td",
                  k_start, N),
           __func__);
  free_member(own);
  own->p =
      X(take_polynomials)(&set->grid, (given_recurrence){alpha + 1, beta + 1, gamma + 1, gamma[0]},
                          k_start, &own->memory);
  if (!own->memory.failed && !(set->flags & FPT_NO_FAST_ALGORITHM))
    own->p.fast = X(make_cascade)(&set->grid, &own->p.r,
                                  set->flags & FPT_NO_STABILIZATION ? INFINITY : (double)threshold,
                                  X(whole_job)()->bytes);
  insist_on_memory(own->memory.failed || own->p.fast.memory.failed, __func__);
}

/* Between L Chebyshev coefficients and their values at L points, in place, by the odd outputs of
 * an FFT of 4L. */
static void to_values(cplx *y, NFFT_INT L, bool transposed, arena *memory)
{
  cplx *in = X(arena_zeros)(memory, 4 * L, sizeof *in), *out = TAKE(memory, 4 * L, cplx);
  const line_fft fft = X(line_plan)(4 * L, NFFT_EFFORT_ESTIMATE, NFFT_SIMD_AUTO, memory);
  if (!in || !out || !fft)
    return;
  for (NFFT_INT j = 0; j < L; j++)
    in[transposed ? 2 * j + 1 : j] = y[j];
  X(line_run)(fft, in, out);
  X(line_destroy)(fft);
  for (NFFT_INT j = 0; j < L; j++) {
    const NFFT_INT i = transposed ? j : 2 * j + 1, mirrored = wrap(-i, 4 * L);
    y[j] = (cplx){(out[i].re + out[mirrored].re) / 2, (out[i].im + out[mirrored].im) / 2};
  }
}

typedef struct {
  bool direct, transposed;
  const char *call;
} direction;

static void run(set_struct *set, int m, const void *x, void *y, int k_end, unsigned flags,
                direction way)
{
  const polynomials *p = &member_of(set, m, way.call)->p;
  if (!p->grid)
    insist(REPORT(NFFT_ERROR_STATE, "m = %d has had no precompute", m), way.call);
  if (!x || !y || k_end < p->first || k_end >= set->grid.count)
    insist(REPORT(NFFT_ERROR_ARGUMENT, "x or y is NULL, or k_end = %d is not from %td to %td",
                  k_end, p->first, set->grid.count - 1),
           way.call);
  arena memory = {0};
  const polynomial_space space = X(polynomial_room)(&set->grid, &memory);
  const bool by_values = flags & FPT_FUNCTION_VALUES;
  cplx *chebyshev = by_values && way.transposed ? TAKE(&memory, k_end + 1, cplx) : y;
  if (chebyshev && chebyshev != y)
    to_values(memcpy(chebyshev, y, (size_t)(k_end + 1) * sizeof(cplx)), k_end + 1, true, &memory);
  if (!memory.failed)
    X(change_basis)(p, &space, way.direct, way.transposed, k_end, (cplx *)x, chebyshev);
  if (by_values && !way.transposed)
    to_values(y, k_end + 1, false, &memory);
  X(arena_free)(&memory);
  insist_on_memory(memory.failed, way.call);
}

void OWN(trafo)(set_struct *set, int m, const FFTW(complex) *x, FFTW(complex) *y, int k_end,
                unsigned flags)
{
  run(set, m, x, y, k_end, flags, (direction){false, false, __func__});
}

void OWN(trafo_direct)(set_struct *set, int m, const FFTW(complex) *x, FFTW(complex) *y, int k_end,
                       unsigned flags)
{
  run(set, m, x, y, k_end, flags, (direction){true, false, __func__});
}

void OWN(transposed)(set_struct *set, int m, FFTW(complex) *x, FFTW(complex) *y, int k_end,
                     unsigned flags)
{
  run(set, m, x, y, k_end, flags, (direction){false, true, __func__});
}

void OWN(transposed_direct)(set_struct *set, int m, FFTW(complex) *x, FFTW(complex) *y, int k_end,
                            unsigned flags)
{
  run(set, m, x, y, k_end, flags, (direction){true, true, __func__});
}

void OWN(finalize)(set_struct *set)
{
  if (!set)
    return;
  for (NFFT_INT m = 0; m <= set->last; m++)
    free_member(set->member + m);
  X(chebyshev_release)(&set->grid);
  X(arena_free)(&set->memory);
}

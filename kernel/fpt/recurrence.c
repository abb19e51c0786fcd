#include "fpt/recurrence.h"

#include "window/chebyshev.h"

const long double *X(cosine_points)(arena *memory, NFFT_INT K)
{
  long double *x = TAKE(memory, K, long double);
  if (x)
    X(chebyshev_points)((int)K, x);
  return x;
}

/* For one part of the terms. Here `now` is b_k, and `before` is b_(k+1) times gamma_k. */
static real sum_at(const recurrence *r, NFFT_INT used, const real *terms, NFFT_INT l)
{
  neighbours b = {0, terms[2 * (used - 1)]};
  for (NFFT_INT k = used - 2; k >= 0; k--) {
    const recurrence_step *step = r->step + k;
    b = (neighbours){step->gamma * b.now,
                     (step->alpha * r->x[l] + step->beta) * b.now + (b.before + terms[2 * k])};
  }
  return (real)(b.now * r->start[l].now + b.before * r->start[l].before);
}

void X(clenshaw)(const recurrence *r, NFFT_INT used, const cplx *terms, cplx *values)
{
  for (NFFT_INT l = 0; l < r->K; l++)
    values[l] = (cplx){sum_at(r, used, (const real *)terms, l),
                       sum_at(r, used, (const real *)terms + 1, l)};
}

void X(clenshaw_transposed)(const recurrence *r, NFFT_INT used, cplx *terms, const cplx *values,
                            long double (*sums)[2])
{
  for (NFFT_INT k = 0; k < used; k++)
    sums[k][0] = sums[k][1] = 0;
  for (NFFT_INT l = 0; l < r->K; l++) {
    neighbours p = r->start[l];
    for (NFFT_INT k = 0; k < used; k++) {
      p = k ? advance(p, r->step[k - 1], r->x[l]) : p;
      sums[k][0] += p.now * values[l].re, sums[k][1] += p.now * values[l].im;
    }
  }
  for (NFFT_INT k = 0; k < used; k++)
    terms[k] = (cplx){(real)sums[k][0], (real)sums[k][1]};
}

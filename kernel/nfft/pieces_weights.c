/* The weights w_s of pieces.h. To interpolate at the zeros of T_P is to take the remainder modulo
 * T_P. So with the remainders z^m = sum over s < P of r[m][s] z^s, Taylor's series gives
 *
 *   w_s(a) = sum over m = s, s + 2, ... of (-1)^((m - s) / 2) r[m][s] a^m / m! */
#include "nfft/pieces.h"

#include "base/threads.h"

enum {
  /* Beyond m = P the series is summed until its terms are a thousandth of the interpolation's
   * error, or for this many. That is enough for a <= P / 2. */
  MOST_EXTRA = 40,
  BATCH = 64
};

typedef struct {
  const pieces *self;
  int extra;
  wide factor[MOST_EXTRA][MAX_PIECE_TERMS]; /* of a^(P + i) in w_s */
} series;

static int count_extra(int P, double a)
{
  int extra = 0;
  for (double ratio = ldexp(1, P - 1); ratio > 1e-3 && extra < MOST_EXTRA; extra++)
    ratio *= a / (P + extra + 1);
  return extra;
}

static void expand(series *w, int P)
{
  wide first[MAX_PIECE_TERMS] = {0}, r[MAX_PIECE_TERMS] = {0}, factorial = 1, term = -1;
  for (int j = 1; 2 * j <= P; j++) /* z^P - 2^(1-P) T_P, by the ratio of T_P's coefficients */
    first[P - 2 * j] = term *= -(wide)((P - 2 * j + 2) * (P - 2 * j + 1)) / (4 * j * (P - j));
  for (int s = 0; s < P; s++)
    r[s] = first[s], factorial *= s + 1;
  for (int m = P; m < P + w->extra; m++) {
    const wide leading = r[P - 1];
    for (int s = P - 1; s >= 0; s--) {
      w->factor[m - P][s] = ((m - s) & 2 ? -r[s] : r[s]) / factorial;
      r[s] = (s ? r[s - 1] : 0) + leading * first[s];
    }
    factorial *= m + 1;
  }
}

static void weigh_batch(const void *context, NFFT_INT batch_number, int worker)
{
  (void)worker;
  const series *w = context;
  const int P = w->self->design.terms;
  const NFFT_INT row = weights_in_row(w->self->N), first = batch_number * BATCH;
  const wide step = (wide)PI_LONG / (wide)w->self->design.n;
  wide a[BATCH], square[BATCH], taylor[BATCH], highest[BATCH];
  for (int j = 0; j < BATCH; j++)
    a[j] = ((wide)first + j) * step, square[j] = a[j] * a[j], taylor[j] = highest[j] = 1;
  for (int s = 0; s < P; s++)
    for (int j = 0; j < BATCH; j++)
      highest[j] *= a[j];
  for (int s = 0; s < P; s++) {
    const int odd = (P - s) % 2;
    const wide inverse = (wide)1 / (s + 1);
    wide sum[BATCH] = {0};
    for (int i = w->extra - 1 - (w->extra - 1 + odd) % 2; i >= 0; i -= 2)
      for (int j = 0; j < BATCH; j++)
        sum[j] = sum[j] * square[j] + w->factor[i][s];
    for (int j = 0; j < BATCH; j++) {
      sum[j] = taylor[j] + sum[j] * highest[j] * (odd ? a[j] : 1);
      taylor[j] *= a[j] * inverse;
    }
    for (NFFT_INT j = 0; j < min_int(BATCH, row - first); j++)
      w->self->weight[s * row + first + j] = (real)sum[j];
  }
}

void X(weigh_pieces)(const pieces *self)
{
  const int P = self->design.terms;
  const NFFT_INT row = weights_in_row(self->N);
  series w = {.self = self,
              .extra = count_extra(P, PI * (double)(row - 1) / (double)self->design.n)};
  expand(&w, P);
  const int threads = X(threads_for)(self->base.workers, (double)(8 * P * row));
  X(parallel_for)(threads, ceil_div(row, BATCH), weigh_batch, &w);
}

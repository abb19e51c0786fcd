#include "fft/copy.h"

#include "base/memory.h"
#include "base/vector.h"

typedef enum {
  UNSCALED,
  BY_ROW,
  BY_ELEMENT
} scaling;

enum {
  /* A column's cache lines lie too far apart for the hardware to foresee. */
  ROWS_AHEAD = 16
};

ALWAYS_INLINE vec doubled(const real *factor)
{
  const vec values = load(factor);
  return SHUFFLE(values, values, ZIP_LOW);
}

ALWAYS_INLINE vec scaled(const column_block *b, scaling how, NFFT_INT r, NFFT_INT c, vec value)
{
  if (how == UNSCALED)
    return value;
  return value *
         (how == BY_ROW ? broadcast(b->factor[r]) : doubled(b->factor + r * b->factor_stride + c));
}

ALWAYS_INLINE void copy_square(const column_block *b, bool gather, scaling how, vec sign,
                               NFFT_INT r, NFFT_INT c)
{
  cplx *array = b->array + r * b->array_stride + c, *lines = b->lines + c * b->line_stride + r;
  vec square[CELLS];
  UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
    square[i] = gather ? scaled(b, how, r + i, c, load(array + i * b->array_stride))
                       : load(lines + i * b->line_stride);
  interleave(square, true);
  UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++) {
    if (gather)
      store(lines + i * b->line_stride, square[i]);
    else
      store(array + i * b->array_stride, scaled(b, how, r + i, c, square[i] * sign));
  }
}

ALWAYS_INLINE void prefetch_rows(const column_block *b, scaling how, NFFT_INT first)
{
  for (NFFT_INT r = first; r < min_int(first + CELLS, b->rows); r++) {
    const cplx *row = b->array + r * b->array_stride;
    for (NFFT_INT c = 0; c < b->columns; c += LINE_CELLS) {
      __builtin_prefetch(row + c, 0, 2);
      if (how == BY_ELEMENT)
        __builtin_prefetch(b->factor + r * b->factor_stride + c, 0, 2);
    }
    __builtin_prefetch(row + b->columns - 1, 0, 2);
  }
}

/* The last square of a row or column overlaps the one before, rather than being cut short. */
ALWAYS_INLINE void copy_squares(const column_block *block, bool gather, scaling how, vec sign)
{
  const column_block b = *block;
  for (NFFT_INT r = 0; r < b.rows; r += CELLS) {
    prefetch_rows(&b, how, r + ROWS_AHEAD);
    for (NFFT_INT c = 0; c < b.columns; c += CELLS)
      copy_square(&b, gather, how, sign, min_int(r, b.rows - CELLS), min_int(c, b.columns - CELLS));
  }
}

static void copy_elements(const column_block *b, bool gather, real sign)
{
  for (NFFT_INT r = 0; r < b->rows; r++)
    for (NFFT_INT c = 0; c < b->columns; c++) {
      cplx *in_array = b->array + r * b->array_stride + c;
      cplx *in_line = b->lines + c * b->line_stride + r;
      const cplx value = *(gather ? in_array : in_line);
      const real factor =
          b->factor ? b->factor[b->factor_stride ? r * b->factor_stride + c : r] : 1;
      *(gather ? in_line : in_array) = (cplx){value.re * factor, value.im * sign * factor};
    }
}

ALWAYS_INLINE void copy_block(const column_block *block, bool gather, bool conjugate)
{
  const vec sign = conjugate ? conjugator() : broadcast(1);
  if (block->rows < CELLS || block->columns < CELLS)
    copy_elements(block, gather, sign[1]);
  else if (!block->factor)
    copy_squares(block, gather, UNSCALED, sign);
  else if (!block->factor_stride)
    copy_squares(block, gather, BY_ROW, sign);
  else
    copy_squares(block, gather, BY_ELEMENT, sign);
}

static void gather(const column_block *block)
{
  copy_block(block, true, false);
}

static void scatter(const column_block *block, bool conjugate)
{
  copy_block(block, false, conjugate);
}

static void scale(cplx *to, const cplx *from, const real *factor, NFFT_INT count, bool conjugate)
{
  const vec sign = conjugate ? conjugator() : broadcast(1);
  NFFT_INT i = 0;
  for (; i + CELLS <= count; i += CELLS)
    store(to + i, load(from + i) * sign * doubled(factor + i));
  for (; i < count; i++)
    to[i] = (cplx){from[i].re * factor[i], from[i].im * sign[1] * factor[i]};
}

static void twiddle(cplx *to, const cplx *from, const cplx *coarse, const cplx *fine, NFFT_INT runs)
{
  for (NFFT_INT a = 0; a < runs; a++, to += TWIDDLE_RUN, from += TWIDDLE_RUN) {
    const vec common = broadcast_cell(coarse + a);
    for (NFFT_INT b = 0; b < TWIDDLE_RUN; b += CELLS)
      store(to + b, multiply_cells(load(from + b), multiply_cells(load(fine + b), common)));
  }
}

static void put_part(cplx *restrict to, const real *restrict from, NFFT_INT count, int part)
{
  NFFT_INT i = 0;
  for (; i + LANES <= count; i += LANES) {
    const vec values = load(from + i), zero = {0};
    const vec low = part ? SHUFFLE(zero, values, ZIP_LOW) : SHUFFLE(values, zero, ZIP_LOW);
    const vec high = part ? SHUFFLE(zero, values, ZIP_HIGH) : SHUFFLE(values, zero, ZIP_HIGH);
    store(to + i, part ? low + load(to + i) : low);
    store(to + i + CELLS, part ? high + load(to + i + CELLS) : high);
  }
  for (; i < count; i++)
    to[i] = part ? (cplx){to[i].re, from[i]} : (cplx){from[i], 0};
}

static void take_part(real *restrict to, const cplx *restrict from, NFFT_INT count, int part)
{
  for (NFFT_INT i = 0; i < count && part == 0; i++)
    to[i] = from[i].re;
  for (NFFT_INT i = 0; i < count && part == 1; i++)
    to[i] = from[i].im;
}

const copy_kernels ISA(copy_kernels) = {gather, scatter, scale, twiddle, put_part, take_part};

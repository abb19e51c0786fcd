/* The kernels of steps.h. Narrow vectors would not beat FFTW's own steps, and have none. */
#include "base/vector.h"
#include "fft/steps.h"

#if VECTOR_BYTES > 16
#include "fft/butterfly_simd.h"

/* The sum is hidden from the compiler, which would keep a pointer for each row, on the stack. */
ALWAYS_INLINE cplx *advanced_by(const cplx *row, NFFT_INT cells)
{
  void *next = (cplx *)row + cells;
  __asm__("" : "+r"(next));
  return next;
}

ALWAYS_INLINE void finish_line(const fft_step *step, cplx *line, int radix)
{
  const NFFT_INT m = step->m;
  const cplx *twiddles = step->twiddle;
  for (const cplx *end = line + m; line < end; line += CELLS, twiddles += CELLS) {
    vec v[MAX_RADIX];
    cplx *point = line;
    const cplx *twiddle = twiddles;
    v[0] = load(line);
    WHOLE_FOR (int i = 1; i < radix; i++) {
      point = advanced_by(point, m);
      v[i] = multiply_cells(load(point), load(twiddle));
      twiddle = advanced_by(twiddle, m);
    }
    butterfly(v, radix);
    point = line;
    WHOLE_FOR (int j = 0; j < radix; j++)
      store(point, v[j]), point = advanced_by(point, m);
  }
}

ALWAYS_INLINE void begin_block(const block_beginning *b, int radix)
{
  const NFFT_INT m = b->m, stride = b->stride, count = b->count;
  cplx *to = b->to;
  for (NFFT_INT k = 0; k < count; k++)
    _Pragma("GCC unroll 1") for (NFFT_INT c = 0; c < BLOCK_COLUMNS; c += CELLS, to += CELLS)
    {
      vec v[MAX_RADIX];
      WHOLE_FOR (int i = 0; i < radix; i++)
        v[i] = load(b->row[i] + (k * stride + c)) * b->factor[i][k];
      butterfly(v, radix);
      cplx *point = to;
      const cplx *twiddle = b->twiddle + k;
      store(point, v[0]);
      WHOLE_FOR (int j = 1; j < radix; j++) {
        point = advanced_by(point, m * BLOCK_COLUMNS);
        store(point, v[j] * twiddle->re - quarter_turn(v[j]) * twiddle->im);
        twiddle = advanced_by(twiddle, m);
      }
    }
}

ALWAYS_INLINE void end_rows(const block_ending *ending, bool scaled)
{
  const block_ending e = *ending;
  const vec sign = e.conjugate ? conjugator() : broadcast(1);
  cplx *row = e.row;
  const real *factor = e.factor;
  for (NFFT_INT l = e.begin / CELLS * CELLS; l < e.end; l += CELLS) {
    vec square[BLOCK_COLUMNS / CELLS][CELLS];
    const cplx *point = e.lines + l;
    UNROLLED_FOR (NFFT_INT c = 0; c < BLOCK_COLUMNS / CELLS; c++) {
      UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++)
        square[c][i] = load(point), point = advanced_by(point, e.length);
      interleave(square[c], true);
    }
    UNROLLED_FOR (NFFT_INT i = 0; i < CELLS; i++) {
      if (scaled && (l + i < e.begin || l + i >= e.end))
        continue;
      prefetch_next_block(row);
      const vec scale = scaled ? sign * *factor : sign;
      UNROLLED_FOR (NFFT_INT c = 0; c < BLOCK_COLUMNS / CELLS; c++)
        store(row + c * CELLS, scaled ? square[c][i] * scale : square[c][i]);
      row = advanced_by(row, e.stride);
      factor = scaled ? factor + e.factor_stride : factor;
    }
  }
}

static void end_block(const block_ending *e)
{
  if (e->factor)
    end_rows(e, true);
  else
    end_rows(e, false);
}

#define STEPS_OF(radix)                                                                            \
  static void finish_line_##radix(const fft_step *step, cplx *line)                                \
  {                                                                                                \
    finish_line(step, line, radix);                                                                \
  }                                                                                                \
  static void begin_block_##radix(const block_beginning *b)                                        \
  {                                                                                                \
    begin_block(b, radix);                                                                         \
  }
#define FINISH_NAME(radix) [radix] = finish_line_##radix,
#define BEGIN_NAME(radix) [radix] = begin_block_##radix,

EACH_RADIX(STEPS_OF)

const step_kernels ISA(step_kernels) = {
    {EACH_RADIX(FINISH_NAME)}, {EACH_RADIX(BEGIN_NAME)}, end_block};
#else
const step_kernels ISA(step_kernels) = {0};
#endif

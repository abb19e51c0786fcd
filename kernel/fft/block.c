/* The FFT of a block of columns: our steps across the columns, then FFTW's parts, which also turn
 * the columns into lines, and then the copy back. */
#include "fft/line_plan.h"

enum {
  STRETCH = 64 /* butterflies in one call of a kernel, at most */
};

#define ONES_8 1, 1, 1, 1, 1, 1, 1, 1
static const real ones[STRETCH] = {ONES_8, ONES_8, ONES_8, ONES_8, ONES_8, ONES_8, ONES_8, ONES_8};
static const real zeros[STRETCH];

typedef struct {
  line_fft plan;
  block_rows from, to;
  bool conjugate;
  cplx *lines;
  NFFT_INT asked; /* rows of the next block */
} block_job;

static block_rows completed(block_rows rows, NFFT_INT n)
{
  if (!rows.factor)
    rows.low = rows.high = n;
  return rows;
}

/* A row that is not held is read as zero times one of the same butterfly that is. */
static void begin_step(line_fft plan, const fft_step *step, const block_rows *from, cplx *to)
{
  const NFFT_INT m = step->m, n = m * step->radix;
  block_beginning b;
  for (NFFT_INT k = 0; k < m; k += b.count) {
    const cplx *held = NULL;
    b.count = min_int(STRETCH, m - k);
    for (NFFT_INT i = 0, row = k; i < step->radix; i++, row += m) {
      b.row[i] = NULL, b.factor[i] = zeros;
      if (row < from->low) {
        held = b.row[i] = from->low_rows + row * from->stride;
        b.factor[i] = from->factor ? from->factor + row : ones;
        b.count = min_int(b.count, from->low - row);
      } else if (row >= from->high) {
        held = b.row[i] = from->high_rows + (row - from->high) * from->stride;
        b.factor[i] = from->factor + (row - n);
      } else {
        b.count = min_int(b.count, from->high - row);
      }
    }
    for (int i = 0; i < step->radix; i++)
      b.row[i] = b.row[i] ? b.row[i] : held ? held : (const cplx *)zeros;
    b.stride = held ? from->stride : 0, b.m = m;
    b.twiddle = step->twiddle + k, b.to = to + k * BLOCK_COLUMNS;
    plan->kernels->begin_block[step->radix](&b);
  }
}

/* A few at a time, so that they arrive while FFTW works. */
static void ask_for_rows(block_job *job)
{
  const block_rows *from = &job->from;
  const NFFT_INT n = job->plan->n, begin = job->asked, end = job->asked += job->plan->part;
  for (NFFT_INT k = begin; k < min_int(end, from->low); k++)
    prefetch_next_block(from->low_rows + k * from->stride);
  for (NFFT_INT k = max_int(begin, from->high); k < min_int(end, n); k++)
    prefetch_next_block(from->high_rows + (k - from->high) * from->stride);
}

/* The lines hold rows first, first + apart, and so on. */
static void end_part(const block_job *job, NFFT_INT first, NFFT_INT apart)
{
  const block_rows *to = &job->to;
  line_fft plan = job->plan;
  block_ending e = {job->lines, plan->part,         0,     plan->part,    NULL,
                    NULL,       apart * to->stride, apart, job->conjugate};
  if (to->factor)
    e.end = ceil_div(max_int(to->low - first, 0), apart);
  if (e.end) {
    e.row = to->low_rows + first * to->stride, e.factor = to->factor ? to->factor + first : NULL;
    plan->kernels->end_block(&e);
  }
  if (!to->factor)
    return;
  e.begin = ceil_div(max_int(to->high - first, 0), apart), e.end = plan->part;
  if (e.begin < e.end) {
    const NFFT_INT k = first + e.begin * apart;
    e.row = to->high_rows + (k - to->high) * to->stride, e.factor = to->factor + (k - plan->n);
    plan->kernels->end_block(&e);
  }
}

/* The steps from s on, which lead to rows first, first + apart, and so on. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each step
static void run_from(block_job *job, int s, const block_rows *from, cplx *rows, NFFT_INT first,
                     NFFT_INT apart)
{
  const fft_step *step = job->plan->step + s;
  begin_step(job->plan, step, from, rows);
  for (NFFT_INT j = 0; j < step->radix; j++, first += apart, rows += step->m * BLOCK_COLUMNS) {
    if (s + 1 < job->plan->steps) {
      const block_rows branch = {rows, BLOCK_COLUMNS, NULL, NULL, step->m, step->m};
      run_from(job, s + 1, &branch, rows, first, apart * step->radix);
    } else {
      ask_for_rows(job);
      fftw_run(job->plan->columns, rows, job->lines);
      end_part(job, first, apart * step->radix);
    }
  }
}

bool X(has_steps)(line_fft plan)
{
  return plan->steps > 0;
}

void X(block_run)(line_fft plan, block_rows from, block_rows to, bool conjugate, cplx *scratch)
{
  block_job job = {plan, completed(from, plan->n), completed(to, plan->n), conjugate, scratch, 0};
  run_from(&job, 0, &job.from, scratch + plan->part * BLOCK_COLUMNS, 0, 1);
}

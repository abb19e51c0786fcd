/* Finds the cells and offsets of nodes on one axis. */
#ifndef SPREAD_LOCATE_SIMD_H
#define SPREAD_LOCATE_SIMD_H

#include "base/columns.h"
#include "base/vector.h"
#include "spread/sort.h"

/* How one loop reads its nodes. As constants, these leave it without calls or branches. */
typedef struct {
  axis_kind kind;
  bool framed, near;
  wide period;
} reading;

ALWAYS_INLINE turns position_of(wide x, reading how, axis_frame frame)
{
  if (how.framed)
    return how.kind == AXIS_OPEN ? in_frame(x, frame) : framed_turns(x, frame);
  const turns t = how.near ? near_turns(x, how.period)
                           : to_turns(how.period < 0 ? -x : x, WIDE(fabs)(how.period));
  return how.kind == AXIS_MIRRORED ? (turns){WIDE(fabs)(t.high), t.high < 0 ? -t.low : t.low} : t;
}

/* For a whole number below 2^51. Few instruction sets convert a vector of them. */
ALWAYS_INLINE NFFT_INT to_index(wide whole)
{
#if WIDE_DIGITS == DBL_MANT_DIG && !defined(NFFT_ISA_AVX512)
  const double shift = 0x3p51, shifted = (double)whole + shift;
  int64_t bits[2];
  memcpy(bits, &shifted, sizeof *bits), memcpy(bits + 1, &shift, sizeof *bits);
  return (NFFT_INT)(bits[0] - bits[1]);
#else
  return (NFFT_INT)whole;
#endif
}

/* The product of position and n is never rounded before the cell is taken off
 * it, so the offset has all its digits however long the axis is. */
ALWAYS_INLINE void locate_run(const grid_axis *axis, const node_list *list, const wide *restrict x,
                              reading how, NFFT_INT count, NFFT_INT *restrict cell,
                              real *restrict offset)
{
  const axis_frame frame = how.framed ? list->frame[axis->coordinate] : (axis_frame){0, 0, 0};
  const wide n = how.kind == AXIS_OPEN ? frame.period : axis->per_turn;
  const wide middle = (wide)(axis->taps.width - 1) / 2 - axis->zero;
  const NFFT_INT length = how.kind == AXIS_PERIODIC ? (NFFT_INT)n : axis->n;
  for (NFFT_INT j = 0; j < count; j++) {
    const turns position = position_of(x[j], how, frame);
    const wide first = WIDE(rint)(position.high * n - middle);
    offset[j] = (real)(product_minus(position.high, n, first + middle) + position.low * n);
    cell[j] = to_index(first) + (to_index(first) < 0 ? length : 0);
  }
  if (length <= axis->taps.width + 1)
    for (NFFT_INT j = 0; j < count; j++)
      cell[j] = wrap(cell[j], length);
}

ALWAYS_INLINE bool all_near(const node_list *list, const wide *restrict x, NFFT_INT count)
{
  NFFT_INT far = 0;
  for (NFFT_INT j = 0; j < count; j++)
    far += WIDE(fabs)(x[j]) > WIDE(fabs)(list->period);
  return far == 0;
}

ALWAYS_INLINE void locate_column(const grid_axis *axis, const node_list *list,
                                 const wide *restrict x, NFFT_INT count, NFFT_INT *cell,
                                 real *offset)
{
  if (axis->kind == AXIS_OPEN)
    locate_run(axis, list, x, (reading){AXIS_OPEN, true, false, 1}, count, cell, offset);
  else if (list->frame)
    locate_run(axis, list, x, (reading){AXIS_PERIODIC, true, false, 1}, count, cell, offset);
  else if (list->period != 1 && axis->kind == AXIS_PERIODIC && all_near(list, x, count))
    locate_run(axis, list, x, (reading){AXIS_PERIODIC, false, true, list->period}, count, cell,
               offset);
  else if (list->period != 1)
    locate_run(axis, list, x, (reading){axis->kind, false, false, list->period}, count, cell,
               offset);
  else if (axis->kind == AXIS_MIRRORED)
    locate_run(axis, list, x, (reading){AXIS_MIRRORED, false, false, 1}, count, cell, offset);
  else
    locate_run(axis, list, x, (reading){AXIS_PERIODIC, false, false, 1}, count, cell, offset);
}

static void locate(const grid_axis *axis, const node_list *list, NFFT_INT first, NFFT_INT count,
                   NFFT_INT *cell, real *offset)
{
  wide x[SORT_BATCH];
  for (NFFT_INT done = 0; done < count; done += SORT_BATCH) {
    const NFFT_INT size = min_int(SORT_BATCH, count - done);
    read_column(list, axis->coordinate, first + done, size, x);
    locate_column(axis, list, x, size, cell + done, offset + done);
  }
  if (axis->first_cell)
    for (NFFT_INT j = 0, first_cell = axis->first_cell; j < count; j++)
      cell[j] -= first_cell;
}

#endif

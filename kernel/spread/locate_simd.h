/* Finds the cells and offsets of nodes on one axis. */
#ifndef SPREAD_LOCATE_SIMD_H
#define SPREAD_LOCATE_SIMD_H

#include "base/vector.h"
#include "spread/nodes.h"

/* How one loop reads its nodes. As constants, these leave it without calls or branches. */
typedef struct {
  axis_kind kind;
  bool framed, near;
  wide period;
} reading;

/* One coordinate of some nodes. */
typedef struct {
  const void *nodes;
  NFFT_INT first, stride;
  bool doubles;
} node_column;

ALWAYS_INLINE wide entry_of(node_column x, NFFT_INT j)
{
  return load_coordinate(x.nodes, x.first + j * x.stride, x.doubles);
}

ALWAYS_INLINE turns position_of(wide x, reading how, axis_frame frame)
{
  if (how.framed)
    return how.kind == AXIS_OPEN ? in_frame(x, frame) : framed_turns(x, frame);
  const turns t = how.near ? near_turns(x, how.period)
                           : to_turns(how.period < 0 ? -x : x, WIDE(fabs)(how.period));
  return how.kind == AXIS_MIRRORED ? (turns){WIDE(fabs)(t.high), t.high < 0 ? -t.low : t.low} : t;
}

/* The product of position and n is never rounded before the cell is taken off
 * it, so the offset has all its digits however long the axis is. */
ALWAYS_INLINE void locate_run(const grid_axis *axis, const node_list *list, node_column x,
                              reading how, NFFT_INT count, NFFT_INT *restrict cell,
                              real *restrict offset)
{
  const axis_frame frame = how.framed ? list->frame[axis->coordinate] : (axis_frame){0, 0, 0};
  const wide n = how.kind == AXIS_OPEN ? frame.period : axis->per_turn;
  const wide middle = (wide)(axis->taps.width - 1) / 2 - axis->zero;
  const NFFT_INT length = how.kind == AXIS_PERIODIC ? (NFFT_INT)n : axis->n;
  for (NFFT_INT j = 0; j < count; j++) {
    const turns position = position_of(entry_of(x, j), how, frame);
    const wide first = WIDE(rint)(position.high * n - middle);
    offset[j] = (real)(product_minus(position.high, n, first + middle) + position.low * n);
    cell[j] = (NFFT_INT)first + ((NFFT_INT)first < 0 ? length : 0);
  }
  if (length <= axis->taps.width + 1)
    for (NFFT_INT j = 0; j < count; j++)
      cell[j] = wrap(cell[j], length);
}

ALWAYS_INLINE bool all_near(const node_list *list, node_column x, NFFT_INT count)
{
  NFFT_INT far = 0;
  for (NFFT_INT j = 0; j < count; j++)
    far += WIDE(fabs)(entry_of(x, j)) > WIDE(fabs)(list->period);
  return far == 0;
}

ALWAYS_INLINE void locate_column(const grid_axis *axis, const node_list *list, node_column x,
                                 NFFT_INT count, NFFT_INT *cell, real *offset)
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
  const NFFT_INT start = first * list->d + axis->coordinate;
  if (has_double_nodes(list))
    locate_column(axis, list, (node_column){list->x, start, list->d, true}, count, cell, offset);
  else
    locate_column(axis, list, (node_column){list->x, start, list->d, false}, count, cell, offset);
  if (axis->first_cell)
    for (NFFT_INT j = 0, first_cell = axis->first_cell; j < count; j++)
      cell[j] -= first_cell;
}

#endif

#include "base/vector.h"
#include "spread/nodes.h"

/* The product of position and n is never rounded before the cell is taken off
 * it, so the offset has all its digits however long the axis is. */
ALWAYS_INLINE void locate_run(const grid_axis *axis, const real *restrict x, NFFT_INT stride,
                              wide period, NFFT_INT count, NFFT_INT *restrict cell,
                              real *restrict offset)
{
  const wide n = (wide)axis->n, middle = (wide)(axis->taps.width - 1) / 2;
  const wide sign = period < 0 ? -1 : 1;
  const NFFT_INT length = axis->n;
  for (NFFT_INT j = 0; j < count; j++) {
    const turns position = to_turns(sign * x[j * stride], WIDE(fabs)(period));
    const wide first = WIDE(rint)(position.high * n - middle);
    offset[j] = (real)(product_minus(position.high, n, first + middle) + position.low * n);
    cell[j] = (NFFT_INT)first + ((NFFT_INT)first < 0 ? length : 0);
  }
  if (length <= axis->taps.width + 1)
    for (NFFT_INT j = 0; j < count; j++)
      cell[j] = wrap(cell[j], length);
}

static void locate(const grid_axis *axis, const node_list *list, NFFT_INT first, NFFT_INT count,
                   NFFT_INT *cell, real *offset)
{
  const real *x = list->x + first * list->d + axis->coordinate;
  if (list->period == 1) /* as a constant, it leaves a loop without calls, which is vectorised */
    locate_run(axis, x, list->d, 1, count, cell, offset);
  else
    locate_run(axis, x, list->d, list->period, count, cell, offset);
}

const locate_kernels ISA(locate_kernels) = {locate};

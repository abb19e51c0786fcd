#include "spread/boxes.h"

#include "base/vector.h"

/* It asks for the next row of both, and for the grid's cache lines that the next block needs. */
static void add_rows(char *to, const NFFT_INT *place, real *from, NFFT_INT rows, NFFT_INT step,
                     NFFT_INT count)
{
  for (NFFT_INT r = 0; r < rows; r++, from += step) {
    real *row = (real *)(to + place[r]);
    const real *next = (const real *)(to + place[r + 1 < rows ? r + 1 : r]);
    NFFT_INT i = 0;
    for (; i + LANES <= count; i += LANES) {
      __builtin_prefetch(row + i + count, 0, 2);
      __builtin_prefetch(next + i), __builtin_prefetch(from + step + i);
      store(row + i, load(row + i) + load(from + i));
      store(from + i, (vec){0});
    }
    for (; i < count; i++)
      row[i] += from[i], from[i] = 0;
  }
}

const box_kernels ISA(box_kernels) = {add_rows};

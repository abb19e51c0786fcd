/* Spreading in runs, against the rounding of long sums. */
#include "spread/spread.h"

#include <stdlib.h>
#include <string.h>

enum {
  PROBES = 16
};

/* The points under a run's windows. */
typedef struct {
  const grid_patch *patch;
  real *partial;
  int last;
  NFFT_INT begin[MAX_RANK], end[MAX_RANK];
} box;

static bool are_near(const sorted_nodes *nodes, uint64_t a, uint64_t b)
{
  const int last = nodes->rank - 1;
  bool near = true;
  for (int t = last > 0; t <= last; t++)
    near &= llabs(cell_of(nodes->axis + t, a) - cell_of(nodes->axis + t, b)) <=
            max_int(PENCIL_ROWS, 2 << TILE_BITS);
  return near;
}

/* Sorted nodes begin and end a run in one place only if they crowd there. A thin band's tiles are
 * merged, so that strays may lie among them. */
static bool is_crowded(const sorted_nodes *nodes, NFFT_INT first, NFFT_INT end)
{
  bool crowded = !nodes->in_tiles;
  for (NFFT_INT j = 0; j < min_int(PROBES, (end - first + 3) / 4) && !crowded; j++)
    crowded = are_near(nodes, nodes->word[first + j], nodes->word[end - 1]);
  return crowded;
}

static void find_box(box *b, const sorted_nodes *nodes, NFFT_INT first, NFFT_INT end)
{
  for (int t = 0; t <= b->last; t++) {
    const grid_axis axis = {.shift = nodes->axis[t].shift, .bits = nodes->axis[t].bits};
    const bool paired = t == 0 && b->patch->paired;
    NFFT_INT low = cell_of(&axis, nodes->word[first]), high = low;
    for (NFFT_INT j = first + 1; j < end; j++) {
      const NFFT_INT cell = cell_of(&axis, nodes->word[j]);
      low = min_int(low, cell), high = max_int(high, cell);
    }
    b->begin[t] = low >> paired;
    b->end[t] = (high >> paired) + window_depth(nodes->axis[t].taps.width, paired);
  }
}

/* What an addition loses stays in `partial`, for the next (Kahan). */
static void move_sums(real *restrict grid, real *restrict partial, NFFT_INT count)
{
  for (NFFT_INT i = 0; i < count; i++) {
    const real sum = grid[i] + partial[i];
    partial[i] -= sum - grid[i];
    grid[i] = sum;
  }
}

/* From axis t on, for the row that lies so many reals into both arrays. */
// NOLINTNEXTLINE(misc-no-recursion): one level for each axis
static void move_box(const box *b, int t, NFFT_INT place)
{
  const int parts = b->patch->parts;
  if (t == b->last) {
    place += b->begin[t] * parts;
    move_sums((real *)b->patch->grid + place, b->partial + place,
              (b->end[t] - b->begin[t]) * parts);
    return;
  }
  for (NFFT_INT l = b->begin[t]; l < b->end[t]; l++)
    move_box(b, t + 1, place + b->patch->place[t][l] / (NFFT_INT)sizeof(real));
}

void X(spread_in_runs)(const spread_kernels *kernels, const sorted_nodes *nodes,
                       const grid_patch *patch, NFFT_INT begin, NFFT_INT end, const cplx *f,
                       const spread_space *space)
{
  grid_patch beside = *patch;
  beside.grid = space->partial;
  box b = {patch, (real *)space->partial, nodes->rank - 1, {0}, {0}};
  const bool in_runs = space->run && end - begin > space->run;
  NFFT_INT done = begin;
  for (NFFT_INT first = begin; first < end && in_runs; first += space->run) {
    const NFFT_INT next = min_int(first + space->run, end);
    if (!is_crowded(nodes, first, next))
      continue;
    if (done < first)
      kernels->spread(nodes, patch, done, first, f, space->scratch);
    kernels->spread(nodes, &beside, first, done = next, f, space->scratch);
    if (nodes->in_tiles)
      find_box(&b, nodes, first, next);
    else
      b.end[0] = 2 * space->size / patch->parts;
    move_box(&b, 0, 0);
  }
  if (done < end)
    kernels->spread(nodes, patch, done, end, f, space->scratch);
  if (done > begin)
    memset(space->partial, 0, (size_t)space->size * sizeof(cplx));
}

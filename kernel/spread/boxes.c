#include "spread/boxes.h"

#include <string.h>

static NFFT_INT block_of(const sorted_nodes *nodes, NFFT_INT j)
{
  const grid_axis *last = nodes->axis + nodes->rank - 1;
  const NFFT_INT row = nodes->rank > 2 ? cell_of(nodes->axis + 1, nodes->word[j]) : 0;
  const NFFT_INT pencil = pencil_of(cell_of(last, nodes->word[j]), pencil_divisor(nodes));
  return ((row >> PENCIL_BITS) * pencils_across(nodes) + pencil) >>
         block_bits(nodes->rank, nodes->pencil_cells);
}

NFFT_INT X(blocks_in_band)(int rank, const NFFT_INT *points, int pencil_cells)
{
  return (rank > 2 ? ceil_div(points[1], PENCIL_ROWS) : 1) *
         ceil_div(points[rank - 1], (NFFT_INT)pencil_cells << block_bits(rank, pencil_cells));
}

/* A segment is in the order of its blocks, unless it has so few nodes that they were merged. */
static NFFT_INT end_of_block(const sorted_nodes *nodes, NFFT_INT band, NFFT_INT begin)
{
  const NFFT_INT start = begin - (begin - nodes->band_begin[band]) % SEGMENT;
  const NFFT_INT block = block_of(nodes, begin);
  const NFFT_INT points[] = {0, nodes->axis[1].n, nodes->axis[nodes->rank - 1].n};
  const NFFT_INT blocks = X(blocks_in_band)(nodes->rank, points, nodes->pencil_cells);
  NFFT_INT low = begin + 1, high = min_int(start + SEGMENT, nodes->band_begin[band + 1]);
  if (high - start < 2 * blocks) {
    while (low < high && block_of(nodes, low) == block)
      low++;
    return low;
  }
  while (low < high) {
    const NFFT_INT middle = (low + high) / 2;
    if (block_of(nodes, middle) == block)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

NFFT_INT X(portion_end)(const sorted_nodes *nodes, NFFT_INT band, NFFT_INT begin, NFFT_INT most)
{
  const NFFT_INT left = end_of_block(nodes, band, begin) - begin;
  return begin + ceil_div(left, ceil_div(left, most));
}

portion X(portion_of)(const sorted_nodes *nodes, NFFT_INT begin, NFFT_INT end)
{
  const NFFT_INT pencil = block_of(nodes, begin) << block_bits(nodes->rank, nodes->pencil_cells);
  const NFFT_INT across = pencils_across(nodes);
  return (portion){begin, end, pencil / across * PENCIL_ROWS,
                   pencil % across * nodes->pencil_cells};
}

/* In reals. A box's rows begin where the grid's vectors do, for the kernels that expect it. */
typedef struct {
  NFFT_INT rows, row_step, plane_step, margin;
} box_layout;

static NFFT_INT row_length(int rank, int width, int pencil_cells)
{
  return row_with_halo((NFFT_INT)pencil_cells << block_bits(rank, pencil_cells), width + 1, 2);
}

NFFT_INT X(box_length)(int rank, const int *width, int pencil_cells)
{
  const NFFT_INT rows = rank > 2 ? PENCIL_ROWS + width[1] - 1 : 1;
  return band_depth(BAND_BITS, width[0], false) *
         padded_row(rows * row_length(rank, width[rank - 1], pencil_cells));
}

static box_layout lay_out(const sorted_nodes *nodes, const grid_patch *patch, portion p)
{
  const int rank = nodes->rank;
  const NFFT_INT rows = rank > 2 ? PENCIL_ROWS + nodes->axis[1].taps.width - 1 : 1;
  const NFFT_INT length = row_length(rank, nodes->axis[rank - 1].taps.width, nodes->pencil_cells);
  return (box_layout){rows, 2 * length, 2 * padded_row(rows * length),
                      patch->parts == 1 ? p.column % ((NFFT_INT)2 * LINE_CELLS) : 0};
}

static NFFT_INT depth_of(const sorted_nodes *nodes, const grid_patch *patch)
{
  return band_depth(nodes->band_bits, nodes->axis[0].taps.width, patch->paired);
}

/* Of the grid's rows under the portion's block, those that there are. */
static NFFT_INT rows_on_grid(const sorted_nodes *nodes, portion p, NFFT_INT rows)
{
  return nodes->rank > 2 ? rows - max_int(p.row + PENCIL_ROWS - nodes->axis[1].n, 0) : 1;
}

grid_patch X(box_patch)(const sorted_nodes *nodes, const grid_patch *patch, portion p, cplx *box,
                        NFFT_INT *planes, NFFT_INT *rows)
{
  const box_layout b = lay_out(nodes, patch, p);
  const NFFT_INT size = sizeof(real), origin = b.margin - p.column * patch->parts;
  grid_patch own = *patch;
  own.grid = box, own.place[0] = planes, own.place[1] = rows;
  for (NFFT_INT l = 0, depth = depth_of(nodes, patch); l < depth; l++)
    planes[l] = (l * b.plane_step + origin) * size;
  for (NFFT_INT r = 0, end = rows_on_grid(nodes, p, b.rows); r < end && nodes->rank > 2; r++)
    rows[p.row + r] = r * b.row_step * size;
  return own;
}

/* The reals of a box's row that the kernels may have touched, if only with a tap of zero. */
static NFFT_INT reals_in_use(const sorted_nodes *nodes, const grid_patch *patch, portion p,
                             box_layout b)
{
  const grid_axis *last = nodes->axis + nodes->rank - 1;
  const NFFT_INT cells = nodes->pencil_cells, width = last->taps.width, parts = patch->parts;
  const NFFT_INT span =
      min_int(cells << block_bits(nodes->rank, nodes->pencil_cells), last->n - p.column);
  const NFFT_INT room =
      2 * row_with_halo(last->n, last->taps.width, patch->parts) - p.column * parts + b.margin;
  return min_int(
      parts == 1 ? b.row_step : 2 * round_up(round_up(span, cells) + width - 1, LINE_CELLS), room);
}

void X(add_box)(const sorted_nodes *nodes, const grid_patch *patch, portion p, cplx *box,
                box_part part)
{
  const box_layout b = lay_out(nodes, patch, p);
  const NFFT_INT reals = reals_in_use(nodes, patch, p, b), step = part.divisor * b.row_step;
  char *grid = (char *)((real *)patch->grid + p.column * patch->parts - b.margin);
  NFFT_INT place[PENCIL_ROWS + PENCIL_WIDTH], rows = 0;
  for (NFFT_INT r = part.remainder, end = rows_on_grid(nodes, p, b.rows); r < end;
       r += part.divisor)
    place[rows++] = nodes->rank > 2 ? patch->place[1][p.row + r] : 0;
  for (NFFT_INT l = part.first; l < min_int(part.end, depth_of(nodes, patch)); l++) {
    real *from = (real *)box + l * b.plane_step + part.remainder * b.row_step;
    if (l >= patch->first && l < patch->end)
      SIMD_TABLE(box_kernels, nodes->simd)
          ->add_rows(grid + patch->place[0][l], place, from, rows, step, reals);
    else
      for (NFFT_INT r = 0; r < rows; r++)
        memset(from + r * step, 0, (size_t)reals * sizeof(real));
  }
}

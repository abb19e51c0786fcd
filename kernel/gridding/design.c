#include "gridding/design.h"

#include "fft/cosine.h"
#include "fft/lengths.h"
#include "gridding/gridding.h"
#include "spread/spread.h"
#include "window/sources.h"

enum {
  LEAST_COPY_NODES = 2048,
  LEAST_PORTION = 512, /* nodes that repay a box */
  /* Polynomials, structs, and the head of each block. */
  SMALL_BYTES_PER_AXIS = 8 << 10
};

/* With about sqrt(M/n) copies, adding them up stays cheap beside the spreading. */
static NFFT_INT count_copies(NFFT_INT n, NFFT_INT M)
{
  NFFT_INT copies = 1;
  while (3 * copies * copies <= M / n && 2 * copies * LEAST_COPY_NODES <= M)
    copies *= 2;
  return copies;
}

static void count_points(grid_design *g, int t)
{
  const axis_size axis = g->axis[t];
  g->modes[t] = axis.N, g->points[t] = axis.n;
  if (is_mirrored(g->basis)) {
    g->modes[t] = (axis.N + 1) / 2 - (g->basis == BASIS_SINE);
    g->points[t] = axis.n / 2 + 2 * mirror_halo(axis.width);
  } else if (g->basis == BASIS_WINDOW) {
    g->modes[t] = g->points[t] = axis.n + axis.width;
  } else if (t == 0 && g->planes) {
    g->points[t] = g->planes;
  }
}

/* These three add to *tables, and return the complex numbers in a worker's arrays. */

static NFFT_INT lay_out_long_fft(NFFT_INT n, NFFT_INT length, NFFT_INT *tables)
{
  *tables += length == n ? 0 : n / length * twiddles_per_row(length);
  return length == n ? n : X(split_scratch)(n / length, length);
}

static NFFT_INT lay_out_rows(grid_design *g, NFFT_INT M, NFFT_INT *tables)
{
  g->length = X(split_length)(g->points[0]);
  if (g->basis != BASIS_EXPONENTIAL) /* these axes may run on */
    g->points[0] = round_up(g->points[0], g->length);
  else if (g->points[0] % g->length)
    g->length = g->points[0];
  const NFFT_INT n = g->points[0];
  g->rows = n / g->length;
  g->copies = g->rows == 1 ? count_copies(n, M) : 1;
  g->band_bits = bits_for(g->length);
  g->grid_stride[0] = row_with_halo(g->length, g->widest, g->parts);
  g->patch_length = g->grid_stride[0];
  g->shared_length = g->rows * g->copies * g->grid_stride[0];
  g->scratch_length = 0;
  if (g->basis == BASIS_EXPONENTIAL) {
    g->scratch_length = lay_out_long_fft(n, g->length, tables);
  } else if (g->basis == BASIS_WINDOW) {
    g->modes[0] = n;
  } else {
    const NFFT_INT K = g->axis[0].n / 2;
    g->scratch_length = lay_out_long_fft(K / 2, X(split_length)(K / 2), tables);
    g->shared_length += 2 * real_line_stride(K);
  }
  return g->scratch_length;
}

static NFFT_INT lay_out_sweep(grid_design *g, NFFT_INT *tables)
{
  const int last = g->rank - 1;
  const bool mirrored = is_mirrored(g->basis), staged = g->basis != BASIS_WINDOW;
  NFFT_INT stages = 0, columns = mirrored ? ceil_div(g->modes[last], 2) : g->modes[last];
  /* A short axis still gets two bands, and so two threads. */
  g->band_bits = (int)min_int(BAND_BITS, max_int(bits_for(g->points[0] + 1) - 2, 0));
  g->may_pair = g->band_bits > 0 && g->points[0] % 2 == 0 && g->source != NFFT_SOURCE_FULL;
  g->parts = mirrored && !g->may_pair ? 1 : 2;
  g->slots = band_depth(g->band_bits, g->axis[0].width, mirrored && g->may_pair);
  g->scratch_length = staged ? 2 * real_line_stride(g->axis[last].n / (mirrored ? 2 : 1)) +
                                   padded_row(g->points[last] / 2 + 1)
                             : 0;
  for (int t = last - 1; t >= 0; t--) {
    const NFFT_INT points = g->points[t], next = g->points[t + 1];
    g->columns[t] = columns;
    g->stage_stride[t] = staged ? padded_row(columns) : 0;
    g->grid_stride[t] = t + 1 == last ? row_with_halo(next, g->axis[last].width, g->parts)
                                      : padded_row(next * g->grid_stride[t + 1]);
    if (staged)
      g->scratch_length = max_int(
          g->scratch_length, (mirrored ? X(cosine_scratch) : X(column_scratch))(points, columns));
    stages += t ? points * g->stage_stride[t] : 0;
    *tables += t ? 2 * (points + g->axis[t].width) : 0;
    columns *= g->modes[t];
  }
  g->shared_length = g->points[0] * g->stage_stride[0];
  g->patch_length = g->slots * g->grid_stride[0];
  return g->scratch_length + stages + g->patch_length;
}

/* A portion is a little more than a block's share of the nodes, so that only crowded blocks are
 * cut, and at most a small part of all. Adding up the boxes must round less than a run does. */
static void lay_out_boxes(grid_design *g, NFFT_INT M)
{
  g->portion_nodes = g->box_length = 0;
  const double least_taps =
      5e7; /* of all nodes: fewer take some milliseconds, too few for many threads */
  double taps = (double)M;
  for (int t = 0; t < g->rank; t++)
    taps *= g->axis[t].width;
  if (!g->pencil_cells || taps < least_taps)
    return;
  const int last = g->rank - 1, width[] = {g->axis[0].width, g->axis[1].width, g->axis[last].width};
  const double cells = (double)((NFFT_INT)g->pencil_cells << block_bits(g->rank, g->pencil_cells));
  const double share = fmin(1, MAX_BAND / (double)g->points[0]) *
                       fmin(1, cells / (double)g->points[last]) *
                       (last > 1 ? fmin(1, PENCIL_ROWS / (double)g->points[1]) : 1);
  const double nodes = fmax(LEAST_PORTION, (double)M * fmax(fmin(1.5 * share, 1.0 / 256),
                                                            g->run ? 4 / (double)g->run : 0));
  if (16 * nodes > (double)M)
    return;
  g->portion_nodes = (NFFT_INT)nodes;
  g->box_length = X(box_length)(g->rank, width, g->pencil_cells);
}

double X(design_real_bytes)(const grid_design *g)
{
  const NFFT_INT roots = g->axis[g->rank - 1].n / 2 + 1 + 2 * (NFFT_INT)LINE_CELLS;
  return g->rank > 1 && g->basis == BASIS_EXPONENTIAL ? (double)roots * sizeof(cplx) : 0;
}

size_t X(design_node_scratch)(const grid_design *g)
{
  return (1U + g->gradient) * X(spread_scratch)(g->rank, g->widest) +
         (g->pencil_cells ? X(pencil_scratch)(g->rank, g->widest) : 0);
}

/* A wide window's polynomials may outgrow the usual bytes, and in long double so may the struct. */
static double small_bytes(const grid_design *g)
{
  const double windows = (1 + g->gradient) * g->rank, heads = 32 * CACHE_LINE;
  const double polynomials = (g->widest + 1) * (g->widest + 8) / 2.0 * sizeof(real);
  return fmax(windows * SMALL_BYTES_PER_AXIS, sizeof(gridding) + heads + windows * polynomials);
}

bool X(design_lay_out)(grid_design *g, NFFT_INT M)
{
  double cells = 1, factors = 0, products = g->source == NFFT_SOURCE_FULL;
  double node_reals = g->rank + 2 * g->weighted;
  int word_bits = bits_for(M);
  NFFT_INT tables = 0;
  g->M = M, g->widest = 0, g->may_pair = false, g->parts = is_mirrored(g->basis) ? 1 : 2;
  for (int t = 0; t < g->rank; t++) {
    const axis_size axis = g->axis[t];
    const bool has_halo = t == 0 || t == g->rank - 1;
    count_points(g, t);
    cells *= (double)g->points[t] + (has_halo ? axis.width + 3 * LINE_CELLS : 0);
    factors += g->basis == BASIS_WINDOW ? 0 : (double)axis.N + 1 + FACTOR_PADDING;
    factors += (double)X(stored_per_axis)(g->source, axis.width, g->density[t]);
    tables += is_mirrored(g->basis) ? axis.n / 2 : 0; /* the roots of unity */
    node_reals += (double)X(stored_per_node)(g->source, axis.width);
    products *= axis.width;
    word_bits += t ? bits_for(g->points[t]) : 0;
    g->widest = (int)max_int(g->widest, axis.width);
  }
  if (cells > (double)PTRDIFF_MAX / 256)
    return false;

  const NFFT_INT worker = g->rank == 1 ? lay_out_rows(g, M, &tables) : lay_out_sweep(g, &tables);
  lay_out_boxes(g, M);
  const NFFT_INT partial = !g->run ? 0 : g->portion_nodes ? g->box_length : g->patch_length;
  const NFFT_INT box_rows = g->portion_nodes && g->rank > 2 ? g->points[1] + g->axis[1].width : 0;
  const double bands = (double)(g->points[0] >> g->band_bits);
  const double node_bytes = sizeof(uint64_t) + (node_reals + products) * sizeof(real);
  g->shared_bytes = (double)(g->shared_length + tables) * sizeof(cplx) + factors * sizeof(real) +
                    bands * sizeof(NFFT_INT) + node_bytes * (double)(M + READ_AHEAD) +
                    small_bytes(g) + X(design_real_bytes)(g);
  if (g->source != NFFT_SOURCE_POLYNOMIAL)
    g->shared_bytes += (double)g->rank * sizeof(window);
  g->worker_bytes = (double)(worker + g->box_length + partial) * sizeof(cplx) +
                    (double)box_rows * sizeof(NFFT_INT) + (double)X(design_node_scratch)(g) +
                    (double)(g->rank + 6) * 2 * CACHE_LINE;
  return word_bits + g->band_bits <= 64;
}
